import pytest

from chalicelib.domain.boards.tasks import TaskDue
from chalicelib.domain.core.notices import NoticeType
from tests.support.boards import Kanban
from tests.support.site import at_once
from tests.support.stores import sqlite_only

EVERYTHING = {
    "title": "ดาต้าเบส 🗄️",
    "description": "<b>stays text</b>",
    "assignees": "あなた、彼、彼女",
    "assignedUsers": ["owner"],
    "manager": "owner",
    "dueDate": "2027-03-22T18:00:00Z",
    "deliverable": "https://example.org/report",
    "labels": [{"name": "urgent", "color": "#ff0000"}],
    "checklist": [{"text": "Draft", "done": True}],
}


@pytest.fixture
def board(owner):
    return Kanban(owner)


def test_a_task_keeps_every_field_and_can_be_sent_back_as_read(owner, board):
    task = board.add(**EVERYTHING, status="to do")
    assert task | EVERYTHING == task == owner.get(board.task_path(task)).ok
    assert task["status"] == {"id": board.status("To Do")["id"], "name": "To Do"}
    again = owner.put(board.task_path(task), task).ok
    assert again | {"version": 1, "updatedOn": task["updatedOn"]} == task


@sqlite_only
def test_patch_keeps_what_is_left_out_and_put_resets_it(owner, board):
    task = board.add(**EVERYTHING, status="Doing")
    patched = board.change(task, manager=None, description=None, labels=["a", "A"]).ok
    assert (patched["manager"], patched["description"]) == (None, "")
    assert (patched["labels"], patched["dueDate"]) == (
        [{"name": "A", "color": board.labels()["A"]["color"]}],
        task["dueDate"],
    )
    put = owner.put(board.task_path(task), {"title": "Bare"}).ok
    assert (put["status"]["name"], put["assignedUsers"], put["dueDate"]) == ("No Status", [], None)


def test_of_two_saves_on_one_version_exactly_one_wins(board):
    task = board.add()
    saves = [lambda title=title: board.change(task, title=title, version=1) for title in "AB"]
    assert sorted(answer.status for answer in at_once(*saves)) == [200, 409]


@sqlite_only
@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("title", " "),
        ("title", None),
        ("title", "x" * 501),
        ("status", "Unknown"),
        ("status", {"id": 5}),
        ("dueDate", "tomorrow"),
        ("dueDate", "2027-02-30"),
        ("deliverable", "javascript:alert(1)"),
        ("deliverable", "javascript://example.org/%0Aalert(1)"),
        ("assignedUsers", ["outsider"]),
        ("manager", "nobody"),
        ("labels", ["x"] * 21),
        ("place", "middle"),
    ],
)
def test_bad_input_names_its_field(owner, board, outsider, field, value):
    task = board.add()
    for answer in (
        owner.post(board.tasks, {"title": "x", field: value}),
        board.change(task, **{field: value}),
    ):
        assert answer.status == 400
        assert answer.json["errors"][0]["field"].startswith(field)
    assert owner.get(board.tasks).ok == [task]


@sqlite_only
def test_a_date_alone_is_due_at_the_end_of_the_callers_day(site):
    board = Kanban(site.person("berliner", time_zone="Europe/Berlin"))
    assert board.add(dueDate="2027-03-22")["dueDate"] == "2027-03-22T22:59:00Z"


@sqlite_only
def test_a_task_is_not_found_through_another_board(owner, board):
    other = Kanban(owner)
    mine, theirs = board.add(), other.add()
    assert mine["number"] == theirs["number"]
    assert owner.get(board.task_path(theirs)).refusal == (404, "no_such_task")


def test_a_move_writes_no_other_card(site, board):
    a, b, c = (board.add(title) for title in "abc")
    with site.store.undone() as written:
        assert board.change(c, place={"after": a["id"], "before": b["id"]}).ok
        assert board.titles(sortBy="position") == list("acb")
    # Its old rank goes, and its new one comes.
    kinds = sorted((key.sort.split("#")[0], key.sort.split("#")[-1]) for key in written)
    assert kinds == [("HEAD", "HEAD"), *[("RANK", "000000003")] * 2, ("TASK", "000000003")]
    assert board.change(b, place="top").ok
    assert board.titles(sortBy="position") == list("bac")
    stale = board.change(c, place={"after": a["id"], "before": b["id"]})
    assert stale.refusal == (409, "stale_order")


