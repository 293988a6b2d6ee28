"""The access table of a personal board, cell by cell. A group's is in the permission matrix."""

import pytest

from chalicelib.api.http.routes import Source, route_table
from tests.support.boards import Kanban, upload
from tests.support.stores import sqlite_only

B = "/v3/boards/{id}"
TASK = B + "/tasks/{tid}"
ROUTES = {str(route): route for route in route_table() if route.path.startswith(B)}

PUBLIC_READS = [
    B,
    B + "/changes",
    B + "/labels",
    B + "/statuses",
    B + "/statuses/{sid}",
    B + "/tasks",
    TASK,
]
NAMED_READS = [
    B + "/collabs",
    B + "/export",
    TASK + "/comments",
    TASK + "/history",
    TASK + "/attachments",
    TASK + "/attachments/{aid}",
    TASK + "/message",
]
WORK = {
    f"POST {B}/statuses": {"name": "Review"},
    f"PUT {B}/statuses/{{sid}}": {"name": "Next"},
    f"DELETE {B}/statuses/{{sid}}": None,
    f"DELETE {B}/statuses/{{sid}}/{{to}}": None,
    f"POST {B}/labels": {"name": "idea"},
    f"PATCH {B}/labels/{{lid}}": {"name": "fault"},
    f"DELETE {B}/labels/{{lid}}": None,
    f"POST {B}/tasks": {"title": "New"},
    f"POST {B}/import": None,
    f"PUT {TASK}": {"title": "Other"},
    f"PATCH {TASK}": {"status": "Done"},
    f"DELETE {TASK}": None,
    f"POST {TASK}/comments": {"text": "Hello"},
    f"PUT {TASK}/comments/{{cid}}": {"text": "Edited"},
    f"DELETE {TASK}/comments/{{cid}}": None,
    f"POST {TASK}/attachments": {"name": "a.txt"},
    f"DELETE {TASK}/attachments/{{aid}}": None,
}
CONTROL = {
    f"PATCH {B}": {"name": "Renamed"},
    f"DELETE {B}": None,
    f"POST {B}/collabs": {"email": "other@example.org", "accessRight": "READ"},
    f"PATCH {B}/collabs/{{oid}}": {"accessRight": "WRITE"},
    f"DELETE {B}/collabs/{{oid}}": None,
}
COLUMNS = [
    {f"GET {path}": None for path in PUBLIC_READS},
    {f"GET {path}": None for path in NAMED_READS}
    | dict.fromkeys([f"PUT {TASK}/watch", f"DELETE {TASK}/watch"]),
    WORK,
    CONTROL,
]
OK = "ok"
# Public reads, reads that need access by name, writes to tasks and statuses, writes to the board.
TABLE = {
    ("bad token", "public"): (401, 401, 401, 401),
    ("bad token", "private"): (401, 401, 401, 401),
    ("bad token", "missing"): (401, 401, 401, 401),
    ("expired token", "public"): (401, 401, 401, 401),
    ("expired token", "private"): (401, 401, 401, 401),
    ("expired token", "missing"): (401, 401, 401, 401),
    ("no token", "public"): (OK, 401, 401, 401),
    ("no token", "private"): (401, 401, 401, 401),
    ("no token", "missing"): (401, 401, 401, 401),
    ("someone else", "missing"): (404, 404, 404, 404),
    ("someone else", "private"): (403, 403, 403, 403),
    ("someone else", "public"): (OK, 403, 403, 403),
    ("site admin", "private"): (403, 403, 403, 403),
    ("reader", "private"): (OK, OK, 403, 403),
    ("reader", "public"): (OK, OK, 403, 403),
    ("writer", "private"): (OK, OK, OK, 403),
    ("writer", "public"): (OK, OK, OK, 403),
    ("owner", "private"): (OK, OK, OK, OK),
    ("owner", "public"): (OK, OK, OK, OK),
}


def test_the_columns_hold_every_route_of_a_board():
    assert sorted(route for column in COLUMNS for route in column) == sorted(ROUTES)


@pytest.fixture
def board(owner):
    return Kanban(owner)


@pytest.fixture
def callers(site, owner, board, outsider, admin):
    expired = site.visitor(token=owner.token())
    site.clock.advance(minutes=31)
    return {
        "bad token": site.visitor(token="not.a.token"),
        "expired token": expired,
        "no token": site.visitor(),
        "someone else": outsider,
        "site admin": admin,
        "reader": board.share(site.person("reader"), "READ"),
        "writer": board.share(site.person("writer"), "WRITE"),
        "owner": owner,
    }


