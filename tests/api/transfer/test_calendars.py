"""Calendars as tables and archives, and what a later file does to an earlier one's events."""

import io
from zipfile import ZIP_DEFLATED, ZipFile

import pytest

from chalicelib.formats import ics_events
from tests.api.transfer.steps import counts, reasons, send
from tests.support.events import Calendar, vcalendar, vevent
from tests.support.stores import sqlite_only


@pytest.fixture
def calendar(team):
    return Calendar(team.owner, f"{team.path}/topics/General")


def bring(calendar, file, **params):
    return send(calendar.person, calendar.topic_path, file, **params)


def event(name, *lines):
    return vevent(f"UID:{name}", f"SUMMARY:{name}", "DTSTART:20270201T100000Z", *lines)


def zipped(files):
    content = io.BytesIO()
    with ZipFile(content, "w", ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


@sqlite_only
@pytest.mark.parametrize(
    "file",
    [
        "Objet,Début,Début,Fin,Fin\nA,22.02.27,10:00:00,22.02.27,11:30:00",
        "Title,Date,Start,End\nA,2027-02-22,10 AM,11:30 AM",
        "Title,Date,Time\nA,2027-02-22,10:00-11:30",
    ],
)
def test_a_day_and_its_times_are_told_apart_by_their_content(calendar, file):
    assert counts(bring(calendar, file).ok) == {"created": 1}
    assert [(one["time"][:16], one["duration"]) for one in calendar.events()] == [
        ("2027-02-22T10:00", 90)
    ]


def test_an_event_that_a_later_file_cancels_is_removed(calendar):
    assert bring(calendar, vcalendar(event("A"), event("B"), event("C"))).ok
    off = "STATUS:CANCELLED"
    later = vcalendar(event("D"), event("A", off), event("B"), event("C", off), event("E", off))
    preview = bring(calendar, later, dry_run="true").ok
    assert len(calendar.names()) == 3
    run = bring(calendar, later).ok
    assert (
        counts(run) == counts(preview) == {"created": 1, "updated": 2, "unchanged": 1, "skipped": 1}
    )
    assert reasons(run)[7] == "It is cancelled. The event here is removed."
    assert sorted(calendar.names()) == ["B", "D"]


@sqlite_only
def test_an_event_from_version_1_is_left_alone_until_the_file_changes(calendar, monkeypatch):
    file = vcalendar(event("A", "URL:https://example.org/a"))
    with monkeypatch.context() as then:
        then.setattr(ics_events, "_SINCE_READ", ())
        assert bring(calendar, file).ok
    assert counts(bring(calendar, file).ok) == {"unchanged": 1}
    later = file.replace(b"T10", b"T11")
    assert counts(bring(calendar, later).ok) == {"updated": 1}
    assert counts(bring(calendar, later.replace(b"org/a", b"org/b")).ok) == {"updated": 1}


@sqlite_only
def test_what_is_left_out_is_reported(calendar):
    lines = ["CLASS:PRIVATE", "ATTENDEE:mailto:a@example.org", "BEGIN:VALARM", "END:VALARM"]
    run = bring(calendar, vcalendar(event("A", *lines))).ok
    assert run["notes"] == ["Left out, with how many events had them: alarms (1), attendees (1)."]
    assert "It was private" in reasons(run)[2]


@sqlite_only
def test_an_archives_calendars_all_come_in(calendar):
    files = {"a.ics": vcalendar(event("A")), "../b.ICS": vcalendar(event("B")), "notes.txt": "Hi"}
    run = bring(calendar, zipped(files)).ok
    assert sorted(calendar.names()) == ["A", "B"]
    assert "has 2 calendars" in run["notes"][0]
    assert bring(calendar, zipped({"a.ics": bytes(49 * 2**20)})).refusal == (413, "too_large")
    assert bring(calendar, zipped({"notes.txt": "Hi"})).refusal == (400, "not_text")
    assert bring(calendar, "Dear diary").refusal == (400, "not_a_calendar")


@sqlite_only
def test_a_table_of_events_comes_in_once(calendar):
    file = r"""Subject,Start Date,Start Time,End Date,End Time,All Day Event,Description
Late,2/3/2027,11:00:00 PM,2/4/2027,12:30:00 AM,False,"In C:\new, then
home"
Fair,2/13/2027,12:00:00 AM,2/15/2027,12:00:00 AM,True,
Camp,2/20/2027,,2/22/2027,,True,
Odd,2/25/2027,noonish,,,,
"""
    run = bring(calendar, file).ok
    assert reasons(run) == {6: '"noonish" is not a time. Write it as 18:30.'}
    found = calendar.events()
    assert [(one["time"][5:16], one["duration"], one["all_day"]) for one in found] == [
        ("02-03T23:00", 90, False),
        ("02-13T00:00", 2 * 1440, True),
        ("02-20T00:00", 3 * 1440, True),
    ]
    assert found[0]["description"] == "In C:\\new, then\nhome"
    run = bring(calendar, file.replace("12:30:00", "1:00:00")).ok
    assert counts(run) == {"updated": 1, "unchanged": 2, "skipped": 1}
