"""Tasks as rows of a spreadsheet, in both directions."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from datetime import date
from zoneinfo import ZoneInfo

from chalicelib.domain.boards.boards import Board
from chalicelib.domain.boards.task_forms import MAX_ASSIGNED, NewTask
from chalicelib.domain.boards.tasks import Task, is_link
from chalicelib.domain.core.errors import Invalid
from chalicelib.domain.core.text import MAX_NAME, excerpt, tidy
from chalicelib.domain.core.validation import validated
from chalicelib.domain.transfer.imports import DateOrder, Entry, ReportLine, Source, report_line
from chalicelib.domain.transfer.task_imports import ImportedTask, digest
from chalicelib.formats.csv_dates import DateColumn
from chalicelib.formats.csv_tables import Row, Table, listed, plain, read_table

COLUMNS = {
    "title": (
        *("task", "task name", "task title", "card name", "card", "summary", "subject", "name"),
        *("item", "título", "tarea"),
    ),
    "description": (
        *("desc", "task description", "card description", "details", "notes", "note", "body"),
        *("descripción", "notas"),
    ),
    "status": (
        *("state", "column", "list", "list name", "stage", "section", "section/column"),
        *("bucket", "bucket name", "estado"),
    ),
    "assignees": (
        *("assignee", "assigned to", "assigned", "owner", "owners", "members", "responsible"),
        *("who", "responsable", "responsables"),
    ),
    "due date": ("due", "deadline", "due on", "due by", "due at", "end date", "fecha límite"),
    "assigned users": (),
    "manager": (),
    "labels": ("label", "tags", "tag", "etiquetas"),
    "checklist": (),
    "deliverable": (),
    "archived": ("archivada",),
    "id": ("task id", "card id", "issue key", "key"),
}

_LABEL = re.compile(r"(.+) \((#[0-9a-fA-F]{6})\)")
_CHECK = re.compile(r"(?:[-*] )?\[([ xX]?)\] (.+)")
_YES = {"yes", "y", "true", "1", "x", "si", "verdadero", "wahr", "vrai"}
_NO = {"no", "n", "false", "0", "", "falso", "falsch", "faux"}
_NO_DATE = {"", "na", "none", "null", "tbd"}


def row_of(task: Task, board: Board, usernames: Mapping[str, str], zone: ZoneInfo) -> list[str]:
    """Its cells, in the order of `COLUMNS`."""
    return [
        task.title,
        task.description,
        board.status(task.status_on(board)).name,
        task.assignees,
        task.due.astimezone(zone).isoformat(" ") if task.due else "",
        ", ".join(usernames[oid] for oid in task.assigned_oids if oid in usernames),
        usernames.get(task.manager_oid or "", ""),
        "\n".join(f"{one.name} ({one.color})" if one.color else one.name for one in task.labels),
        "\n".join(f"[{'x' if item.done else ' '}] {item.text}" for item in task.checklist),
        task.deliverable if task.deliverable and is_link(task.deliverable) else "",
        "yes" if task.archived else "no",
        task.id,
    ]


def read_tasks(text: str, order: DateOrder | None, zone: ZoneInfo) -> Source[ImportedTask]:
    table = read_table(text, COLUMNS, needed=["title"])
    dates = DateColumn(((row.line, row.cells["due date"]) for row in table.rows), order)

    def entries(start: int) -> Iterator[Entry[ImportedTask] | ReportLine]:
        # From the top, because rows that are alike are told apart by counting them.
        seen = Counter[str]()
        for index, row in enumerate(table.rows):
            entry = _entry(row, table, dates, zone, seen)
            if index >= start:
                yield entry

    return Source("csv", len(table.rows), entries, table.notes)


def _entry(
    row: Row, table: Table, dates: DateColumn, zone: ZoneInfo, seen: Counter[str]
) -> Entry[ImportedTask] | ReportLine:
    cells = row.cells
    title = cells["title"] if table.exact else " ".join(cells["title"].split())
    if row.problem:
        return report_line(row.line, title, "skipped", row.problem)
    try:
        due = None if plain(cells["due date"]) in _NO_DATE else dates.read(cells["due date"])
        fields = validated(NewTask, {"title": title} | _fields(cells, due, table.exact), zone)
    except (ValueError, Invalid) as error:
        return report_line(row.line, title, "skipped", str(error))
    # Another spreadsheet may number its rows the same way, so an id alone is not enough.
    words = tidy(fields.description).split()
    identity = digest(fields.title, cells["id"] or (words, str(due)))
    seen[identity] += 1
    names = [] if "assigned users" in table.columns else _usernames(fields.assignees)
    task = ImportedTask(
        origin=f"csv-{identity}-{seen[identity]}",
        fields=fields,
        exported_id=cells["id"][:MAX_NAME],
        possible_usernames=tuple(name for name in names if len(name) <= MAX_NAME)[:MAX_ASSIGNED],
    )
    return Entry[ImportedTask](line=row.line, name=fields.title, content=task)


def _fields(cells: Mapping[str, str], due: date | None, exact: bool) -> dict[str, object]:
    archived = plain(cells["archived"])
    if archived not in _YES | _NO:
        raise ValueError(f'archived must be yes or no, not "{excerpt(cells["archived"], 40)}".')
    return {
        "description": cells["description"] if exact else tidy(cells["description"]),
        "status": cells["status"].strip() or None,
        "assignees": cells["assignees"],
        "dueDate": due and due.isoformat(),
        "assignedUsers": _usernames(cells["assigned users"]),
        "manager": cells["manager"].strip().removeprefix("@") or None,
        "labels": [_label(text) for text in (_lines if exact else listed)(cells["labels"])],
        "checklist": [_item(text) for text in _lines(cells["checklist"])],
        "deliverable": cells["deliverable"].strip() or None,
        "archived": archived in _YES,
    }


def _lines(cell: str) -> list[str]:
    return [line.strip() for line in cell.split("\n") if line.strip()]


def _usernames(cell: str) -> list[str]:
    return [name.removeprefix("@") for name in listed(cell)]


def _label(text: str) -> dict[str, str]:
    colored = _LABEL.fullmatch(text)
    return {"name": colored[1], "color": colored[2]} if colored else {"name": text}


def _item(text: str) -> dict[str, object]:
    box = _CHECK.fullmatch(text)
    return {"text": box[2], "done": bool(box[1].strip())} if box else {"text": text}
