"""Events, and the occurrences that they come to. A series is one event with a rule."""

import heapq
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, timedelta
from itertools import groupby, islice
from typing import Self

from pydantic import Field

from chalicelib.domain.calendar.recurrence import Rule, parse_rule
from chalicelib.domain.calendar.zones import Zone
from chalicelib.domain.core.models import Entity, Model
from chalicelib.domain.core.times import FIRST_YEAR, LAST_YEAR, stamp

DAY = timedelta(days=1)
DAY_MINUTES = 24 * 60
DAWN = datetime(FIRST_YEAR - 1, 12, 1, tzinfo=UTC)
DUSK = datetime(LAST_YEAR + 1, 1, 2, tzinfo=UTC)
"""Every occurrence starts between `DAWN` and `DUSK`."""

BRIEF = timedelta(days=3)
"""A single event of up to this length is found by its start. The rest are found by their end."""
LONGEST_GAP = timedelta(days=41 * 365)
"""How far to look for a next occurrence. A leap day has the same weekday again within this."""
LONGEST_COUNTED = timedelta(days=100 * 366)

MAX_MINUTES = 5 * 366 * DAY_MINUTES
MAX_SERIES_MINUTES = 31 * DAY_MINUTES
MAX_EXCEPTIONS = 2000
MAX_LASTING = 1000

_ID = re.compile(r"([0-9a-f]{20})(?:_([0-9]{8}T[0-9]{6}))?")


def split_id(id: str) -> tuple[str, str] | None:
    """The event's id and the occurrence's key, which is empty for a single event."""
    match = _ID.fullmatch(id)
    return (match[1], match[2] or "") if match else None


class Override(Model):
    """How one occurrence differs from its series."""

    start: datetime | None = None
    duration: int | None = None
    all_day: bool | None = None
    name: str | None = None
    description: str | None = None
    location: str | None = None


@dataclass(frozen=True, slots=True)
class Occurrence:
    """What a calendar shows: a single event, or one date of a series."""

    event: "Event"
    key: str
    start: datetime
    duration: int
    all_day: bool
    name: str
    description: str
    location: str

    @property
    def id(self) -> str:
        return f"{self.event.id}_{self.key}" if self.key else self.event.id

    @property
    def end(self) -> datetime:
        length, zone = timedelta(minutes=self.duration), self.event.zone
        # A whole day has 23 or 25 hours when the clocks change.
        return zone.instant(zone.wall(self.start) + length) if self.all_day else self.start + length

    @property
    def original_start(self) -> datetime:
        """Where its series would have it, had it not been moved by itself."""
        event = self.event
        return event.zone.instant(event.wall_of(self.key)) if self.key else self.start

    @property
    def days(self) -> tuple[date, date]:
        """The first day in the event's zone, and the day after the last whole one."""
        first = self.event.zone.wall(self.start).date()
        return first, first + timedelta(minutes=self.duration)

    @property
    def position(self) -> str:
        """Its place in a list, and the cursor that leads past it."""
        return f"{stamp(self.start)}#{self.id}"

    def reaches(self, time: datetime) -> bool:
        return self.start >= time or self.end > time


