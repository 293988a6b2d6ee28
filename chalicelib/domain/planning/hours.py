"""Days of the week and hours of the day, on somebody's wall clock."""

from collections.abc import Container, Iterable, Iterator
from datetime import date, datetime, time, timedelta
from typing import Annotated

from pydantic import Field, StringConstraints

from chalicelib.domain.calendar.events import DAY
from chalicelib.domain.calendar.zones import Zone
from chalicelib.domain.core.periods import Period

ClockTime = Annotated[str, StringConstraints(pattern=r"^([01][0-9]|2[0-3]):[0-5][0-9]$")]
ClockEnd = Annotated[str, StringConstraints(pattern=r"^(([01][0-9]|2[0-3]):[0-5][0-9]|24:00)$")]
Weekday = Annotated[int, Field(ge=1, le=7)]

MIDNIGHT = "00:00"
EVERY_DAY = (1, 2, 3, 4, 5, 6, 7)


def days_between(first: date, last: date, weekdays: Container[int]) -> Iterator[date]:
    days = (first + count * DAY for count in range((last - first).days + 1))
    return (day for day in days if day.isoweekday() in weekdays)


def days_around(window: Period, zone: Zone, weekdays: Container[int]) -> Iterator[date]:
    """With the day before, whose hours may run past midnight."""
    return days_between(
        zone.wall(window.start).date() - DAY, zone.wall(window.end).date(), weekdays
    )


def hours_on(day: date, start: str, end: str, zone: Zone) -> Period:
    """An end that is not later than the start is on the next day."""
    end = MIDNIGHT if end == "24:00" else end
    last_day = day if end > start else day + DAY
    return Period(
        zone.instant(datetime.combine(day, time.fromisoformat(start))),
        zone.instant(datetime.combine(last_day, time.fromisoformat(end))),
    )


def cells(periods: Iterable[Period], length: timedelta) -> list[Period]:
    """Counted in real time, so a skipped hour has none and a repeated one has its own twice."""
    return [
        Period(period.start + count * length, period.start + (count + 1) * length)
        for period in periods
        for count in range(period.length // length)
    ]
