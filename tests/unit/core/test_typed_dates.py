"""What the web app's date and time fields make of typed text, on Thursday, 24 December 2026."""

import json
import subprocess

from tests.support.server import ROOT

DAYS = {
    "en-US": {
        "24/12": "2026-12-24",
        "1/5": "2027-01-05",
        "11/30": "2026-11-30",
        "3/4/31": "2031-03-04",
        "2031-03-11": "2031-03-11",
        "2031-03-11T15:00": "2031-03-11 15:00",
        "Thu, Dec 26": "2026-12-26",
        "the 3rd of March": "2027-03-03",
        "Mar 11, 2031 at 7:05 PM": "2031-03-11 19:05",
        " Tomorrow 7pm": "2026-12-25 19:00",
        "in 3 days": "2026-12-27",
        "next week": "2026-12-31",
        "mon": "2026-12-28",
    }
    | dict.fromkeys(["", "12", "2/30", "13/13", "2031-13-01", "1/2/3", "1/2/20311", "1/2/2031/4"])
    | dict.fromkeys(["Dec 2031", "Dec 24 or so", "tomorrow 25:00", "2031-03-11T15:00Z", "soon"]),
    "en-GB": {"1/5": "2027-05-01", "Thu 24 Sept": "2027-09-24", "12/24": None},
    "es": {
        "1.5.2031": "2031-05-01",
        "mañana a las 19:30": "2026-12-25 19:30",
        "pasado manana": "2026-12-26",
        "mar, 9 mar": "2027-03-09",
        "miércoles": "2026-12-30",
        "6 de enero de 2028": "2028-01-06",
        "tomorrow": "2026-12-25",
    },
}
TIMES = (
    dict.fromkeys(["7pm", "7 P.M.", "7p", "7:00\u202fp.\xa0m.", "19", "19h", "1900"], "19:00")
    | dict.fromkeys(["19:30", "19.30", "730pm", "19h30", "19:30:00"], "19:30")
    | {"12am": "00:00", "12pm": "12:00", "noon": "12:00", "24:00": "00:00", "930": "09:30"}
    | dict.fromkeys(["", "25", "24:30", "7:60", "7:5", "13pm", "0am", "7pm-ish", "constructor"])
)


def evaluated(expression, cases):
    script = f"""
        import {{ registerHooks }} from "node:module";
        registerHooks({{
            resolve: (name, from, next) => next(name.startsWith(".") ? name + ".ts" : name, from),
        }});
        const {{ readDay, readTime }} = await import("./reading");
        const {{ movedTo }} = await import("./clocks");
        console.log(JSON.stringify({json.dumps(cases)}.map((one) => {expression})));
    """
    command = ["node", "--input-type=module", "--eval", script]
    return json.loads(subprocess.check_output(command, cwd=ROOT / "web/src/core/pickers"))


def test_a_day_is_understood_whole_or_not_at_all():
    wanted = {(locale, text): day for locale, days in DAYS.items() for text, day in days.items()}
    reader = '{locale: one[0], today: "2026-12-24", yearFrom: "2026-10-24"}'
    found = evaluated(f"readDay(one[1], {reader})", list(wanted))
    assert (
        dict(zip(wanted, [one and " ".join(one.values()) for one in found], strict=True)) == wanted
    )


def test_a_time_is_understood_whole_or_not_at_all():
    wanted = {(text, None): time for text, time in TIMES.items()}
    wanted |= {("9", "19:00"): "21:00", ("09:00", "19:00"): "09:00", ("7", "22:00"): "07:00"}
    assert dict(zip(wanted, evaluated("readTime(...one)", list(wanted)), strict=True)) == wanted


def test_a_moved_meeting_keeps_its_length_when_the_clocks_change():
    hour = {"start": "2031-01-01T09:00", "end": "2031-01-01T10:00"}
    weekend = {"start": "2031-01-03T18:00", "end": "2031-01-05T18:00"}
    moves = [("2031-03-09T01:30", hour), ("2031-03-07T18:00", weekend)]
    ends = evaluated('movedTo(...one, "America/Toronto").end', moves)
    assert ends == ["2031-03-09T03:30", "2031-03-09T18:00"]
