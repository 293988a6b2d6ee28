"""Automatic approval, buffers, check-in and the waitlist, and their races."""

from datetime import datetime
from itertools import combinations

import pytest

from chalicelib.domain.core.notices import NoticeType
from tests.support.mail import sent_mail
from tests.support.rooms import Lab, at, times
from tests.support.site import at_once
from tests.support.stores import sqlite_only


@pytest.fixture
def lab(admin, team):
    return Lab(admin, team, needs_tcard=False, time_zone="UTC")


def go_to(site, hour, day=1):
    site.clock.advance(
        seconds=(datetime.fromisoformat(at(hour, day)) - site.clock.now()).total_seconds()
    )


def state(lab, path):
    request = lab.admin.get(path).ok
    return "waiting" if request["waitlisted"] else request["status"]


def waiting(site, lab, person, *when, **fields):
    site.clock.advance(seconds=1)
    return lab.pending(person, *when, waitlist=True, **fields)


def assert_no_overlap(lab):
    held = [one for one in lab.log() if one["status"] in {"completed", "need_tcard"}]
    for one, other in combinations(held, 2):
        assert one["end_date"] <= other["start_date"] or other["end_date"] <= one["start_date"]
    return held


def test_a_room_approves_without_asking_and_denies_what_was_pending(site, lab, owner, member):
    earlier = lab.pending(member, 10.5, 12)
    lab.set(auto_approve=True)
    booked = lab.ask(owner).ok
    assert (booked["status"], booked["history"][-1]["username"]) == ("completed", None)
    assert lab.status(earlier) == "denied"
    assert len(site.notices(NoticeType.BOOKING_APPROVAL_REQUESTED)) == 1
    assert owner.patch(f"/requests/{booked['id']}", times(10.5, 12)).ok["status"] == "completed"
    assert lab.ask(member, 11, 12).refusal == (409, "slot_taken")


def test_a_buffer_is_kept_wherever_free_time_is_judged(lab, owner):
    lab.set(buffer_minutes=15)
    rival = lab.pending(owner, 11, 12)
    lab.approved(owner, 10, 11)
    assert lab.status(rival) == "denied"
    refused = lab.ask(owner, 11.2, 12.2)
    assert refused.json["next_free_slots"][0] == times(11.25, 12.25)
    assert lab.ask(owner, 9, 9.8).refusal == (409, "slot_taken")
    assert owner.get("/rooms", params=times(11, 12)).ok == []
    seen = owner.get(lab.path + "/availability", params=times(11, 12)).ok
    assert (seen["busy"], seen["free"]) == ([], [times(11.25, 12)])
    assert lab.status(lab.approved(owner, 11.25, 12)) == "completed"


def test_the_waitlist_goes_ahead_in_turn(site, lab, owner, member):
    held = lab.approved(owner)
    first, second = waiting(site, lab, member), waiting(site, lab, owner, 10.5, 12)
    assert [owner.get(one).ok["waitlist_place"] for one in (first, second)] == [1, 2]
    assert (lab.status(first), lab.log(queue="approval")) == ("pending", [])
    assert lab.admin.post(first + "/approve").refusal == (409, "slot_taken")
    assert owner.patch(second, times(10.25, 12)).ok["waitlisted"]
    assert owner.post(held + "/cancel").ok
    subjects = [mail.subject for mail in sent_mail(site)]
    assert subjects.count("Hacklab has come free for “Build night”") == 1
    assert [state(lab, first), state(lab, second)] == ["pending", "waiting"]
    assert lab.admin.post(first + "/deny").ok
    site.drain()
    assert lab.admin.post(second + "/approve").ok["status"] == "completed"


@sqlite_only
def test_what_a_room_approves_by_itself_is_told_once_and_names_nobody(site, lab, owner, member):
    lab.set(auto_approve=True)
    held, patient = lab.pending(owner), waiting(site, lab, member)
    assert owner.post(held + "/cancel").ok
    site.drain()
    [approval], [freed] = (
        [one for one in person.get("/notifications").ok if one["link"] == path]
        for person, path in [(owner, held), (member, patient)]
    )
    assert approval["body"].endswith("This happened automatically.")
    assert freed["body"].endswith("has left the waitlist, and is confirmed.")


@sqlite_only
def test_who_asked_to_wait_is_not_denied_by_a_rivals_approval(site, lab, owner, member):
    patient = waiting(site, lab, member)
    assert state(lab, patient) == "pending"
    lab.set(buffer_minutes=30)
    lab.approved(owner, 11, 12)
    site.drain()
    assert state(lab, patient) == "waiting"
    lab.set(buffer_minutes=0)
    site.drain()
    assert state(lab, patient) == "pending"


