"""Other programs' exports, and correcting how a table is understood."""

import io
import json
from datetime import datetime

import pytest
from xlsxwriter import Workbook

from chalicelib.actions.boards.edits import BoardEdit
from chalicelib.domain.accounts.accounts import Email
from chalicelib.repos.boards import boards
from tests.api.transfer.steps import counts, invited, reasons, send, status_names, tasks_of
from tests.support.boards import Kanban
from tests.support.stores import sqlite_only


def workbook(**sheets):
    file = io.BytesIO()
    with Workbook(file, {"in_memory": True, "default_date_format": "d/m/yy h:mm"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for at, cells in rows.items() if isinstance(rows, dict) else enumerate(rows):
                sheet.write_row(at, 0, cells)
    return file.getvalue()


def statuses(board):
    return {task["title"]: task["status"]["name"] for task in tasks_of(board)}


def comments(board, task):
    return [one["text"] for one in board.owner.get(board.task_path(task) + "/comments").ok]


@sqlite_only
@pytest.mark.parametrize(
    ("file", "open_status"),
    [
        ("Item,Complete?\nShut,✓\nOpen,", "No Status"),
        ("Name,Section/Column,Completed At\nShut,Paint,2027-01-02\nOpen,Paint,", "Paint"),
        ("Summary,Status,Resolution\nShut,QA,Won't Do\nOpen,To-Do,Unresolved", "To Do"),
        ("title,state\nShut,CLOSED\nOpen,OPEN", "To Do"),
        ("title,closedAt\nShut,2027-01-02T10:00:00Z\nOpen,0001-01-01T00:00:00Z", "No Status"),
        ("Title,Status,State\nShut,Todo,closed\nOpen,Todo,open", "To Do"),
        ("Student Name,Assignment,Status\nAl,Shut,✅\nAl,Open,2. In progress", "Doing"),
        ("INDENT,CONTENT,TYPE\n,Done,section\n1,Shut,task\n,Paint,section\n1,Open,task", "Paint"),
        ("Task Name,Progress\nShut,Completed\nOpen,In progress", "Doing"),
        ("Task,% Complete\nShut,100%\nOpen,1%", "No Status"),
        ("Card Name,List Name,Due Complete\nShut,Doing,true\nOpen,Doing,false", "Doing"),
        ("Titel;Erledigt\nShut;ja\nOpen;nein", "No Status"),
        ("Tâche;Statut\nShut;Terminé\nOpen;À faire", "To Do"),
        ("Nombre,Estado\nShut,Hecho\nOpen,En curso", "Doing"),
        ("Attività,Fase\nShut,done\nOpen,doing", "Doing"),
    ],
)
def test_finished_is_finished_however_the_file_says_it(owner, board, file, open_status):
    assert send(owner, board.path, file).ok
    assert statuses(board) == {"Shut": "Done", "Open": open_status}


def test_the_preview_shows_the_mapping_and_takes_corrections(owner, board):
    file = "Name,Chore,Stage,When\nAnn,Sweep,Shipped,2027-03-22\nBo,Dust,Todo,\nBo,Mop,Todo,"
    mapping = send(owner, board.path, file, dry_run="true").ok["mapping"]
    assert [tuple(column.values()) for column in mapping["columns"]] == [
        (1, "Name", "title", ["Ann", "Bo"]),
        (2, "Chore", None, ["Sweep", "Dust", "Mop"]),
        (3, "Stage", "status", ["Shipped", "Todo"]),
        (4, "When", None, ["2027-03-22"]),
    ]
    values = [tuple(value.values()) for value in mapping["values"]]
    assert values == [("Shipped", 1, "Shipped"), ("Todo", 2, "To Do")]
    columns = json.dumps({"chore": "title", "1": "assignees", "When": "due date"})
    assert send(owner, board.path, file, columns=columns, values='{"shipped": "Done"}').ok
    assert statuses(board) == {"Sweep": "Done", "Dust": "To Do", "Mop": "To Do"}
    assert tasks_of(board)[0]["dueDate"] == "2027-03-22T23:59:00Z"
    assert "Shipped" not in status_names(board)


@sqlite_only
@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ("Task=title", "must be a JSON object"),
        ('{"Job": "title"}', 'no column "Job"'),
        ('{"Task": "colour"}', '"colour" is not a field'),
        ('{"Task": null}', "a column named title"),
    ],
)
def test_a_wrong_correction_is_refused(owner, board, columns, message):
    answer = send(owner, board.path, "Task\nSweep", columns=columns)
    assert answer.status == 400
    assert message in answer.json["message"]


