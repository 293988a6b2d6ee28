from tests.support.boards import Kanban
from tests.support.rooms import Lab
from tests.support.site import PASSWORD
from tests.support.stores import sqlite_only


def actions(admin, **query):
    return [one["action"] for page in admin.pages("/audit", **query) for one in page]


def test_each_act_is_recorded_in_its_own_commit(site, admin, owner, member, team):
    account, users = "/accounts/new", f"{team.path}/users"
    new = {"username": "new", "name": "New", "password": PASSWORD}
    observer = [{"username": "member", "role": "observer"}]
    for action, method, path, body in [
        ("account.created", "POST", "/accounts", new),
        ("account.changed", "PATCH", account, {"name": "Newer"}),
        ("account.password_set", "PUT", f"{account}/password", new),
        ("account.renamed", "PUT", f"{account}/username", {"username": "New"}),
        ("account.role_granted", "PUT", f"{account}/roles/tcard", {}),
        ("account.role_revoked", "DELETE", f"{account}/roles/tcard", {}),
        ("account.suspended", "PUT", f"{account}/active", {"active": False}),
        ("account.reactivated", "PUT", f"{account}/active", {"active": True}),
        ("account.deleted", "DELETE", account, {}),
        ("group.created", "POST", "/groups", {"name": "Lab", "owner": "owner"}),
        ("group.changed", "PUT", team.path, {"code": "R1"}),
        ("group.permissions_changed", "PUT", team.path, {"listed": True}),
        ("group.archived", "PUT", team.path, {"archived": True}),
        ("group.restored", "PUT", team.path, {"archived": False}),
        ("member.roles_changed", "PATCH", users, {"add": observer}),
        ("member.removed", "PATCH", users, {"removeUser": "member"}),
    ]:
        with site.store.round_trips() as calls:
            assert admin.send(method, path, body).status in {200, 201}
        (latest,) = admin.get("/audit", params={"limit": 1}).ok
        assert (latest["action"], latest["actor"]["username"]) == (action, "admin")
        assert calls.count("commit") == 1


def test_the_log_is_filtered_and_names_no_deleted_person(admin, owner, member, team):
    assert admin.put("/accounts/owner/roles/tcard").ok
    assert admin.put("/accounts/admin/roles/admin").status == 403
    assert actions(admin, limit=1) == ["account.role_granted", "member.added"]
    assert actions(admin, username="Member") == actions(admin, gid=team.gid) == ["member.added"]
    assert actions(admin, username="owner", action="account.") == ["account.role_granted"]
    assert actions(admin, username="ghost") == []

    assert member.delete("/accounts/member").status == 200
    (added,) = admin.get("/audit", params={"action": "member.added"}).ok
    assert added["subject"] == {"oid": member.oid, "username": None, "name": "Deleted user"}
    assert added["group_name"] == "Robotics"


@sqlite_only
def test_boards_and_bookings_are_named_in_words(admin, team, owner, member):
    Kanban(owner, "Rover", gid=team.gid).publish()
    Kanban(owner, "Job hunt").share(member, "READ")
    assert admin.post(Lab(admin, team).pending(member) + "/cancel").ok
    details = {entry["action"]: entry["detail"] for entry in admin.get("/audit").ok}
    assert details["board.permissions_changed"] == "Rover: public"
    assert details["board.collaborator_added"] == "A personal board: can read"
    assert details["booking.cancelled"] == "DH2014, 2027-01-05 10:00 UTC"
