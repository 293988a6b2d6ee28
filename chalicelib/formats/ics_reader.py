"""Turns an iCalendar file into events, and into reasons for what cannot become one."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime, time, timedelta
from hashlib import sha256
from math import ceil

from chalicelib.domain.calendar.edits import NEVER_MATCHES, checked, whole_days
from chalicelib.domain.calendar.events import (
    DAY,
    DAY_MINUTES,
    MAX_EXCEPTIONS,
    MAX_MINUTES,
    Event,
    Override,
)
from chalicelib.domain.calendar.forms import MAX_LOCATION, MAX_RULE
from chalicelib.domain.calendar.recurrence import Rule, parse_rule
from chalicelib.domain.calendar.zones import Zone
from chalicelib.domain.core.errors import Invalid
from chalicelib.domain.core.text import MAX_NAME, MAX_TEXT, excerpt, tidy
from chalicelib.domain.transfer.event_imports import Destination, ImportedEvent, SkippedEntry
from chalicelib.formats.ics_lines import Component, calendars
from chalicelib.formats.ics_times import Moment, Zones, length

UNTITLED = "(No title)"

_LARGEST_EVENT = 300_000
_ONCE = str(Rule("DAILY", count=1))
_OTHER_KINDS = {"VTODO": "a to-do", "VJOURNAL": "a journal entry", "VFREEBUSY": "free/busy data"}
_TEXTS = ("SUMMARY", "DESCRIPTION", "LOCATION", "STATUS")
_TIMES = ("DTSTART", "DTEND", "DURATION", "RRULE", "RDATE", "EXDATE", "RECURRENCE-ID")


@dataclass
class _Entry:
    """The components that share a UID: an event and its exceptions."""

    uid: str
    zones: Zones
    main: Component
    exceptions: list[Component] = field(default_factory=list)


class CalendarFile:
    """Opening one is quick. The work is in `entries`, which a job can take a stretch at a time.

    Raises `Invalid` if the data is no calendar at all.
    """

    def __init__(self, data: bytes, destination: Destination) -> None:
        self._destination = destination
        found = calendars(data)
        self._entries = sorted(_grouped(found, Zone(name=destination.time_zone)), key=_line)
        self.name = excerpt(_one_line(found[0].text("X-WR-CALNAME")), MAX_NAME)
        self.whole = found[-1].closed

    def __len__(self) -> int:
        return len(self._entries)

    def entries(self, start: int = 0) -> Iterator[ImportedEvent | SkippedEntry]:
        """One for each of `len(self)`, in the file's order."""
        for entry in self._entries[start:]:
            if isinstance(entry, SkippedEntry):
                yield entry
                continue
            try:
                yield _Conversion(entry, self._destination).result()
            except (ValueError, Invalid) as error:
                yield _skipped(entry.main, str(error))


def _grouped(found: list[Component], home: Zone) -> Iterator[_Entry | SkippedEntry]:
    entries: dict[str, _Entry] = {}
    for zones, component in _newest_first(found, home):
        uid = component.text("UID") or _digest([component], ("SUMMARY", "DTSTART"))
        is_exception = "RECURRENCE-ID" in component.lines
        if component.name in _OTHER_KINDS:
            yield _skipped(component, f"It is {_OTHER_KINDS[component.name]}, not an event.")
        elif not component.closed:
            yield _skipped(component, "It has no END:VEVENT. The file may have been cut short.")
        elif is_exception and uid in entries:
            entries[uid].exceptions.append(component)
        else:
            # An exception whose series is not in the file is an event by itself.
            uid += f" {component.text('RECURRENCE-ID')}" if is_exception else ""
            if kept := entries.get(uid):
                yield _skipped(component, f"The entry on line {kept.main.line} has the same UID.")
            else:
                entries[uid] = _Entry(uid, zones, component)
    yield from entries.values()


def _newest_first(file: list[Component], home: Zone) -> list[tuple[Zones, Component]]:
    """Events come before exceptions, and of two versions of either, the later SEQUENCE."""
    found = []
    for calendar in file:
        zones = Zones(calendar, home)
        found += [
            (zones, one) for one in calendar.children if one.name in {"VEVENT", *_OTHER_KINDS}
        ]
    return sorted(found, key=lambda it: ("RECURRENCE-ID" in it[1].lines, -_sequence(it[1])))


