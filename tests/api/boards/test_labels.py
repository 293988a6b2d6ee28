from chalicelib.domain.boards.labels import MAX_BOARD_LABELS
from tests.support.boards import Kanban
from tests.support.stores import sqlite_only


def test_a_label_belongs_to_the_board_and_changes_on_every_task_at_once(owner):
    board = Kanban(owner)
    first, second = board.add("a", labels=["Bug", "idea"]), board.add("b", labels=["BUG"])
    own_colour = board.add("c", labels=[{"name": "bug", "color": "#111"}])
    bug, idea = board.labels().values()
    assert second["labels"] == first["labels"][:1] == [{"name": "Bug", "color": bug["color"]}]
    assert own_colour["labels"] == [{"name": "Bug", "color": "#111111"}]

    path, cursor = f"{board.path}/labels/", owner.get(board.path + "/changes").ok["cursor"]
    assert owner.get(board.tasks).ok[1] == second
    assert owner.patch(path + bug["id"], {"name": "IDEA"}).status == 409
    assert owner.patch(path + bug["id"], {"name": "Fault", "color": "#f00"}).ok
    assert owner.delete(path + idea["id"]).status == 200
    fault = [{"name": "Fault", "color": "#ff0000"}]
    assert [task["labels"] for task in owner.get(board.tasks).ok] == [fault] * 3
    assert (board.titles(label="fault"), board.titles(label="bug")) == (["a", "b", "c"], [])
    assert owner.get(board.path + "/changes", params={"since": cursor}).ok["reset"]

    board.add("d", labels=["idea"])
    assert board.titles(label="idea") == ["d"]


@sqlite_only
def test_a_full_list_has_distinct_colours_and_a_task_keeps_what_does_not_fit(owner):
    board = Kanban(owner)
    for start in range(0, MAX_BOARD_LABELS, 20):
        board.add(labels=[f"label {n}" for n in range(start, start + 20)])
    labels = owner.get(board.path + "/changes").ok["labels"]
    assert len({label["color"] for label in labels}) == MAX_BOARD_LABELS
    assert owner.post(board.path + "/labels", {"name": "more"}).status == 409
    assert board.read(board.add(labels=["more"]))["labels"] == [{"name": "more", "color": None}]
