"""Finds the entries of an iCalendar file: each event, together with its exceptions."""

from collections.abc import Iterator

from chalicelib.domain.calendar.zones import Zone
from chalicelib.domain.core.text import MAX_NAME, excerpt
from chalicelib.domain.transfer.event_imports import Destination, ImportedEvent, SkippedEntry
from chalicelib.formats import ics_texts
from chalicelib.formats.ics_events import UNTITLED as UNTITLED
from chalicelib.formats.ics_events import CalendarEntry, converted, digest_of, sequence_of, skipped
from chalicelib.formats.ics_lines import Component, calendars
from chalicelib.formats.ics_series import (
    Allowance,
)
from chalicelib.formats.ics_texts import one_line
from chalicelib.formats.ics_times import Zones

_OTHER_KINDS = {"VTODO": "a to-do", "VJOURNAL": "a journal entry", "VFREEBUSY": "free/busy data"}


class CalendarFile:
    """Opening one is quick. The work is in `entries`, which a job can take a stretch at a time.

    Raises `Invalid` if the data is no calendar at all.
    """

    def __init__(self, data: bytes, destination: Destination) -> None:
        self._destination, self._allowance = destination, Allowance()
        found = calendars(data)
        self._entries = sorted(_grouped(found, Zone(name=destination.time_zone)), key=_line)
        self.name = excerpt(one_line(found[0].text("X-WR-CALNAME")), MAX_NAME)
        self.whole = found[-1].closed

    def __len__(self) -> int:
        return len(self._entries)

    def entries(self, start: int = 0) -> Iterator[ImportedEvent | SkippedEntry]:
        """One for each of `len(self)`, in the file's order."""
        for entry in self._entries[start:]:
            yield (
                entry
                if isinstance(entry, SkippedEntry)
                else converted(entry, self._destination, self._allowance)
            )

    def notes(self) -> tuple[str, ...]:
        """About the file as a whole."""
        return ics_texts.left_out(
            one.main for one in self._entries if isinstance(one, CalendarEntry)
        )


def event_of(component: Component, destination: Destination) -> ImportedEvent | SkippedEntry:
    """For an event that stands in no calendar."""
    zones = Zones(Component("VCALENDAR", 0), Zone(name=destination.time_zone))
    return converted(
        CalendarEntry(component.text("UID"), zones, component), destination, Allowance()
    )


def _grouped(found: list[Component], home: Zone) -> Iterator[CalendarEntry | SkippedEntry]:
    entries: dict[str, CalendarEntry] = {}
    for zones, component in _newest_first(found, home):
        uid = component.text("UID") or digest_of([component], ("SUMMARY", "DTSTART"))
        is_exception = "RECURRENCE-ID" in component.lines
        if component.name in _OTHER_KINDS:
            yield skipped(component, f"It is {_OTHER_KINDS[component.name]}, not an event.")
        elif not component.closed:
            yield skipped(component, "It has no END:VEVENT. The file may have been cut short.")
        elif is_exception and uid in entries:
            entries[uid].exceptions.append(component)
        else:
            # An exception whose series is not in the file is an event by itself.
            uid += f" {component.text('RECURRENCE-ID')}" if is_exception else ""
            if kept := entries.get(uid):
                yield skipped(component, f"The entry on line {kept.main.line} has the same UID.")
            else:
                entries[uid] = CalendarEntry(uid, zones, component)
    yield from entries.values()


def _newest_first(file: list[Component], home: Zone) -> list[tuple[Zones, Component]]:
    """Events come before exceptions, and of two versions of either, the later SEQUENCE."""
    found = []
    for calendar in file:
        zones = Zones(calendar, home)
        if calendar.text("METHOD").upper() == "CANCEL":
            for one in calendar.children:
                one.lines["STATUS"] = ["STATUS:CANCELLED"]
        found += [
            (zones, one) for one in calendar.children if one.name in {"VEVENT", *_OTHER_KINDS}
        ]
    return sorted(found, key=lambda it: ("RECURRENCE-ID" in it[1].lines, -sequence_of(it[1])))


def _line(entry: CalendarEntry | SkippedEntry) -> int:
    return entry.line if isinstance(entry, SkippedEntry) else entry.main.line
