"""A new event's card and notice, and the iCalendar parts of its mail."""

import icalendar
import pytest

from tests.support.events import Calendar
from tests.support.mail import sent_mail
from tests.support.rooms import at
from tests.support.stores import sqlite_only


@pytest.fixture
def calendar(owner, member, team):
    return Calendar(owner, f"/groups/{team.gid}/topics/General")


def cards(calendar):
    return [one for one in calendar.person.get(calendar.topic_path + "/messages").ok if one["card"]]


def invitations(site):
    """Each mail's calendars, as (method, events)."""
    site.clock.advance(minutes=10)
    found = []
    for mail in sent_mail(site):
        parts = [part for part in mail.message.walk() if part.get_content_type() == "text/calendar"]
        files = [icalendar.Calendar.from_ical(part.get_content()) for part in parts]
        assert [part.get_param("method") for part in parts] == [one["METHOD"] for one in files]
        found += [[(one["METHOD"], one.walk("VEVENT")) for one in files]] if files else []
    return found


def test_an_event_is_announced_only_when_asked_and_its_mail_follows_it(site, calendar):
    calendar.plan(at(8))
    assert (cards(calendar), invitations(site)) == ([], [])

    id = calendar.plan(at(10), "*Café*; @everyone", announce=True)["id"]
    [card] = cards(calendar)
    assert card["card"] == {"type": "event", "id": id}
    assert card["text"].startswith("Event: \\*Café\\*; \\@everyone\n")
    invitations(site)
    assert calendar.edit(id, time=at(12), name="Tea").ok
    assert cards(calendar)[0]["text"].startswith("Event: Tea\n")
    invitations(site)
    assert calendar.delete(id).ok
    assert cards(calendar) == []

    sent = [(method, event) for [(method, [event])] in invitations(site)]
    assert [(method, one["SEQUENCE"], one["DTSTART"].dt.hour) for method, one in sent] == [
        ("REQUEST", 0, 10),
        ("REQUEST", 1, 12),
        ("CANCEL", 2, 12),
    ]
    assert len({one["UID"] for _, one in sent}) == 1
    assert sent[0][1]["SUMMARY"] == "*Café*; @everyone"


@sqlite_only
def test_a_series_mail_has_its_exceptions_and_both_halves_of_a_split(site, calendar):
    calendar.plan(at(10), rrule="FREQ=WEEKLY;COUNT=6", time_zone="Europe/Berlin", announce=True)
    ids = [event["id"] for event in calendar.events()]
    assert calendar.delete(ids[1]).ok
    [(method, [series])] = invitations(site)[-1]
    assert (method, "EXDATE" in series) == ("REQUEST", True)
    sequel = calendar.edit(ids[3], "following", time=at(14, 22)).ok["series_id"]
    [(_, [later]), (_, [earlier])] = invitations(site)[-1]
    assert later["UID"].startswith(sequel)
    assert earlier["UID"] == series["UID"]
    assert calendar.delete(sequel).ok
    assert len(cards(calendar)) == 1


@sqlite_only
def test_a_reminder_carries_the_event_as_its_announcement_did(site, calendar):
    calendar.plan(at(10), announce=True, reminders=[30])
    [[(_, [announced])]] = invitations(site)
    site.clock.advance(seconds=(announced["DTSTART"].dt - site.clock.now()).total_seconds() - 1800)
    [_, *reminders] = invitations(site)
    assert len(reminders) == 2
    [(method, [reminded])] = reminders[0]
    assert (method, reminded["UID"], reminded["SEQUENCE"]) == ("REQUEST", announced["UID"], 0)
