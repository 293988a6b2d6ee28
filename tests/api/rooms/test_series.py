from chalicelib.domain.core.notices import NoticeType
from tests.support.rooms import Lab, times
from tests.support.stores import sqlite_only


def weeks_of(lab, path):
    series = lab.admin.get(path).ok["series"]["id"]
    return ["/requests/" + week["id"] for week in lab.log(series=series)]


@sqlite_only
def test_a_series_keeps_its_time_on_the_rooms_clock(lab, owner):
    lab.set(time_zone="Europe/Berlin")
    first = {"start_date": "2027-03-22T18:00:00Z", "end_date": "2027-03-22T20:00:00Z"}
    lab.pending(owner, weeks=2, **first)
    assert [(one["start_date"], one["end_date"]) for one in lab.log()] == [
        ("2027-03-22T18:00:00Z", "2027-03-22T20:00:00Z"),
        ("2027-03-29T17:00:00Z", "2027-03-29T19:00:00Z"),
    ]


@sqlite_only
def test_a_week_that_starts_in_a_skipped_hour_keeps_its_length(lab, owner):
    lab.set(time_zone="Europe/Berlin")
    first = {"start_date": "2027-03-21T02:30:00+01:00", "end_date": "2027-03-21T03:00:00+01:00"}
    lab.pending(owner, weeks=2, **first)
    last = lab.log()[1]
    assert (last["start_date"], last["end_date"]) == (
        "2027-03-28T01:30:00Z",
        "2027-03-28T02:00:00Z",
    )


def test_clashes_are_shown_before_sending_and_can_be_left_out(lab, owner):
    lab.approved(owner, 10.5, 12, 8)
    lab.set(closed_periods=[times(0, 24, 15)])
    preview = owner.post("/requests/preview", {"room": lab.name, "weeks": 4, **times(10, 11)}).ok
    assert [week["code"] for week in preview] == [None, "slot_taken", "room_closed", None]
    assert "2027-01-19" in lab.ask(owner, weeks=4).json["message"]
    assert lab.ask(owner, weeks=4, skip_weeks=[3]).json["clashes"] == [times(10, 11, 8)]
    assert lab.ask(owner, weeks=4, skip_weeks=[2, 3]).ok["series"]["weeks"] == 2


def test_fifty_two_weeks_are_made_approved_and_cancelled_in_one_commit_each(site, lab, owner):
    rival = lab.pending(owner, 10, 11, 1 + 51 * 7)
    with site.store.round_trips() as calls:
        path = lab.approved(owner, weeks=52)
        assert lab.statuses(status="need_tcard") == ["need_tcard"] * 52
        assert owner.post(path + "/cancel", {"scope": "series"}).ok
    assert calls.count("commit") == 3
    assert lab.statuses(status="cancelled") == ["cancelled"] * 52
    assert lab.status(rival) == "denied"
    assert len(site.notices(NoticeType.ROOM_ACCESS_REQUESTED)) == 1


@sqlite_only
def test_one_week_is_cancelled_alone_and_the_past_stays(site, lab, owner):
    first, second, *_ = weeks_of(lab, lab.approved(owner, weeks=4))
    assert owner.post(second + "/cancel", {"reason": "Exams"}).ok["reason"] == "Exams"
    assert lab.statuses() == ["need_tcard", "cancelled", "need_tcard", "need_tcard"]
    site.clock.advance(days=2)
    assert owner.post(first + "/cancel", {"scope": "series"}).ok
    assert lab.statuses() == ["need_tcard", "cancelled", "cancelled", "cancelled"]


@sqlite_only
def test_a_rival_takes_only_the_week_that_it_overlaps(lab, owner, approver):
    first, *_ = weeks_of(lab, lab.pending(owner, weeks=3))
    lab.approved(owner, 10, 11, 8)
    assert approver.post(first + "/approve").ok
    assert lab.statuses() == ["need_tcard", "need_tcard", "denied", "need_tcard"]


@sqlite_only
def test_a_moved_week_is_decided_by_itself(lab, owner, approver):
    _, second, _ = weeks_of(lab, lab.approved(owner, weeks=3))
    assert owner.patch(second, times(10, 11, 15)).refusal == (409, "slot_taken")
    assert owner.patch(second, times(10, 11, 500)).status == 400
    assert owner.patch(second, times(14, 15, 9)).ok
    assert lab.statuses() == ["need_tcard", "pending", "need_tcard"]
    assert approver.post(second + "/deny").ok
    assert lab.statuses() == ["need_tcard", "denied", "need_tcard"]


@sqlite_only
def test_pending_weeks_cannot_be_moved_onto_each_other(lab, owner):
    first, _ = weeks_of(lab, lab.pending(owner, weeks=2))
    assert owner.patch(first, times(10.5, 12, 8)).refusal == (409, "slot_taken")


def test_a_week_that_changes_room_leaves_the_series_and_keeps_its_id(site, admin, lab, owner):
    other = Lab(admin, lab.team, "B1")
    first, second = weeks_of(lab, lab.approved(owner, weeks=2))
    moved = owner.patch(first, {"room": "B1"}).ok
    assert ("/requests/" + moved["id"], moved["series"]) == (first, None)
    assert [one["action"] for one in moved["history"]] == ["requested", "approved", "rescheduled"]
    assert len(site.notices(NoticeType.BOOKING_STATUS_CHANGED)) == 1
    assert admin.post(first + "/approve").ok["room"] == "B1"
    assert other.ask(owner).status == 409
    assert owner.patch(second, {"room": "B1"}).ok
    assert [one["room"] for one in lab.log()] == ["B1", "B1"]
    assert lab.ask(owner, weeks=2).ok
