"""What one commit cannot hold is true at once all the same, and a job writes it out."""

import pytest

from chalicelib.actions.core import jobs
from chalicelib.domain.core.notices import NoticeType
from chalicelib.domain.rooms.schedules import RulingLeft
from chalicelib.repos.core.jobs import OUTBOX
from tests.support.groups import Team
from tests.support.rooms import Lab, times
from tests.support.stores import sqlite_only

CROWD = 40


def told(site):
    return sorted(notice.link for notice in site.notices(NoticeType.BOOKING_STATUS_CHANGED))


def partitions(site, prefix):
    return [item.key for item in site.items() if item.key.partition.startswith(prefix)]


def run_ruling_job(site):
    """Leaves the notices waiting, where a test can count them."""
    for item in site.items():
        if RulingLeft.kind in item.data:
            jobs.run(site.services, item.key.partition.removeprefix(OUTBOX))


@pytest.fixture
def crowd(lab, owner):
    lab.set(max_pending_per_group=1000)
    return [lab.pending(owner) for _ in range(CROWD)]


@sqlite_only
def test_a_crowd_is_denied_at_once_and_each_author_is_told_once(site, lab, crowd):
    assert lab.admin.post(crowd[0] + "/approve").ok
    assert site.queued(RulingLeft)
    before = lab.log()
    assert sorted(one["status"] for one in before) == ["denied"] * (CROWD - 1) + ["need_tcard"]
    assert lab.log(status="pending") == lab.log(queue="approval") == []
    run_ruling_job(site)
    assert told(site) == sorted(crowd)
    assert [one["history"] for one in lab.log()] == [one["history"] for one in before]
    assert partitions(site, "BOOKINGS#pending") == []


@sqlite_only
def test_the_denied_stay_denied_if_the_winner_cancels_before_the_job(site, lab, owner, crowd):
    assert lab.admin.post(crowd[0] + "/approve").ok
    assert owner.post(crowd[0] + "/cancel").ok
    assert {owner.patch(path, times(12, 13)).status for path in crowd} == {409}
    newcomer = lab.pending(owner)
    run_ruling_job(site)
    assert ["/requests/" + one["id"] for one in lab.log(status="pending")] == [newcomer]
    assert told(site) == sorted(crowd)


@sqlite_only
def test_a_grant_and_a_revocation_reach_any_number_of_bookings(site, admin, lab, owner):
    for hour in range(30):
        lab.approved(owner, hour, hour + 1)
    assert admin.put(lab.path + "/access/owner").ok
    assert site.queued(RulingLeft)
    assert lab.statuses() == ["completed"] * 30
    assert admin.delete(lab.path + "/access/owner").ok == {}
    assert lab.statuses() == ["need_tcard"] * 30
    run_ruling_job(site)
    assert {len(one["history"]) for one in lab.log()} == {4}
    assert len(lab.log(queue="card")) == 30


def test_deleting_a_group_frees_its_slots_at_once_and_keeps_the_log(site, lab, team, outsider):
    lab.approved(team.owner, 10, 11, 0)
    lab.approved(team.owner, 10, 11, weeks=2)
    lab.pending(team.owner, 12, 13)
    site.clock.advance(hours=3)
    assert team.owner.delete(team.path).ok
    expected = ["need_tcard", "cancelled", "cancelled", "cancelled"]
    assert lab.statuses(group=team.gid) == expected
    successor = lab.approved(outsider, 10, 11, group=Team(outsider, "Chess").gid)
    site.drain()
    assert lab.statuses(group=team.gid) == expected
    assert lab.log(status="cancelled")[0]["reason"] == "The group was deleted."
    assert lab.status(successor) == "need_tcard"
    assert partitions(site, f"GROUP#{team.gid}") == []


@sqlite_only
def test_deleting_a_room_cancels_its_bookings_and_frees_its_name(site, admin, lab, owner):
    path = lab.approved(owner, weeks=52)
    lab.pending(owner, 12, 13, weeks=52)
    assert admin.put(lab.path + "/access/owner").ok
    assert admin.delete(lab.path).ok == {}
    assert owner.get(path).ok["reason"] == "The room was deleted."
    assert Lab(admin, lab.team).admin.get(lab.path + "/access").ok == []
    assert lab.statuses() == ["cancelled"] * 104
    site.drain()
    assert lab.statuses() == ["cancelled"] * 104
    assert [key.sort for key in partitions(site, "ROOM#")] == ["SCHEDULE"]
    assert lab.ask(owner).ok


@sqlite_only
def test_a_deleted_account_leaves_its_bookings_to_the_group(site, admin, lab, team, approver):
    path = lab.approved(team.add(approver))
    assert admin.put(lab.path + "/access/approver").ok
    assert admin.delete("/accounts/approver").ok is not None
    site.drain()
    request = team.owner.get(path).ok
    assert (request["author"], request["status"]) == (None, "completed")
    assert not [x for x in site.items() if x.key.partition[:4] == "ROOM" and "ACCESS" in x.key.sort]
    assert approver.oid not in next(x.data for x in site.items() if x.key.sort == "ROOM#dh2014")
    assert team.owner.post(path + "/cancel").ok


@sqlite_only
def test_an_endless_history_never_blocks_a_cancellation(admin, lab, owner):
    path = lab.pending(owner, description="𝒳" * 20_000)
    for turn in range(34):
        assert admin.post(path + "/approve", {"reason": "\x01" * 1000}).ok
        assert owner.patch(path, times(turn, turn + 2)).ok
    history = owner.post(path + "/cancel").ok["history"]
    assert (history[0]["action"], history[-1]["action"]) == ("requested", "cancelled")
    assert len(history) < 2 * 34
