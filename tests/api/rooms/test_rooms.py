from urllib.parse import quote

import pytest

from chalicelib.domain.accounts.accounts import SiteRole
from chalicelib.domain.core.notices import ADMINS, NoticeType
from tests.support.groups import Team
from tests.support.rooms import Lab, at, times
from tests.support.stores import sqlite_only


def names(answer):
    return [room["room_name"] for room in answer.ok]


def test_a_new_room_needs_a_card_and_takes_its_makers_zone(site):
    admin = site.person("admin", SiteRole.ADMIN, time_zone="America/Toronto")
    made = admin.post("/rooms", {"room_name": "DH2014", "friendly_name": "Hacklab"})
    assert made.status == 201
    assert (made.ok["needs_tcard"], made.ok["time_zone"]) == (True, "America/Toronto")
    assert admin.get("/rooms/dh2014").ok == made.ok
    [notice] = site.notices(NoticeType.ADMIN_ROOM_CREATED)
    assert (notice.to, notice.link) == (ADMINS, "/rooms/DH2014")
    again = admin.post("/rooms", {"room_name": " dh2014", "friendly_name": "Twin"})
    assert again.refusal == (409, "room_exists")


def test_rooms_come_in_alphabetical_order_and_are_found_without_their_accents(admin):
    ordered = ["Ägäis", "Étoile", "Lab 2", "Lab 10", "Lodz", "Łódź", "Zeder"]
    for name in reversed(ordered):
        assert admin.post(
            "/rooms", {"room_name": name, "friendly_name": "x", "features": [name]}
        ).ok
    assert [room["room_name"] for [room] in admin.pages("/rooms", limit=1)] == ordered
    for query in ({"q": "lodz"}, {"feature": "lodz"}):
        assert names(admin.get("/rooms", params=query)) == ["Lodz", "Łódź"]


@sqlite_only
def test_a_name_may_hold_anything_that_a_path_can(admin):
    name = "Aula 100% #2? ห้อง"
    assert admin.post("/rooms", {"room_name": name, "friendly_name": "Odd"}).ok
    assert admin.get(f"/rooms/{quote(name)}").ok["room_name"] == name


@sqlite_only
def test_bad_settings_name_their_field(admin):
    for field, value in [
        ("room_name", "a/b"),
        ("room_name", ".."),
        ("capacity", 0),
        ("capacity", "12"),
        ("time_zone", "Mars/Olympus"),
        ("max_minutes", 10**9),
        ("opening_hours", [{"day": "monday", "opens": "9", "closes": "17:00"}]),
        ("closed_periods", [times(11, 10)]),
    ]:
        answer = admin.post("/rooms", {"room_name": "A", "friendly_name": "A", field: value})
        assert answer.refusal == (400, "invalid_input")
        assert answer.json["errors"][0]["field"].startswith(field)


@sqlite_only
def test_a_room_closed_until_the_last_possible_hour_can_still_be_read(admin, lab):
    forever = {"start_date": "1900-01-01T00:00+05:00", "end_date": "2999-12-31T23:00-05:00"}
    lab.set(closed_periods=[forever])
    assert admin.get("/rooms").ok[0]["closed_periods"][0]["end_date"] == "3000-01-01T04:00:00Z"


@sqlite_only
def test_a_change_keeps_the_rest_and_null_lifts_a_limit(admin, lab):
    lab.set(capacity=12, max_minutes=60)
    room = admin.patch(lab.path, {"max_minutes": None, "friendly_name": None}).ok
    assert (room["capacity"], room["max_minutes"], room["friendly_name"]) == (12, None, "Hacklab")
    assert admin.patch(lab.path, {"capacity": 3, "version": 1}).refusal == (409, "stale_version")


@sqlite_only
@pytest.mark.parametrize(
    ("rule", "allowed", "refused", "code"),
    [
        ({"max_minutes": 120}, (10, 12), (10, 12.5), "too_long"),
        ({}, (10, 10 + 31 * 24), (10, 11 + 31 * 24), "too_long"),
        ({"max_days_ahead": 7}, (8, 9, 7), (10, 11, 7), "too_far_ahead"),
        ({"closed_periods": [times(12, 14)]}, (11, 12), (13, 15), "room_closed"),
        (
            {"opening_hours": [{"day": "tuesday", "opens": "20:00", "closes": "02:00"}]},
            (23, 26),
            (25, 27),
            "outside_opening_hours",
        ),
        (
            {
                "time_zone": "Asia/Tokyo",
                "opening_hours": [
                    {"day": "tuesday", "opens": "18:00", "closes": "24:00"},
                    {"day": "wednesday", "opens": "00:00", "closes": "01:00"},
                ],
            },
            (9, 16),
            (8, 10),
            "outside_opening_hours",
        ),
    ],
)
def test_a_rule_allows_up_to_its_edge(lab, owner, rule, allowed, refused, code):
    lab.set(capacity=1, **rule)
    assert lab.ask(owner, *refused).refusal == (400, code)
    assert lab.ask(owner, *allowed).status == 201


