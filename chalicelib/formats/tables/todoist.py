"""Todoist's export, in which sections and comments are rows too."""

import re
from dataclasses import replace

from chalicelib.formats.tables.dates import SERIAL, is_date
from chalicelib.formats.tables.reading import Row, Table
from chalicelib.formats.tables.words import plain

_LABEL = re.compile(r"(?:^|(?<=\s))@(\S+)")
_USER_ID = re.compile(r" \(\d+\)$")
_NOTE = "Todoist's sections became statuses, and its notes comments."


def is_export(table: Table) -> bool:
    headings = [plain(heading) for heading in table.headings]
    return headings[:2] == ["type", "content"] or {"type", "content", "indent"} <= set(headings)


def as_tasks(table: Table) -> Table:
    """A row for each task. Its notes become further columns of comments."""
    rows: list[Row] = []
    section, width = "", len(table.headings)
    headings = [plain(heading) for heading in table.headings]
    for row in table.rows:
        padded = [*row.every, *[""] * width][:width]
        kind, content = plain(padded[headings.index("type")]), padded[headings.index("content")]
        if kind == "section":
            section = content
        elif kind == "note" and rows:
            rows[-1] = rows[-1]._replace(every=[*rows[-1].every, content])
        elif kind == "note":
            rows.append(row._replace(problem="It is a note on the project, not on a task."))
        elif kind != "meta":
            rows.append(row._replace(cells=_cells(row, section), every=padded))
    comments = list(range(width, max((len(row.every) for row in rows), default=0)))
    places = table.places | {"comments": [*table.places.get("comments", []), *comments]}
    return replace(table, rows=rows, places=places, notes=(_NOTE, *table.notes))


def _cells(row: Row, section: str) -> dict[str, str]:
    cells = row.cells
    title = _LABEL.sub("", cells["title"]).strip().removeprefix("* ")
    labels = _LABEL.findall(cells["title"]) if title else []
    # "every monday" is worth keeping, though it is no date.
    in_words = "" if is_date(cells["date"]) or SERIAL.fullmatch(cells["date"]) else cells["date"]
    return cells | {
        "title": title or cells["title"],
        "labels": "\n".join([cells["labels"], *labels]),
        "status": cells["status"] or section,
        "assignees": _USER_ID.sub("", cells["assignees"]),
        "description": f"{cells['description']}\n\n{in_words}",
    }
