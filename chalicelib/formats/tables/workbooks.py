"""Excel's .xlsx workbooks, in both directions."""

import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime, time, timedelta
from functools import partial
from io import BytesIO
from itertools import chain
from typing import TYPE_CHECKING
from xml.parsers import expat

from chalicelib.domain.core.errors import Invalid, TooLarge
from chalicelib.domain.core.uploads import MEGABYTE
from chalicelib.formats.tables.csv_files import Grid, Record
from chalicelib.formats.zips import unpacked

if TYPE_CHECKING:
    from python_calamine import CalamineSheet

MAX_UNPACKED_BYTES = 48 * MEGABYTE
MAX_CELLS = 2_000_000
LONGEST_CELL = 32_767

_OTHER_FORMATS = {"content.xml", "xl/workbook.bin"}
_ADDRESS = re.compile(r"([A-Za-z]{1,3})([0-9]{1,8})")


def grids(data: bytes) -> list[Grid]:
    """One for each sheet that is not hidden."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    _require_modest(unpacked(data, MAX_UNPACKED_BYTES))
    try:
        with CalamineWorkbook.from_filelike(BytesIO(data)) as book:
            sheets = [
                book.get_sheet_by_name(one.name)
                for one in book.sheets_metadata
                if one.typ == SheetTypeEnum.WorkSheet and one.visible == SheetVisibleEnum.Visible
            ]
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # A panic in Rust is no `Exception`.
        raise _damaged() from None
    return [Grid(partial(_records, one), sheet=one.name) for one in sheets if one.height]


def written(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> bytes:
    """Every cell is text, so 007 keeps its zeros and =1+1 is never evaluated."""
    from xlsxwriter import Workbook  # type: ignore[import-untyped]

    file = BytesIO()
    with Workbook(file, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        text, bold = book.add_format({"num_format": "@"}), book.add_format({"bold": True})
        sheet.set_column(0, len(headings) - 1, 22, text)
        sheet.set_row(0, None, bold)
        sheet.freeze_panes(1, 0)
        for row, cells in enumerate(chain([headings], rows)):
            for column, cell in enumerate(cells):
                if len(cell) > LONGEST_CELL:
                    raise TooLarge(
                        f"Row {row + 1} has a cell of over {LONGEST_CELL:,} characters, which "
                        "Excel cannot hold. Export CSV instead."
                    )
                if cell.startswith("<r>"):  # In one piece, XlsxWriter takes it for its own XML.
                    sheet.write_rich_string(row, column, "<", "r", cell[2:])
                elif cell:
                    sheet.write_string(row, column, cell)
    return file.getvalue()


def _records(sheet: "CalamineSheet") -> Iterator[Record]:
    for line, values in enumerate(sheet.to_python(skip_empty_area=False), 1):
        cells = list(map(_text, values))
        if "".join(cells).strip():
            yield line, cells


def _text(value: object) -> str:
    match value:
        case float():
            return f"{value:.15g}"
        case datetime() | time() if value.microsecond:  # Excel keeps times as fractions of a day.
            return _text(_to_the_second(value))
    return str(value)


def _to_the_second(value: datetime | time) -> datetime | time:
    if isinstance(value, time):
        return value.replace(microsecond=0)
    return (value + timedelta(seconds=0.5)).replace(microsecond=0)


def _require_modest(parts: dict[str, bytes]) -> None:
    if "xl/workbook.xml" not in parts or not _OTHER_FORMATS.isdisjoint(map(str.lower, parts)):
        raise Invalid(
            "This zip archive is no Excel workbook. Unpack it, or save it as .xlsx or CSV.",
            code="not_text",
        )
    size = _Size()
    try:
        for name, part in parts.items():
            if name.lower().endswith("sharedstrings.xml"):
                size.add(part)
        for part in parts.values():
            if b"sheetData" in part:
                size.add(part)
    except (expat.ExpatError, ValueError, LookupError):
        raise _damaged() from None


class _Size:
    """What a workbook would take in memory, found before it is opened.

    calamine fills the rectangle around a sheet's cells, and copies a shared text into each cell
    that has it. If that memory is not there, it ends the process.
    """

    def __init__(self) -> None:
        self._lengths: list[int] = []
        self._cells = self._characters = 0

    def add(self, part: bytes) -> None:
        self._row = self._column = self._height = self._width = 0
        self._tag, self._is_shared = "", False
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.CharacterDataHandler = self._start, self._content
        parser.StartDoctypeDeclHandler = self._refuse
        parser.Parse(part, True)
        self._cells += self._height * self._width
        if self._cells > MAX_CELLS or self._characters > MAX_UNPACKED_BYTES:
            raise TooLarge(
                f"A workbook may span at most {MAX_CELLS:,} cells, with "
                f"{MAX_UNPACKED_BYTES // MEGABYTE} MB of text. Copy the table into a new one."
            )

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self._tag = name.rpartition(":")[2]
        match self._tag:
            case "si":
                self._lengths.append(0)
            case "row":
                self._row, self._column = int(attributes.get("r", self._row + 1)), 0
            case "c":
                self._is_shared = attributes.get("t") == "s"
                self._move_to(attributes.get("r"))
            case "v" | "is" | "f":
                self._height = max(self._height, self._row, 1)
                self._width = max(self._width, self._column)

    def _move_to(self, address: str | None) -> None:
        if address is None:
            self._column += 1
        elif found := _ADDRESS.fullmatch(address):
            self._row, self._column = int(found[2]), 0
            for letter in found[1].upper():
                self._column = self._column * 26 + ord(letter) - ord("A") + 1
        else:
            raise _damaged()

    def _content(self, text: str) -> None:
        if self._tag == "t" and self._lengths and not self._row:
            self._lengths[-1] += len(text)
        elif self._tag == "v" and self._is_shared and text.strip():
            self._characters += self._lengths[int(text)]

    def _refuse(self, *_: object) -> None:
        raise _damaged()


def _damaged() -> Invalid:
    return Invalid("This Excel workbook is damaged. Save it again, or as CSV.", code="not_text")
