"""Half-open stretches of time: one that ends at 11:00 does not touch one that starts then."""

from collections.abc import Iterable, Sequence
from datetime import UTC, datetime, timedelta
from typing import NamedTuple
from zoneinfo import ZoneInfo


class Period(NamedTuple):
    start: datetime
    end: datetime

    @property
    def length(self) -> timedelta:
        return self.end - self.start

    def overlaps(self, other: "Period") -> bool:
        return self.start < other.end and other.start < self.end

    def covers(self, other: "Period") -> bool:
        return self.start <= other.start and other.end <= self.end

    def weeks_later(self, weeks: int, zone: ZoneInfo) -> "Period":
        """The same times on the wall clock of `zone`, whatever the clocks did in between."""
        if weeks == 0:
            return self
        start, end = (
            (time.astimezone(zone) + timedelta(weeks=weeks)).astimezone(UTC) for time in self
        )
        # A start in a skipped hour moves forward, and may pass the end.
        return Period(start, end if end > start else start + self.length)


def spanning(periods: Sequence[Period]) -> Period:
    return Period(min(one.start for one in periods), max(one.end for one in periods))


def merged(periods: Iterable[Period]) -> list[Period]:
    """The same time in order, with periods that overlap or touch joined."""
    joined: list[Period] = []
    for period in sorted(periods):
        if joined and period.start <= joined[-1].end:
            joined[-1] = spanning([joined[-1], period])
        else:
            joined.append(period)
    return joined


def gaps(window: Period, taken: Iterable[Period]) -> list[Period]:
    """The parts of `window` that nothing in `taken` covers."""
    found, start = [], window.start
    for period in merged(filter(window.overlaps, taken)):
        if start < period.start:
            found.append(Period(start, period.start))
        start = period.end
    return [*found, Period(start, window.end)] if start < window.end else found
