"""The site's clock starts on Monday, 4 January 2027."""

import pytest

from tests.support.boards import Kanban
from tests.support.stores import sqlite_only


@pytest.fixture
def board(owner):
    return Kanban(owner)


def finish(board, task):
    following = board.change(task, status="Done").ok["nextTask"]
    return following and board.read({"id": following})


def test_finishing_makes_the_next_task_once(owner, board):
    task = board.add(
        "Bins",
        status="To Do",
        repeat="freq=weekly",
        startDate="2027-01-05",
        dueDate="2027-01-06",
        assignedUsers=["owner"],
        labels=["home"],
        checklist=[{"text": "Glass", "done": True}],
    )
    assert board.change(task, status="Doing").ok
    following = finish(board, task)
    assert following == following | {
        "title": "Bins",
        "status": task["status"],
        "startDate": "2027-01-12T00:00:00Z",
        "dueDate": "2027-01-13T23:59:00Z",
        "repeat": "FREQ=WEEKLY",
        "labels": task["labels"],
        "checklist": [{"text": "Glass", "done": False}],
    }
    assert board.change(task, status="Doing").ok
    assert finish(board, task) == following
    assert owner.get("/v3/tasks").ok == [following]
    assert board.titles(sortBy="position") == ["Bins", "Bins"]


@sqlite_only
@pytest.mark.parametrize(
    ("rule", "due", "expected"),
    [
        ("FREQ=MONTHLY;COUNT=3", "2027-01-31T09:00", ["2027-03-31T07:00", "2027-05-31T07:00"]),
        ("FREQ=WEEKLY;UNTIL=20270329", "2027-03-22T09:00", ["2027-03-29T07:00"]),
        ("FREQ=WEEKLY;COUNT=5", "2026-12-10T09:00", ["2027-01-07T08:00"]),
        ("FREQ=WEEKLY;BYDAY=FR;COUNT=2", None, ["2027-01-08T22:59"]),
    ],
)
def test_a_series_keeps_to_the_wall_clock_skips_the_past_and_ends(board, rule, due, expected):
    assert board.owner.put("/users", {"time_zone": "Europe/Berlin"}).ok
    task, dates = board.add(repeat=rule, dueDate=due), []
    while task := finish(board, task):
        dates.append(task["dueDate"][:16])
    assert dates == expected


@sqlite_only
def test_the_next_task_goes_to_the_first_status_if_its_own_is_full(owner, board):
    task = board.add(status="To Do", repeat="FREQ=DAILY")
    board.add(status="To Do")
    assert owner.put(board.status_path("To Do"), {"limit": 1}).ok
    assert finish(board, task)["status"]["name"] == "No Status"


@sqlite_only
def test_two_who_finish_at_once_make_one_next_task(site, board):
    task = board.add(repeat="FREQ=DAILY")
    site.store.before_next_commit(lambda: finish(board, task))
    assert finish(board, task)["number"] == len(board.titles()) == 2


@sqlite_only
def test_bad_rules_and_dates_are_refused_by_name(board):
    task = board.add(startDate="2027-02-01")
    for field, value in [
        ("repeat", "weekly"),
        ("repeat", "FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30"),
        ("dueDate", "2027-01-31"),
    ]:
        refusal = board.change(task, **{field: value})
        assert (refusal.status, refusal.json["errors"][0]["field"]) == (400, field)


@sqlite_only
def test_a_client_that_knows_none_of_the_newer_fields_does_not_clear_them(owner, board):
    fields = {"repeat": "FREQ=DAILY", "waitsFor": [board.add()["id"]]}
    task = board.add(**fields, startDate="2027-02-01")
    replaced = owner.put(board.task_path(task), {"title": "Other"}).ok
    assert replaced == replaced | fields | {"startDate": task["startDate"]}
    assert board.change(task, repeat=None).ok["repeat"] is None
