"""Tasks from a spreadsheet or from Trello."""

import json

import pytest

from chalicelib.domain.boards.tasks import TaskDue
from chalicelib.domain.core.notices import Notice
from tests.api.transfer.steps import counts, reasons, send, status_names, tasks_of
from tests.support.boards import Kanban, upload
from tests.support.stores import sqlite_only

SHEET = """Task,Notes,State,Assigned to,Deadline,Colour
Order parts,Two motors,doing,"Ann, Bo",2027-03-22,red
,No title,,,
Book room,,Review,,
Pay,,,,soon
Book room,,Review,,
Too,many,cells,in,2027-03-22,this,row
"""


def card(id, column, pos=1, **fields):
    return {"id": id, "name": id.title(), "idList": column, "pos": pos, **fields}


def comment(id, card_id, text="Hi"):
    return {
        "id": id,
        "type": "commentCard",
        "date": "2026-05-01T10:00:00.000Z",
        "data": {"text": text, "card": {"id": card_id}},
        "memberCreator": {"fullName": "Ann Lee"},
    }


def checklist(name, pos, *items):
    return {"idCard": "first", "name": name, "pos": pos, "checkItems": items}


TRELLO = {
    "lists": [
        {"id": "b", "name": "To do", "pos": 2},
        {"id": "a", "name": "Ideas", "pos": 1},
        {"id": "c", "name": "Empty", "pos": 3},
        {"id": "d", "name": "Last year", "pos": 4, "closed": True},
    ],
    "cards": [
        card("second", "a", 20.5, closed=True, attachments=[{"url": "https://example.org"}]),
        card(
            "first",
            "a",
            3,
            desc="**Bold**",
            due="2027-03-22T17:00:00.000Z",
            idMembers=["m"],
            labels=[{"name": "Urgent", "color": "red_dark"}, {"name": "", "color": "sky"}],
        ),
        card("old", "d"),
        card("broken", "b", due="never"),
    ],
    "members": [{"id": "m", "fullName": "Ann Lee", "username": "owner"}],
    "checklists": [
        checklist("Later", 2, {"name": "Ship", "pos": 1}),
        checklist("Now", 1, {"name": "Glue", "pos": 2}, {"name": "Cut", "state": "complete"}),
    ],
    "actions": [comment("1", "first", "Looks good"), {"type": "updateCard", "data": {"old": {}}}],
}


def test_rows_become_tasks_and_the_report_says_why_some_did_not(owner, board):
    answer = send(owner, board.path, SHEET)
    assert (answer.status, counts(answer.json)) == (200, {"created": 3, "skipped": 3})
    assert reasons(answer.json) == {
        3: "title must not be empty.",
        4: "The status Review is new.",
        5: '"soon" is not a date. Write it as 2027-03-22.',
        7: 'It has more cells than the header. Quote any text with a ",".',
    }
    assert answer.json["notes"] == ["These columns were not read: Colour."]
    first, *others = tasks_of(board)
    assert (first["description"], first["assignees"]) == ("Two motors", "Ann, Bo")
    assert (first["status"]["name"], first["dueDate"]) == ("Doing", "2027-03-22T23:59:00Z")
    assert [(one["title"], one["status"]["name"]) for one in others] == [
        ("Book room", "Review")
    ] * 2


@sqlite_only
def test_a_mended_file_adds_only_what_was_missing_and_leaves_edits_alone(owner, board):
    assert send(owner, board.path, SHEET).ok
    assert board.change(tasks_of(board)[0], title="Ordered").ok
    run = send(owner, board.path, SHEET.replace("soon", "")).ok
    assert counts(run) == {"created": 1, "unchanged": 3, "skipped": 2}
    assert "was left as it is" in reasons(run)[2]
    assert board.titles() == ["Ordered", "Book room", "Book room", "Pay"]


@sqlite_only
def test_an_ambiguous_date_stops_the_import_until_an_order_is_chosen(site):
    board = Kanban(site.person("ada", time_zone="Europe/Berlin"))
    file = "title,due\nA,2027-01-20\nB,03/04/2027"
    answer = send(board.owner, board.path, file)
    assert answer.refusal == (400, "ambiguous_date_order")
    assert answer.json["message"] == (
        'The date "03/04/2027" on line 3 is ambiguous. '
        "Choose with date_order=dmy (3 April 2027) or date_order=mdy (4 March 2027)."
    )
    assert board.titles() == []
    assert send(board.owner, board.path, file, date_order="dmy").ok
    assert tasks_of(board)[1]["dueDate"] == "2027-04-03T21:59:00Z"


@sqlite_only
def test_people_with_access_are_assigned_and_nobody_is_told(site, owner, board, outsider):
    board.share(site.person("ann"))
    site.drain()
    file = 'title,assignees,due\nSoon,"@Ann, outsider",2027-01-04\nLater,,2027-02-01'
    assert send(owner, board.path, file).ok
    assert tasks_of(board)[0]["assignedUsers"] == ["ann"]
    assert (site.queued(Notice), [due.number for due in site.queued(TaskDue)]) == ([], [2])
    run = send(owner, board.path, "title,manager\nOther,outsider").ok
    assert reasons(run) == {2: "Left off, with no access to this board: outsider."}


