"""Periods, stale and onward changes, links and HTML in .ics files, and how feeds are folded."""

from itertools import islice

import pytest

from chalicelib.domain.calendar.events import DAWN, DUSK
from chalicelib.domain.calendar.recurrence import Rule
from chalicelib.formats import ics_writer
from chalicelib.formats.html_text import as_markdown
from tests.support.events import vcalendar, vevent
from tests.unit.transfer.test_ics_reader import START_LINE, entries, occurrences


def series(rule, *lines):
    return vevent("UID:a", "SUMMARY:Old", START_LINE, "DURATION:PT1H", f"RRULE:{rule}", *lines)


def onward(day, *lines):
    return vevent("UID:a", f"RECURRENCE-ID;RANGE=THISANDFUTURE:2027{day}T100000Z", *lines)


def first(count, *parts):
    [entry] = entries(vcalendar(*parts))
    found = islice(entry.event.starting(DAWN, DUSK), count)
    return [f"{one.start:%m-%d %H} {one.duration} {one.name}" for one in found]


def test_a_period_has_its_own_length():
    periods = "RDATE;VALUE=PERIOD:20270203T100000Z/20270203T120000Z,20270205T100000Z/PT15M"
    found = occurrences(vevent(START_LINE, "DURATION:PT45M", periods))
    assert [one.duration for one in found] == [45, 120, 15]


@pytest.mark.parametrize("rule", ["FREQ=WEEKLY;COUNT=7", "FREQ=WEEKLY;BYDAY=MO"])
def test_a_change_holds_from_its_date_on_until_the_next(rule):
    assert first(
        6,
        series(rule, "EXDATE:20270308T100000Z"),
        onward("0208", "DTSTART:20270208T120000Z", "DURATION:PT2H", "SUMMARY:Later"),
        onward("0222", "DTSTART:20270223T090000Z", "DURATION:PT30M", "SUMMARY:Tuesdays"),
        vevent("UID:a", "RECURRENCE-ID:20270301T100000Z", "DTSTART:20270304T100000Z", "SUMMARY:X"),
    ) == [
        *("02-01 10 60 Old", "02-08 12 120 Later", "02-15 12 120 Later"),
        *("02-23 09 30 Tuesdays", "03-04 10 0 X", "03-16 09 30 Tuesdays"),
    ]


def test_a_change_that_no_rule_can_follow_is_written_out_with_a_note():
    parts = series("FREQ=MONTHLY;BYDAY=1MO"), onward("0301", "DTSTART:20270302T100000Z")
    assert first(3, *parts) == ["02-01 10 60 Old", "03-02 10 0 Old", "04-06 10 0 Old"]
    assert "It ends 500 dates after" in entries(vcalendar(*parts))[0].notes[0]


def test_a_cancellation_from_a_date_on_ends_the_series():
    found = first(9, series("FREQ=WEEKLY"), onward("0215", "STATUS:CANCELLED"))
    assert found == ["02-01 10 60 Old", "02-08 10 60 Old"]


@pytest.mark.parametrize(("sequence", "count"), [(2, 2), (3, 3)])
def test_a_change_to_a_date_that_is_gone_counts_only_if_it_is_current(sequence, count):
    change = vevent("UID:a", f"SEQUENCE:{sequence}", "RECURRENCE-ID:20270301T100000Z")
    assert len(occurrences(series("FREQ=WEEKLY;COUNT=2", "SEQUENCE:3"), change)) == count


def test_a_rule_that_ends_before_it_starts_has_no_dates():
    [entry] = entries(vcalendar(series("FREQ=DAILY;UNTIL=20270201T095959Z")))
    assert entry.reason == "Its rule ends before it starts, so it has no dates."
    midnight_in_tokyo = "RRULE:FREQ=DAILY;UNTIL=20270131T150000Z"
    assert len(occurrences(vevent("DTSTART;VALUE=DATE:20270201", midnight_in_tokyo))) == 1


@pytest.mark.parametrize(
    "stray", ["BEGIN:VJOURNAL", "BEGIN:VTIMEZONE", "BEGIN:X-A", "END:VCALENDAR"]
)
def test_no_stray_line_hides_the_events_after_it(stray):
    found = entries(vcalendar(stray, vevent("UID:a", START_LINE), vevent("UID:b", START_LINE)))
    assert [one.uid for one in found[-2:]] == ["a", "b"]


@pytest.mark.parametrize(
    ("rule", "most_days"),
    [("FREQ=DAILY;BYMONTH=4;BYMONTHDAY=31", 0), ("FREQ=DAILY;BYMONTH=2;BYYEARDAY=1", 90_000)],
)
def test_the_search_for_dates_that_never_come_is_bounded(rule, most_days, monkeypatch):
    days, falls_on = [], Rule._falls_on
    monkeypatch.setattr(Rule, "_falls_on", lambda it, day: days.append(day) or falls_on(it, day))
    found = entries(
        vcalendar(*(vevent(f"UID:{n}", START_LINE, f"RRULE:{rule}") for n in range(100)))
    )
    assert all("does not repeat" in one.notes[0] for one in found)
    assert len(days) <= most_days


def test_links_are_kept_once():
    lines = ["DESCRIPTION:See https://example.org/a", "URL:https://example.org/a"]
    [one] = occurrences(vevent(START_LINE, *lines, "ATTACH:https://example.org/b.pdf"))
    assert one.description == "See https://example.org/a\n\nhttps://example.org/b.pdf"


@pytest.mark.parametrize(
    ("html", "markdown"),
    [
        ("1 < 2 & <kim@example.org>", "1 < 2 & <kim@example.org>"),
        ("<b>Hi </b>2*3<br>Ask <kim@example.org>", "**Hi** 2\\*3\nAsk <kim@example.org>"),
        ("<p>A</p>\n<ul><li><p>B</p></li><li><i>C</i></li></ul>D", "A\n\n- B\n- *C*\n\nD"),
        ('<a href="https://example.org/a_(b)">Map</a>', "[Map](https://example.org/a_%28b%29)"),
        ('<a href="https://example.org">https://example.org</a>', "https://example.org"),
        ('<a href="javascript:go()">Go</a><style>a {}</style> &amp; see', "Go & see"),
    ],
)
def test_html_becomes_markdown(html, markdown):
    assert as_markdown(html) == markdown


def test_a_feed_is_never_folded_inside_an_escape_or_a_character():
    for shift in range(8):
        text = "x" * shift + "\\\\é,\n" * 40 + "."
        [entry] = entries(vcalendar(vevent(START_LINE)))
        written = ics_writer.event(entry.event.but(description=text), "")
        for line in written.split(b"\r\n"):
            assert len(line) <= 75
            assert not line.decode().replace("\\\\", "").endswith("\\")
        assert occurrences(written.decode())[0].description == text
