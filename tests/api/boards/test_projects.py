from chalicelib.actions.core import jobs
from chalicelib.actions.groups.roles import PER_COMMIT
from chalicelib.domain.accounts.accounts import SiteRole
from chalicelib.domain.core.notices import NoticeType
from tests.support.groups import Team
from tests.support.site import Site

NOBODY = {"managers": [], "contributors": [], "observers": [], "programmers": []}


def roles(verb, **people):
    listed = [(username, role) for username, held in people.items() for role in held.split()]
    return {verb: [{"username": username, "role": role} for username, role in listed]}


def membership(client, path):
    return client.get(path, params={"membership": "true"}).ok["membership"]


def names(client, path, **query):
    return [one["name"] for page in client.pages(path, **query) for one in page]


def test_a_code_is_unique_until_it_is_given_up(site, owner, team):
    assert owner.put(team.path, {"code": "CSC301"}).ok["code"] == "CSC301"
    assert owner.put(team.path, {"code": "csc301", "name": "Recased"}).ok["code"] == "csc301"
    second = {"name": "Second", "code": "Csc301"}
    assert owner.post("/groups", second).refusal == (409, "code_taken")
    assert owner.put(team.path, {"code": "two words"}).status == 400
    assert owner.put(team.path, {"code": None}).ok["code"] is None
    assert owner.delete(f"/groups/{owner.post('/groups', second).ok['gid']}").ok
    site.store.before_next_commit(lambda: owner.post("/groups", second).ok)
    assert owner.put(team.path, {"code": "CSC301"}).refusal == (409, "code_taken")


def test_search_shows_admins_all_and_others_their_own_and_the_listed(admin, owner, member, team):
    listed = {"name": "Café Société", "code": "FR-101", "description": "Open to all"}
    assert owner.post("/groups", listed | {"listed": True}).ok
    assert owner.post("/groups", {"name": "Secret society", "description": "cafe"}).ok
    search = "/groups/search"
    assert names(admin, search, limit=1) == ["Robotics", "Café Société", "Secret society"]
    assert names(admin, search, offset=2) == ["Secret society"]
    assert names(admin, search, text="cafe") == ["Café Société"]
    assert names(member, search) == ["Robotics", "Café Société"]
    assert member.get(search, params={"text": "fr-1"}).ok == [listed]
    assert member.get("/groups/2").status == 404


def test_an_archived_group_is_read_only_and_hidden_until_restored(owner, member, outsider, team):
    assert owner.put(team.path, {"archived": True, "listed": True}).ok["archived"]
    for refused in [
        member.post(f"{team.general}/messages", {"text": "Hi"}),
        owner.put(team.path, {"name": "Renamed"}),
        owner.patch(f"{team.path}/users", roles("add", member="observer")),
        owner.patch(f"{team.path}/users", {"removeUser": "member"}),
    ]:
        assert refused.refusal == (403, "archived")
    assert member.get(f"{team.general}/messages").ok == []
    for path in ("/groups", "/groups/search", "/accounts/member/groups"):
        assert names(member, path) == []
        assert names(member, path, include_archived="true") == ["Robotics"]
    assert names(outsider, "/groups/search", include_archived="true") == []
    assert owner.put(team.path, {"archived": False}).ok
    assert member.post(f"{team.general}/messages", {"text": "Hi"}).ok


def test_an_admin_creates_a_group_for_someone_else_with_first_members(site, admin, owner, outsider):
    first = {"managers": ["Outsider"], "programmers": ["outsider", "owner"]}
    new = {"name": "Lab", "owner": "owner", "initial_members": first}
    unknown = admin.post("/groups", new | {"initial_members": {"observers": ["ghost", "owner"]}})
    assert (unknown.status, unknown.json["message"]) == (404, "There is no account named ghost.")
    group = admin.post("/groups", new).ok
    assert (group["gid"], group["owner_username"], group["roles"]) == (1, "owner", [])
    both = ["outsider", "owner"]
    assert membership(owner, "/groups/1") == NOBODY | {"managers": both, "programmers": both}
    assert "membership" not in owner.get("/groups/1").ok
    assert len(site.notices(NoticeType.USER_ADDED_TO_GROUP)) == 2
    assert outsider.post("/groups/1/topics/General/messages", {"text": "Hi"}).ok


