"""Sending files, and reading what came of them."""

import csv
import io
import json


def send(person, path, file, **params):
    """Import into the board, group or topic at a path."""
    content = json.dumps(file) if isinstance(file, dict) else file
    body = content.encode() if isinstance(content, str) else content
    return person.post(f"{path}/import", body=body, params=params)


def finished(person, answer):
    person.site.drain()
    return person.get(f"/imports/{answer.ok['id']}").ok


def counts(run):
    return {key: run[key] for key in ("created", "updated", "unchanged", "skipped") if run[key]}


def reasons(run):
    return {line["line"]: line["reason"] for line in run["report"] if line["reason"]}


def rows(content, delimiter=","):
    text = io.StringIO(content.decode("utf-8-sig"), newline="")
    return list(csv.DictReader(text, delimiter=delimiter))


def numbered(count, status=""):
    return "title,status\n" + "".join(f"Task {n + 1},{status}\n" for n in range(count))


def tasks_of(board):
    """All of them, in the order of their cards."""
    found = [
        task
        for archived in ("false", "true")
        for page in board.owner.pages(board.tasks, archived=archived)
        for task in page
    ]
    return sorted(found, key=lambda task: task["position"])


def status_names(board):
    return [status["name"] for status in board.owner.get(board.statuses).ok]


def invited(team):
    found = team.owner.get(team.path + "/invitations").ok
    return {one["email"] or one["username"]: one["roles"] for one in found}
