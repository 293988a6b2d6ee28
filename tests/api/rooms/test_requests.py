import pytest

from chalicelib.domain.accounts.accounts import SiteRole
from chalicelib.domain.core.notices import ADMINS, Notice, NoticeType, People
from tests.support.groups import Team
from tests.support.rooms import Lab, at, times
from tests.support.stores import sqlite_only


def story(request):
    return [(entry["action"], entry["username"], entry["status"]) for entry in request["history"]]


def test_a_booking_goes_from_student_to_approver_to_card_holder(lab, member, approver, tcard):
    made = lab.ask(member, description="Soldering")
    path = "/requests/" + made.ok["id"]
    assert (made.status, made.ok["status"], made.ok["author"]) == (201, "pending", "member")
    assert approver.post(path + "/approve", {"reason": "Enjoy"}).ok["status"] == "need_tcard"
    assert tcard.put(lab.path + "/access/member").ok["granted_by"] == "tcard"
    request = member.get(path).ok
    assert request["reason"] == "Enjoy"
    assert request["created_at"] == made.ok["created_at"] < request["updated_at"]
    assert story(request) == [
        ("requested", "member", "pending"),
        ("approved", "approver", "need_tcard"),
        ("access_granted", "tcard", "completed"),
    ]
    assert lab.status(lab.approved(member, 12, 13)) == "completed"


@sqlite_only
def test_all_eleven_notices_fire_to_the_right_people(site, admin, lab, member, approver, tcard):
    path = lab.pending(member)
    assert member.patch(path, {"title": "Renamed"}).ok
    assert approver.post(path + "/approve", {"reason": "Enjoy"}).ok
    assert tcard.put(lab.path + "/access/member").ok
    assert tcard.delete(lab.path + "/access/member").ok == {}
    fired = {n.type: n.to for n in site.queued(Notice) if "room" in n.context}
    author = People(oids=(member.oid,))
    assert fired == {
        "ADMIN_ROOM_CREATED": ADMINS,
        "ADMIN_BOOKING_CREATED": ADMINS,
        "BOOKING_APPROVAL_REQUESTED": People(oids=(approver.oid,)),
        "ADMIN_BOOKING_UPDATED": ADMINS,
        "BOOKING_STATUS_CHANGED": author,
        "ADMIN_BOOKING_STATUS_CHANGED": ADMINS,
        "ROOM_ACCESS_REQUESTED": People(oids=tuple(sorted([admin.oid, tcard.oid]))),
        "ROOM_ACCESS_GRANTED": author,
        "ADMIN_ROOM_ACCESS_GRANTED": ADMINS,
        "ROOM_ACCESS_REVOKED": author,
        "ADMIN_ROOM_ACCESS_REVOKED": ADMINS,
    }
    told = site.notices(NoticeType.BOOKING_STATUS_CHANGED)
    assert [(n.context["status"], n.context["reason"], n.link) for n in told] == [
        ("need_tcard", "Enjoy", path),
        ("completed", "", path),
        ("need_tcard", "", path),
    ]
    site.drain()
    assert path in [one["link"] for one in approver.get("/notifications").ok]


@sqlite_only
@pytest.mark.parametrize(
    ("moves", "refused"),
    [
        (["approve"], ["approve"]),
        (["deny"], ["approve", "deny", "cancel"]),
        (["cancel"], ["approve", "deny", "cancel"]),
        (["approve", "deny"], ["approve", "deny", "cancel"]),
        (["approve", "cancel"], ["approve", "deny", "cancel"]),
    ],
)
def test_any_other_move_is_a_conflict(admin, lab, owner, moves, refused):
    path = lab.pending(owner)
    for move in moves:
        assert admin.post(f"{path}/{move}").ok
    for move in refused:
        assert admin.post(f"{path}/{move}").refusal == (409, "invalid_transition")
    if moves != ["approve"]:
        assert owner.patch(path, times(12, 13)).refusal == (409, "invalid_transition")
        assert lab.ask(owner).status == 201


def test_back_to_back_bookings_do_not_clash(lab, owner):
    before, after = lab.pending(owner, 9, 10), lab.pending(owner, 11, 12)
    lab.approved(owner, 10, 11)
    assert (lab.status(before), lab.status(after)) == ("pending", "pending")
    assert lab.admin.post(before + "/approve").ok
    assert lab.admin.post(after + "/approve").ok


def test_a_taken_slot_answers_with_the_next_free_ones(lab, owner):
    lab.set(closed_periods=[times(14, 16)])
    lab.approved(owner, 10, 11)
    lab.approved(owner, 11.5, 13)
    answer = lab.ask(owner, 10.5, 11.5)
    assert answer.refusal == (409, "slot_taken")
    assert answer.json["next_free_slots"] == [times(13, 14), times(16, 17), times(17, 18)]


def test_a_booking_that_began_weeks_ago_still_holds_the_room(site, lab, owner):
    lab.approved(owner, 0, 30 * 24)
    site.clock.advance(days=20)
    assert lab.ask(owner, 10, 11, 21).refusal == (409, "slot_taken")