@sqlite_only
def test_a_group_has_ten_pending_requests_for_a_room(admin, lab, owner, team):
    first, *_ = [lab.pending(owner, weeks=2) for _ in range(10)]
    assert lab.ask(owner).refusal == (409, "too_many_pending")
    assert owner.patch(first, times(12, 13)).ok
    assert lab.ask(owner, group=Team(owner, "Chess").gid).ok
    assert Lab(admin, team, "B1").ask(owner).ok
    assert admin.post(first + "/deny").ok
    assert lab.ask(owner).ok


def test_the_search_finds_rooms_that_are_free_open_and_large_enough(admin, team, owner):
    Lab(admin, team, "busy", capacity=20).approved(owner, 9, 10.5)
    Lab(admin, team, "asked", capacity=20).pending(owner)
    Lab(admin, team, "closed", capacity=20, closed_periods=[times(0, 24)])
    Lab(admin, team, "small", capacity=4)
    period = {"after": at(10), "before": at(11)}
    assert names(owner.get("/rooms", params=period)) == ["asked", "small"]
    assert names(owner.get("/rooms", params=period | {"capacity": 5})) == ["asked"]
    assert [len(page) for page in owner.pages("/rooms", limit=3)] == [3, 1]
    assert owner.get("/rooms", params={"after": at(10)}).status == 400


def test_availability_shows_other_groups_only_as_busy(lab, owner, outsider):
    lab.set(closed_periods=[times(14, 15)])
    lab.approved(owner, 7, 10, title="Secret plans")
    lab.pending(owner, 11, 12, title="Secret plans")
    window = {"after": at(8), "before": at(16)}
    theirs = outsider.get(lab.path + "/availability", params=window)
    assert b"Secret" not in theirs.content
    assert [{k: v for k, v in one.items() if v} for one in theirs.ok["busy"]] == [times(7, 10)]
    assert theirs.ok["pending"] == []
    assert theirs.ok["free"] == [times(10, 14), times(15, 16)]
    ours = owner.get(lab.path + "/availability", params=window).ok
    assert [one["status"] for one in ours["busy"] + ours["pending"]] == ["need_tcard", "pending"]
    assert owner.get(lab.path + "/availability", params={"before": at(0, 99)}).status == 400


def test_an_approver_asks_for_a_room_and_an_admin_decides(site, admin, lab, owner):
    hopeful, request = site.person("hopeful", SiteRole.APPROVER), lab.pending(owner)
    assert hopeful.post(lab.path + "/approver-requests").status == 201
    assert admin.get(lab.path + "/approver-requests").ok[0]["username"] == "hopeful"
    assert owner.get(lab.path).ok["approver_requests"] == []
    assert admin.delete(lab.path + "/approver-requests/hopeful").ok["approver_requests"] == []
    assert hopeful.post(request + "/approve").status == 403
    assert hopeful.post(lab.path + "/approver-requests").ok
    assert admin.put(lab.path + "/approvers/hopeful").ok["approver_requests"] == []
    assert hopeful.post(request + "/approve").ok
    assert admin.put(lab.path + "/approvers/owner").refusal == (400, "not_an_approver")


@sqlite_only
def test_an_approver_who_loses_the_role_no_longer_decides(admin, lab, approver, owner):
    request = lab.pending(owner)
    assert admin.delete("/accounts/approver/roles/approver").ok is not None
    assert admin.put("/accounts/approver/roles/tcard").ok is not None
    assert approver.post(request + "/approve").status == 403
    assert owner.get(lab.path).ok["approvers"] == []


def test_a_door_display_shows_now_and_next_until_it_is_revoked(site, admin, lab, owner, visitor):
    lab.approved(owner, 10, 12, 0, title="Now")
    lab.pending(owner, 12, 13, 0)
    lab.approved(owner, 14, 15, 0, title="Next")
    titled = admin.post(lab.path + "/displays", {"show_titles": True}).ok
    plain = admin.post(lab.path + "/displays").ok
    site.clock.advance(hours=2)
    door = visitor.get(f"{lab.path}/door?key={titled['key']}").ok
    assert (door["now"]["title"], door["next"]["title"]) == ("Now", "Next")
    assert admin.delete(f"{lab.path}/displays/{titled['id']}").ok == {}
    assert visitor.get(f"{lab.path}/door?key={titled['key']}").refusal == (404, "no_such_display")
    now = visitor.get(f"{lab.path}/door?key={plain['key']}").ok["now"]
    assert now == times(10, 12, 0) | {"title": None, "group_name": None}


@sqlite_only
def test_a_display_stops_when_its_maker_is_no_longer_an_admin(site, admin, lab, visitor):
    key = site.person("second", SiteRole.ADMIN).post(lab.path + "/displays").ok["key"]
    assert visitor.get(f"{lab.path}/door?key={key}").ok
    assert admin.delete("/accounts/second/roles/admin").ok is not None
    assert visitor.get(f"{lab.path}/door?key={key}").status == 404
