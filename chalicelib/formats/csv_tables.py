"""CSV as spreadsheets save it, and as they can safely open it."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice, takewhile
from typing import NamedTuple

from chalicelib.domain.core.errors import Invalid
from chalicelib.domain.core.text import excerpt, searchable
from chalicelib.domain.transfer.imports import MAX_ENTRIES, require_few_enough

Synonyms = Mapping[str, Sequence[str]]
"""For each column, its other headings, best first."""

_DELIMITERS = ",;\t|"
_HEADER_WITHIN = 20
_MAX_COLUMNS = 500
_LONGEST_LINE = 500_000
_MAX_LINES = 1_100_000
"""A little over a whole sheet, which Excel writes out if its empty rows were ever formatted."""
_DECLARED = re.compile(r'"?sep=([,;\t|])"?[,;\t]*(?=[\r\n])', re.IGNORECASE)
_END = "\0"
_FENCE = "```"
# Leading apostrophes count too, so that taking one off again is never in doubt.
_FORMULA = re.compile(r"['\s]*[=+\-@＝＋－＠]|'*[\t\r\n]")
_INVISIBLE = re.compile("^[\u200b\ufeff]+|[\u200b\ufeff]+$")


class Row(NamedTuple):
    line: int
    cells: dict[str, str]
    """By column. One that the file lacks is empty."""
    problem: str | None = None


@dataclass(frozen=True)
class Table:
    rows: list[Row]
    columns: frozenset[str]
    exact: bool
    """It has an export's own header, so its cells are taken to the letter."""
    notes: tuple[str, ...]


class _Header(NamedTuple):
    delimiter: str
    line: int
    headings: list[str]
    places: dict[str, int]


def written(headings: Sequence[str], rows: Iterable[Sequence[str]], delimiter: str = ",") -> bytes:
    """With the byte-order mark by which Excel knows UTF-8, and no cell that it would evaluate."""
    file = io.TextIOWrapper(io.BytesIO(), "utf-8-sig", newline="")
    csv.writer(file, delimiter=delimiter).writerow(headings)
    writer = csv.writer(file, delimiter=delimiter, quoting=csv.QUOTE_ALL)
    writer.writerows(["'" + cell if _FORMULA.match(cell) else cell for cell in row] for row in rows)
    content = file.detach()
    content.seek(0)
    return content.read()


def read_table(text: str, synonyms: Synonyms, needed: Sequence[str]) -> Table:
    """The rows below the header, which must have one of the `needed` columns."""
    if _END in text:
        line = text.count("\n", 0, text.index(_END)) + 1
        raise Invalid(f"Line {line} has a NUL character, so this is not text.", code="not_text")
    if text.startswith(_FENCE):
        text = text.rstrip().removesuffix(_FENCE)
    if max(text.count("\n"), text.count("\r")) > _MAX_LINES:
        require_few_enough(_MAX_LINES, "rows")
    header = _header(text, synonyms, needed)
    exact = header.headings == list(synonyms)
    below = (one for one in _records(text, header.delimiter) if one[0] > header.line)
    rows = [
        _row(line, cells, header, synonyms, exact)
        for line, cells in islice(below, MAX_ENTRIES + 1)
        if cells != header.headings
    ]
    require_few_enough(len(rows), "rows")
    used = set(header.places.values())
    unused = [one.strip() for at, one in enumerate(header.headings) if at not in used]
    names = excerpt(", ".join(filter(None, unused)))
    notes = (f"These columns were not read: {names}.",) if names else ()
    return Table(rows, frozenset(header.places), exact, notes)


def plain(text: str) -> str:
    """The form in which two headings, or two keywords, are the same."""
    return "".join(filter(str.isalnum, searchable(text[:100])))


def listed(cell: str) -> list[str]:
    return [part.strip() for part in re.split(r"[,;\n]", cell) if part.strip()]


def _records(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    """Each row that is not empty, with the line that it starts on."""
    every = io.StringIO(f"{text}\n{_END}", newline="")
    lines = takewhile(lambda one: len(one) <= _LONGEST_LINE, every)
    reader, line = csv.reader(lines, delimiter=delimiter, skipinitialspace=True), 1
    with suppress(csv.Error):
        for cells in reader:
            if cells == [_END]:
                return
            if cells and cells[-1].endswith(_END):
                break
            if "".join(cells).strip():
                yield line, cells
            line = reader.line_num + 1
    raise Invalid(
        f"Line {line} has a quotation mark that is never closed, or is too long: a cell may have "
        f"{csv.field_size_limit():,} characters, and a line {_LONGEST_LINE:,}.",
        code="invalid_csv",
    )


def _header(text: str, synonyms: Synonyms, needed: Sequence[str]) -> _Header:
    """Of the first rows, split each way, the one that names the most columns."""
    declared = _DECLARED.match(text)
    found = []
    for delimiter in declared[1] if declared else _DELIMITERS:
        # With the wrong delimiter, quotes need not pair up.
        with suppress(Invalid):
            for line, cells in islice(_records(text, delimiter), _HEADER_WITHIN):
                headings = cells[:_MAX_COLUMNS]
                found.append(_Header(delimiter, line, headings, _places(headings, synonyms)))
    best = max(found, key=lambda one: (len(one.places), -one.line), default=None)
    if best is None or best.places.keys().isdisjoint(needed):
        first = excerpt(text.strip()[:200].partition("\n")[0].strip(), 80)
        raise Invalid(
            f"The file needs a header row with a column named {' or '.join(needed)}. "
            + (f'It begins with "{first}".' if first else "It is empty."),
            code="missing_column",
        )
    return best


def _places(headings: Sequence[str], synonyms: Synonyms) -> dict[str, int]:
    given = [plain(heading) for heading in headings]
    places = {}
    for column, others in synonyms.items():
        if names := [name for name in map(plain, (column, *others)) if name in given]:
            places[column] = given.index(names[0])
    return places


def _row(line: int, cells: list[str], header: _Header, synonyms: Synonyms, exact: bool) -> Row:
    width, problem = len(header.headings), None
    if width == 1:
        cells = [f"{header.delimiter} ".join(filter(None, cells))]
    if "".join(cells[width:]).strip():
        problem = f'It has more cells than the header. Quote any text with a "{header.delimiter}".'
    found = {name: _text(cells[at], exact) for name, at in header.places.items() if at < len(cells)}
    return Row(line, dict.fromkeys(synonyms, "") | found, problem)


def _text(cell: str, exact: bool) -> str:
    if not exact:
        cell = _INVISIBLE.sub("", cell.strip()).strip().replace("\r\n", "\n").replace("\r", "\n")
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell
