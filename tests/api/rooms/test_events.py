"""A booking that is tied to an event."""

import pytest

from chalicelib.domain.core.notices import NoticeType
from chalicelib.domain.rooms.schedules import FollowEvent
from tests.support.rooms import at, times
from tests.support.stores import sqlite_only


@pytest.fixture
def events(team):
    return team.general + "/events"


@pytest.fixture
def event(events, owner):
    """From 10:00 to 11:00."""
    return owner.post(f"{events}/{at(10)}", {"name": "Demo", "duration": 60}).ok["id"]


def tie(id):
    return {"topic": "General", "id": id}


def when(request):
    return {name: request[name] for name in ("start_date", "end_date")}


def test_an_event_shows_its_booking_and_takes_it_along(lab, owner, events, event):
    path = lab.approved(owner, 9.5, 11, event=tie(event))
    shown = owner.get(f"{events}/{event}").ok["booking"]
    assert (shown["room"], shown["status"]) == (lab.name, "need_tcard")
    assert owner.put(f"{events}/{event}", {"name": "Renamed"}).ok
    assert lab.status(path) == "need_tcard"
    assert owner.put(f"{events}/{event}", {"time": at(14), "duration": 120}).ok
    moved = owner.get(path).ok
    assert (moved["status"], when(moved)) == ("pending", times(13.5, 16))
    assert owner.delete(f"{events}/{event}").ok
    ended = owner.get(path).ok
    assert (ended["status"], ended["event"]) == ("cancelled", None)


@sqlite_only
def test_an_event_stays_if_its_booking_cannot_move(lab, owner, events, event):
    path = lab.approved(owner, event=tie(event))
    lab.approved(owner, 14, 15)
    refused = owner.put(f"{events}/{event}", {"time": at(14)})
    assert refused.refusal == (409, "slot_taken")
    assert refused.json["next_free_slots"][0] == times(15, 16)
    assert owner.get(f"{events}/{event}").ok["time"] == owner.get(path).ok["start_date"] == at(10)


@sqlite_only
def test_the_author_is_told_if_the_mover_may_not_change_the_booking(site, lab, owner, member):
    events = lab.team.add_topic("Plans", member, default_event_perm=True) + "/events"
    event = member.post(f"{events}/{at(10)}", {"name": "Demo", "duration": 60}).ok["id"]
    path = lab.approved(owner, event={"topic": "Plans", "id": event})
    assert member.put(f"{events}/{event}", {"time": at(14)}).ok
    assert member.delete(f"{events}/{event}").ok
    request = owner.get(path).ok
    assert (request["status"], when(request)) == ("need_tcard", times(10, 11))
    told = site.notices(NoticeType.BOOKING_EVENT_CHANGED)
    assert [(notice.to.oids, notice.link) for notice in told] == [((owner.oid,), path)] * 2


@sqlite_only
def test_an_event_has_one_live_request(lab, owner, events, event):
    first = lab.pending(owner, event=tie(event))
    assert lab.ask(owner, event=tie(event)).refusal == (409, "event_has_booking")
    assert lab.admin.post(first + "/deny").ok
    second = lab.ask(owner, event=tie(event)).ok
    assert owner.get(first).ok["event"] is None
    assert owner.get(f"{events}/{event}").ok["booking"]["id"] == second["id"]
    assert owner.patch("/requests/" + second["id"], {"event": None}).ok
    assert owner.get(f"{events}/{event}").ok["booking"] is None


@sqlite_only
def test_only_an_event_that_the_caller_sees_can_be_tied(lab, owner, member):
    events = lab.team.add_topic("Private") + "/events"
    event = owner.post(f"{events}/{at(10)}", {"name": "Demo", "duration": 60}).ok["id"]
    assert lab.ask(member, event={"topic": "Private", "id": event}).status == 403
    assert lab.ask(member, event=tie(event)).refusal == (404, "no_such_event")


@sqlite_only
def test_a_booking_tied_while_its_event_moves_is_not_left_behind(site, lab, owner, events, event):
    site.store.before_next_commit(lambda: lab.pending(owner, event=tie(event)))
    assert owner.put(f"{events}/{event}", {"time": at(14)}).ok
    assert [when(one) for one in lab.log()] == [times(14, 15)]


@sqlite_only
@pytest.mark.parametrize(("weeks", "needs_job"), [(3, False), (20, True)])
def test_each_week_follows_its_occurrence(site, lab, owner, events, weeks, needs_job):
    series = {"name": "Weekly", "duration": 60, "rrule": f"FREQ=WEEKLY;COUNT={weeks}"}
    assert owner.post(f"{events}/{at(10)}", series).ok
    lab.approved(owner, weeks=weeks)
    occurrences = owner.get(events).ok
    for week, occurrence in zip(lab.log(), occurrences, strict=True):
        assert owner.patch("/requests/" + week["id"], {"event": tie(occurrence["id"])}).ok
    assert owner.put(f"{events}/{occurrences[1]['id']}?scope=following", {"time": at(14, 8)}).ok
    assert bool(site.queued(FollowEvent)) == needs_job
    site.drain()
    assert lab.statuses() == ["need_tcard"] + ["pending"] * (weeks - 1)
    assert all(one["booking"]["start_date"] == one["time"] for one in owner.get(events).ok)


@sqlite_only
def test_deleting_the_topic_unties_the_booking_and_keeps_it(site, lab, owner):
    topic = lab.team.add_topic("Plans")
    event = owner.post(f"{topic}/events/{at(10)}", {"name": "Demo", "duration": 60}).ok["id"]
    path = lab.approved(owner, event={"topic": "Plans", "id": event})
    assert owner.delete(topic).ok
    site.drain()
    assert lab.status(path) == "need_tcard"
    assert not [item for item in site.items() if event in item.data]


@pytest.mark.parametrize(("hour", "status"), [(10, "need_tcard"), (16, "pending")])
def test_a_booking_that_was_left_behind_catches_up(
    lab, team, owner, member, events, event, hour, status
):
    path = lab.approved(owner, event=tie(event))
    assert owner.put(team.general + "/users/member", {"event_perm": True}).ok
    assert member.put(f"{events}/{event}", {"time": at(14)}).ok
    assert owner.put(f"{events}/{event}", {"time": at(hour)}).ok
    booking = owner.get(path).ok
    assert (booking["status"], when(booking)) == (status, times(hour, hour + 1))