@sqlite_only
def test_a_bare_list_comes_in_once_its_column_is_named(owner, board):
    refusal = send(owner, board.path, "Sweep\nDust").json
    assert (refusal["code"], len(refusal["mapping"]["columns"])) == ("missing_column", 1)
    assert send(owner, board.path, "Sweep\nDust", header="0", columns='{"1": "title"}').ok
    assert board.titles() == ["Sweep", "Dust"]


@sqlite_only
def test_other_columns_settle_a_dates_order_but_never_stop_an_import(owner, board):
    assert send(owner, board.path, "Task,Created,Due\nA,22/03/2027,04/05/2027").ok
    run = send(owner, board.path, "Task,Date,Start\nB,04/05/2027,03/05/2027").ok
    assert [task["dueDate"] for task in tasks_of(board)] == ["2027-05-04T23:59:00Z", None]
    assert "may be several days" in reasons(run)[2]


@sqlite_only
def test_repeated_columns_add_up(owner, board):
    file = (
        "Summary,Labels,Labels,Tag 2,Comment,Comment,Start date\n"
        'Wire it,a,"Hot (red_dark)",c,04/Jan/27 9:00 AM;5f1;Begun; slowly,Plain,2027-02-01'
    )
    assert send(owner, board.path, file).ok
    [task] = tasks_of(board)
    labels = {one["name"]: one["color"] for one in owner.get(board.path + "/labels").ok}
    assert (list(labels), labels["Hot"]) == (["a", "Hot", "c"], "#e03131")
    assert set(comments(board, task)) == {"Begun; slowly", "Plain"}
    assert task["startDate"] == "2027-02-01T00:00:00Z"
    assert counts(send(owner, board.path, file).ok) == {"unchanged": 1}


@sqlite_only
def test_todoists_sections_and_notes_are_no_tasks(owner, board):
    file = """TYPE,CONTENT,DESCRIPTION,RESPONSIBLE,DATE,TIMEZONE
meta,view_style=board,,,,
section,Garden,,,,
task,Mow @outside @loud,,Owner (17),22 Mar 2027 10:00,Europe/Berlin
note,Mind the roses,,,,
note,And the cat,,,,
task,Water,,,every day,
"""
    assert counts(send(owner, board.path, file).ok) == {"created": 2}
    mow, water = tasks_of(board)
    assert statuses(board) == {"Mow": "Garden", "Water": "Garden"}
    assert (mow["dueDate"], mow["assignedUsers"]) == ("2027-03-22T09:00:00Z", ["owner"])
    assert [label["name"] for label in mow["labels"]] == ["outside", "loud"]
    assert set(comments(board, mow)) == {"Mind the roses", "And the cat"}
    assert (water["dueDate"], water["description"]) == (None, "every day")


@sqlite_only
def test_assignees_are_matched_by_name_or_by_an_address_that_the_group_may_know(site, team):
    ann, _ = team.add(site.person("ann", name="Ann Lée")), team.add(site.person("quiet"))
    for twin in ("one", "two"):
        team.add(site.person(twin, name="Sam Twin"))
    assert ann.post(team.path + "/accept").ok
    board = Kanban(team.owner, gid=team.gid)
    file = (
        'Name,Assignee,Assignee Email\nA,"Lee, Ann",\nB,Annie,ANN@example.org\n'
        "C,,quiet@example.org\nD,Sam Twin,\nE,Quiet;Ann Lee;Nobody,"
    )
    assert send(team.owner, board.path, file).ok
    found = [task["assignedUsers"] for task in tasks_of(board)]
    assert found == [["ann"], ["ann"], [], [], ["quiet", "ann"]]


