from itertools import pairwise

import pytest

from chalicelib.domain.accounts.accounts import SiteRole
from tests.support.mail import as_if_sending
from tests.support.site import PASSWORD

ADA = {"username": "ada", "password": "given password", "first_name": "Ada", "last_name": "King"}


def signed_in(site, username, password=PASSWORD):
    client = site.visitor()
    assert client.post("/auth/login", {"username": username, "password": password}).ok
    return client


def test_an_admin_creates_an_account_from_the_parts_of_a_name(admin):
    emails = ["ada@example.org", "countess@example.org"]
    made = admin.post("/accounts", ADA | {"emails": emails, "language": "es"})
    assert made.status == 201
    ada = admin.get("/accounts/ADA").ok
    assert (ada["name"], ada["emails"], ada["language"]) == ("Ada King", emails, "es")
    assert ada["must_change_password"]
    assert admin.post("/accounts", ADA).refusal == (409, "username_taken")
    second = ADA | {"username": "other", "emails": ["Countess@example.org"]}
    assert admin.post("/accounts", second).refusal == (409, "email_taken")


def test_a_bad_new_account_is_refused_with_the_cause(admin):
    for changes, cause in [
        ({"first_name": None, "last_name": " "}, "name"),
        ({"first_name": "x" * 60, "last_name": "y" * 60}, "together"),
        ({"emails": ["a@example.org", "A@example.org"]}, "twice"),
        ({"emails": [f"a{n}@example.org" for n in range(11)]}, "at most 10"),
        ({"password": "short"}, "at least 8"),
    ]:
        answer = admin.post("/accounts", ADA | changes)
        assert (answer.status, cause in answer.json["message"]) == (400, True), answer


def test_until_a_given_password_is_changed_nothing_else_works(site, admin, owner):
    assert admin.post("/accounts", ADA).ok
    assert admin.put("/accounts/ada/roles/admin").ok
    ada = signed_in(site, "ada", ADA["password"])
    assert ada.get("/users").ok["must_change_password"]
    change = {"current_password": ADA["password"], "password": "my own password"}
    for refused in [
        ada.get("/groups"),
        ada.put("/users", {"name": "Other"}),
        ada.get("/users", headers={"Email": owner.email}),
        ada.post("/accounts/ada/tokens", {"name": "Way round"}),
        ada.put("/accounts/owner/password", change),
    ]:
        assert refused.refusal == (403, "must_change_password")
    assert ada.put("/accounts/ada/password", change | {"password": ADA["password"]}).status == 400
    assert not ada.put("/accounts/ada/password", change).ok["must_change_password"]
    assert ada.get("/groups").ok == []


def test_ones_own_password_needs_the_current_one_even_from_an_admin(site, admin):
    path, new = "/accounts/admin/password", {"password": "another password"}
    elsewhere = signed_in(site, "admin")
    assert admin.put(path, new).status == 400
    assert admin.put(path, new | {"current_password": "wrong"}).refusal == (403, "wrong_password")
    assert not admin.put(path, new | {"current_password": PASSWORD}).ok["must_change_password"]
    assert (admin.get("/users").status, elsewhere.get("/users").status) == (200, 401)


def test_a_password_set_by_an_admin_ends_sessions_and_tokens(site, admin, owner):
    script = site.visitor(token=owner.post("/accounts/owner/tokens", {"name": "CI"}).ok["token"])
    new = {"password": "another password", "must_change_password": False}
    assert admin.put("/accounts/owner/password", new).ok
    assert (owner.get("/users").status, script.get("/users").status) == (401, 401)
    assert signed_in(site, "owner", new["password"]).get("/groups").ok == []


def test_a_name_changes_whole_or_by_its_parts(owner):
    def renamed(**changes):
        account = owner.patch("/accounts/owner", changes).ok
        return account["name"], account["first_name"], account["last_name"]

    assert renamed(name="Mary Ann Evans") == ("Mary Ann Evans", "Mary Ann", "Evans")
    assert renamed(last_name="van Cross") == ("Mary Ann van Cross", "Mary Ann", "van Cross")
    as_read = owner.get("/accounts/owner").ok
    assert renamed(**as_read | {"first_name": "Marian"})[0] == "Marian van Cross"
    assert owner.patch("/accounts/owner", as_read).refusal == (409, "stale_version")
    assert owner.put("/users", {"name": "George Eliot"}).ok
    assert owner.get("/accounts/owner").ok["last_name"] == "Eliot"


def test_a_list_of_emails_replaces_the_old_one_even_if_empty(site, owner, outsider):
    emails = ["new@example.org", "OWNER@example.org"]
    account = owner.patch("/accounts/owner", {"emails": emails}).ok
    assert (account["emails"], account["unverified_emails"]) == (emails, ["new@example.org"])
    assert owner.get("/users").ok["email"] == "new@example.org"
    assert owner.patch("/accounts/owner", {"name": "Kept"}).ok["emails"] == emails
    assert owner.patch("/accounts/owner", {"emails": []}).ok["emails"] == []
    assert outsider.patch("/accounts/outsider", {"emails": emails}).ok["emails"] == emails


