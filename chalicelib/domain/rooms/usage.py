"""How much rooms are used at each hour of the day, and how often nobody comes."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import timedelta
from zoneinfo import ZoneInfo

from pydantic import Field

from chalicelib.domain.core.models import Form
from chalicelib.domain.core.periods import Period
from chalicelib.domain.core.text import Name
from chalicelib.domain.rooms.bookings import Booking
from chalicelib.domain.rooms.forms import After, Before

USUAL_REPORT = timedelta(days=30)
LONGEST_REPORT = timedelta(days=366)
MAX_REPORTED = 20_000
"""Requests that one report reads."""


class UsageWindow(Form):
    after: After = Field(None, description="By default 30 days before `before`.")
    before: Before = Field(None, description="By default now; at most 366 days after `after`.")
    room: Name | None = Field(None, description="By default all.")


@dataclass(slots=True)
class HourOfDay:
    hour: int
    held: timedelta = timedelta()
    bookings: int = 0
    no_shows: int = 0

    @property
    def minutes(self) -> int:
        return round(self.held.total_seconds() / 60)


def by_hour(bookings: Iterable[Booking], window: Period, zone: ZoneInfo) -> list[HourOfDay]:
    """A booking counts in the hour in which it starts, and its minutes in those that they fill."""
    hours = [HourOfDay(hour) for hour in range(24)]
    for booking in bookings:
        start, end = booking.period
        missed = booking.check_in is not None and booking.check_in.missed
        if (missed or booking.status.holds) and window.start <= start < window.end:
            first = hours[start.astimezone(zone).hour]
            first.bookings += 1
            first.no_shows += missed
        if booking.status.holds:
            within = Period(max(start, window.start), min(end, window.end))
            for hour, length in _sliced(within, zone):
                hours[hour].held += length
    return hours


def _sliced(period: Period, zone: ZoneInfo) -> Iterator[tuple[int, timedelta]]:
    time = period.start
    while time < period.end:
        wall = time.astimezone(zone)
        into_hour = wall - wall.replace(minute=0, second=0, microsecond=0)
        until = min(period.end, time - into_hour + timedelta(hours=1))
        yield wall.hour, until - time
        time = until
