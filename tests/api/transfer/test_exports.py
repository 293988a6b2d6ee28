"""Spreadsheets of tasks, members and the booking log."""

import codecs

import pytest

from chalicelib.actions.transfer import exports
from chalicelib.domain.accounts.accounts import Email
from tests.api.transfer.steps import counts, invited, reasons, rows, send, tasks_of
from tests.support.boards import Kanban
from tests.support.groups import Team
from tests.support.mail import as_if_sending
from tests.support.rooms import Lab
from tests.support.stores import sqlite_only

TRICKY = ["=1+1", "+1", "-x", "@all", "'Tis", "'=1", "''", 'a,"b";c', "007", "日本語"]
OWN = {"id", "boardId", "number", "position", "createdOn", "updatedOn", "version"}


def contents(board):
    return [
        {key: value for key, value in task.items() if key not in OWN}
        | {"status": task["status"]["name"]}
        for task in sorted(tasks_of(board), key=lambda task: task["status"]["name"])
    ]


@sqlite_only
@pytest.mark.parametrize(("separator", "delimiter"), [("comma", ","), ("semicolon", ";")])
def test_tasks_hold_no_formula_and_import_back_unchanged(site, separator, delimiter):
    ada, bo = site.person("ada", time_zone="Europe/Berlin"), site.person("-bo")
    board, other = Kanban(ada), Kanban(bo)
    board.share(bo), other.share(ada)
    assert ada.post(board.statuses, {"name": "=Review"}).ok
    for text in TRICKY:
        board.add(text, description=f" {text}\r\n\n", assignees=text, labels=[text], place="top")
    board.add(
        status="=Review",
        dueDate="2027-10-31T01:30:05Z",
        assignedUsers=["-bo", "ada"],
        manager="ada",
        labels=[{"name": "A, b", "color": "#112233"}, "C"],
        checklist=[{"text": "[x] odd"}, {"text": "Done", "done": True}],
        deliverable="https://example.org/a",
        archived=True,
    )
    answer = ada.get(board.path + "/export", params={"separator": separator})
    assert answer.content.startswith(codecs.BOM_UTF8 + b"title")
    assert answer.headers["content-type"] == "text/csv; charset=utf-8"
    cells = [cell.strip() for row in rows(answer.content, delimiter) for cell in row.values()]
    assert "'=1+1" in cells
    assert not [cell for cell in cells if cell.startswith(tuple("=+-@"))]

    again = send(ada, board.path, answer.content).ok
    assert (counts(again), reasons(again)) == ({"unchanged": 11}, {})
    assert counts(send(bo, other.path, answer.content).ok) == {"created": 11}
    assert contents(other) == contents(board)


def test_members_show_addresses_only_to_managers_and_import_back(site, team, manager, member):
    as_if_sending(site)
    odd = team.add(site.person("-odd", name="=cmd", emails=(Email(address="a@example.org"),)))
    team.add(site.person("quiet"), "observer")
    for person in (member, odd):
        assert person.post(team.path + "/accept").ok
    file = manager.get(team.path + "/export").content
    assert [list(row.values())[:5] for row in rows(file)] == [
        ["'-odd", "'=cmd", "", "contributor", "yes"],
        ["manager", "Manager", "", "manager", "no"],
        ["member", "Member", "member@example.org", "contributor", "yes"],
        ["owner", "Owner", "owner@example.org", "manager", "yes"],
        ["quiet", "Quiet", "", "observer", "no"],
    ]
    assert b"@" not in member.get(team.path + "/export").content

    assert counts(send(manager, team.path, file).ok) == {"unchanged": 5}
    other = Team(team.owner, "Next year")
    assert counts(send(team.owner, other.path, file).ok) == {"created": 4, "unchanged": 1}
    assert invited(other) == {
        "-odd": ["contributor"],
        "manager": ["manager"],
        "member@example.org": ["contributor"],
        "quiet": ["observer"],
    }


def test_the_booking_log_is_whole_filtered_and_private(site, admin, team, outsider, monkeypatch):
    ada = team.add(site.person("ada", time_zone="Europe/Berlin"))
    lab = Lab(admin, team)
    for day, title in enumerate(["=Build", "Demo", "Party"], 1):
        assert lab.ask(ada, day=day, title=title).ok
    monkeypatch.setattr(exports, "MAX_LIMIT", 2)
    found = rows(ada.get("/requests/export").content)
    assert [row["title"] for row in found] == ["'=Build", "Demo", "Party"]
    assert list(found[0].values())[:4] == [
        *("2027-01-05 11:00", "2027-01-05 12:00", "Europe/Berlin", "DH2014")
    ]
    assert len(rows(ada.get("/requests/export?q=demo").content)) == 1
    assert rows(outsider.get("/requests/export").content) == []
    monkeypatch.setattr(exports, "SEARCH_SECONDS", -1)
    assert ada.get("/requests/export").refusal == (413, "too_large")