@sqlite_only
def test_usernames_that_differ_by_an_accent_are_different_assignees(site, team):
    for number, username in enumerate(["søren", "soren"]):
        team.add(site.person(username, emails=(Email(address=f"{number}@example.org"),)))
    board = Kanban(team.owner, gid=team.gid)
    assert send(team.owner, board.path, "Name,Assignee\nA,Søren\nB,soren").ok
    assert [task["assignedUsers"] for task in tasks_of(board)] == [["søren"], ["soren"]]


def imported_by_version_1(site, owner, board, origins):
    ctx = site.context(owner)
    edit = BoardEdit(ctx, ctx.db.get(boards.board(board.path.rpartition("/")[2])))
    for origin in origins:
        edit.add_task(edit.blank_task().but(title="Old", origin=origin))
    ctx.commit(*edit.changes())


@sqlite_only
def test_rows_that_version_1_misread_are_recognised(site, owner, board):
    imported_by_version_1(site, owner, board, ORIGINS)
    assert counts(send(owner, board.path, MISREAD).ok) == {"unchanged": 3}


@sqlite_only
def test_rows_are_recognised_by_the_headings_that_version_1_could_match(site, owner, board):
    origins = ["csv-0edbb94fb6e2e522b7fc144eba97a794-1", "csv-4081827a6129d1fd848d9fb06e446b3d-1"]
    imported_by_version_1(site, owner, board, origins)
    file = "Tıtle,Name,Due\nA,Łódź,2027-05-18\nB,Don’t,\n"
    assert counts(send(owner, board.path, file).ok) == {"unchanged": 2}


MISREAD = """Name,Subject,Beschreibung,Due
Poem,English,Short,"May 3-18, 2027"
Lab,Physics,,2027-05-18 14:00-15:45
Map,Geography,,18.5.2027 14.30
"""
ORIGINS = [
    "csv-2b8524ee4feec227d5a779297c1da2ae-1",
    "csv-aee518089e90c9eb694d74cf38640323-1",
    "csv-120667b9bf8c363f44c50beb1c8865c7-1",
]
"""Those that it gave these rows."""


@sqlite_only
def test_a_workbook_is_read_from_the_sheet_that_has_the_tasks(owner, board):
    tasks = [
        ["Spring plan"],
        [],
        ["Task", "Due", "Done", "Checklist Items", "Completed Checklist Items"],
        [101, datetime.fromisoformat("2027-03-04T15:30"), True, "Cut;Glue", "2/2"],
        ["007", "soon"],
    ]
    run = send(owner, board.path, workbook(About=[["Made in May"]], Tasks=tasks)).ok
    assert (run["format"], list(reasons(run))) == ("xlsx", [5])
    assert run["notes"] == ["Only the sheet Tasks was read, and not About."]
    [task] = tasks_of(board)
    assert (statuses(board), task["dueDate"]) == ({"101": "Done"}, "2027-03-04T15:30:00Z")
    assert [item["done"] for item in task["checklist"]] == [True, True]


@sqlite_only
def test_a_workbook_that_is_damaged_or_would_fill_the_memory_is_refused(owner, board):
    wide = workbook(Tasks={0: ["Task"] * 3000, 1_000_000: ["Far"]})
    wordy = workbook(Tasks=[["x" * 32_000] * 40] * 40)
    assert send(owner, board.path, wide).refusal == (413, "too_large")
    assert send(owner, board.path, wordy).refusal == (413, "too_large")
    assert send(owner, board.path, workbook(Tasks=[["Task"]])[:-99]).refusal == (400, "not_text")