@sqlite_only
def test_adding_a_status_takes_the_right_to(team, member):
    board = Kanban(team.owner, gid=team.gid)
    assert team.owner.patch(board.path, {"membersEditAll": True}).ok
    run = send(member, board.path, "title,status\nA,Doing\nB,Review").ok
    assert reasons(run) == {3: "This board has no status Review, and you may not add one."}
    assert board.titles() == ["A"]


def test_a_trello_board_keeps_its_lists_order_and_details(owner, board):
    run = send(owner, board.path, TRELLO).ok
    assert (run["format"], counts(run)) == ("trello", {"created": 3, "skipped": 1})
    assert {line: reason[:24] for line, reason in reasons(run).items()} == {
        1: "Its attachments stay in ",
        3: "Its list Last year is ar",
        4: "dueDate must be an ISO 8",
    }
    assert status_names(board) == ["No Status", "Ideas", "To Do", "Doing", "Empty", "Done"]
    found = tasks_of(board)
    assert [(one["title"], one["status"]["name"], one["archived"]) for one in found] == [
        ("First", "Ideas", False),
        ("Second", "Ideas", True),
        ("Old", "No Status", True),
    ]
    first = found[0]
    assert (first["description"], first["dueDate"]) == ("**Bold**", "2027-03-22T17:00:00Z")
    assert (first["assignees"], first["assignedUsers"]) == ("Ann Lee", [])
    assert [tuple(label.values()) for label in first["labels"]] == [
        ("Urgent", "#e03131"),
        ("Sky", "#15aabf"),
    ]
    assert [tuple(item.values()) for item in first["checklist"]] == [
        ("Now: Cut", True),
        ("Now: Glue", False),
        ("Later: Ship", False),
    ]
    [said] = owner.get(board.task_path(first) + "/comments").ok
    assert {"Looks good", "Ann Lee", "2026-05-01T10:00:00Z"} <= set(map(str, said.values()))
    assert counts(send(owner, board.path, TRELLO).ok) == {"unchanged": 3, "skipped": 1}


@sqlite_only
def test_half_an_emoji_does_not_spoil_an_export(owner, board):
    name = "\ude00 \U0001f600 \\ud83d \ud83d"
    assert send(owner, board.path, {"lists": [], "cards": [card("a", "", name=name)]}).ok
    assert board.titles() == ["\ufffd \U0001f600 \\ud83d \ufffd"]


@sqlite_only
def test_comments_that_fill_several_commits_all_arrive_once(owner, board):
    def export(comments):
        actions = [comment(str(n), "first") for n in range(comments)]
        return {"lists": [], "cards": [card("first", ""), card("next", "")], "actions": actions}

    assert counts(send(owner, board.path, export(200)).ok) == {"created": 2}
    assert counts(send(owner, board.path, export(201)).ok) == {"updated": 1, "unchanged": 1}
    path = board.task_path(tasks_of(board)[0]) + "/comments"
    assert len(owner.get(path, params={"limit": 500}).ok) == 201


@sqlite_only
def test_the_largest_cards_are_cut_or_skipped_and_never_overfill_a_commit(owner, board):
    items = [{"name": "🙂" * 450}] * 200
    cards = [card(f"c{n}", "", n, desc="🙂" * (20_001 if n == 0 else 9)) for n in range(12)]
    lists = [{"idCard": one["id"], "checkItems": items} for one in cards]
    file = json.dumps({"lists": [], "cards": cards, "checklists": lists}, ensure_ascii=False)
    run = send(owner, board.path, b"", upload=upload(owner, file.encode())).ok
    assert counts(run) == {"created": 11, "skipped": 1}
    assert reasons(run) == {1: "With its checklist, it is too large to store."}


@sqlite_only
@pytest.mark.parametrize(
    ("file", "refusal"),
    [
        ('{"name": "Something else"}', (400, "not_trello")),
        ('[{"title": "A"}]', (400, "not_trello")),
        ('{"lists": [], "cards": [', (400, "invalid_json")),
        ('{"prefs": ' + "[" * 200_000, (400, "too_deep")),
        ('{"lists": [], "cards": [' + "{}," * 20_000 + "{}]}", (413, "too_large")),
        ('{"prefs": ' + "{" * 2_000_000, (413, "too_large")),
        ("", (400, "invalid_input")),
    ],
    ids=["other", "array", "cut", "deep", "cards", "objects", "empty"],
)
def test_a_file_that_is_no_export_is_refused(site, owner, board, file, refusal):
    assert send(owner, board.path, file).refusal == refusal
    assert list(site.services.files.list()) == []