def test_own_emails_need_the_password_or_a_fresh_sign_in(site, admin, owner):
    site.clock.advance(minutes=11)
    change = {"emails": ["new@example.org"]}
    assert owner.patch("/accounts/owner", change).json["errors"][0]["field"] == "current_password"
    assert owner.patch("/accounts/owner", change | {"current_password": "wrong"}).status == 403
    assert owner.patch("/accounts/owner", change | {"current_password": PASSWORD}).ok
    assert signed_in(site, "owner").patch("/accounts/owner", {"emails": []}).ok
    assert admin.patch("/accounts/owner", change).ok["emails"] == change["emails"]


def test_memberships_messages_and_sessions_follow_a_new_username(site, admin, member, team):
    assert member.post(f"{team.general}/messages", {"text": "Hi"}).ok
    assert member.put("/accounts/member/username", {"username": "Zoë"}).ok["username"] == "Zoë"
    assert member.get(f"{team.general}/messages").ok[0]["username"] == "Zoë"
    assert member.get(f"{team.path}/users/zo%C3%AB").ok["roles"] == ["contributor"]
    assert admin.get("/accounts/member").status == 404
    assert [one["username"] for one in admin.get("/accounts").ok] == ["admin", "owner", "Zoë"]
    assert signed_in(site, "zoë").get("/users").ok["oid"] == member.oid


def test_an_old_username_can_go_back_only_to_its_holder(site, admin, owner, outsider):
    assert owner.put("/accounts/owner/username", {"username": "boss"}).ok
    site.configure(secret="rotated" * 5)
    taking = {"username": "Owner"}
    assert outsider.put("/accounts/outsider/username", taking).refusal == (409, "username_taken")
    assert admin.post("/accounts", ADA | taking).refusal == (409, "username_taken")
    assert owner.put("/accounts/boss/username", taking).ok
    assert owner.put("/accounts/owner/username", {"username": "OWNER"}).ok["username"] == "OWNER"
    assert len(admin.get("/accounts", params={"name": "owner"}).ok) == 1


def test_a_name_retired_during_a_sign_up_is_not_given_out(site, admin, owner):
    def take_and_retire():
        assert owner.put("/accounts/owner/username", {"username": "ada"}).ok
        assert owner.put("/accounts/ada/username", {"username": "owner"}).ok

    site.store.before_next_commit(take_and_retire)
    assert admin.post("/accounts", ADA).refusal == (409, "username_taken")


def test_nobody_can_run_through_usernames(owner):
    names = ["owner", *(f"name{n}" for n in range(6))]
    statuses = [
        owner.put(f"/accounts/{old}/username", {"username": new}).status
        for old, new in pairwise(names)
    ]
    assert statuses == [200] * 5 + [429]


def test_suspension_stops_everything_at_once_and_for_good(site, admin, owner):
    script = site.visitor(token=owner.post("/accounts/owner/tokens", {"name": "CI"}).ok["token"])
    credentials = {"username": "owner", "password": PASSWORD}
    assert not admin.put("/accounts/owner/active", {"active": False}).ok["active"]
    assert (owner.get("/users").status, script.get("/users").status) == (401, 401)
    assert site.visitor().post("/login", credentials).refusal == (403, "suspended")
    assert admin.put("/accounts/owner/active", {"active": True}).ok["active"]
    assert (owner.get("/users").status, script.get("/users").status) == (401, 401)
    assert site.visitor().post("/login", credentials).ok


def test_site_roles_are_given_and_taken_at_once(admin, owner):
    for role in ("tcard", "admin", "admin"):
        account = admin.put(f"/accounts/owner/roles/{role}").ok
    assert account["roles"] == ["admin", "tcard"]
    assert owner.get("/accounts").ok
    assert admin.delete("/accounts/owner/roles/admin").ok["roles"] == ["tcard"]
    assert owner.get("/accounts").status == 403
    assert admin.delete("/accounts/admin/roles/admin").refusal == (403, "own_role")
    assert admin.put("/accounts/owner/roles/king").refusal == (404, "no_such_role")


WAYS_OUT = {
    "demotion": lambda by, name: by.delete(f"/accounts/{name}/roles/admin"),
    "suspension": lambda by, name: by.put(f"/accounts/{name}/active", {"active": False}),
    "deletion": lambda by, name: by.delete(f"/accounts/{name}"),
}


def test_the_only_active_admin_cannot_go(site, admin):
    site.person("resting", SiteRole.ADMIN, active=False)
    for way in ("suspension", "deletion"):
        assert WAYS_OUT[way](admin, "admin").refusal == (409, "last_admin")


