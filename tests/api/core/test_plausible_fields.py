"""A field that a caller sends is either honoured or named as ignored."""

import pytest

from tests.support.site import PASSWORD

IGNORED = "x-ignored-fields"


@pytest.fixture
def store(sqlite_store):
    return sqlite_store


@pytest.mark.parametrize("body", [{"roles": ["observer"]}, {"role": "observer"}])
def test_someone_added_as_an_observer_cannot_write(owner, team, outsider, body):
    added = owner.post(f"/groups/{team.gid}/users/outsider", body)
    assert (added.ok["roles"], added.headers.get(IGNORED)) == (["observer"], None)
    assert outsider.post(f"{team.general}/messages", {"text": "Hi"}).refusal == (403, "observer")


def test_only_the_owner_adds_a_manager_by_any_field(manager, team, outsider):
    for body in ({"roles": ["observer", "manager"]}, {"role": "manager"}, {"localAdmin": True}):
        assert manager.post(f"/groups/{team.gid}/users/outsider", body).status == 403


@pytest.mark.parametrize(
    "addresses",
    [
        {"email": "a@example.org"},
        {"emailAddresses": ["a@example.org", "b@example.org"]},
        {"email": "a@example.org", "emails": ["b@example.org", "A@example.org"]},
    ],
)
def test_a_new_account_keeps_its_address(admin, addresses):
    names = {"firstName": "Ada", "lastName": "King", "mustChangePassword": False}
    made = admin.post("/accounts", {"username": "ada", "password": PASSWORD} | names | addresses)
    assert IGNORED not in made.headers
    found = admin.get("/users", headers={"Email": "a@example.org"}).ok
    assert (found["name"], found["email"]) == ("Ada King", "a@example.org")
    assert found["must_change_password"] is False


def test_either_spelling_is_read_at_any_depth_and_the_rest_is_named(owner, outsider):
    body = {
        "name": "Choir",
        "Name": "Loses to the form's own spelling",
        "initialMembers": {"observers": ["outsider"], "admins": ["owner"]},
        "generalTopic": {"defaultEventPerm": True},
        "colour\r\nX: é,": "red",
    }
    for _ in ("first", "repeated"):
        made = owner.post("/groups", body, headers={"Idempotency-Key": "k"})
        assert made.headers[IGNORED] == "Name, initialMembers.admins, colour%0D%0AX%3A%20%C3%A9%2C"
    group = outsider.get(f"/groups/{made.ok['gid']}").ok
    assert (group["name"], group["roles"]) == ("Choir", ["observer"])
    assert outsider.get(f"/groups/{group['gid']}/topics/General").ok["default_event_perm"] is True


def test_the_header_is_bounded_and_also_on_a_route_without_a_body(member, team):
    many = {f"{n}{'x' * 500}": n for n in range(300)}
    named = member.post(f"/groups/{team.gid}/accept", many).headers[IGNORED].split(", ")
    assert [len(name) for name in named] == [100] * 20


def test_lists_of_groups_have_members_on_request(site, owner, team, observer, outsider, admin):
    assert outsider.post("/groups", {"name": "Listed", "listed": True}).ok
    expected = {"managers": ["owner"], "contributors": [], "observers": ["observer"]}
    for path in ("/groups", "/groups/search", "/userinfo/projects", "/accounts/owner/groups"):
        first, *others = owner.get(f"{path}?membership=true").ok
        assert first["membership"] == expected | {"programmers": []}
        assert not any("membership" in one for one in [*others, *owner.get(path).ok])
    everything = admin.get("/userinfo/projects?all=true&membership=true").ok
    assert [one["membership"]["managers"] for one in everything] == [["owner"], ["outsider"]]


def test_a_project_has_its_users_and_tasks_and_a_profile_its_projects(owner, team, member):
    for title in ("First", "Second"):
        assert owner.post(f"/userinfo/{team.gid}/tasks", {"title": title}).ok
    first = owner.get(f"/userinfo/{team.gid}?limit=1").ok
    rest = owner.get(f"/userinfo/{team.gid}", params={"cursor": first["next_cursor"]}).ok
    assert [user["username"] for user in first["users"]] == ["member", "owner"]
    assert [task["title"] for task in first["tasks"] + rest["tasks"]] == ["First", "Second"]
    assert rest["next_cursor"] is None
    assert member.get("/userinfo").ok["projects"] == [
        {"gid": team.gid, "name": first["name"], "roles": ["contributor"], "archived": False}
    ]


def test_unknown_query_parameters_are_named_too(owner, team):
    def ignored(path):
        answer = owner.get(path)
        assert answer.status == 200
        return answer.headers.get("x-ignored-parameters")

    assert ignored(f"{team.general}/messages?limit=1&page=2&replies=false&%0A=1") == "page, %0A"
    assert ignored(f"{team.path}?expand=topics") == "expand"
    assert ignored(f"/userinfo/{team.gid}/tasks?limit=1") is None
