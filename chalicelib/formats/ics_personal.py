"""Reads an iCalendar file as someone's own calendar: its times and names, near today."""

import time
from datetime import datetime

from chalicelib.domain.calendar.events import DAWN
from chalicelib.domain.core.errors import Invalid, TooLarge
from chalicelib.domain.planning.personal_calendars import (
    MAX_EVENTS,
    MAX_KEPT_BYTES,
    MAX_PAST,
    MAX_SERIES,
    OwnEvent,
    Reading,
)
from chalicelib.domain.transfer.event_imports import Destination, ImportedEvent, SkippedEntry
from chalicelib.formats.ics_reader import CalendarFile

READING_SECONDS = 12
"""With a fetch, this must fit in a job's lease."""

_MOST_NOTES = 10
_CUT = "This calendar is too large to keep whole. What is furthest from today is left out."


def read(data: bytes, calendar_id: str, time_zone: str, now: datetime) -> Reading:
    ends = time.monotonic() + READING_SECONDS
    file = CalendarFile(data, Destination(0, calendar_id, "", time_zone, DAWN))
    if not file.whole:
        raise Invalid("The file is cut short: it has no END:VCALENDAR line.", code="not_a_calendar")
    events, notes = [], []
    for entry in file.entries():
        if time.monotonic() > ends:
            raise TooLarge("The calendar has too many events to read. Export fewer years of it.")
        if isinstance(entry, SkippedEntry):
            notes.append(f"Line {entry.line}, {entry.name}, was left out. {entry.reason}")
        else:
            events.append(_own(entry))
    if len(notes) > _MOST_NOTES:
        notes[_MOST_NOTES:] = [f"{len(notes) - _MOST_NOTES:,} more were left out."]
    kept = _nearest(events, now)
    return Reading(file.name, kept, notes if len(kept) == len(events) else [_CUT, *notes])


def _own(entry: ImportedEvent) -> OwnEvent:
    """Descriptions are where passcodes are, and nothing here needs them."""
    overrides = {key: one.but(description=None) for key, one in entry.event.overrides.items()}
    event = entry.event.but(description="", overrides=overrides)
    return OwnEvent(event=event, transparent=dict(entry.transparency))


def _nearest(events: list[OwnEvent], now: datetime) -> list[OwnEvent]:
    kept, size, series, past = [], 0, 0, 0
    for one in sorted(events, key=lambda one: max(one.span.start - now, now - one.span.end)):
        is_over = one.event.over_by < now
        repeats = bool(one.event.rrule) and not is_over
        series, past = series + repeats, past + is_over
        if (repeats and series > MAX_SERIES) or (is_over and past > MAX_PAST):
            continue
        size += len(one.model_dump_json().encode())
        if size > MAX_KEPT_BYTES:
            break
        kept.append(one)
    return kept[:MAX_EVENTS]
