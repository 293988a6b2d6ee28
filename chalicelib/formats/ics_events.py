"""Turns one entry of an iCalendar file into an event, or into the reason why it is none."""

import re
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
from chalicelib.domain.core.text import MAX_NAME, MAX_TEXT, excerpt
from chalicelib.domain.transfer.event_imports import Destination, ImportedEvent, SkippedEntry
from chalicelib.formats import ics_texts
from chalicelib.formats.ics_lines import Component
from chalicelib.formats.ics_series import (
    MOST_FOLLOWING,
    Allowance,
    Onward,
    difference,
    names_no_day,
)
from chalicelib.formats.ics_texts import one_line
from chalicelib.formats.ics_times import Moment, Zones, length

UNTITLED = "(No title)"

_TOO_SPARSE = (
    "It does not repeat: the file has too many rules whose dates lie years apart, or never come."
)
_LARGEST_EVENT = 300_000
_ONCE = str(Rule("DAILY", count=1))
_TEXTS = ("SUMMARY", "DESCRIPTION", "LOCATION", "STATUS")
_TIMES = ("DTSTART", "DTEND", "DURATION", "RRULE", "RDATE", "EXDATE", "RECURRENCE-ID")
_SINCE_READ = (*ics_texts.LINKS, "X-ALT-DESC")
_UNTIL_IN_UTC = re.compile(r"UNTIL=[0-9]{8}T[0-9]{6}Z", re.IGNORECASE)


@dataclass
class CalendarEntry:
    """The components that share a UID: an event and its exceptions."""

    uid: str
    zones: Zones
    main: Component
    exceptions: list[Component] = field(default_factory=list)


class _CalledOff(ValueError):
    """The entry says that its event does not take place."""


def converted(
    entry: CalendarEntry, to: Destination, allowance: Allowance
) -> ImportedEvent | SkippedEntry:
    try:
        return _Conversion(entry, to, allowance).result()
    except _CalledOff as error:
        return skipped(entry.main, str(error))._replace(calls_off=to.id_for(entry.uid))
    except (ValueError, Invalid) as error:
        return skipped(entry.main, str(error))


