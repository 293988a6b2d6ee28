"""Finds the table in a CSV file or a workbook, and says how it was understood."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice
from statistics import median_low
from typing import NamedTuple, TypeVar

from chalicelib.domain.core.errors import Invalid
from chalicelib.domain.core.text import excerpt
from chalicelib.domain.transfer.imports import (
    MAX_ENTRIES,
    Entry,
    FileFormat,
    ImportOptions,
    ReportLine,
    Source,
    require_few_enough,
)
from chalicelib.domain.transfer.mappings import MAX_COLUMNS, ColumnUse, TableMapping
from chalicelib.formats.encodings import as_utf8
from chalicelib.formats.tables import csv_files, workbooks
from chalicelib.formats.tables.columns import Layout, Places, Synonyms
from chalicelib.formats.tables.csv_files import Grid, Record
from chalicelib.formats.tables.dates import is_date
from chalicelib.formats.tables.words import ADDRESS
from chalicelib.formats.zips import is_zip

C = TypeVar("C")

_HEADER_WITHIN = 20
_SAMPLED = 50
_COLUMNS_SHOWN = 100
_INVISIBLE = re.compile("^[\u200b\ufeff]+|[\u200b\ufeff]+$")


class Row(NamedTuple):
    line: int
    cells: dict[str, str]
    """By field. One that the file lacks is empty, and columns that add up are a line each."""
    problem: str | None = None
    every: Sequence[str] = ()
    """By column."""


@dataclass(frozen=True)
class Table:
    rows: list[Row]
    columns: frozenset[str]
    """The fields that it has."""
    exact: bool
    """It has an export's own header, so its cells are taken to the letter."""
    notes: tuple[str, ...]
    format: FileFormat = "csv"
    headings: Sequence[str] = ()
    places: Places = field(default_factory=dict)
    mapping: TableMapping = field(default_factory=TableMapping)

    def parts(self, row: Row, name: str) -> list[str]:
        """What each of a field's columns holds, if anything."""
        return _parts(row.every, self.places.get(name, ()))

    def source(
        self, entries: Callable[[int], Iterator[Entry[C] | ReportLine]], **mapping: object
    ) -> Source[C]:
        """`entries` gives one for each row."""
        shown = self.mapping.but(**mapping)
        return Source(self.format, len(self.rows), entries, self.notes, mapping=shown)


class _Header(NamedTuple):
    grid: Grid
    line: int
    """0 if there is none. The headings are then empty."""
    headings: list[str]


def read_table(text: str, synonyms: Synonyms, needed: Sequence[str]) -> Table:
    """The rows below the header, which must have one of the `needed` columns."""
    return table_in(text, Layout(synonyms, needed, own=[tuple(synonyms)]), ImportOptions())


def table_in(file: bytes | str, layout: Layout, options: ImportOptions) -> Table:
    grids = _grids(file, options.encoding)
    grid, line, headings = header = _header(grids, layout, options.header)
    exact = tuple(headings) in layout.own
    below = (one for one in grid.records() if one[0] > line and one[1] != headings)
    records = [(at, _cleaned(it, header, exact)) for at, it in islice(below, MAX_ENTRIES + 1)]
    require_few_enough(len(records), "rows")

    samples = [_sample(records, at) for at in range(len(headings))]
    chosen = layout.chosen(options.columns or {}, headings)
    named = layout.named(headings, chosen)
    places = layout.guessed(named, headings, samples, chosen)
    columns = _uses(headings, places, samples)
    mapping = TableMapping(header=line, columns=columns, fields=layout.offered)
    if not layout.is_met(places):
        raise _missing(layout.needed, grid, mapping)

    guessed = {name: found[0] for name, found in places.items() if name not in named}
    notes = (*_notes(header, places, guessed), *_other_sheets(grid, grids))
    rows = [_row(record, header, layout, places) for record in records]
    format: FileFormat = "xlsx" if grid.sheet else "csv"
    return Table(rows, frozenset(places), exact, notes, format, headings, places, mapping)


def _grids(file: bytes | str, encoding: str | None) -> list[Grid]:
    if isinstance(file, str):
        return csv_files.grids(file)
    if is_zip(file):
        return workbooks.grids(file) or csv_files.grids("")
    return csv_files.grids(as_utf8(file, encoding).decode())


