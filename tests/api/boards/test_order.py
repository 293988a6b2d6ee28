"""The order index gives what sorting the whole board would, and a board without one gets one."""

import json
import random

from chalicelib.actions.boards.access import on_board
from chalicelib.actions.boards.edits import BoardEdit
from chalicelib.domain.boards.boards import BoardBehind
from chalicelib.repos.store import Delete, Put
from tests.support.boards import Kanban, inbox
from tests.support.stores import sqlite_only

STATUSES = ["No Status", "To Do", "Doing", "Done"]
ADDED_SINCE = {"tally", "amendments", "ranked"}


def sorted_here(board, **params):
    order = [one["id"] for one in board.owner.get(board.statuses).ok]
    tasks = [task for page in board.owner.pages(board.tasks, **params) for task in page]
    tasks.sort(key=lambda task: (order.index(task["status"]["id"]), task["position"]))
    return [task["title"] for task in tasks]


def as_first_released(site, board):
    """Take away the ranks, the tallies and the list of labels."""
    for item in [one for one in site.store.scan() if one.key.partition == f"BOARD#{board.id}"]:
        kind = item.key.sort.partition("#")[0]
        if kind in {"RANK", "LABELS"}:
            site.store.commit([Delete(item.key)])
        elif kind in {"TASK", "HEAD"}:
            data = {x: value for x, value in json.loads(item.data).items() if x not in ADDED_SINCE}
            for label in data.get("labels", []):
                del label["id"]
            site.store.commit([Put(item._replace(data=json.dumps(data)))])


@sqlite_only
def test_every_page_size_filter_and_direction_agrees_with_sorting(site, owner):
    board, dice = Kanban(owner), random.Random(7)
    tasks = [board.add(f"{'xy'[n % 2]}{n}", status=dice.choice(STATUSES)) for n in range(24)]
    for _ in range(30):
        place, archived = dice.choice(["top", "bottom"]), dice.random() < 0.3
        moved = {"status": dice.choice(STATUSES), "place": place, "archived": archived}
        assert board.change(dice.choice(tasks), **moved).ok
    assert owner.delete(board.task_path(tasks[0])).status == 200

    filters = [{}, {"archived": "any"}, {"archived": "true"}, {"text": "x"}]
    for params in [*filters, {"filterStatuses": "Done,To Do", "archived": "any"}]:
        expected = sorted_here(board, **params)
        for limit in (2, 7, 100):
            paging = params | {"sortBy": "position", "limit": limit}
            assert board.titles(**paging) == expected
            assert board.titles(**paging, direction="desc") == expected[::-1]

    merged = f"{board.status_path('To Do')}/{board.status('Doing')['id']}"
    assert owner.delete(merged).status == 200
    before = board.titles(sortBy="position", limit=5)
    site.drain()
    assert before == board.titles(sortBy="position", limit=5) == sorted_here(board)


def test_a_page_in_board_order_reads_no_more_of_a_long_board(sqlite_site):
    board = Kanban(sqlite_site.person("owner"))
    board.fill(1200, "To Do")
    with sqlite_site.store.round_trips() as calls:
        page = board.owner.get(board.tasks, params={"sortBy": "position", "direction": "desc"})
    assert (page.ok[0]["title"], calls.count("query"), len(calls)) == ("Task 1200", 1, 3)


def test_a_board_of_the_first_release_is_right_before_and_after_it_catches_up(site, owner, member):
    board = Kanban(owner)
    board.share(member)
    first = board.add("First", status="Doing", labels=["bug"])
    second = board.add("Second", labels=[{"name": "BUG", "color": "#111111"}, "idea"])
    board.comment(first, by=member)
    board.attach(first)
    as_first_released(site, board)

    board.comment(first, "Again")
    board.add("Third", place="top")
    listed = owner.get(board.tasks, params={"sortBy": "position"}).ok
    counts = [(x["title"], x["commentCount"], x["attachmentCount"]) for x in listed]
    assert counts == [("Third", 0, 0), ("Second", 0, 0), ("First", 2, 1)]
    labels = board.labels()
    assert (list(labels), len(site.queued(BoardBehind))) == (["bug", "idea"], 1)

    assert len(inbox(member, "TASK_COMMENTED")) == 1
    assert owner.get(board.tasks, params={"sortBy": "position"}).ok == listed
    assert (board.labels(), site.queued(BoardBehind)) == (labels, [])
    assert owner.patch(f"{board.path}/labels/{labels['bug']['id']}", {"name": "fault"}).ok
    assert owner.delete(f"{board.path}/labels/{labels['idea']['id']}").status == 200
    assert board.read(second)["labels"] == [{"name": "fault", "color": labels["bug"]["color"]}]


@sqlite_only
def test_tasks_that_fill_a_commit_are_ranked_later_and_may_move_meanwhile(site, owner):
    board, ctx = Kanban(owner), site.context(owner)
    for _ in range(2):
        edit = BoardEdit(ctx, on_board(ctx, board.id).board)
        for _ in range(48):
            blank = edit.blank_task()
            edit.add_task(blank.but(title=str(blank.number)))
        ctx.commit(*edit.changes())
    assert board.change({"id": f"{board.id}-96"}, place="top").ok
    expected = ["96", *map(str, range(1, 96))]
    assert board.titles(sortBy="position") == expected
    site.drain()
    assert (board.titles(sortBy="position"), site.queued(BoardBehind)) == (expected, [])


@sqlite_only
def test_positions_too_long_for_a_key_still_sort(site, owner):
    board, ctx = Kanban(owner), site.context(owner)
    edit = BoardEdit(ctx, on_board(ctx, board.id).board)
    for last in "31":
        edit.add_task(edit.blank_task().but(title=last, position="8" * 1100 + last))
    ctx.commit(*edit.changes())
    assert board.titles(sortBy="position") == ["1", "3"]