@pytest.mark.parametrize("way", WAYS_OUT)
def test_no_race_between_two_admins_leaves_none(site, way):
    """The first admin is to go in this way, while the second goes in every way there is."""
    admins = {name: site.person(name, SiteRole.ADMIN) for name in ("ann", "bob")}

    def acts(name, ways):
        return [(one, by) for one in ways for by in admins if (one, by) != ("demotion", name)]

    for _, by in acts("ann", [way]):
        for rival_way, rival in acts("bob", WAYS_OUT):
            with site.store.undone():
                site.store.before_next_commit(
                    lambda way=rival_way, by=rival: WAYS_OUT[way](admins[by], "bob")
                )
                lost = WAYS_OUT[way](admins[by], "ann")
                assert lost.status in {401, 403, 409}, (by, rival_way, rival)
                assert admins["ann"].get("/users").ok["admin"]


def test_a_manager_sees_details_only_once_the_member_accepts_or_takes_part(site, owner, team):
    accepts, posts = team.add(site.person("accepts")), team.add(site.person("posts"))
    assert owner.get("/accounts/posts").ok == {"username": "posts", "name": "Posts"}
    assert not accepts.get(team.path).ok["accepted"]
    assert accepts.post(f"{team.path}/accept").ok
    assert posts.post(f"{team.general}/messages", {"text": "Hi"}).ok
    for person in (accepts, posts):
        assert owner.get(f"/accounts/{person.username}").ok["emails"] == [person.email]
    assert owner.delete(team.path).ok
    assert owner.get("/accounts/posts").status == 403


def test_deletion_erases_the_person_and_keeps_their_messages(site, admin, owner, team):
    gone = team.add(site.person("wilhelmina", SiteRole.TCARD))
    site.drain()
    assert gone.post(f"{team.general}/messages", {"text": "Still here"}).ok
    assert gone.post("/accounts/wilhelmina/tokens", {"name": "CI"}).ok
    assert gone.put("/accounts/wilhelmina/username", {"username": "wilhelmina2"}).ok

    assert admin.delete("/accounts/wilhelmina2").status == 200
    assert gone.get("/users").status == 401
    (message,) = owner.get(f"{team.general}/messages").ok
    assert (message["text"], message["name"]) == ("Still here", "Deleted user")
    assert [one["username"] for one in owner.get(f"{team.path}/users").ok] == ["owner"]
    assert admin.post("/accounts", ADA | {"username": "wilhelmina2"}).status == 409
    site.drain()

    items = site.items()
    assert [item.key for item in items if gone.oid in repr(item.key) and not item.expires] == []
    naming = [item for item in items if "wilhelmina" in repr(item).lower()]
    # What others were told earlier stays in their inboxes until it expires.
    assert [x.key for x in naming if not (x.key.sort.startswith("INBOX#") and x.expires)] == []
    assert admin.post("/accounts", ADA | {"emails": [gone.email]}).ok


def test_owned_groups_must_be_handed_over_first(owner, member, team):
    assert owner.put(team.path, {"archived": True}).ok
    refused = owner.delete("/accounts/owner")
    assert refused.refusal == (409, "owns_groups")
    assert "Robotics" in refused.json["message"]
    assert refused.json["groups"] == [{"gid": team.gid, "name": "Robotics"}]
    assert owner.put(team.path, {"archived": False, "owner": "member"}).ok
    assert owner.delete("/accounts/owner").status == 200


def test_no_race_gives_a_group_to_a_deleted_account(site, admin, owner, member, manager, team):
    site.store.before_next_commit(lambda: owner.put(team.path, {"owner": "member"}).ok)
    assert admin.delete("/accounts/member").refusal == (409, "owns_groups")
    site.store.before_next_commit(lambda: manager.post("/groups", {"name": "Late"}).ok)
    assert admin.delete("/accounts/manager").refusal == (409, "owns_groups")
    site.store.before_next_commit(lambda: admin.delete("/accounts/owner"))
    assert member.put(team.path, {"owner": "owner"}).status == 400


def test_a_person_sees_and_ends_their_own_sessions(site, owner):
    phone = site.visitor()
    credentials = {"username": "owner", "password": PASSWORD}
    assert phone.post("/auth/login", credentials, headers={"user-agent": "Phone"}).ok
    listed = {one["user_agent"]: one for one in owner.get("/accounts/owner/sessions").ok}
    assert (listed[""]["current"], listed["Phone"]["current"]) == (True, False)
    path = f"/accounts/owner/sessions/{listed['Phone']['id']}"
    assert owner.delete(path).status == 200
    assert (phone.get("/users").status, owner.delete(path).status) == (401, 404)


def test_an_address_finds_no_one_until_it_is_verified(site, admin, owner):
    as_if_sending(site)
    assert admin.post("/accounts", ADA | {"emails": ["ada@example.org"]}).ok
    assert owner.get("/accounts", params={"email": "ada@example.org"}).ok == []
