import pytest

from tests.support.boards import Kanban, inbox
from tests.support.stores import sqlite_only


@pytest.fixture
def board(owner):
    return Kanban(owner)


def test_a_task_shows_what_it_waits_for_and_its_people_hear_once_it_is_free(owner, board, member):
    board.share(member)
    parts, tools, plan = (board.add(title) for title in ("Parts", "Tools", "Plan"))
    ids = [parts["id"], tools["id"], plan["id"]]
    build = board.add("Build", waitsFor=ids, assignedUsers=["member"])
    assert build["blockedBy"] == owner.get(board.tasks).ok[-1]["blockedBy"] == ids

    assert board.change(parts, status="Done", version=parts["version"]).ok
    assert inbox(member, "TASK_UNBLOCKED") == []
    assert board.change(tools, archived=True).ok
    assert owner.delete(board.task_path(plan)).status == 200
    free = owner.get(board.tasks).ok[-1]
    assert (free["waitsFor"], free["blockedBy"]) == (ids[:2], [])
    (told,) = inbox(member, "TASK_UNBLOCKED")
    assert "Build" in told["title"]

    cursor = owner.get(board.path + "/changes").ok["cursor"]
    assert board.change(parts, status="Doing").ok
    assert len(inbox(member, "TASK_UNBLOCKED")) == 1
    changed = owner.get(board.path + "/changes", params={"since": cursor}).ok["tasks"]
    assert changed[-1] == build | {"waitsFor": ids[:2], "blockedBy": ids[:1]}
    assert board.change(parts, status="Done").ok
    assert len(inbox(member, "TASK_UNBLOCKED")) == 2


@sqlite_only
def test_a_circle_is_refused_however_long_and_even_in_a_race(site, board):
    chain = [board.add()]
    for _ in range(3):
        chain.append(board.add(waitsFor=[chain[-1]["id"]]))
    for task in chain:
        assert board.change(chain[0], waitsFor=[task["id"]]).json["code"] == "waits_for_itself"
    assert board.change(chain[3], waitsFor=[task["id"] for task in chain[:3]]).ok

    one, other = board.add(), board.add()
    site.store.before_next_commit(lambda: board.change(one, waitsFor=[other["id"]]).ok)
    assert board.change(other, waitsFor=[one["id"]]).status == 409


@sqlite_only
def test_only_tasks_of_the_same_board_can_be_waited_for(owner, board):
    task = board.add()
    for id in (Kanban(owner).add()["id"], f"{board.id}-99", "nonsense"):
        assert board.change(task, waitsFor=[id]).status == 400
