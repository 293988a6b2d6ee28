"""Tasks as rows of a spreadsheet, in both directions."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from datetime import date, datetime
from zoneinfo import ZoneInfo

from chalicelib.domain.boards.boards import Board
from chalicelib.domain.boards.task_forms import MAX_LABELS, NewTask
from chalicelib.domain.boards.tasks import Task, is_link
from chalicelib.domain.core.errors import Invalid
from chalicelib.domain.core.text import MAX_NAME, MAX_TEXT, excerpt, tidy
from chalicelib.domain.core.times import parse_instant, zone_names
from chalicelib.domain.core.validation import validated
from chalicelib.domain.transfer.imports import (
    DateOrder,
    Entry,
    ImportOptions,
    ReportLine,
    Source,
    report_line,
)
from chalicelib.domain.transfer.task_imports import (
    MAX_COMMENTS,
    ImportedComment,
    ImportedTask,
    Setting,
    digest,
)
from chalicelib.formats.tables import todoist, words
from chalicelib.formats.tables.dates import DateColumn, day_or_time, is_date
from chalicelib.formats.tables.reading import Row, Table, table_in
from chalicelib.formats.tables.task_columns import COLUMNS as COLUMNS
from chalicelib.formats.tables.task_columns import LAYOUT
from chalicelib.formats.tables.task_origins import Origins, first_origins
from chalicelib.formats.tables.words import Meanings, listed, plain, truth

_LABEL = re.compile(r"(.*?) ?\((#[0-9a-fA-F]{6}|[a-z_]+)\)")
_CHECK = re.compile(r"(?:[-*] )?\[([ xX]?)\] (.+)")
_PERCENT = re.compile(r"(\d{1,3}(?:[.,]\d+)?) ?(%?)", re.ASCII)
_WEB_LINK = re.compile(r"https?://[^\s/]\S{0,1900}")
_STAMPS = {"created", "createdat", "createddate", "createdtime", "updated", "lastmodified"}
_GIVEN_UP = {"wontdo", "wontfix", "duplicate", "cannotreproduce", "declined"}
_STILL_OPEN = words.TO_DO | words.DOING | {"unresolved"}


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
        task.start.astimezone(zone).isoformat(" ") if task.start else "",
    ]


def read_tasks(text: str, order: DateOrder | None, zone: ZoneInfo) -> Source[ImportedTask]:
    """For a board that has its first statuses, and nobody to assign."""
    return tasks_in(text, ImportOptions(date_order=order), Setting(zone))


def tasks_in(file: bytes | str, options: ImportOptions, setting: Setting) -> Source[ImportedTask]:
    table = table_in(file, LAYOUT, options)
    table = todoist.as_tasks(table) if todoist.is_export(table) else table
    due = ((row.line, row.cells["due date"]) for row in table.rows)
    dates = DateColumn(due, options.date_order, _other_dates(table))
    statuses = Meanings(
        options.values, str if table.exact else words.usual_status(setting.statuses)
    )

    def entries(start: int) -> Iterator[Entry[ImportedTask] | ReportLine]:
        origins, former = Origins("row"), first_origins(table, options.date_order)
        for index, row in enumerate(table.rows):
            conversion = _Conversion(row, table, dates, statuses, setting)
            entry = conversion.entry(origins, former.get(row.line))
            if index >= start:
                yield entry

    values = statuses.uses(_status_text(row, table) for row in table.rows)
    return table.source(entries, values=values, meanings=setting.statuses)


def _other_dates(table: Table) -> Iterator[str]:
    """They may show whether the day or the month comes first."""
    columns = [at for at, heading in enumerate(table.headings) if plain(heading) in _STAMPS]
    columns += [at for name in ("start date", "done", "date") for at in table.places.get(name, ())]
    return (row.every[at] for row in table.rows for at in columns if at < len(row.every))


def _status_text(row: Row, table: Table) -> str:
    """Without a status, a progress such as "In progress" is one."""
    stages = (one for one in table.parts(row, "done") if plain(one) in words.TO_DO | words.DOING)
    return " ".join((row.cells["status"] or next(stages, "")).split("\n")).strip()


class _Conversion:
    def __init__(
        self, row: Row, table: Table, dates: DateColumn, statuses: Meanings, setting: Setting
    ) -> None:
        self._row, self._cells, self._table = row, row.cells, table
        self._dates, self._statuses, self._setting = dates, statuses, setting
        self._notes: list[str] = []

    def entry(self, origins: Origins, former: str | None) -> Entry[ImportedTask] | ReportLine:
        row, cells = self._row, self._cells
        title = cells["title"] if self._table.exact else " ".join(cells["title"].split())
        if row.problem:
            return report_line(row.line, title, "skipped", row.problem)
        try:
            start, due = self._span()
            values = self._fields() | {"title": title, "dueDate": self._written(due)}
            fields = validated(NewTask, values, self._setting.zone)
        except (ValueError, Invalid) as error:
            return report_line(row.line, title, "skipped", str(error))
        named = [cells["assignee email"], cells["assignees"]]
        said = self._table.parts(row, "comments")[:MAX_COMMENTS]
        task = ImportedTask(
            origin=origins.next(fields.title, cells["id"], fields.description, due),
            former_origin=former,
            fields=fields.but(start_date=self._start(start, fields.due_date)),
            exported_id=cells["id"][:MAX_NAME],
            possible_usernames=() if "assigned users" in self._table.columns else self._who(named),
            # Under "Comments", some programs only count them.
            comments=tuple(self._comment(*one) for one in enumerate(said) if not one[1].isdigit()),
        )
        notes = tuple(self._notes)
        return Entry[ImportedTask](line=row.line, name=fields.title, content=task, notes=notes)

    def _fields(self) -> dict[str, object]:
        cells, exact = self._cells, self._table.exact
        if (archived := truth(cells["archived"])) is None:
            raise ValueError(f'archived must be yes or no, not "{excerpt(cells["archived"], 40)}".')
        return {
            "description": cells["description"] if exact else tidy(cells["description"]),
            "status": self._status() or None,
            "assignees": cells["assignees"] if exact else ", ".join(_lines(cells["assignees"])),
            "assignedUsers": [name.removeprefix("@") for name in listed(cells["assigned users"])],
            "manager": cells["manager"].strip().removeprefix("@") or None,
            "labels": self._labels(),
            "checklist": self._checklist(),
            "deliverable": self._link(),
            "archived": archived,
        }

    def _span(self) -> tuple[datetime | None, date | None]:
        """A column that is only called Date may hold anything, so it never costs the task."""
        text = self._cells["due date"] or self._cells["date"]
        if _is_unset(text):
            return None, None
        try:
            start, end = self._dates.span(text)
        except ValueError as error:
            if self._cells["due date"]:
                raise
            self._notes.append(f"It has no due date. {error}")
            return None, None
        return start, day_or_time(end)

    def _written(self, moment: date | None) -> str | None:
        zone = self._cells["time zone"]
        if isinstance(moment, datetime) and not moment.tzinfo and zone in zone_names():
            moment = moment.replace(tzinfo=ZoneInfo(zone))
        return moment.isoformat() if moment else None

    def _start(self, of_range: datetime | None, due: datetime | None) -> datetime | None:
        """A start that cannot be used does not cost the task."""
        text = self._cells["start date"]
        try:
            start = of_range
            if not _is_unset(text):
                span = self._dates.span(text)
                start = span.start or span.end
            start = start and parse_instant(start, self._setting.zone)
        except ValueError:
            self._notes.append(
                f'Its start "{excerpt(text, 60)}" is no clear date, so was left out.'
            )
            return None
        if start and due and start > due:
            self._notes.append("It started after it was due, so its start was left out.")
            return None
        return start

    def _status(self) -> str:
        value = _status_text(self._row, self._table)
        status, done = value and self._statuses(value), self._setting.statuses[-1]
        if not any(list(map(self._is_finished, self._table.parts(self._row, "done")))):
            return status
        if status and status != done:
            self._notes.append(f"It is finished, so it is in {done}, not {excerpt(status, 40)}.")
        return done

    def _is_finished(self, cell: str) -> bool:
        if percent := _PERCENT.fullmatch(cell):
            return float(percent[1].replace(",", ".")) in ({100} if percent[2] else {1, 100})
        word = plain(cell)
        if (said := truth(cell)) is not None or _is_unset(cell):
            return bool(said)
        if word in words.DONE or word in _GIVEN_UP or is_date(cell):
            return True
        with suppress(ValueError):
            return bool(self._dates.span(cell))  # Excel's number for a day.
        if word not in _STILL_OPEN:
            self._notes.append(f'"{excerpt(cell, 40)}" does not say whether it is finished.')
        return False

    def _labels(self) -> list[dict[str, str]]:
        texts = (_lines if self._table.exact else listed)(self._cells["labels"])
        if len(texts := list(dict.fromkeys(texts))) > MAX_LABELS:
            self._notes.append(f"Only {MAX_LABELS} of its {len(texts):,} labels were kept.")
        return [_label(text) for text in texts[:MAX_LABELS]]

    def _checklist(self) -> list[dict[str, object]]:
        text, checked = self._cells["checklist"], self._cells["checked items"]
        if "checked items" not in self._table.columns:
            return [_item(line) for line in _lines(text)]
        # Planner separates items by semicolons, and says only how many are done: 1/2.
        done, _, total = checked.partition("/")
        if done not in {"", "0", total}:
            self._notes.append(
                f"{excerpt(checked, 20)} items were done, but it does not say which."
            )
        items = _lines(text.replace(";", "\n"))
        return [{"text": item, "done": bool(done) and done == total} for item in items]

    def _link(self) -> str | None:
        link = self._cells["deliverable"].strip()
        if link and not self._table.exact and not _WEB_LINK.fullmatch(link):
            self._notes.append("Its deliverable is not a link, so it was left out.")
            return None
        return link or None

    def _who(self, cells: list[str]) -> tuple[str, ...]:
        """A name may have a comma in it, so each part is tried whole first."""
        parts = [part for cell in cells for part in re.split(r"[;\n]", cell)]
        addresses = [one for cell in cells for one in words.ADDRESS.findall(cell[:2000])]
        pieces = (
            one for part in parts if not self._setting.usernames([part]) for one in listed(part)
        )
        return self._setting.usernames([*addresses, *parts, *pieces])

    def _comment(self, at: int, text: str) -> ImportedComment:
        """Jira writes its time, its author's id and its text, with semicolons between."""
        when: datetime | None = None
        if len(parts := text.split(";", 2)) == 3 and parts[2].strip():
            with suppress(ValueError):
                when = parse_instant(self._dates.span(parts[0]).end, self._setting.zone)
                text = parts[2]
        if len(text) > MAX_TEXT:
            self._notes.append(f"A comment was cut to {MAX_TEXT:,} characters.")
        key = f"{at:03}{digest(text)[:5]}"
        return ImportedComment(key=key, time=when, author="Imported", text=excerpt(text, MAX_TEXT))


def _is_unset(cell: str) -> bool:
    """Go, as in GitHub's command line, and MySQL write a date for "never"."""
    return plain(cell) in words.NOTHING or cell.startswith(("0001-01-01", "0000-00-00"))


def _lines(cell: str) -> list[str]:
    return [line.strip() for line in cell.split("\n") if line.strip()]


def _label(text: str) -> dict[str, str]:
    """Trello writes "Urgent (red)", and only "(red)" for a label with no name."""
    if found := _LABEL.fullmatch(text[: 2 * MAX_NAME]):
        name, shade = found.groups()
        if color := shade if shade.startswith("#") else words.trello_color(shade):
            return {"name": name or shade.partition("_")[0].title(), "color": color}
    return {"name": text}


def _item(text: str) -> dict[str, object]:
    box = _CHECK.fullmatch(text)
    return {"text": box[2], "done": bool(box[1].strip())} if box else {"text": text}