def test_an_exported_workbook_keeps_text_as_text(owner, board):
    from python_calamine import CalamineWorkbook

    texts = ["007", "=1+1", "'=1", "1e5", "2027-03-04", "<r>&</r>", "_x0041_"]
    for text in texts:
        board.add(text, description=f" {text}\r\n", startDate="2027-02-01")
    answer = owner.get(board.path + "/export", params={"format": "xlsx"})
    assert ".xlsx" in answer.headers["content-disposition"]
    sheet = CalamineWorkbook.from_filelike(io.BytesIO(answer.content)).get_sheet_by_index(0)
    assert [row[0] for row in sheet.to_python()] == ["title", *texts]
    other = Kanban(owner)
    assert send(owner, other.path, answer.content).ok
    ours, theirs = (
        [(it["title"], it["description"], it["startDate"]) for it in tasks_of(one)]
        for one in (board, other)
    )
    assert theirs == ours


@sqlite_only
@pytest.mark.parametrize(
    "file",
    [
        "nia@example.org",
        "Nia,Student,nia@example.org",
        "Zeitstempel,Wie erreichen wir dich?\n1.9.2026,nia@example.org",
        "First Name,E-mail 1 - Value,E-mail 2 - Value\nNia,,nia@example.org ::: n@example.org",
        "First Name [Required],Recovery Email,Email Address [Required]\nN,a@b.org,nia@example.org",
        "Parent's e-mail,And yours?\nmum@example.org,nia@example.org",
        'Name,Email\nNia,"nia@example.org, n@example.org"',
        "Prénom;Nom;Adresse de courriel\nNia;Roy;nia@example.org",
        "Student,ID,SIS Login ID\nPoints Possible,,\nNia,7,nia@example.org",
    ],
)
def test_a_rosters_addresses_are_found(team, file):
    assert send(team.owner, team.path, file).ok
    assert invited(team) == {"nia@example.org": ["contributor"]}


@sqlite_only
def test_addresses_side_by_side_are_each_a_person(team):
    run = send(team.owner, team.path, "Nia <nia@example.org>; al@example.org; NIA@example.org").ok
    assert counts(run) == {"created": 2, "skipped": 1}
    assert set(invited(team)) == {"nia@example.org", "al@example.org"}


@sqlite_only
def test_an_unknown_role_is_a_contributor_unless_it_is_given_a_meaning(team):
    file = "Email,Role\na@example.org,Tutor\nb@example.org,Lecturer"
    assert send(team.owner, team.path, file, values='{"Tutor": "king"}').status == 400
    run = send(team.owner, team.path, file, values='{"Lecturer": "manager"}').ok
    assert invited(team) == {"a@example.org": ["contributor"], "b@example.org": ["manager"]}
    assert list(reasons(run)) == [2]


@sqlite_only
def test_a_trello_card_keeps_what_is_inside_it(owner, board):
    checklist = {"id": "k", "idCard": "c", "checkItems": [{"name": "Oil", "state": "complete"}]}
    card = {
        "id": "c",
        "name": "Bike",
        "idList": "l",
        "dueComplete": True,
        "start": "2027-02-01T08:00:00.000Z",
        "members": [{"fullName": "Owner"}],
        "checklists": [checklist, {"id": "j", "name": "More", "checkItems": [{"name": "Air"}]}],
        "attachments": [{"name": "[Shop]", "isUpload": False, "url": "https://example.org/s"}],
    }
    export = {"lists": [{"id": "l", "name": "Todo"}], "cards": [card], "checklists": [checklist]}
    assert send(owner, board.path, export).ok
    [task] = tasks_of(board)
    assert (statuses(board), len(status_names(board))) == ({"Bike": "Done"}, 4)
    assert [item["done"] for item in task["checklist"]] == [True, False]
    assert task["description"] == "- [\\[Shop\\]](https://example.org/s)"
    assert (task["startDate"], task["assignedUsers"]) == ("2027-02-01T08:00:00Z", ["owner"])
