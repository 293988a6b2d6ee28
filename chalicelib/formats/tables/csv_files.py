"""CSV as spreadsheets save it, and as they can safely open it."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import takewhile
from typing import NamedTuple

from chalicelib.domain.core.errors import Invalid
from chalicelib.domain.transfer.imports import require_few_enough

Record = tuple[int, list[str]]
"""A row that is not empty, with the line that it starts on."""

_DELIMITERS = ",;\t|"
_LONGEST_LINE = 500_000
_MAX_LINES = 1_100_000
"""A little over a whole sheet, which Excel writes out if its empty rows were ever formatted."""
_DECLARED = re.compile(r'"?sep=([,;\t|])"?[,;\t]*(?=[\r\n])', re.IGNORECASE)
_END = "\0"
_FENCE = re.compile(r"\A```.*")
# Leading apostrophes count too, so that taking one off again is never in doubt.
_FORMULA = re.compile(r"['\s]*[=+\-@＝＋－＠]|'*[\t\r\n]")


class Grid(NamedTuple):
    """One way to see a file as rows: a text split at a delimiter, or a sheet of a workbook."""

    records: Callable[[], Iterator[Record]]
    delimiter: str = ""
    sheet: str = ""


def grids(text: str) -> list[Grid]:
    if _END in text:
        line = text.count("\n", 0, text.index(_END)) + 1
        raise Invalid(f"Line {line} has a NUL character, so this is not text.", code="not_text")
    if _FENCE.match(text):
        text = _FENCE.sub("", text).rstrip().removesuffix("```")
    if max(text.count("\n"), text.count("\r")) > _MAX_LINES:
        require_few_enough(_MAX_LINES, "rows")
    delimiters = _DELIMITERS
    if declared := _DECLARED.match(text):
        text, delimiters = text[declared.end() :], declared[1]
    return [Grid(partial(_records, text, delimiter), delimiter) for delimiter in delimiters]


def written(headings: Sequence[str], rows: Iterable[Sequence[str]], delimiter: str = ",") -> bytes:
    """With the byte-order mark by which Excel knows UTF-8, and no cell that it would evaluate."""
    file = io.TextIOWrapper(io.BytesIO(), "utf-8-sig", newline="")
    csv.writer(file, delimiter=delimiter).writerow(headings)
    writer = csv.writer(file, delimiter=delimiter, quoting=csv.QUOTE_ALL)
    writer.writerows(["'" + cell if _FORMULA.match(cell) else cell for cell in row] for row in rows)
    content = file.detach()
    content.seek(0)
    return content.read()


def unguarded(cell: str) -> str:
    """Without the apostrophe that `written` gave it."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def _records(text: str, delimiter: str) -> Iterator[Record]:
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
