"""Reading .ics files as calendar programs really write them."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chalicelib.domain.calendar.events import DAWN, DUSK
from chalicelib.domain.core.errors import Invalid
from chalicelib.domain.transfer.event_imports import Destination, ImportedEvent, SkippedEntry
from chalicelib.formats.ics_reader import CalendarFile
from tests.support.events import ISLAND_TIME, vcalendar, vevent
from tests.support.site import START

START_LINE = "DTSTART:20270201T100000Z"


def entries(data):
    return list(CalendarFile(data, Destination(1, "topic", "oid", "Asia/Tokyo", START)).entries())


def occurrences(*parts):
    found = [one for it in entries(vcalendar(*parts)) for one in it.event.starting(DAWN, DUSK)]
    return sorted(found, key=lambda one: one.start)


def times(*parts):
    return [f"{one.start:%m-%dT%H:%M}" for one in occurrences(*parts)]


@pytest.mark.parametrize(
    ("start", "expected"),
    [
        ("DTSTART;TZID=Europe/Berlin:20270701T100000", "07-01T08:00"),
        ('DTSTART;TZID="W. Europe Standard Time":20270701T100000', "07-01T08:00"),
        ("DTSTART;TZID=/mozilla.org/20070129_1/Europe/Berlin:20270701T100000", "07-01T08:00"),
        ("DTSTART;TZID=Island time:20270701T100000", "07-01T05:45"),
        ("DTSTART:20270701T100000", "07-01T01:00"),
        ("dtstart;value=date:20270701", "06-30T15:00"),
    ],
)
def test_a_start_is_read_in_its_zone(start, expected):
    assert times(ISLAND_TIME, vevent(start)) == [expected]


def test_a_private_zone_does_not_leak_into_the_next_file():
    event = vevent("DTSTART;TZID=Island time:20270201T100000", "RRULE:FREQ=WEEKLY;COUNT=2")
    assert times(ISLAND_TIME, event) == ["02-01T06:45", "02-08T05:45"]
    [skipped] = entries(vcalendar(event))
    assert "Island time is unknown" in skipped.reason


def test_x_wr_timezone_gives_utc_and_zoneless_times_their_zone():
    weekly = vevent("UID:a", "DTSTART:20270322T180000Z", "RRULE:FREQ=WEEKLY;COUNT=2")
    zoneless = vevent("UID:b", "DTSTART:20270401T120000")
    found = times("X-WR-TIMEZONE:Europe/Berlin", weekly, zoneless)
    assert found == ["03-22T18:00", "03-29T17:00", "04-01T10:00"]


@pytest.mark.parametrize(
    ("lines", "minutes"),
    [
        ([START_LINE], 0),
        ([START_LINE, "DURATION:PT1H30M"], 90),
        ([START_LINE, "DTEND;TZID=Europe/Berlin:20270201T120000"], 60),
        ([START_LINE, "DTEND:20270201T090000Z"], 0),
        (["DTSTART;VALUE=DATE:20270201"], 1440),
        (["DTSTART;VALUE=DATE:20270201", "DTEND;VALUE=DATE:20270203"], 2880),
    ],
)
def test_the_length_comes_from_an_end_a_duration_or_neither(lines, minutes):
    assert [one.duration for one in occurrences(vevent(*lines))] == [minutes]


def test_exceptions_delete_add_move_and_cancel_occurrences():
    def exception(day, *lines):
        return vevent("UID:a", f"RECURRENCE-ID;TZID=Europe/Berlin:202702{day}T110000", *lines)

    found = occurrences(
        exception("04", "SEQUENCE:1", "DTSTART:20270204T120000Z", "SUMMARY:Superseded"),
        exception("04", "SEQUENCE:2", "DTSTART:20270204T150000Z", "SUMMARY:Moved"),
        vevent(
            "UID:a",
            "SUMMARY:Daily",
            START_LINE,
            "RRULE:FREQ=DAILY;COUNT=6;BYDAY=MO, TU, WE, TH, FR, SA",
            "EXDATE:20270202T100000Z",
            "EXDATE;VALUE=DATE:20270203",
            "RDATE:20270220T080000Z,20270201T100000Z",
        ),
        exception("05", "STATUS:CANCELLED"),
    )
    assert [(f"{one.start:%dT%H}", one.name) for one in found] == [
        ("01T10", "Daily"),
        ("04T15", "Moved"),
        ("06T10", "Daily"),
        ("20T08", "Daily"),
    ]


def test_outlook_names_an_all_day_occurrence_by_its_midnight():
    series = vevent("UID:a", "DTSTART;VALUE=DATE:20270701", "RRULE:FREQ=WEEKLY;COUNT=2")
    original = "RECURRENCE-ID;TZID=GMT Standard Time:20270708T000000"
    moved = vevent("UID:a", original, "DTSTART;VALUE=DATE:20270709")
    assert [one.days[0].day for one in occurrences(series, moved)] == [1, 9]


def test_what_cannot_be_an_event_is_skipped_with_its_line_and_reason():
    data = vcalendar(
        vevent("SUMMARY:No start"),
        vevent("DTSTART:20270231T100000Z"),
        vevent("UID:a", START_LINE, "RRULE:FREQ=SECONDLY"),
        vevent("UID:b", START_LINE, "STATUS:CANCELLED"),
        "BEGIN:VTODO\r\nEND:VTODO",
        "BEGIN:VEVENT\r\nUID:d",
        vevent("UID:c", START_LINE),
        vevent("UID:c", START_LINE),
    )
    found = entries(data)
    assert [(one.line, one.reason) for one in found if isinstance(one, SkippedEntry)] == [
        (2, "It has no start (DTSTART)."),
        (5, "Its DTSTART is not a date or a time: 20270231T100000Z"),
        (8, "Its rule repeats too often: FREQ may be HOURLY at the most."),
        (13, "It is cancelled."),
        (18, "It is a to-do, not an event."),
        (20, "It has no END:VEVENT. The file may have been cut short."),
        (26, "The entry on line 22 has the same UID."),
    ]
    assert [one.line for one in found if isinstance(one, ImportedEvent)] == [22]


def test_what_is_changed_on_the_way_in_is_noted():
    never = "RRULE:FREQ=DAILY;BYMONTH=2;BYMONTHDAY=30"
    [entry] = entries(vcalendar(vevent(START_LINE, never, "SUMMARY:" + "x" * 200)))
    assert (entry.event.rrule, len(entry.event.name)) == (None, 100)
    assert entry.notes == (
        "Its name was cut to 100 characters.",
        "Its rule never falls on any date, so it does not repeat.",
    )


def test_text_survives_escapes_folding_and_encodings():
    data = vcalendar(vevent(START_LINE, r"SUMMARY:Café\, 5\; a\\n", r"DESCRIPTION:one\ntwo"))
    spellings = [
        b"\xef\xbb\xbf" + data.replace(b"\r\n", b"\n"),
        data.replace(b"\xc3\xa9", b"\xc3\r\n \xa9"),
        data.decode().encode("utf-16"),
        data.decode().encode("cp1252"),
    ]
    for spelling in spellings:
        [entry] = entries(spelling)
        assert (entry.event.name, entry.event.description) == ("Café, 5; a\\n", "one\ntwo")


def test_a_file_that_is_no_calendar_is_refused():
    with pytest.raises(Invalid, match="zip archive"):
        entries(b"PK\x03\x04")


WHOLE = vcalendar(
    ISLAND_TIME,
    vevent(
        "UID:a",
        "DTSTART;TZID=Island time:20270201T100000",
        "DURATION:PT1H",
        "RRULE:FREQ=WEEKLY;UNTIL=20270401T000000Z",
        "EXDATE;VALUE=DATE:20270208",
        "RDATE;VALUE=PERIOD:20270301T100000Z/PT2H",
    ),
    vevent("UID:a", "RECURRENCE-ID:20270215T054500Z", "DTSTART;VALUE=DATE:20270216"),
)
DAMAGE = st.sampled_from([b"", b"9", b"0", b"-", b";", b":", b",", b'"', b"\\", b"\n", b"\xff"])


@settings(max_examples=300)
@given(st.lists(st.tuples(st.integers(17, len(WHOLE) - 1), DAMAGE), min_size=1, max_size=3))
def test_a_damaged_file_gives_events_or_reasons_and_never_an_error(damage):
    data = WHOLE
    for at, replacement in damage:
        data = data[:at] + replacement + data[at + 1 :]
    for entry in entries(data):
        assert (
            entry.reason.startswith(("It", "The ", "All "))
            if isinstance(entry, SkippedEntry)
            else entry.event.at("")
        )
