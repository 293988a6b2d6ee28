"""Opens a calendar, whichever way it was saved: as .ics, as a zip of those, or as a table."""

import re
from collections.abc import Iterator

from chalicelib.domain.core.errors import Invalid, TooLarge
from chalicelib.domain.core.text import excerpt
from chalicelib.domain.transfer.event_imports import Destination, EventEntry, ImportedEvent
from chalicelib.domain.transfer.imports import (
    MAX_TEXT_FILE_BYTES,
    Entry,
    ImportOptions,
    ReportLine,
    Source,
    report_line,
    require_few_enough,
)
from chalicelib.formats.encodings import as_utf8, is_utf8
from chalicelib.formats.ics_reader import CalendarFile
from chalicelib.formats.tables.events import CalendarTable
from chalicelib.formats.tables.workbooks import MAX_UNPACKED_BYTES
from chalicelib.formats.zips import is_zip, unpacked

_MAX_LINES = 600_000
_MAX_COMPONENTS = 100_000
_FOLD = re.compile(rb"\r?\n[ \t]")
_BEGIN = re.compile(rb"BEGIN:\s*V(?:CALENDAR|EVENT)", re.IGNORECASE)


def read_calendar(data: bytes, options: ImportOptions, to: Destination) -> Source[EventEntry]:
    if not is_zip(data):
        text = _in_utf8(data, options)
        return _ics(text, to) if _BEGIN.search(text) else _table(data, options, to)
    members = unpacked(data, MAX_UNPACKED_BYTES)
    found = {name: it for name, it in members.items() if name.lower().endswith(".ics")}
    if not found:
        return _table(data, options, to)
    if sum(map(len, found.values())) > MAX_TEXT_FILE_BYTES:
        raise TooLarge("Its calendars have over 16 MB. Unpack it, and import them one by one.")
    several = (
        f"The archive has {len(found)} calendars, whose lines are counted through: "
        f"{excerpt(', '.join(found))}. To import only one, unpack it."
    )
    joined = b"\n".join(_in_utf8(one, options).rstrip() for one in found.values())
    return _ics(joined, to, *([several] if len(found) > 1 else []))


def _in_utf8(data: bytes, options: ImportOptions) -> bytes:
    # Some programs fold a line in the middle of a character, which the reader mends.
    if is_utf8(data) or not is_utf8(_FOLD.sub(b"", data)):
        return as_utf8(data, options.encoding)
    return data


def _ics(data: bytes, to: Destination, *notes: str) -> Source[EventEntry]:
    # Counting is quick, and parsing a million tiny components is not.
    lines = max(data.count(b"\n"), data.count(b"\r"))
    if lines > _MAX_LINES or data.upper().count(b"BEGIN") > _MAX_COMPONENTS:
        most = f"{_MAX_LINES:,} lines and {_MAX_COMPONENTS:,} components"
        raise TooLarge(f"A calendar file may have at most {most}. Split it up.")
    file = CalendarFile(data, to)
    require_few_enough(len(file), "events")
    return Source("ics", len(file), lambda at: _staged(file.entries(at)), (*notes, *file.notes()))


def _table(data: bytes, options: ImportOptions, to: Destination) -> Source[EventEntry]:
    try:
        file = CalendarTable(data, options, to)
    except Invalid as refusal:
        if refusal.code != "missing_column":
            raise
        raise Invalid(
            "This is not an iCalendar (.ics) file: it has no BEGIN:VCALENDAR line. "
            "As a table, it needs a column named start date.",
            code="not_a_calendar",
            details=refusal.details,
        ) from None
    return file.table.source(lambda at: _staged(file.entries(at)))


def _staged(entries: Iterator[EventEntry]) -> Iterator[Entry[EventEntry] | ReportLine]:
    for one in entries:
        if isinstance(one, ImportedEvent):
            yield Entry[EventEntry](
                line=one.line, name=one.event.name, content=one, notes=one.notes
            )
        elif one.calls_off:
            yield Entry[EventEntry](line=one.line, name=one.name, content=one)
        else:
            yield report_line(one.line, one.name, "skipped", one.reason)