class Event(Entity):
    gid: int
    topic_id: str
    id: str
    author_oid: str
    updated_time: datetime
    name: str
    description: str = ""
    location: str = ""
    start: datetime
    duration: int
    """In minutes. An all-day event starts at midnight in its zone, and counts 1,440 to a day."""
    all_day: bool = False
    zone: Zone = Field(default_factory=Zone)
    reminders: tuple[int, ...] = ()
    imported: str | None = None
    """A digest of the file's entry that it was last imported from."""
    card_id: str | None = None
    """The chat message that announced it."""

    rrule: str | None = None
    skipped_start: datetime | None = None
    """The wall-clock start, if it is one that the clocks skip and `start` cannot give it back."""
    last: datetime | None = None
    """The wall-clock time after which the rule gives no more. `settled` works it out."""
    drift: timedelta = timedelta()
    """How far the whole series has been moved. Keys leave it out, so ids outlast such a move."""
    cancelled: frozenset[str] = frozenset()
    overrides: dict[str, Override] = Field(default_factory=dict)
    """By key. One whose key the rule does not give is an added date."""

    @property
    def rule(self) -> Rule | None:
        return parse_rule(self.rrule) if self.rrule else None

    @property
    def first_wall(self) -> datetime:
        return self.skipped_start or self.zone.wall(self.start)

    @property
    def endless(self) -> bool:
        return self.rrule is not None and self.last is None

    @property
    def brief(self) -> bool:
        return self.rrule is None and timedelta(minutes=self.duration) <= BRIEF

    @property
    def claims_its_instant(self) -> bool:
        return not (self.rrule or self.imported or self.all_day)

    @property
    def over_by(self) -> datetime:
        """A time by which every occurrence has ended."""
        if self.endless:
            return DUSK + timedelta(minutes=MAX_MINUTES)
        # On the wall clock, so that a key made from it outlasts a change in the zone's rules.
        walls = [*filter(None, [self.last]), *map(self.wall_of, self.overrides)]
        moved = [one.start for one in self.overrides.values() if one.start]
        latest = max([self.start, *moved, *(wall.replace(tzinfo=UTC) + DAY for wall in walls)])
        return latest + self._longest + DAY

    def starting_at(self, wall: datetime) -> Self:
        start = self.zone.instant(wall)
        return self.but(start=start, skipped_start=None if self.zone.wall(start) == wall else wall)

    def settled(self) -> Self:
        """With the rule's COUNT or UNTIL turned into `last`, so that no read has to count."""
        rule, first = self.rule, self.first_wall
        last = None
        if rule and rule.until:
            until = self.zone.wall(rule.until) if rule.until.tzinfo else rule.until
            last = max(first, min(until, DUSK.replace(tzinfo=None)))
        elif rule and rule.count:
            starts = self.but(last=None).walls(first, first + LONGEST_COUNTED)
            last = max(islice(starts, rule.count))
        return self.but(last=last)

    def walls(self, lower: datetime, upper: datetime) -> Iterator[datetime]:
        """The wall-clock starts that the rule gives, whatever the exceptions."""
        rule, first = self.rule, self.first_wall
        if lower <= first <= upper:
            yield first
        upper = min(upper, self.last or DUSK.replace(tzinfo=None))
        if rule and lower <= upper:
            yield from (wall for wall in rule.matches(first, lower, upper) if wall != first)

    def key_of(self, wall: datetime) -> str:
        return f"{wall - self.drift:%Y%m%dT%H%M%S}"

    def wall_of(self, key: str) -> datetime:
        return datetime.fromisoformat(key) + self.drift

    def in_rule(self, key: str) -> bool:
        try:
            wall = self.wall_of(key)
        except (ValueError, OverflowError):
            return False
        return wall >= self.first_wall and any(self.walls(wall, wall))

    def at(self, key: str) -> Occurrence | None:
        """The occurrence with a key. The empty key gives the first that is left."""
        if not key:
            return self.next_from(DAWN)
        if (
            self.rrule
            and key not in self.cancelled
            and (key in self.overrides or self.in_rule(key))
        ):
            return self._occurrence(key, self.zone.instant(self.wall_of(key)))
        return None

    def next_from(self, time: datetime) -> Occurrence | None:
        return next(self.starting(time, max(time, self.start) + LONGEST_GAP), None)

    def starting(self, after: datetime, before: datetime) -> Iterator[Occurrence]:
        """The occurrences that start from `after` until just before `before`, in order."""
        found: Iterator[Occurrence]
        if self.rrule is None:
            found = iter([self._occurrence("", self.start)])
        else:
            changed = sorted(filter(None, map(self.at, self.overrides)), key=_by_start)
            found = heapq.merge(self._regular(after, before), changed, key=_by_start)
        return (one for one in found if after <= one.start < before)

    def overlapping(self, after: datetime, before: datetime) -> Iterator[Occurrence]:
        """`starting`, and those that began earlier and are still running."""
        earliest = after - self._longest - timedelta(hours=2)
        return (one for one in self.starting(earliest, before) if one.reaches(after))

    @property
    def _longest(self) -> timedelta:
        durations = [one.duration or 0 for one in self.overrides.values()]
        return timedelta(minutes=max([self.duration, *durations]))

    def _regular(self, after: datetime, before: datetime) -> Iterator[Occurrence]:
        walls = self.walls(after.replace(tzinfo=None) - DAY, before.replace(tzinfo=None) + DAY)
        for _, day in groupby(walls, datetime.date):
            starts = {self.key_of(wall): self.zone.instant(wall) for wall in day}
            keys = starts.keys() - self.cancelled - self.overrides.keys()
            # On the day that the clocks go forward, wall-clock order is not the order in time.
            yield from sorted((self._occurrence(key, starts[key]) for key in keys), key=_by_start)

    def _occurrence(self, key: str, start: datetime) -> Occurrence:
        usual = Occurrence(
            self,
            key,
            start,
            self.duration,
            self.all_day,
            self.name,
            self.description,
            self.location,
        )
        override = self.overrides.get(key)
        return replace(usual, **override.model_dump(exclude_none=True)) if override else usual


def _by_start(occurrence: Occurrence) -> tuple[datetime, str]:
    return occurrence.start, occurrence.key


class EventChange(Model):
    """An edit or a deletion, as those who hang something on an occurrence need to see it."""

    before: Event
    after: Event | None
    key: str = ""
    """Of the occurrence that the caller named."""
    sequel: Event | None = None
    """The new series that takes over from `key` on, after an edit of "this and following"."""
    is_deletion: bool = False

    def outcome(self, occurrence_id: str) -> Occurrence | None:
        """What an occurrence of `before` has become, perhaps under a new id. None if it is gone."""
        key = occurrence_id.partition("_")[2]
        event = self.sequel if self.sequel and key >= self.key else self.after
        if event is None:
            return None
        if event.rrule:
            return event.at(key)
        return event.at("") if key == self.key else None


class EventLocator(Entity):
    """Leads from an event's id to its place in the calendar, which changes when it moves."""

    gid: int
    topic_id: str
    id: str
    place: str


class InstantClaim(Entity):
    """Keeps two plain events of a topic from starting at the same instant."""

    gid: int
    topic_id: str
    start: datetime
    event_id: str
