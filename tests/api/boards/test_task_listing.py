import pytest
from hypothesis import given
from hypothesis import strategies as st

from chalicelib.domain.boards import positions
from tests.support.boards import Kanban
from tests.support.stores import sqlite_only


@pytest.fixture
def board(owner):
    board = Kanban(owner)
    board.add("Éclair", status="Doing", labels=["Food"], dueDate="2027-05-01")
    board.add("ดาต้าเบส", status="To Do", assignees="あなた、彼")
    board.add("apple", status="Doing", assignedUsers=["owner"], description="A crisp CAFÉ snack")
    board.add("Zebra", status="Done", dueDate="2027-04-01", labels=["food"])
    board.add("Hidden", archived=True)
    return board


@sqlite_only
def test_filters_apply_to_the_whole_board_whatever_the_page_size(board):
    doing = board.status("Doing")["id"]
    expected = [
        ({}, ["Éclair", "ดาต้าเบส", "apple", "Zebra"]),
        ({"filterStatuses": [doing, "done"]}, ["Éclair", "apple", "Zebra"]),
        ({"filterStatuses": "To Do, Done"}, ["ดาต้าเบส", "Zebra"]),
        ({"assignee": "OWNER"}, ["apple"]),
        ({"assignee": "あなた"}, ["ดาต้าเบส"]),
        ({"label": "FOOD"}, ["Éclair", "Zebra"]),
        ({"text": "cafe apple"}, ["apple"]),
        ({"text": "ต้า"}, ["ดาต้าเบส"]),
        ({"archived": "true"}, ["Hidden"]),
    ]
    assert [(params, board.titles(limit=1, **params)) for params, _ in expected] == expected


def test_each_order_holds_across_pages(board):
    expected = [
        ("createdOn", "DESC", ["Zebra", "apple", "ดาต้าเบส", "Éclair"]),
        ("title", "asc", ["apple", "Éclair", "Zebra", "ดาต้าเบส"]),
        ("status", "desc", ["Zebra", "apple", "Éclair", "ดาต้าเบส"]),
        ("status.name", "asc", ["Éclair", "apple", "Zebra", "ดาต้าเบส"]),
        ("dueDate", "asc", ["Zebra", "Éclair", "ดาต้าเบส", "apple"]),
        ("dueDate", "desc", ["Éclair", "Zebra", "apple", "ดาต้าเบส"]),
    ]
    found = [(by, way, board.titles(limit=1, sortBy=by, direction=way)) for by, way, _ in expected]
    assert found == expected


@sqlite_only
def test_titles_sort_as_in_a_dictionary(owner):
    board, ordered = Kanban(owner), ["Łódź", "Øl", "Step 2", "step 10", "Zoo", "Іван", "Ялта"]
    for title in ordered[1::2] + ordered[::2]:
        board.add(title=title)
    assert board.titles(limit=2, sortBy="title") == ordered
    assert board.titles(limit=2, sortBy="title", direction="desc") == ordered[::-1]


@sqlite_only
def test_a_sorted_list_goes_on_after_the_task_at_its_cursor_is_deleted(owner, board):
    first = owner.get(board.tasks, params={"sortBy": "title", "limit": 2})
    assert owner.delete(board.task_path(first.ok[-1])).status == 200
    assert [task["title"] for task in owner.get(first.next).ok] == ["Zebra", "ดาต้าเบส"]


@sqlite_only
@pytest.mark.parametrize("name", ["sortBy", "direction", "filterStatuses", "cursor", "archived"])
def test_an_unknown_value_is_refused_rather_than_ignored(owner, board, name):
    answer = owner.get(board.tasks, params={name: "nonsense"})
    assert (answer.status, answer.json["errors"][0]["field"]) == (400, name)


def test_listing_100_tasks_takes_at_most_four_round_trips(site, owner, team, member, visitor):
    board = Kanban(owner, gid=team.gid).publish()
    board.add(assignedUsers=["owner", "member"])
    board.fill(101)
    for caller in (member, visitor):
        with site.store.round_trips() as calls:
            answer = caller.get(board.tasks)
        assert (len(answer.ok), bool(answer.next)) == (100, True)
        assert len(calls) <= 4


@given(st.lists(st.integers(0, 6), max_size=80))
def test_cards_keep_the_order_in_which_they_were_placed(gaps):
    column = []
    for revision, gap in enumerate(gaps, start=1):
        if gap >= len(column):
            column.append(positions.bottom(revision))
        elif gap == 0:
            column.insert(0, positions.top(revision))
        else:
            column.insert(gap, positions.between(column[gap - 1], column[gap], revision))
    assert column == sorted(set(column))


def test_one_gap_never_runs_out_and_its_positions_grow_slowly():
    lower, upper = positions.bottom(1), positions.bottom(2)
    for revision in range(3, 503):
        middle = positions.between(lower, upper, revision)
        assert lower < middle < upper
        upper = middle
    assert len(upper) < 200
