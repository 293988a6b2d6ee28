"""When people work, and the times at which they are all free."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping
from datetime import UTC, datetime, time, timedelta
from typing import Annotated, NamedTuple, Self

from pydantic import Field, StrictInt, StringConstraints, model_validator

from chalicelib.domain.calendar.events import DAY, DAY_MINUTES
from chalicelib.domain.calendar.zones import Zone
from chalicelib.domain.core.models import Changes, Entity, Form, Model
from chalicelib.domain.core.periods import Period, merged
from chalicelib.domain.core.times import Instant

LONGEST_SEARCH = timedelta(days=31)
USUAL_SEARCH = timedelta(days=7)
MAX_PEOPLE = 300
MAX_OCCURRENCES = 20_000
STEP = timedelta(minutes=15)

ClockTime = Annotated[str, StringConstraints(pattern=r"^([01][0-9]|2[0-3]):[0-5][0-9]$")]


class WorkingShift(Model):
    weekday: StrictInt = Field(ge=1, le=7, description="1 is Monday.")
    start: ClockTime = Field(description="Such as 09:00, in the account's time zone.")
    end: ClockTime = Field(description="On the next day, unless it is later than the start.")


OFFICE_HOURS = tuple(
    WorkingShift.model_construct(weekday=day, start="09:00", end="17:00") for day in range(1, 6)
)


class WorkingHours(Entity):
    oid: str
    shifts: tuple[WorkingShift, ...] = OFFICE_HOURS

    def periods(self, zone: Zone, window: Period) -> Iterator[Period]:
        day = zone.wall(window.start).date() - DAY
        while day <= zone.wall(window.end).date():
            for shift in self.shifts:
                if shift.weekday == day.isoweekday():
                    last_day = day if shift.end > shift.start else day + DAY
                    yield Period(
                        zone.instant(datetime.combine(day, time.fromisoformat(shift.start))),
                        zone.instant(datetime.combine(last_day, time.fromisoformat(shift.end))),
                    )
            day += DAY


class WorkingHoursChanges(Changes):
    shifts: tuple[WorkingShift, ...] = Field(max_length=28)


class TimeSearch(Form):
    duration: int = Field(ge=5, le=DAY_MINUTES, description="In minutes.")
    after: Instant | None = Field(None, description="Now, if left out or in the past.")
    before: Instant | None = Field(None, description="A week later, if left out.")
    max_busy: int = Field(0, ge=0, le=MAX_PEOPLE, description="How many may be unable to come.")
    room: bool = Field(False, description="Only times at which a large enough room is free.")
    capacity: int | None = Field(
        None,
        ge=1,
        le=10**6,
        description="The seats needed. By default, one for each member. A room of unknown "
        "capacity is not offered.",
    )
    limit: int = Field(20, ge=1, le=100, description="The most times to propose.")

    @model_validator(mode="after")
    def _runs_forward(self) -> Self:
        if self.after and self.before and self.before <= self.after:
            raise ValueError("The window must end after it starts")
        return self


class Periods:
    """Stretches of time that answer quickly for any period."""

    def __init__(self, periods: Iterable[Period]) -> None:
        joined = merged(one for one in periods if one.start < one.end)
        self._starts = [one.start for one in joined]
        self._ends = [one.end for one in joined]

    def cover(self, period: Period) -> bool:
        at = bisect_right(self._starts, period.start)
        return at > 0 and period.end <= self._ends[at - 1]

    def touch(self, period: Period) -> bool:
        at = bisect_right(self._ends, period.start)
        return at < len(self._starts) and self._starts[at] < period.end


class Diary(NamedTuple):
    """All that a search knows of someone: no names, no topics, only times."""

    working: Periods
    busy: Periods

    def is_free(self, period: Period) -> bool:
        return self.working.cover(period) and not self.busy.touch(period)


def open_times(
    diaries: Mapping[str, Diary], window: Period, length: timedelta, max_busy: int
) -> dict[Period, list[str]]:
    """Every start on a quarter hour that suits enough people, with those whom it does not."""
    found = {}
    start = window.start + (datetime(2000, 1, 1, tzinfo=UTC) - window.start) % STEP
    while start + length <= window.end:
        period = Period(start, start + length)
        busy = [oid for oid, diary in diaries.items() if not diary.is_free(period)]
        if len(busy) <= max_busy and len(busy) < len(diaries):
            found[period] = busy
        start += STEP
    return found


def proposals(times: Mapping[Period, list[str]], zone: Zone, limit: int) -> list[Period]:
    """Times that do not overlap: those that suit the most, spread over the days, in order."""
    apart: list[Period] = []
    for period in sorted(times, key=lambda one: (len(times[one]), one)):
        at = bisect_right(apart, period)
        neighbours = apart[max(0, at - 1) : at + 1]
        if not any(map(period.overlaps, neighbours)):
            apart.insert(at, period)
    days = [zone.wall(period.start).date() for period in apart]
    turn = {period: at - days.index(days[at]) for at, period in enumerate(apart)}
    return sorted(sorted(apart, key=lambda one: (len(times[one]), turn[one], one))[:limit])