class _Conversion:
    def __init__(self, entry: _Entry, destination: Destination) -> None:
        self._entry, self._destination, self._zones = entry, destination, entry.zones
        self._notes: dict[str, None] = {}
        self._transparent = {"": _is_transparent(entry.main)}

    def result(self) -> ImportedEvent:
        entry, to = self._entry, self._destination
        if _is_cancelled(entry.main):
            raise ValueError("It is cancelled.")
        start = self._start(entry.main)
        # Google writes times in UTC, and says once which zone the calendar is really in.
        zone = (self._zones.declared or start.zone) if start.zone == Zone() else start.zone
        event = Event(
            gid=to.gid,
            topic_id=to.topic_id,
            id=to.id_for(entry.uid),
            author_oid=to.author_oid,
            updated_time=to.now,
            imported=_digest([entry.main, *entry.exceptions], _TEXTS + _TIMES),
            zone=zone,
            **self._details(entry.main, zone).model_dump(exclude_none=True),
        )
        event = self._repeating(event, start.wall_in(zone))
        if event.rrule:
            event = checked(self._with_exceptions(event))
        if event.at("") is None:
            raise ValueError("All of its dates are cancelled.")
        if len(event.model_dump_json().encode()) > _LARGEST_EVENT:
            raise ValueError("With its changed occurrences, it is too large to store.")
        transparency = tuple(self._transparent.items())
        return ImportedEvent(entry.main.line, entry.uid, event, tuple(self._notes), transparency)

    def _start(self, component: Component) -> Moment:
        found = component.get("DTSTART") or component.get("RECURRENCE-ID")
        if found is None:
            raise ValueError("It has no start (DTSTART).")
        return self._zones.moment("DTSTART", found)

    def _details(self, component: Component, zone: Zone) -> Override:
        start = self._start(component)
        return Override(
            start=zone.instant(start.wall) if start.is_date else start.instant,
            duration=self._minutes(component, start),
            all_day=start.is_date,
            name=self._fitted(_one_line(component.text("SUMMARY")), MAX_NAME, "name") or UNTITLED,
            description=self._fitted(component.text("DESCRIPTION"), MAX_TEXT, "description"),
            location=self._fitted(_one_line(component.text("LOCATION")), MAX_LOCATION, "location"),
        )

    def _minutes(self, component: Component, start: Moment) -> int:
        span = timedelta()
        if found := component.get("DTEND"):
            end = self._zones.moment("DTEND", found)
            span = end.wall - start.wall if start.is_date else end.instant - start.instant
        elif found := component.get("DURATION"):
            span = length(found.value)
        if span < timedelta():
            self._notes["It ended before it started, so its end was left out."] = None
        minutes = max(0, ceil(span.total_seconds() / 60))
        if minutes > MAX_MINUTES:
            raise ValueError(f"It lasts more than {MAX_MINUTES // DAY_MINUTES:,} days.")
        return whole_days(minutes) if start.is_date else minutes

    def _fitted(self, text: str, limit: int, what: str) -> str:
        if len(text) > limit:
            self._notes[f"Its {what} was cut to {limit:,} characters."] = None
        return excerpt(text, limit)

    def _repeating(self, event: Event, first: datetime) -> Event:
        main = self._entry.main
        rules = {found.value for found in main.all("RRULE") if found.value.strip()}
        if len(rules) > 1 or "EXRULE" in main.lines:
            raise ValueError("It has several rules, and an event can have only one.")
        if rules and "RECURRENCE-ID" not in main.lines:
            rrule = _rule(rules.pop(), event.all_day)
            try:
                return checked(event.starting_at(first).but(rrule=rrule))
            except Invalid as refusal:
                if refusal.code != NEVER_MATCHES:
                    raise
                self._notes["Its rule never falls on any date, so it does not repeat."] = None
        has_more = "RDATE" in main.lines or self._entry.exceptions
        return checked(event.starting_at(first).but(rrule=_ONCE) if has_more else event)

    def _with_exceptions(self, event: Event) -> Event:
        main = self._entry.main
        added = {self._key(event, one) for one in self._listed(main, "RDATE")}
        overrides = {key: Override() for key in added if not event.in_rule(key)}
        cancelled = {key for one in self._listed(main, "EXDATE") for key in self._keys(event, one)}
        seen: set[str] = set()
        for component in self._entry.exceptions[: MAX_EXCEPTIONS + 1]:
            try:
                key, override = self._exception(event, component)
            except ValueError as error:
                self._notes[f"The change on line {component.line} was left out. {error}"] = None
                continue
            if key not in seen and override is None:
                cancelled.add(key)
            elif key not in seen and override:
                overrides[key] = override
            seen.add(key)
        return event.but(
            cancelled=frozenset(filter(event.in_rule, cancelled)),
            overrides={key: one for key, one in overrides.items() if key not in cancelled},
        )

    def _exception(self, event: Event, component: Component) -> tuple[str, Override | None]:
        original = component.all("RECURRENCE-ID")[0]
        key = self._key(event, self._zones.moment("RECURRENCE-ID", original))
        if original.range:
            self._notes[f"The change on line {component.line} holds for one date only."] = None
        if _is_cancelled(component):
            return key, None
        if "TRANSP" in component.lines:
            self._transparent.setdefault(key, _is_transparent(component))
        usual = event.but(start=event.zone.instant(event.wall_of(key)))
        details = self._details(component, event.zone)
        if "SUMMARY" not in component.lines:
            details = details.but(name=event.name)
        same = [name for name, value in details if value == getattr(usual, name)]
        return key, details.but(**dict.fromkeys(same))

    def _listed(self, component: Component, name: str) -> list[Moment]:
        if sum(line.count(",") + 1 for line in component.lines.get(name, ())) > MAX_EXCEPTIONS:
            raise ValueError(f"It has more than {MAX_EXCEPTIONS:,} added or deleted dates.")
        lines = [found for found in component.all(name) if found.value.strip()]
        return [moment for found in lines for moment in self._zones.moments(name, found)]

    def _key(self, event: Event, moment: Moment) -> str:
        if event.all_day:
            # Outlook names a day by its midnight, in the calendar's zone or in UTC.
            is_midnight = moment.wall.time() == time()
            day = moment.wall if is_midnight or moment.zone != Zone() else moment.wall + DAY / 2
            return event.key_of(datetime.combine(day, time()))
        if moment.is_date:
            return event.key_of(datetime.combine(moment.wall, event.first_wall.time()))
        return event.key_of(moment.wall_in(event.zone))

    def _keys(self, event: Event, moment: Moment) -> list[str]:
        """A date stands for every occurrence on it."""
        whole_day = event.walls(moment.wall, moment.wall + DAY - timedelta(seconds=1))
        return [self._key(event, moment), *map(event.key_of, whole_day if moment.is_date else ())]


