import pytest

from chalicelib.repos.boards import boards, tasks
from tests.support.boards import Kanban
from tests.support.site import at_once
from tests.support.stores import sqlite_only


@pytest.fixture
def board(owner):
    return Kanban(owner)


def names(board):
    return [status["name"] for status in board.owner.get(board.statuses).ok]


def limit(board, name, most):
    assert board.owner.put(board.status_path(name), {"limit": most}).ok["limit"] == most


def merge(board, name, into):
    return board.owner.delete(f"{board.status_path(name)}/{board.status(into)['id']}")


@sqlite_only
def test_a_status_goes_before_done_and_moves_between_the_fixed_ones(owner, board):
    review = owner.post(board.statuses, {"name": "Review", "color": "#AABBCC"}).ok
    assert (review["position"], review["color"]) == (3, "#aabbcc")
    path = f"{board.statuses}/{review['id']}"
    assert owner.put(path, {"position": 1, "color": None}).ok["color"] is None
    assert names(board) == ["No Status", "Review", "To Do", "Doing", "Done"]
    assert [owner.put(path, {"position": at}).status for at in (0, 4)] == [400, 400]
    assert owner.put(path, {"name": "Late", "version": 1}).refusal == (409, "stale_version")


def test_names_are_unique_whatever_their_case_even_in_a_race(site, owner, board):
    assert owner.put(board.status_path("Doing"), {"name": " to do"}).status == 409
    site.store.before_next_commit(lambda: owner.post(board.statuses, {"name": "Review"}).ok)
    assert owner.post(board.statuses, {"name": "REVIEW"}).refusal == (409, "status_exists")


@pytest.mark.parametrize("name", ["No Status", "Done"])
@sqlite_only
def test_the_first_and_the_last_are_fixed(owner, board, name):
    assert owner.put(board.status_path(name), {"name": "Other"}).refusal == (400, "status_fixed")
    assert owner.delete(board.status_path(name)).refusal == (400, "status_fixed")
    assert merge(board, name, "Doing").refusal == (400, "status_fixed")


def test_a_status_in_use_is_not_deleted_even_if_the_task_arrives_meanwhile(site, owner, board):
    path = board.status_path("Doing")
    site.store.before_next_commit(lambda: board.add(status="Doing", archived=True))
    assert owner.delete(path).refusal == (400, "status_in_use")
    assert merge(board, "Doing", "Doing").status == 400
    assert owner.delete(path + "/unknown").refusal == (404, "no_such_status")


def test_a_task_does_not_land_in_a_status_deleted_meanwhile(site, owner, board):
    path = board.status_path("Doing")
    site.store.before_next_commit(lambda: owner.delete(path))
    assert owner.post(board.tasks, {"title": "Late", "status": "Doing"}).status == 400


@sqlite_only
def test_more_tasks_than_a_commit_holds_move_at_once(site, owner, board):
    board.fill(105, "Doing")
    cursor = owner.get(board.path + "/changes").ok["cursor"]

    assert merge(board, "Doing", "To Do").status == 200

    assert len(board.titles(filterStatuses="To Do")) == board.status("To Do")["taskCount"] == 105
    assert owner.get(f"{board.path}/changes?since={cursor}").ok["reset"] is True
    site.drain()
    db = site.context().db
    stored = {task.status_id for task in db.every(tasks.tasks(board.id))}
    assert stored == {board.status("To Do")["id"]}
    assert db.get(boards.board(board.id)).successors == {}
    assert board.status("To Do")["taskCount"] == 105


def test_tasks_follow_a_chain_of_deleted_statuses_and_stay_editable(site, owner, board):
    first, second = (board.add(status="Doing", assignedUsers=["owner"]) for _ in range(2))
    assert merge(board, "Doing", "To Do").status == merge(board, "To Do", "Done").status == 200
    assert owner.get("/v3/tasks").ok == []
    assert board.change(first, title="Edited").ok["status"]["name"] == "Done"
    site.drain()
    assert [one["taskCount"] for one in owner.get(board.statuses).ok] == [0, 2]
    moved = owner.get(board.task_path(second) + "/history").ok[0]
    assert moved["changes"] == [{"field": "status", "old": ["Doing"], "new": ["Done"]}]
    assert [item.key for item in site.items() if "TASK#OPEN" in item.key.sort] == []


@sqlite_only
def test_the_largest_tasks_move_in_commits_that_fit(site, board):
    checklist = [{"text": "😀" * 500}] * 130
    for _ in range(13):
        board.add(status="Doing", description="😀" * 20_000, checklist=checklist)
    assert merge(board, "Doing", "To Do").status == 200
    site.drain()
    assert site.context().db.get(boards.board(board.id)).successors == {}


def test_a_limit_holds_under_a_race(owner, board):
    limit(board, "Doing", 2)
    waiting = [board.add() for _ in range(2)]
    moves = [lambda task=task: board.change(task, status="Doing") for task in waiting]
    adds = [lambda: owner.post(board.tasks, {"title": "New", "status": "Doing"})] * 3
    refused = [answer.refusal for answer in at_once(*moves, *adds) if answer.status >= 400]
    assert refused == [(409, "status_full")] * 3
    assert len(board.titles(filterStatuses="Doing")) == 2


@sqlite_only
def test_a_full_status_refuses_every_way_in_but_lets_its_tasks_be_edited(board):
    inside, shelved = board.add(status="Doing"), board.add(status="Doing", archived=True)
    board.add(status="To Do")
    limit(board, "Doing", 1)
    assert board.change(shelved, archived=False).refusal == (409, "status_full")
    assert merge(board, "To Do", "Doing").refusal == (409, "status_full")
    assert board.change(inside, title="Edited", status="Doing", place="top").ok
    assert board.change(inside, archived=True).ok
    assert board.change(shelved, archived=False).ok
