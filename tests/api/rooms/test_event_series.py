"""An event that repeats asks for its room once."""

import pytest

from chalicelib.domain.core.notices import NoticeType
from tests.support.events import Calendar
from tests.support.rooms import at, times
from tests.support.stores import sqlite_only

WEEKLY = "FREQ=WEEKLY;COUNT=4"


@pytest.fixture
def calendar(owner, team):
    return Calendar(owner, f"/groups/{team.gid}/topics/General")


def states(calendar):
    events = calendar.events(before=at(0, 364))
    return [event["booking"] and event["booking"]["status"] for event in events]


def test_a_series_is_one_request_and_one_approval(site, lab, owner, calendar):
    lab.approved(owner, day=8)
    wanted = {"room": lab.name, "rrule": WEEKLY, "time_zone": "UTC"}
    dates = owner.post("/requests/preview", wanted | times(10, 11)).ok
    assert [date["code"] for date in dates] == [None, "slot_taken", None, None]
    assert calendar.create(at(10), **wanted).refusal == (409, "slot_taken")
    event = calendar.plan(at(10), room_skip_weeks=[2], **wanted)
    assert states(calendar) == ["pending", None, "pending", "pending"]
    assert lab.admin.post(f"/requests/{event['booking']['id']}/approve").ok
    assert states(calendar) == ["need_tcard", None, "need_tcard", "need_tcard"]

    site.drain()
    assert calendar.edit(event["series_id"], time=at(14)).ok
    assert len(site.notices(NoticeType.BOOKING_APPROVAL_REQUESTED)) == 1


@sqlite_only
def test_a_year_of_dates_is_tied_and_moves_onto_its_own_weeks(site, lab, owner, calendar):
    lab.set(auto_approve=True, check_in_minutes=15)
    fields = {"announce": True, "reminders": [30], "room_waitlist": True, "time_zone": "UTC"}
    event = calendar.plan(at(10), room=lab.name, rrule="FREQ=WEEKLY", **fields)
    site.drain()
    assert states(calendar) == ["need_tcard"] * 52
    assert calendar.edit(event["series_id"], time=at(10.5), name="Later").ok
    site.drain()
    assert states(calendar) == ["need_tcard"] * 52
    assert {one["start_date"][11:16] for one in lab.log()} == {"10:30"}

    assert calendar.edit(event["series_id"], time=at(10.5, 8)).ok
    site.drain()
    held = [one["start_date"] for one in lab.log(status="need_tcard")]
    assert len(held) == len(set(held)) == 52
    assert calendar.delete(event["series_id"]).ok
    site.drain()
    assert set(lab.statuses()) == {"cancelled"}


@sqlite_only
def test_a_planned_series_asks_later_and_again_after_a_denial(lab, owner, calendar):
    event = calendar.plan(at(10), rrule=WEEKLY, time_zone="UTC")
    tied = {"event": {"topic": "General", "id": event["id"]}, "repeat_with_event": True}
    path = lab.pending(owner, 9.5, 11, **tied)
    assert [one["start_date"] for one in lab.log()] == [at(9.5, day) for day in (1, 8, 15, 22)]
    assert lab.ask(owner, **tied).refusal == (409, "event_has_booking")
    assert lab.admin.post(path + "/deny").ok
    assert lab.ask(owner, skip_weeks=[1], **tied).ok
    assert states(calendar) == ["denied", "pending", "pending", "pending"]
    assert lab.ask(owner, repeat_with_event=True).status == 400
    too_close = calendar.create(at(14), duration=90, room=lab.name, rrule="FREQ=HOURLY")
    assert too_close.refusal == (400, "dates_overlap")