@sqlite_only
def test_the_history_says_who_changed_what(owner, board, outsider):
    task = board.add("Old", labels=["kept"])
    changes = {"title": "New", "status": "Doing", "labels": ["kept", "added"], "manager": "owner"}
    assert board.share(outsider).patch(board.task_path(task), changes).ok
    edit, creation = owner.get(board.task_path(task) + "/history").ok
    assert (edit["username"], creation["username"], creation["changes"]) == (
        "outsider",
        "owner",
        [],
    )
    assert {one["field"]: (one["old"], one["new"]) for one in edit["changes"]} == {
        "status": (["No Status"], ["Doing"]),
        "title": (["Old"], ["New"]),
        "manager": ([], ["owner"]),
        "labels": ([], ["added"]),
    }


def test_comments_are_in_order_and_leave_the_tasks_version_alone(owner, board):
    task = board.add()
    comments = board.task_path(task) + "/comments"
    first, second, _ = (owner.post(comments, {"text": text}).ok for text in ("一", "二", "三"))
    assert owner.put(f"{comments}/{first['id']}", {"text": "壱"}).ok["edited"] is True
    assert owner.delete(f"{comments}/{second['id']}").status == 200
    assert [one["text"] for one in owner.get(comments).ok] == ["壱", "三"]
    assert owner.get(board.task_path(task)).ok == task | {"commentCount": 2}


def test_my_tasks_span_boards_and_drop_what_is_finished(owner, team, member):
    ours, own = Kanban(owner, gid=team.gid), Kanban(member)
    own.add("Managed", manager="member")
    ours.add("Someone else's", assignedUsers=["owner"])
    _, done, archived = (ours.add(title, assignedUsers=["member"]) for title in ("Open", "B", "C"))
    assert ours.change(done, status="Done").ok
    assert ours.change(archived, archived=True).ok
    pages = member.pages("/v3/tasks", limit=1)
    assert sorted(task["title"] for page in pages for task in page) == ["Managed", "Open"]


@sqlite_only
def test_an_admin_sees_someones_tasks_but_not_those_on_their_private_board(team, member, admin):
    Kanban(team.owner, gid=team.gid).add("Ours", assignedUsers=["member"])
    Kanban(member).add("Private", assignedUsers=["member"])
    assert [task["title"] for task in admin.get("/v3/tasks?username=member").ok] == ["Ours"]


@sqlite_only
def test_only_those_newly_assigned_by_someone_else_are_told(site, board, outsider):
    board.share(outsider)
    task = board.add("Wire it", assignedUsers=["owner", "outsider"])
    assert board.change(task, assignedUsers=["outsider"], manager="outsider").ok
    (notice,) = site.notices(NoticeType.TASK_ASSIGNED)
    assert (notice.to.oids, notice.context["title"]) == ((outsider.oid,), "Wire it")
    assert (notice.link, notice.scope.board_id) == (f"{board.page}/task/{task['id']}", board.id)


def test_a_reminder_comes_once_a_day_before_the_current_due_date(site, owner, board):
    def reminders_after(hours):
        site.clock.advance(hours=hours)
        site.drain()
        return [one for one in owner.get("/notifications").ok if one["type"] == "TASK_DUE_SOON"]

    moved, done, deleted = (board.add(x, dueDate="2027-01-06T09:00Z") for x in ("Moved", "B", "C"))
    assert board.change(moved, dueDate="2027-01-07T09:00Z").ok
    assert board.change(done, status="Done").ok
    assert owner.delete(board.task_path(deleted)).status == 200
    assert len(site.queued(TaskDue)) == 2

    assert reminders_after(47) == []
    (reminder,) = reminders_after(2)
    assert "Moved" in str(reminder)
    assert reminders_after(48) == [reminder]


def test_creating_a_task_is_one_read_and_one_commit(site, board):
    with site.store.round_trips() as calls, site.store.undone() as written:
        board.add()
    # The task, its rank, its history and the board's head.
    assert (calls, len(written)) == (["get", "commit"], 4)
