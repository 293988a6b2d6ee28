"""How a row is known again in a later import.

Version 1.0 knew a row by what it read from it, rightly or not. To find the tasks that it made,
its headings and its way with dates are kept here. They must never change.
"""

import re
from collections import Counter
from contextlib import suppress
from datetime import date, datetime, time, timedelta, timezone

from dateutil import parser

from chalicelib.domain.core.text import tidy
from chalicelib.domain.transfer.imports import Ambiguous, DateOrder
from chalicelib.domain.transfer.task_imports import digest
from chalicelib.formats.tables.dates import MONTHS, SERIAL, DateColumn, day_or_time, full_year
from chalicelib.formats.tables.reading import Row, Table
from chalicelib.formats.tables.words import names, unaccented

_FIRST_HEADINGS = {
    "title": "title, task, task name, task title, card name, card, summary, subject, name, item, "
    "título, tarea",
    "description": "description, desc, task description, card description, details, notes, note, "
    "body, descripción, notas",
    "due": "due date, due, deadline, due on, due by, due at, end date, fecha límite",
    "id": "id, task id, card id, issue key, key",
}
_NO_DATE = {"", "na", "none", "null", "tbd"}
_NUMERIC = re.compile(r"(\d{1,4}([-/.]) ?\d{1,2}\2 ?(?:\d{4}|\d{1,2}))(?!\d)\.?(.*)", re.ASCII)


class Origins:
    """Rows that are alike are told apart by counting them, so ask for each in the file's order."""

    def __init__(self, prefix: str) -> None:
        self._prefix, self._seen = prefix, Counter[str]()

    def next(self, title: str, id: str, description: str, due: date | None) -> str:
        # Another spreadsheet may number its rows the same way, so an id alone is not enough.
        identity = digest(title, id or (tidy(description).split(), str(due)))
        self._seen[identity] += 1
        return f"{self._prefix}-{identity}-{self._seen[identity]}"


def first_origins(table: Table, order: DateOrder | None) -> dict[int, str]:
    """By line, the origin that version 1.0 gave each row that it could read."""
    given = [_plain(heading) for heading in table.headings]
    places = {
        name: next((given.index(it) for it in map(_plain, names(known)) if it in given), None)
        for name, known in _FIRST_HEADINGS.items()
    }

    def cell(row: Row, name: str) -> str:
        at = places[name]
        return row.every[at] if at is not None and at < len(row.every) else ""

    if places["title"] is None or table.format != "csv":
        return {}
    try:
        dates = DateColumn(((row.line, _day_in(cell(row, "due"))) for row in table.rows), order)
    except Ambiguous:
        return {}
    origins, found = Origins("csv"), {}
    for row in (row for row in table.rows if not row.problem):
        title = cell(row, "title") if table.exact else " ".join(cell(row, "title").split())
        with suppress(ValueError, ArithmeticError):
            due = _first_reading(cell(row, "due"), dates)
            id, description = cell(row, "id"), cell(row, "description")
            found[row.line] = origins.next(tidy(title), id, description, due)
    return found


class _Words(parser.parserinfo):
    MONTHS = [tuple(words.split()) for words in MONTHS]  # type: ignore[misc]  # noqa: RUF012
    JUMP = [*parser.parserinfo.JUMP, "de"]  # noqa: RUF012

    def convertyear(self, year: int, century_specified: bool = False) -> int:
        return full_year(year)


_PARSER = parser.parser(_Words())


def _day_in(text: str) -> str:
    numeric = _NUMERIC.fullmatch(_spaced(text))
    return numeric[1] if numeric else ""


def _plain(text: str) -> str:
    return "".join(filter(str.isalnum, unaccented(text[:100])))


def _spaced(text: str) -> str:
    return " ".join(unaccented(text[:120]).upper().lstrip("'").split())


def _first_reading(cell: str, dates: DateColumn) -> date | None:
    if _plain(cell) in _NO_DATE:
        return None
    text = _spaced(cell)
    if SERIAL.fullmatch(text) or not {"年", "년"}.isdisjoint(text):
        return dates.read(cell)
    if numeric := _NUMERIC.fullmatch(text):
        text = f"{dates.read(numeric[1])}{numeric[3]}"
    with suppress(ValueError):
        return day_or_time(datetime.fromisoformat(text))
    text = re.sub(r"(?:GMT|UTC)(?=[-+])", "", text)
    defaults = (datetime.combine(day, time()) for day in (date(2000, 1, 1), date(2004, 3, 3)))
    [moment] = {_PARSER.parse(text, default=day, tzinfos=_zone) for day in defaults}
    return day_or_time(moment)


def _zone(name: str | None, offset: int | None) -> timezone | None:
    if name and offset is None:
        raise ValueError(name)
    return None if offset is None else timezone(timedelta(seconds=offset))