def _rule(text: str, all_day: bool) -> str:
    if len(text) > MAX_RULE:
        raise ValueError(f"Its rule has more than {MAX_RULE:,} characters.")
    parts = [part for part in text.upper().split(";") if not part.startswith("X-")]
    if any(part.startswith("UNTIL=") for part in parts):
        parts = [part for part in parts if not part.startswith("COUNT=")]
    if all_day:
        # RFC 5545 has dates ignore these parts, and the UNTIL of a date is a date.
        parts = [part for part in parts if not part.startswith(("BYHOUR", "BYMINUTE", "BYSECOND"))]
        parts = [re.sub(r"^(UNTIL=[0-9]{8})T.*", r"\1", part) for part in parts]
    try:
        return str(parse_rule(";".join(parts)))
    except ValueError as error:
        raise ValueError(f"Its rule {error}.") from None


def _one_line(text: str) -> str:
    return tidy(" ".join(re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text).split()))


def _is_cancelled(component: Component) -> bool:
    return component.text("STATUS").upper() == "CANCELLED"


def _is_transparent(component: Component) -> bool:
    return component.text("TRANSP").upper() == "TRANSPARENT"


def _sequence(component: Component) -> int:
    text = component.text("SEQUENCE")
    return int(text) if re.fullmatch(r"[0-9]{1,12}", text) else 0


def _digest(components: list[Component], names: tuple[str, ...]) -> str:
    contents = sorted([one.lines.get(name, []) for name in names] for one in components)
    return sha256(ascii(contents).encode()).hexdigest()[:32]


def _line(entry: _Entry | SkippedEntry) -> int:
    return entry.line if isinstance(entry, SkippedEntry) else entry.main.line


def _skipped(component: Component, reason: str) -> SkippedEntry:
    name = excerpt(_one_line(component.text("SUMMARY")), MAX_NAME)
    return SkippedEntry(component.line, name or UNTITLED, reason)
