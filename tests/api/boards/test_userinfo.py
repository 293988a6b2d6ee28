from tests.support.boards import Kanban
from tests.support.site import PASSWORD
from tests.support.stores import sqlite_only

NEWCOMER = {"username": "new", "email": "new@example.org", "name": "New", "password": PASSWORD}


@sqlite_only
def test_an_account_is_registered_changed_and_deleted(site, visitor):
    assert visitor.post("/register", NEWCOMER).status == 201
    person = site.visitor(token=visitor.post("/login", NEWCOMER).ok["access_token"])
    assert person.put("/userinfo", {"name": "Newer"}).ok
    assert person.get("/userinfo").ok["name"] == "Newer"
    assert person.delete("/userinfo").status == 200
    assert visitor.post("/login", NEWCOMER).status == 401


@sqlite_only
def test_registering_follows_the_sign_up_policy(site, visitor):
    site.configure(signup="invitation")
    assert visitor.post("/register", NEWCOMER).refusal == (403, "signup_closed")


@sqlite_only
def test_a_project_is_a_group(owner, admin):
    gid = owner.post("/userinfo/projects", {"name": "Rover"}).ok["gid"]
    assert owner.put(f"/userinfo/projects?gid={gid}", {"name": "Lander"}).ok
    assert owner.get("/userinfo/projects").ok == owner.get("/groups").ok
    assert [one["name"] for one in admin.get("/userinfo/projects?all=true").ok] == ["Lander"]
    assert owner.delete(f"/userinfo/projects?gid={gid}").status == 200
    assert owner.get("/groups").ok == []


def test_the_first_task_makes_one_board_even_in_a_race(site, owner, team):
    tasks = f"/userinfo/{team.gid}/tasks"
    assert owner.post(tasks, {}).status == 400
    assert owner.get("/v3/boards").ok == []
    site.store.before_next_commit(lambda: owner.post(tasks, {"title": "Rival"}).ok)
    task = owner.post(tasks, {"title": "First"}).ok
    assert [board["id"] for board in owner.get("/v3/boards").ok] == [task["board_id"]]


def test_a_projects_tasks_are_those_of_all_its_boards(owner, team, member):
    first, _, third = (Kanban(owner, gid=team.gid) for _ in range(3))
    third.add("d", assignedUsers=["member"])
    third.add("Hidden", archived=True)
    for title in "ab":
        first.add(title)
    assert owner.post(f"/userinfo/{team.gid}/tasks", {"title": "c"}).ok["board_id"] == first.id
    pages = member.pages(f"/userinfo/{team.gid}/tasks", limit=2)
    assert [[task["title"] for task in page] for page in pages] == [["a", "b"], ["c", "d"]]
    assert [task["can_edit"] for task in pages[1]] == [False, True]


@sqlite_only
def test_a_task_id_resolves_by_itself(owner):
    board = Kanban(owner)
    task = board.add()
    edit = f"/userinfo/{task['id']}/edit"
    assert owner.put(edit, {"due_date": "2027-03-22T18:00Z", "assigned_users": ["owner"]}).ok
    assert owner.get(f"/userinfo/{task['id']}/read").ok["due_date"] == "2027-03-22T18:00:00Z"
    assert owner.get(board.task_path(task)).ok["assignedUsers"] == ["owner"]
    assert owner.delete(edit).status == 200
    for id in (task["id"], "-", "nonsense", f"{board.id}-{'9' * 30}"):
        assert owner.get(f"/userinfo/{id}/read").status == 404
