"""Replies to events, and the notices about them."""

import pytest

from chalicelib.actions.core import jobs
from chalicelib.domain.calendar.reminders import Remind
from chalicelib.domain.core.notices import NoticeType
from tests.support.events import Calendar


@pytest.fixture
def calendar(team, owner):
    return Calendar(owner, team.general)


def replies(calendar, id):
    found = calendar.person.get(calendar.at(id) + "/replies").ok
    return {one["username"]: one["reply"] for one in found}


def reminders_after(site, **time):
    """Lets time pass, and returns all reminders so far, which stay undelivered."""
    site.clock.advance(**time)
    for item in site.items():
        if f'"kind":"{Remind.kind}"' in item.data:
            jobs.run(site.services, item.key.partition.removeprefix("OUTBOX#"))
    return site.notices(NoticeType.EVENT_REMINDER)


def test_an_answer_holds_for_one_occurrence_or_for_all(calendar, member):
    series = calendar.plan("2027-02-01T10:00Z", rrule="FREQ=DAILY;COUNT=3")["series_id"]
    ids, theirs = [event["id"] for event in calendar.events()], calendar.by(member)

    assert theirs.reply(series, "yes").ok["reply"] == "yes"
    assert theirs.reply(ids[1], "no").ok
    assert theirs.reply(ids[2], None).ok
    assert calendar.reply(ids[1], "maybe").ok

    assert [event["reply"] for event in theirs.events()] == ["yes", "no", None]
    assert replies(calendar, ids[1]) == {"member": "no", "owner": "maybe"}
    assert replies(calendar, ids[2]) == {}
    assert theirs.reply(ids[0], "perhaps").status == 400


def test_answers_outlast_a_move_and_a_split(site, calendar):
    series = calendar.plan("2027-02-01T10:00Z", rrule="FREQ=DAILY;COUNT=3")["series_id"]
    ids = [event["id"] for event in calendar.events()]
    assert calendar.reply(series, "yes").ok
    assert calendar.reply(ids[2], "no").ok

    assert calendar.edit(series, time="2027-02-01T11:00Z").ok
    assert calendar.edit(ids[1], "following", time="2027-02-02T12:00Z").ok
    site.drain()

    assert [event["reply"] for event in calendar.events()] == ["yes", "yes", "no"]


def test_a_removed_members_answers_go_with_them(site, team, owner, calendar, member):
    id = calendar.plan("2027-02-01T10:00Z")["id"]
    assert calendar.by(member).reply(id, "yes").ok

    assert owner.delete(f"{team.path}/users/member").ok
    assert replies(calendar, id) == {}
    site.drain()

    assert [item for item in site.items() if item.key.sort.startswith("REPL")] == []


def test_each_occurrence_is_reminded_of_except_to_those_who_said_no(site, calendar, member):
    calendar.plan("2027-01-04T12:00Z", "Lunch", rrule="FREQ=DAILY;COUNT=2", reminders=[60, 10])
    assert calendar.by(member).reply("2027-01-05T12:00Z", "no").ok

    assert reminders_after(site, hours=1, minutes=59) == []
    assert len(reminders_after(site, minutes=2)) == 1
    assert len(reminders_after(site, minutes=50)) == 2
    sent = reminders_after(site, days=1)

    assert [(one.context["start_time"], one.to.without) for one in sent] == [
        ("2027-01-04T12:00:00Z", ()),
        ("2027-01-04T12:00:00Z", ()),
        ("2027-01-05T12:00:00Z", (member.oid,)),
    ]
    assert site.queued(Remind) == []


def test_a_reminder_follows_its_event_and_is_not_sent_long_after_it(site, calendar):
    id = calendar.plan("2027-01-04T10:00Z", reminders=[30])["id"]
    calendar.plan("2027-01-04T11:00Z", "During an outage", reminders=[0])
    assert calendar.edit(id, time="2027-01-04T15:00Z").ok
    assert reminders_after(site, hours=1) == []

    site.clock.advance(hours=4, minutes=31)
    assert calendar.edit(id, name="Renamed just as it fell due").ok

    [sent] = reminders_after(site)
    assert sent.context["title"] == "Renamed just as it fell due"


def test_the_others_hear_of_moves_and_cancellations_that_are_still_ahead(site, calendar, owner):
    past = calendar.plan("2026-12-01T10:00Z")["id"]
    series = calendar.plan("2026-12-28T10:00Z", "Weekly", rrule="FREQ=WEEKLY")["series_id"]
    assert calendar.edit(past, time="2026-12-02T10:00Z").ok
    assert calendar.delete(past).ok
    assert calendar.edit(series, description="Not a move").ok

    assert calendar.edit(series, time="2026-12-28T11:00Z").ok
    assert calendar.delete("2027-01-11T11:00Z").ok

    [moved] = site.notices(NoticeType.EVENT_MOVED)
    assert moved.context["old_start_time"] == "2027-01-04T10:00:00Z"
    assert moved.context["start_time"] == "2027-01-04T11:00:00Z"
    assert moved.to.without == (owner.oid,)
    [cancelled] = site.notices(NoticeType.EVENT_CANCELLED)
    assert cancelled.context["start_time"] == "2027-01-11T11:00:00Z"


def test_a_new_rule_is_a_move_and_not_a_cancellation(site, calendar):
    first = calendar.plan("2027-02-01T10:00Z", rrule="FREQ=WEEKLY")["id"]

    assert calendar.edit(first, "following", rrule="FREQ=WEEKLY;BYDAY=TU").ok

    [moved] = site.notices(NoticeType.EVENT_MOVED)
    assert moved.context["start_time"] == "2027-02-02T10:00:00Z"
    assert site.notices(NoticeType.EVENT_CANCELLED) == []