def _header(grids: Sequence[Grid], layout: Layout, line: int | None) -> _Header:
    """Of the first rows, seen each way, the one that names the most fields."""
    tops = [(grid, _top(grid, max(line or 0, _HEADER_WITHIN))) for grid in grids]
    rows = [_Header(grid, at, cells) for grid, top in tops for at, cells in top]
    if line:
        start = min((one.line for one in rows if one.line >= line), default=None)
        if start is None:
            raise Invalid(f"The file has no row from line {line} on.", field="header")
        rows = [one for one in rows if one.line == start]
    found = [(layout.named(one.headings, {}), one) for one in rows if line or _may_head(one)]
    found.sort(key=lambda it: (-len(it[0]), not layout.is_met(it[0]), it[1].line))
    grid, top = max(tops, key=lambda it: _width(it[1]))
    # Below a full row that names what is needed, words such as Done and Section are only values.
    able = [one.line for it, one in found if layout.is_met(it) and _filled(one) * 2 > _width(top)]
    found = [it for it in found if layout.is_met(it[0]) or not able or it[1].line < min(able)]
    if line != 0 and found:
        places, best = found[0]
        is_wide = len(best.headings) > 1 or _width(top) <= 1 or best.line == top[0][0]
        if (layout.is_met(places) and is_wide) or len(places) > 1:
            return best
    # No heading is known, so the header is the first full row, unless that holds data.
    full = (one for one in rows if one.grid is grid and (line or _filled(one) * 2 > _width(top)))
    first = next(full, None)
    if first and (line or (line is None and _may_head(first) and not _has_date(first))):
        return first
    return _Header(grid, 0, [""] * max((len(cells) for _, cells in top), default=0))


def _top(grid: Grid, count: int) -> list[Record]:
    found = []
    # With the wrong delimiter, quotes need not pair up.
    with suppress(Invalid):
        for line, cells in islice(grid.records(), count):
            found.append((line, cells[:MAX_COLUMNS]))
    return found


def _width(top: Sequence[Record]) -> int:
    return median_low([len(cells) for _, cells in top[len(top) // 4 :]] or [0])


def _filled(row: _Header) -> int:
    return sum(bool(cell.strip()) for cell in row.headings)


def _may_head(row: _Header) -> bool:
    return not any(ADDRESS.search(cell[:300]) for cell in row.headings)


def _has_date(row: _Header) -> bool:
    return any(map(is_date, row.headings))


def _cleaned(cells: list[str], header: _Header, exact: bool) -> list[str]:
    delimiter = header.grid.delimiter
    if len(header.headings) == 1:
        cells = [f"{delimiter} ".join(filter(None, cells))]
    if not exact:
        cells = [cell and _trimmed(cell) for cell in cells]
    return [cell and csv_files.unguarded(cell) for cell in cells] if delimiter else cells


def _trimmed(cell: str) -> str:
    return _INVISIBLE.sub("", cell.strip()).strip().replace("\r\n", "\n").replace("\r", "\n")


def _sample(records: Sequence[Record], at: int) -> list[str]:
    values = (cells[at][:300] for _, cells in records if at < len(cells) and cells[at])
    return list(islice(values, _SAMPLED))


def _uses(
    headings: Sequence[str], places: Places, samples: Sequence[Sequence[str]]
) -> tuple[ColumnUse, ...]:
    fields = {at: name for name, columns in places.items() for at in columns}
    filled = [at for at, values in enumerate(samples) if values]
    shown = sorted(filled, key=lambda at: at not in fields)[:_COLUMNS_SHOWN]
    return tuple(
        ColumnUse(
            number=at + 1,
            heading=excerpt(headings[at].strip(), 60),
            field=fields.get(at),
            samples=tuple(dict.fromkeys(excerpt(one, 40) for one in samples[at]))[:3],
        )
        for at in sorted(shown)
    )


def _missing(needed: Sequence[str], grid: Grid, mapping: TableMapping) -> Invalid:
    first = next(((grid.delimiter or ", ").join(cells) for _, cells in grid.records()), "")
    return Invalid(
        f"The file needs a header row with a column named {' or '.join(needed)}. "
        + (f'It begins with "{excerpt(first.strip(), 80)}".' if first else "It is empty."),
        code="missing_column",
        details={"mapping": mapping.model_dump(mode="json")},
    )


def _notes(header: _Header, places: Places, guessed: dict[str, int]) -> Iterator[str]:
    titles = [one.strip() if header.line else str(at) for at, one in enumerate(header.headings, 1)]
    for name, at in guessed.items():
        yield f"Column {excerpt(titles[at], 60) or at + 1} was read as {name}, by its content."
    used = {at for columns in places.values() for at in columns}
    if unused := dict.fromkeys(one for at, one in enumerate(titles) if one and at not in used):
        yield f"These columns were not read: {excerpt(', '.join(unused))}."


def _other_sheets(read: Grid, grids: Sequence[Grid]) -> Iterator[str]:
    if others := [grid.sheet for grid in grids if grid.sheet != read.sheet]:
        yield f"Only the sheet {read.sheet} was read, and not {excerpt(', '.join(others))}."


def _row(record: Record, header: _Header, layout: Layout, places: Places) -> Row:
    (line, every), problem = record, None
    if "".join(every[len(header.headings) :]).strip():
        delimiter = header.grid.delimiter
        problem = f'It has more cells than the header. Quote any text with a "{delimiter}".'
    cells = dict.fromkeys(layout.synonyms, "")
    for name, columns in places.items():
        parts = _parts(every, columns)
        cells[name] = "\n".join(parts if name in layout.adding else parts[:1])
    return Row(line, cells, problem, every)


def _parts(every: Sequence[str], columns: Sequence[int]) -> list[str]:
    return [every[at] for at in columns if at < len(every) and every[at]]