def test_approval_denies_the_overlapping_requests_and_tells_their_authors(site, lab, owner, member):
    loser = lab.pending(member, 10.5, 12)
    winner = lab.pending(owner, 10, 11)
    queue = lab.log(queue="approval")
    assert [one["clashes"] for one in queue] == [[queue[1]["id"]], [queue[0]["id"]]]
    assert lab.admin.post(winner + "/approve", {"reason": "For the owner's eyes"}).ok
    denied = member.get(loser).ok
    assert denied["status"] == "denied"
    assert denied["reason"] == "Another request for this time was approved."
    told = {n.link: n.to.oids for n in site.notices(NoticeType.BOOKING_STATUS_CHANGED)}
    assert told == {winner: (owner.oid,), loser: (member.oid,)}
    late = lab.admin.post(loser + "/approve")
    assert late.refusal == (409, "slot_taken")
    assert late.json["next_free_slots"][0] == times(11, 12.5)


@sqlite_only
def test_bad_requests_name_their_cause(lab, owner):
    for fields, refusal in [
        (times(8, 10, 0), (400, "in_the_past")),
        (times(10, 10), (400, "invalid_input")),
        (times(11, 10), (400, "invalid_input")),
        ({"end_date": "soon"}, (400, "invalid_input")),
        ({"end_date": "2999-12-31T23:00:00Z"}, (400, "too_long")),
        ({"title": " "}, (400, "invalid_input")),
        ({"group": True}, (400, "invalid_input")),
        ({"approvers": ["owner"]}, (400, "invalid_input")),
        ({"weeks": 53}, (400, "invalid_input")),
        ({"weeks": 2, "skip_weeks": [1, 2]}, (400, "invalid_input")),
        ({"weeks": 2, "skip_weeks": [3]}, (400, "invalid_input")),
        ({"weeks": 2, "end_date": at(10, 9)}, (400, "invalid_input")),
        ({"room": "Nowhere"}, (404, "no_such_room")),
        ({"group": 99}, (404, "no_such_group")),
    ]:
        assert lab.ask(owner, **fields).refusal == refusal, fields
    path = lab.pending(owner)
    assert owner.patch(path, {"end_date": at(9)}).status == 400
    assert owner.patch(path, {"start_date": at(8, 0)}).refusal == (400, "in_the_past")


@sqlite_only
def test_a_booking_may_cross_midnight_and_a_clock_change(site, lab, team):
    berliner = team.add(site.person("berliner", time_zone="Europe/Berlin"))
    night = {"start_date": "2027-03-27T23:00", "end_date": "2027-03-28T04:00"}
    made = lab.ask(berliner, **night).ok
    assert (made["start_date"], made["end_date"]) == (
        "2027-03-27T22:00:00Z",
        "2027-03-28T02:00:00Z",
    )


def test_moving_an_approved_booking_asks_again_and_shows_old_and_new(site, lab, owner, approver):
    path = lab.approved(owner, 10, 12)
    assert owner.patch(path, {"title": "Renamed"}).ok["status"] == "need_tcard"
    assert owner.patch(path, times(10.5, 12.5)).ok["status"] == "pending"
    assert owner.patch(path, times(11, 13)).ok
    [waiting] = approver.get("/requests?queue=approval").ok
    assert waiting["previous"] == {"room": lab.name, **times(10, 12)}
    assert waiting["history"][-1]["after"] == {"room": lab.name, **times(11, 13)}
    assert len(site.notices(NoticeType.BOOKING_APPROVAL_REQUESTED)) == 3
    lab.approved(owner, 10, 11)
    assert approver.post(path + "/approve").ok["previous"] is None
    assert owner.patch(path, times(10, 12)).refusal == (409, "slot_taken")
    assert lab.status(path) == "need_tcard"


def test_a_booking_that_changes_room_goes_to_that_rooms_approvers(admin, lab, owner, approver):
    other = Lab(admin, lab.team, "B1")
    path = lab.approved(owner, approvers=["approver"])
    moved = owner.patch(path, {"room": "b1"}).ok
    assert (moved["room"], moved["status"], moved["approvers"]) == ("B1", "pending", [])
    assert approver.post(path + "/approve").status == 403
    assert (lab.statuses(room=lab.name), other.statuses(room="B1")) == ([], ["pending"])
    assert lab.ask(owner).ok


@sqlite_only
def test_a_decision_on_a_stale_version_is_refused(lab, owner, approver):
    path = lab.pending(owner)
    seen = approver.get(path).ok["version"]
    assert owner.patch(path, times(10, 22)).ok
    assert approver.post(path + "/approve", {"version": seen}).refusal == (409, "stale_version")


