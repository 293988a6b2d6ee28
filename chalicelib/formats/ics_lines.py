"""Splits an iCalendar file into components that know their line numbers.

icalendar's own tree has no line numbers, and it keeps every VTIMEZONE that it meets in a cache for
the whole process, where one team's file would change how another's is read.
"""

import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from icalendar.parser import Contentline

from chalicelib.domain.core.errors import Invalid

_DEEPEST = 10
_OF_A_CALENDAR = {"VEVENT", "VTODO", "VJOURNAL", "VFREEBUSY", "VTIMEZONE"}
_ESCAPES = str.maketrans({"\\": "\\\\", ";": "\\;", ",": "\\,", "\n": "\\n"})


class Property(NamedTuple):
    value: str
    """With its escapes undone."""
    tzid: str | None = None
    range: str | None = None


@dataclass
class Component:
    name: str
    line: int
    lines: dict[str, list[str]] = field(default_factory=dict)
    """By property name. They are parsed only when asked for."""
    children: list["Component"] = field(default_factory=list)
    closed: bool = False

    def all(self, name: str) -> list[Property]:
        return [_parsed(name, line) for line in self.lines.get(name, ())]

    def get(self, name: str) -> Property | None:
        return _parsed(name, self.lines[name][0]) if name in self.lines else None

    def text(self, name: str) -> str:
        """Empty if the property is missing or broken."""
        try:
            found = self.get(name)
        except ValueError:
            return ""
        return found.value.strip() if found else ""


def calendars(data: bytes) -> list[Component]:
    """The VCALENDARs of a file. Some programs write several."""
    root = Component("", 0)
    path, last_calendar = [root], None
    for number, line in _unfolded(data):
        name = line.partition(":")[0].partition(";")[0].strip().upper()
        if name == "BEGIN":
            child = Component(line.partition(":")[2].strip().upper(), number)
            # A component whose END is missing must not swallow those after it.
            names = [one.name for one in path]
            del path[names.index(child.name, 1) if child.name in names[1:] else _DEEPEST :]
            if child.name in _OF_A_CALENDAR and last_calendar:
                path[:] = [root, last_calendar]
            elif child.name == "VCALENDAR":
                path[:], last_calendar = [root], child
            path[-1].children.append(child)
            path.append(child)
        elif name == "END":
            ended, names = line.partition(":")[2].strip().upper(), [one.name for one in path]
            if ended in names[1:]:
                path[names.index(ended, 1)].closed = True
                del path[names.index(ended, 1) :]
        else:
            path[-1].lines.setdefault(name, []).append(line)
    found = [child for child in root.children if child.name == "VCALENDAR"]
    if not found:
        raise Invalid(
            "This is not an iCalendar (.ics) file: it has no BEGIN:VCALENDAR line."
            + (" It is a zip archive: unpack it first." if data.startswith(b"PK") else ""),
            code="not_a_calendar",
        )
    return found


def escaped(text: str) -> str:
    # Anything that some reader takes for the end of a line becomes an escaped one.
    plain = re.sub(r"[\x00-\x08\x0b-\x1f\x7f]", "", "\n".join(text.splitlines()))
    return plain.translate(_ESCAPES)


def _unfolded(data: bytes) -> Iterator[tuple[int, str]]:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        data = data.decode("utf-16", "replace").encode()
    # Joined as bytes, because some programs fold in the middle of a character.
    start, parts = 0, list[bytes]()
    for number, line in enumerate(data.removeprefix(codecs.BOM_UTF8).splitlines(), 1):
        if line[:1] in {b" ", b"\t"}:
            parts.append(line[1:])
        elif line:
            if parts:
                yield start, _decoded(b"".join(parts))
            start, parts = number, [line]
    if parts:
        yield start, _decoded(b"".join(parts))


def _decoded(line: bytes) -> str:
    line = line.replace(b"\0", b"")
    try:
        return line.decode()
    except UnicodeDecodeError:
        return line.decode("cp1252", "replace")


def _parsed(name: str, line: str) -> Property:
    try:
        _, parameters, value = Contentline(line).parts()  # type: ignore[no-untyped-call]
    except ValueError:
        raise ValueError(f"Its {name} line cannot be read.") from None
    tzid, extent = parameters.get("TZID"), parameters.get("RANGE")
    return Property(value, str(tzid) if tzid else None, str(extent) if extent else None)