class _Conversion:
    def __init__(
        self, entry: CalendarEntry, destination: Destination, allowance: Allowance
    ) -> None:
        self._entry, self._destination, self._zones = entry, destination, entry.zones
        self._allowance = allowance
        self._notes: dict[str, None] = {}
        self._transparent = {"": _is_transparent(entry.main)}

    def result(self) -> ImportedEvent:
        entry, to = self._entry, self._destination
        if _is_cancelled(entry.main):
            raise _CalledOff("It is cancelled.")
        start = self._start(entry.main)
        # Google writes times in UTC, and says once which zone the calendar is really in.
        zone = (self._zones.declared or start.zone) if start.zone == Zone() else start.zone
        components = [entry.main, *entry.exceptions]
        event = Event(
            gid=to.gid,
            topic_id=to.topic_id,
            id=to.id_for(entry.uid),
            author_oid=to.author_oid,
            updated_time=to.now,
            imported=digest_of(components, _TEXTS + _TIMES + _SINCE_READ),
            zone=zone,
            **self._details(entry.main, zone).model_dump(exclude_none=True),
        )
        event = self._repeating(event, start.wall_in(zone))
        if event.rrule:
            event = checked(self._with_exceptions(event))
        if event.at("") is None:
            raise _CalledOff("All of its dates are cancelled.")
        if len(event.model_dump_json().encode()) > _LARGEST_EVENT:
            raise ValueError("With its changed occurrences, it is too large to store.")
        if entry.main.text("CLASS").upper() in {"PRIVATE", "CONFIDENTIAL"}:
            self._notes["It was private, but all who are in the topic can see it."] = None
        notes, transparency = tuple(self._notes), tuple(self._transparent.items())
        former = digest_of(components, _TEXTS + _TIMES)
        return ImportedEvent(entry.main.line, entry.uid, event, notes, transparency, former)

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
            name=self._fitted(one_line(component.text("SUMMARY")), MAX_NAME, "name") or UNTITLED,
            description=self._description(component),
            location=self._fitted(one_line(component.text("LOCATION")), MAX_LOCATION, "location"),
        )

    def _description(self, component: Component) -> str:
        text = ics_texts.description(component)
        links = "\n".join(ics_texts.links(component, text + component.text("LOCATION")))
        links = links[: MAX_TEXT // 2]
        room = MAX_TEXT - (len(links) + 2 if links else 0)
        return "\n\n".join(filter(None, [self._fitted(text, room, "description"), links]))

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
        has_more = "RDATE" in main.lines or self._entry.exceptions
        if rules and "RECURRENCE-ID" not in main.lines:
            text = rules.pop()
            series = event.starting_at(first).but(rrule=_rule(text, event.all_day))
            if _ends_before_its_start(series, text):
                if "RDATE" not in main.lines:
                    raise _CalledOff("Its rule ends before it starts, so it has no dates.")
                self._notes["Its rule ends before it starts, so only its added dates count."] = None
                return checked(series.but(rrule=_ONCE, cancelled=frozenset([event.key_of(first)])))
            if found := self._with_dates(series):
                return found
        return checked(event.starting_at(first).but(rrule=_ONCE) if has_more else event)

    def _with_dates(self, series: Event) -> Event | None:
        rule = parse_rule(series.rrule or "")
        if not names_no_day(rule):
            if not self._allowance.covers(rule, series.first_wall):
                self._notes[_TOO_SPARSE] = None
                return None
            try:
                return checked(series)
            except Invalid as refusal:
                if refusal.code != NEVER_MATCHES:
                    raise
        self._notes["Its rule never falls on any date, so it does not repeat."] = None
        return None

    def _with_exceptions(self, event: Event) -> Event:
        main = self._entry.main
        added = {self._key(event, one): one.minutes for one in self._listed(main, "RDATE")}
        deleted = {key for one in self._listed(main, "EXDATE") for key in self._keys(event, one)}
        changed, from_then_on, last = self._changes(event, set(added), deleted)
        if last:
            event = _ended_before(event, last)
        onward = Onward(event, from_then_on)
        series, keys, is_cut = onward.applied()
        if is_cut:
            note = f"It ends {MOST_FOLLOWING} dates after its change, which no rule can follow."
            self._notes[note] = None
        details = {key: onward.at(key) for key in keys}
        for key, minutes in added.items():
            if minutes is not None and not event.all_day:
                details[key] = onward.at(key).but(duration=minutes)
            elif not event.in_rule(key):
                details[key] = onward.at(key)
        details |= {key: one for key, one in changed.items() if one}
        cancelled = deleted | {key for key, one in changed.items() if one is None}
        cancelled |= event.cancelled - added.keys()
        return series.but(
            cancelled=frozenset(filter(series.in_rule, cancelled)),
            overrides={
                key: difference(series, key, one)
                for key, one in details.items()
                if key not in cancelled and not (last and key >= last)
            },
        )

    def _changes(
        self, event: Event, added: set[str], deleted: set[str]
    ) -> tuple[dict[str, Override | None], dict[str, Override], str | None]:
        """By key: single changes, where None cancels; those that go on; where the series is cut."""
        changed: dict[str, Override | None] = {}
        onward, ends = {}, []
        for component in self._entry.exceptions[: MAX_EXCEPTIONS + 1]:
            try:
                original = component.all("RECURRENCE-ID")[0]
                key = self._key(event, self._zones.moment("RECURRENCE-ID", original))
                is_older = sequence_of(component) < sequence_of(self._entry.main)
                if key in changed:
                    raise ValueError("The file has another for the same date.")
                if is_older and key not in added and not event.in_rule(key):
                    raise ValueError("It is older than the series, which no longer has its date.")
                changed[key] = details = self._exception(event, key, component)
            except ValueError as error:
                self._notes[f"The change on line {component.line} was left out. {error}"] = None
                continue
            if details and key in deleted:
                self._notes[f"The change on line {component.line} is for a deleted date."] = None
            if (original.range or "").upper() != "THISANDFUTURE":
                if original.range:
                    self._notes[f"The change on line {component.line} is for one date only."] = None
            elif details:
                onward[key] = details
            else:
                ends.append(key)
        return changed, onward, min(ends, default=None)

    def _exception(self, event: Event, key: str, component: Component) -> Override | None:
        if _is_cancelled(component):
            return None
        if "TRANSP" in component.lines:
            self._transparent.setdefault(key, _is_transparent(component))
        details = self._details(component, event.zone)
        return details if "SUMMARY" in component.lines else details.but(name=event.name)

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


def _ends_before_its_start(series: Event, text: str) -> bool:
    """Confluence writes a deleted series so."""
    # An all-day rule has lost its time, which may be the first day's midnight in UTC.
    in_utc = _UNTIL_IN_UTC.search(text)
    until = parse_rule(f"FREQ=DAILY;{in_utc[0]}" if in_utc else series.rrule or "").until
    if until and until.tzinfo and until >= series.start:
        return False
    until = parse_rule(series.rrule or "").until
    return until is not None and until < (series.start if until.tzinfo else series.first_wall)


def _ended_before(event: Event, key: str) -> Event:
    split = event.wall_of(key)
    if split <= event.first_wall:
        raise _CalledOff("All of its dates are cancelled.")
    last = min(split - timedelta(seconds=1), event.last or split)
    return event.but(rrule=str(parse_rule(event.rrule or "").ending(until=last))).settled()


def _is_cancelled(component: Component) -> bool:
    return component.text("STATUS").upper() == "CANCELLED"


def _is_transparent(component: Component) -> bool:
    return component.text("TRANSP").upper() == "TRANSPARENT"


def sequence_of(component: Component) -> int:
    text = component.text("SEQUENCE")
    return int(text) if re.fullmatch(r"[0-9]{1,12}", text) else 0


def digest_of(components: list[Component], names: tuple[str, ...]) -> str:
    contents = sorted([one.lines.get(name, []) for name in names] for one in components)
    return sha256(ascii(contents).encode()).hexdigest()[:32]


def skipped(component: Component, reason: str) -> SkippedEntry:
    name = excerpt(one_line(component.text("SUMMARY")), MAX_NAME)
    return SkippedEntry(component.line, name or UNTITLED, reason)
