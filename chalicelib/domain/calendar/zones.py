"""The zone that an event's wall clock is in: one of IANA's, or one that came with a file."""

from bisect import bisect_right
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from functools import lru_cache
from zoneinfo import ZoneInfo

from chalicelib.domain.calendar.recurrence import parse_rule
from chalicelib.domain.core.models import Model


class Observance(Model):
    """A change of the clocks, once or every year. Offsets are seconds east of UTC."""

    onset: datetime
    """On the wall clock, just before the change."""
    offset_from: int
    offset_to: int
    rrule: str | None = None

    def latest(self, year: int) -> Iterator[datetime]:
        """The onsets in a year, and the last one before it."""
        yield self.onset
        if self.rrule:
            rule = parse_rule(self.rrule)
            end = self.onset.replace(year + 1, 1, 1)
            if until := rule.until:
                offset = timedelta(seconds=self.offset_from if until.tzinfo else 0)
                end = min(end, until.replace(tzinfo=None) + offset)
            yield from rule.matches(self.onset, end - timedelta(days=2 * 366), end)


class Zone(Model):
    name: str = "UTC"
    observances: tuple[Observance, ...] = ()
    """Only a private zone has these."""

    @property
    def iana_name(self) -> str | None:
        return None if self.observances else self.name

    def instant(self, wall: datetime) -> datetime:
        """A time that the clocks skip or repeat is read with the offset before the change."""
        if not self.observances:
            return wall.replace(tzinfo=ZoneInfo(self.name), fold=0).astimezone(UTC)
        changes = _changes(self.observances, wall.year)
        passed = bisect_right(changes, wall, key=lambda it: it[0] + max(it[1], it[2]))
        return (wall - _offset(changes, passed)).replace(tzinfo=UTC)

    def wall(self, instant: datetime) -> datetime:
        if not self.observances:
            return instant.astimezone(ZoneInfo(self.name)).replace(tzinfo=None, fold=0)
        utc = instant.astimezone(UTC).replace(tzinfo=None)
        changes = _changes(self.observances, utc.year)
        return utc + _offset(changes, bisect_right(changes, utc, key=lambda it: it[0]))


_Changes = list[tuple[datetime, timedelta, timedelta]]
"""When in UTC, from which offset, and to which."""


@lru_cache(maxsize=1024)
def _changes(observances: tuple[Observance, ...], year: int) -> _Changes:
    changes = []
    for observance in observances:
        before = timedelta(seconds=observance.offset_from)
        after = timedelta(seconds=observance.offset_to)
        changes += [(onset - before, before, after) for onset in observance.latest(year)]
    return sorted(changes)


def _offset(changes: _Changes, passed: int) -> timedelta:
    return changes[passed - 1][2] if passed else changes[0][1]