def test_a_no_show_is_released_to_the_waitlist_and_reported(site, lab, owner, member):
    lab.set(auto_approve=True, check_in_minutes=15)
    key = lab.admin.post(lab.path + "/displays", {}).ok["key"]
    absent, following = lab.pending(owner, 10, 12), waiting(site, lab, member, 10, 11.5)
    assert owner.post(absent + "/check-in").refusal == (409, "too_early")
    go_to(site, 9.9)
    [reminder] = [mail for mail in sent_mail(site) if mail.subject.startswith("Check in")]
    door = site.visitor().get(lab.path + "/door", params={"key": key}).ok
    assert (reminder.link, door["check_in"]) == (absent, {"path": absent, "deadline": at(10.25)})
    go_to(site, 10.25)
    site.drain()
    released = owner.get(absent).ok
    assert (released["status"], released["check_in"]["no_show"]) == ("cancelled", True)
    assert owner.post(absent + "/check-in").refusal == (409, "released")
    assert owner.post(following + "/check-in").ok["check_in"]["deadline"][11:16] == "10:30"
    go_to(site, 13)
    site.drain()
    assert lab.admin.get("/room-usage").ok["rooms"][0]["hours"] == [
        {"hour": 10, "minutes": 60, "bookings": 2, "no_shows": 1},
        {"hour": 11, "minutes": 30, "bookings": 0, "no_shows": 0},
    ]
    assert (
        b'"DH2014","Hacklab","UTC","10","60","2","1"' in lab.admin.get("/room-usage/export").content
    )


@sqlite_only
def test_each_week_is_checked_in_to_until_the_room_stops_asking(site, lab, owner):
    lab.set(check_in_minutes=15)
    lab.approved(owner, weeks=3)
    go_to(site, 10)
    assert owner.post(f"/requests/{lab.log()[0]['id']}/check-in").ok
    go_to(site, 10.5, day=8)
    site.drain()
    lab.set(check_in_minutes=None)
    go_to(site, 10.5, day=15)
    site.drain()
    assert lab.statuses() == ["completed", "cancelled", "completed"]


def test_staged_races_leave_one_holder(site, lab, owner, member):
    by_hand = lab.pending(member, 8, 9)
    lab.set(auto_approve=True, check_in_minutes=15)
    site.store.before_next_commit(lambda: lab.admin.post(by_hand + "/approve").ok)
    assert lab.ask(owner, 8, 9).refusal == (409, "slot_taken")
    site.store.before_next_commit(lambda: lab.pending(member, 10, 11))
    assert lab.ask(owner, 10.5, 12).refusal == (409, "slot_taken")

    # The time comes free, and its job runs, just as somebody joins the waitlist.
    site.store.before_next_commit(lambda: (member.post(by_hand + "/cancel").ok, site.drain()))
    joined = waiting(site, lab, owner, 8, 9)
    site.drain()
    assert state(lab, joined) == "completed"

    # A newcomer does not overtake the waitlist's job.
    following = waiting(site, lab, member, 8, 9)
    assert owner.post(joined + "/cancel").ok
    assert lab.ask(owner, 8, 9).refusal == (409, "slot_taken")

    # The release comes between a check-in's reading and its writing.
    last = waiting(site, lab, owner, 8, 9)
    go_to(site, 8.25)
    site.store.before_next_commit(site.drain)
    assert member.post(following + "/check-in").refusal == (409, "released")
    assert state(lab, last) == "completed"
    assert len(assert_no_overlap(lab)) == 2


@sqlite_only
def test_approvals_newcomers_a_release_and_the_waitlist_all_at_once(site, lab, owner, member):
    lab.set(check_in_minutes=15, max_pending_per_group=50)
    absent = lab.approved(owner, 10, 12)
    by_hand = [lab.pending(member, 12 + n / 10, 14) for n in range(3)]
    waiters = [waiting(site, lab, member, 11 + n / 10, 13) for n in range(3)]
    lab.set(auto_approve=True)
    go_to(site, 10.25)
    calls = [
        site.drain,
        lambda: owner.post(absent + "/check-in"),
        *(lambda path=path: lab.admin.post(path + "/approve") for path in by_hand + waiters),
        *(lambda n=n: lab.ask(owner, 11.5 + n / 4, 13, waitlist=n % 2 == 0) for n in range(4)),
    ]
    for _ in range(5):
        with site.store.undone():
            at_once(*calls)
            site.drain()
            assert assert_no_overlap(lab)


@sqlite_only
def test_the_grid_filters_rooms_and_hides_other_groups(site, admin, team, lab, owner):
    lab.set(features=["Projector", "projector", "Step-free"], capacity=20)
    Lab(admin, team, "B1", capacity=40)
    lab.approved(owner)

    def grid(person, **filters):
        return person.get("/room-grid", params=times(0, 24) | filters).ok

    assert [one["room"] for one in grid(owner)] == ["B1", "DH2014"]
    assert [one["room"] for one in grid(owner, capacity=30)] == ["B1"]
    assert grid(owner, feature="STEP-FREE", q="dh hack")[0]["busy"][0]["title"] == "Build night"
    assert grid(site.person("stranger"), q="dh")[0]["busy"][0]["title"] is None
    assert len(owner.get(lab.path).ok["features"]) == 2
    assert owner.get("/room-grid", params=times(0, 24 * 9)).status == 400