def test_more_first_members_than_a_commit_holds_survive_a_crash(
    sqlite_store, tmp_path, monkeypatch
):
    site = Site(sqlite_store, tmp_path)
    owner, people = site.person("owner"), [site.person(f"p{n:03}").username for n in range(25)]
    new = {"name": "Class", "initial_members": {"contributors": people}}
    assert owner.post("/groups", new).ok
    assert membership(owner, "/groups/1")["contributors"] == people
    left = []
    with monkeypatch.context() as crashed:
        crashed.setattr(jobs, "run", lambda _, job_id: left.append(job_id))
        assert owner.post("/groups", new).ok
    assert set(left) <= set(jobs.due(site.services, limit=500))
    jobs.run(site.services, *left)
    assert membership(owner, "/groups/2")["contributors"] == people
    too_many = {"contributors": people * 20, "observers": people}
    assert owner.post("/groups", new | {"initial_members": too_many}).status == 400


def test_the_largest_edit_fits_its_commits(sqlite_store, tmp_path):
    site = Site(sqlite_store, tmp_path)
    admin, owner = site.person("admin", SiteRole.ADMIN), site.person("owner")
    team = Team(owner)
    people = [site.person(f"p{n:02}").username for n in range(PER_COMMIT + 1)]
    for username in people:
        assert owner.post(f"{team.path}/invitations", {"username": username}).ok
    everyone = dict.fromkeys([people[0], "admin", *people[1:]], "manager")
    assert len(admin.patch(f"{team.path}/users", roles("add", **everyone)).ok["managers"]) == 13
    assert owner.get(f"{team.path}/invitations").ok == []
    dismissal = roles("remove", owner="manager", **everyone)
    assert admin.patch(f"{team.path}/users", dismissal).refusal == (409, "last_manager")
    assert len(membership(admin, team.path)["managers"]) == 13
    assert admin.patch(f"{team.path}/users?confirm=true", dismissal).ok["managers"] == []


def test_a_person_holds_several_roles_and_leaves_with_the_last(owner, outsider, team):
    path = f"{team.path}/users"
    added = owner.patch(path, roles("add", outsider="programmer observer observer")).ok
    assert (added["observers"], added["programmers"]) == (["outsider"], ["outsider"])
    assert outsider.post(f"{team.general}/messages", {"text": "Hi"}).ok
    assert owner.patch(path, roles("remove", outsider="programmer contributor")).ok
    assert outsider.post(f"{team.general}/messages", {"text": "Hi"}).refusal == (403, "observer")
    assert owner.patch(path, roles("remove", outsider="observer")).ok
    assert outsider.get(team.path).status == 404
    assert owner.patch(path, {"removeUser": "outsider"}).refusal == (404, "no_such_member")


def test_an_edit_is_exactly_one_of_three_and_is_checked_as_a_whole(owner, manager, member, team):
    path, adding = f"{team.path}/users", roles("add", member="observer")
    for body in ({}, {"add": []}, adding | {"removeUser": "member"}, roles("add", member="king")):
        assert owner.patch(path, body).status == 400
    assert manager.patch(path, roles("add", member="observer manager")).status == 403
    assert owner.patch(path, roles("add", member="observer", ghost="observer")).status == 404
    assert membership(owner, team.path)["observers"] == []
    assert owner.patch(path, roles("add", member="manager")).ok
    assert member.get(team.path).ok["local_admin"]


def test_only_an_admin_who_confirms_removes_the_last_manager(site, admin, owner, member, team):
    users = f"{team.path}/users"
    for removal in [
        lambda by, query: by.patch(users + query, roles("remove", owner="manager")),
        lambda by, query: by.patch(users + query, {"removeUser": "owner"}),
        lambda by, query: by.put(f"{users}/owner{query}", {"local_admin": False}),
        lambda by, query: by.delete(f"{users}/owner{query}"),
    ]:
        assert removal(owner, "?confirm=true").refusal == (409, "is_owner")
        assert removal(admin, "").refusal == (409, "last_manager")
        with site.store.undone():
            assert removal(admin, "?confirm=true").ok
            assert member.get(team.path).ok["owner_username"] is None
            assert admin.put(team.path, {"owner": "member"}).ok["owner_username"] == "member"


def test_an_owner_among_other_managers_must_transfer_first(admin, manager, team):
    assert admin.delete(f"{team.path}/users/owner?confirm=true").refusal == (409, "is_owner")


def test_of_two_last_managers_who_leave_at_once_one_stays(site, admin, member, outsider, team):
    users = f"{team.path}/users"
    assert admin.delete(f"{users}/owner?confirm=true").ok
    assert admin.patch(users, roles("add", member="manager", outsider="manager")).ok
    site.store.before_next_commit(lambda: outsider.delete(f"{users}/outsider").ok)
    assert member.delete(f"{users}/member").refusal == (409, "last_manager")


def test_a_persons_groups_are_listed_by_role(admin, member, team):
    Team(member, "Own")
    path = "/accounts/member/groups"
    assert [one["roles"] for one in admin.get(path).ok] == [["contributor"], ["manager"]]
    assert names(member, path, role="manager") == ["Own"]
    assert member.get(path, params={"role": "king"}).status == 400