@sqlite_only
def test_the_author_picks_whom_to_ask(site, lab, owner, approver):
    second = lab.add_approver("second")
    path = lab.pending(owner, approvers=["Second"])
    assert approver.get("/requests?queue=approval").ok == []
    assert len(second.get("/requests?queue=approval").ok) == 1
    assert owner.patch(path, {"approvers": []}).ok["approvers"] == ["approver", "second"]
    asked = [notice.to.oids for notice in site.notices(NoticeType.BOOKING_APPROVAL_REQUESTED)]
    assert asked == [(second.oid,), (approver.oid,)]


@sqlite_only
def test_deciding_ones_own_request_shows_in_its_history(lab, team, approver):
    path = lab.pending(team.add(approver))
    history = approver.post(path + "/approve").ok["history"]
    assert [entry["own_request"] for entry in history] == [False, True]


@sqlite_only
def test_only_what_takes_an_admin_is_audited(site, admin, lab, owner, approver):
    path = lab.pending(owner)
    assert owner.patch(path, {"title": "Mine"}).ok
    assert approver.post(path + "/approve").ok
    assert admin.patch(path, {"title": "Theirs"}).ok
    assert admin.post(path + "/deny").ok
    actions = [entry["action"] for entry in admin.get("/audit").ok]
    assert [one for one in actions if "booking" in one] == ["booking.denied", "booking.edited"]


@sqlite_only
def test_a_running_booking_can_be_changed_but_one_that_is_over_cannot(site, admin, lab, owner):
    over, running = lab.approved(owner, 10, 11, 0), lab.approved(owner, 11, 13, 0)
    unanswered = lab.pending(owner, 9.5, 10, 0)
    site.clock.advance(hours=3)
    assert owner.patch(running, {"end_date": at(14, 0)}).ok["status"] == "pending"
    assert owner.post(over + "/cancel").refusal == (409, "already_over")
    assert admin.post(unanswered + "/approve").refusal == (409, "already_over")
    assert len(lab.log(queue="approval")) == 1
    assert owner.post(unanswered + "/cancel").ok


def test_revoking_access_sends_back_only_that_persons_future_bookings(site, lab, owner, member):
    for person in (owner, member):
        assert lab.admin.put(f"{lab.path}/access/{person.username}").ok
    lab.approved(member, 10, 11, 0)
    lab.approved(member, 10, 11, 1)
    lab.approved(owner, 10, 11, 2)
    site.clock.advance(hours=3)
    assert lab.admin.delete(lab.path + "/access/member").ok == {}
    assert lab.statuses() == ["completed", "need_tcard", "completed"]
    assert [one["author"] for one in lab.log(queue="card")] == ["member"]
    assert [one["username"] for one in lab.admin.get(lab.path + "/access").ok] == ["owner"]
    assert lab.admin.delete(lab.path + "/access/member").refusal == (404, "no_such_access")


@sqlite_only
def test_a_grant_is_for_one_room(admin, lab, team, owner):
    elsewhere = Lab(admin, team, "B1").approved(owner)
    assert admin.put(lab.path + "/access/owner").ok
    assert lab.status(elsewhere) == "need_tcard"


@sqlite_only
def test_nobody_waits_for_a_card_that_the_room_no_longer_needs(lab, owner):
    lab.approved(owner)
    lab.set(needs_tcard=False)
    lab.approved(owner, 12, 13)
    assert lab.statuses() == ["completed", "completed"]


def test_members_see_their_groups_and_staff_the_whole_log(site, lab, owner, member, outsider):
    chess = Team(outsider, "Chess")
    lab.pending(owner, 10, 11, title="Café night")
    lab.approved(outsider, 12, 13, group=chess.gid, title="Blitz")
    lab.pending(owner, 10, 11, 5, title="Finals")

    def titles(person, **filters):
        return [one["title"] for page in person.pages("/requests", **filters) for one in page]

    staff = site.person("staff", SiteRole.TCARD)
    assert titles(member) == titles(member, room=lab.name) == ["Café night", "Finals"]
    assert member.get(f"/requests?group={chess.gid}").status == 404
    assert titles(staff, order="desc", limit=1) == ["Finals", "Blitz", "Café night"]
    assert titles(staff, group=chess.gid) == titles(staff, status="need_tcard") == ["Blitz"]
    assert titles(staff, after=at(11), before=at(10, 5)) == ["Blitz"]
    assert titles(staff, q="CAFE robotics") == ["Café night"]
    assert staff.get("/requests?cursor=nonsense").status == 400


@sqlite_only
@pytest.mark.parametrize("order", ["asc", "desc"])
@pytest.mark.parametrize("limit", [1, 2, 5])
def test_pages_across_groups_and_series_leave_nothing_out(lab, owner, order, limit):
    gids = [lab.team.gid, Team(owner, "Chess").gid]
    for day in range(1, 8):
        lab.pending(owner, 10, 11, day, group=gids[day % 3 == 0], weeks=1 + day % 3)
    pages = owner.pages("/requests", order=order, limit=limit)
    everything = owner.get("/requests", params={"order": order}).ok
    assert len(everything) == 14
    assert [one for page in pages for one in page] == everything
    assert all(len(page) == limit for page in pages[:-1])