@pytest.mark.parametrize("state", ["private", "public", "missing"])
def test_each_cell_of_the_table(site, board, callers, state):
    site.person("other")
    task = board.add(labels=["bug"])
    values = {
        "lid": board.labels()["bug"]["id"],
        "id": "missing" if state == "missing" else board.id,
        "sid": board.status("To Do")["id"],
        "to": board.status("Doing")["id"],
        "tid": task["id"],
        "oid": board.share(site.person("third"), "READ").oid,
        "aid": board.attach(task)["id"],
        "cid": "none",
    }
    if state == "public":
        board.publish()
    wrong = []
    for (name, row_state), cells in TABLE.items():
        if row_state != state:
            continue
        caller, own_upload = callers[name], {}
        if cells[2] == OK:
            values["cid"] = caller.post(board.task_path(task) + "/comments", {"text": "Hi"}).ok[
                "id"
            ]
            own_upload = {"upload": upload(caller, b"hi")}
        for column, cell in zip(COLUMNS, cells, strict=True):
            for route, body in column.items():
                with site.store.undone():
                    got = _try(caller, ROUTES[route], values, body and body | own_upload, cell)
                if got != _expected(ROUTES[route], cell):
                    wrong.append(f"{route} as {name}: {got}")
    assert not wrong, "\n".join(wrong)


def _try(caller, route, values, body, cell):
    """The status with no body and, if that is allowed, with a good one."""
    path = route.path.format_map(values)
    statuses = [caller.send(route.method, path).status]
    if cell == OK and body:
        statuses.append(caller.send(route.method, path, body).status)
    return statuses


def _expected(route, cell):
    if cell != OK:
        return [cell]
    if route.path.endswith("/message"):
        return [404]  # This task did not come from a chat.
    if route.taking(Source.RAW_BODY):
        return [400]  # No file was sent.
    return [400, route.status] if route.taking(Source.BODY) else [route.status]


@sqlite_only
def test_the_public_sees_no_address_attachment_or_group(site, owner, team, visitor):
    board = Kanban(owner, gid=team.gid).publish()
    friend = board.share(site.person("friend"))
    task = board.add(assignedUsers=[friend.username], manager="owner")
    attachment = board.attach(task)
    assert board.change(task, deliverable=attachment["id"]).ok["deliverable"] == attachment["id"]

    values = {"id": board.id, "sid": task["status"]["id"], "tid": task["id"]}
    paths = [path.format_map(values) for path in [*PUBLIC_READS, B + "/changes?since=0"]]
    shown = "".join(str(visitor.get(path).ok) for path in paths)

    assert "friend" in shown
    assert [secret for secret in ("@", attachment["id"], "Robotics") if secret in shown] == []


def test_a_write_fails_if_the_share_is_withdrawn_before_it_commits(site, owner, board, outsider):
    board.share(outsider)
    site.store.before_next_commit(lambda: owner.delete(f"{board.path}/collabs/{outsider.oid}").ok)
    assert outsider.post(board.tasks, {"title": "Late"}).status == 403
    assert board.titles() == []


@sqlite_only
def test_a_setting_lets_members_edit_all_but_never_observers(owner, team, member, observer):
    board = Kanban(owner, gid=team.gid)
    board.share(observer, "WRITE")
    task = board.task_path(board.add())
    assert member.patch(task, {"title": "Mine"}).status == 403

    assert owner.patch(board.path, {"membersEditAll": True}).ok

    assert member.patch(task, {"title": "Mine"}).ok
    assert member.post(board.tasks, {"title": "New"}).ok
    assert member.post(board.statuses, {"name": "Review"}).status == 403
    assert observer.patch(task, {"title": "No"}).refusal == (403, "observer")


@sqlite_only
def test_a_member_edits_the_task_that_they_manage(owner, team, member):
    board = Kanban(owner, gid=team.gid)
    assert member.patch(board.task_path(board.add(manager="member")), {"status": "Done"}).ok


@sqlite_only
def test_an_archived_groups_board_is_read_only_for_everyone(owner, team, outsider):
    board = Kanban(owner, gid=team.gid)
    board.share(outsider)
    assert owner.put(team.path, {"archived": True}).ok
    for person in (owner, outsider):
        assert person.get(board.path).ok["can"]["editOwnTasks"] is False
        assert person.post(board.tasks, {"title": "No"}).refusal == (403, "archived")
