"""When people work, and the times at which they are all free."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from datetime import UTC, datetime, timedelta
from enum import Enum, auto
from typing import NamedTuple, Self

from pydantic import Field, StrictInt, model_validator

from chalicelib.domain.calendar.events import DAY, DAY_MINUTES
from chalicelib.domain.calendar.zones import Zone
from chalicelib.domain.core.models import Changes, Entity, Form, Model
from chalicelib.domain.core.periods import Period, merged
from chalicelib.domain.core.quotas import Quota
from chalicelib.domain.core.text import Name, fold
from chalicelib.domain.core.times import Instant
from chalicelib.domain.planning.hours import (
    EVERY_DAY,
    MIDNIGHT,
    ClockEnd,
    ClockTime,
    Weekday,
    cells,
    days_around,
    hours_on,
)

LONGEST_SEARCH = timedelta(days=31)
USUAL_SEARCH = timedelta(days=7)
MAX_PEOPLE = 300
MAX_OCCURRENCES = 20_000
MAX_OWN_OCCURRENCES = 5000
MAX_ASKED = 90
STEP = timedelta(minutes=15)
HEAT_STEP = timedelta(minutes=30)

ASKED = Quota("availability_asked", 1, DAY, "They were asked today already.")

_WAKING_HOURS = "08:00", "22:00"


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
        for shift in self.shifts:
            for day in days_around(window, zone, [shift.weekday]):
                yield hours_on(day, shift.start, shift.end, zone)


class HoursRule(Enum):
    """Whose working hours keep them from a time."""

    EVERYONES = auto()
    SAVED = auto()
    NOBODYS = auto()

    def applied_to(self, saved: WorkingHours | None, usual: WorkingHours) -> WorkingHours | None:
        if self is HoursRule.NOBODYS:
            return None
        return saved or (usual if self is HoursRule.EVERYONES else None)


class WorkingHoursChanges(Changes):
    shifts: tuple[WorkingShift, ...] = Field(max_length=28)


class TimeSearch(Form):
    duration: int = Field(ge=5, le=DAY_MINUTES, description="In minutes.")
    after: Instant | None = Field(None, description="Now, if left out or in the past.")
    before: Instant | None = Field(None, description="A week later, if left out.")
    days: list[Weekday] = Field(
        [],
        max_length=7,
        description="Days of the week; 1 is Monday. With no hours, from 08:00 to 22:00.",
    )
    start: ClockTime | None = Field(
        None, description="The earliest time of day, such as 18:00, in the caller's zone."
    )
    end: ClockEnd | None = Field(
        None, description="When it must be over. On the next day, unless it is later than `start`."
    )
    working_hours: bool = Field(True, description="If false, nobody's working hours count.")
    required: list[Name] = Field(
        [],
        max_length=MAX_PEOPLE,
        description="Usernames. By default, every member who is not optional.",
    )
    optional: list[Name] = Field(
        [], max_length=MAX_PEOPLE, description="Usernames of those who may miss it."
    )
    max_busy: int = Field(
        0, ge=0, le=MAX_PEOPLE, description="How many of the required may be unable to come."
    )
    heat: bool = Field(False, description="Also say who is busy in each half hour.")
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

    @model_validator(mode="after")
    def _has_each_person_once(self) -> Self:
        if both := set(map(fold, self.required)) & set(map(fold, self.optional)):
            raise ValueError(f"Make {min(both)} either required or optional, not both")
        return self

    @property
    def hours_rule(self) -> HoursRule:
        """Office hours are only a guess, which gives way to days or hours that are asked for."""
        if not self.working_hours:
            return HoursRule.NOBODYS
        return HoursRule.SAVED if self.days or self.start or self.end else HoursRule.EVERYONES

    def hours(self, window: Period, zone: Zone) -> list[Period]:
        """One for each day that is asked for. The first and last may pass the window."""
        start, end = self.start or MIDNIGHT, self.end or MIDNIGHT
        if self.days and not (self.start or self.end):
            start, end = _WAKING_HOURS
        days = days_around(window, zone, self.days or EVERY_DAY)
        return [hours_on(day, start, end, zone) for day in days]


class Asking(Form):
    usernames: list[Name] = Field(min_length=1, max_length=MAX_ASKED)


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
    known: bool = True
    """Whether they have given a calendar or working hours. If not, "free" is only a guess."""

    def is_free(self, period: Period) -> bool:
        return self.working.cover(period) and not self.busy.touch(period)


def open_times(
    diaries: Mapping[str, Diary],
    window: Period,
    length: timedelta,
    max_busy: int,
    optional: Collection[str] = (),
    within: Periods | None = None,
) -> dict[Period, list[str]]:
    """Every start on a quarter hour that suits enough people, with those whom it does not."""
    found = {}
    start = window.start + (datetime(2000, 1, 1, tzinfo=UTC) - window.start) % STEP
    while start + length <= window.end:
        period = Period(start, start + length)
        start += STEP
        if within is None or within.cover(period):
            busy = _busy(diaries, period)
            if _missing(busy, optional)[0] <= max_busy and len(busy) < len(diaries):
                found[period] = busy
    return found


def proposals(
    times: Mapping[Period, list[str]], zone: Zone, limit: int, optional: Collection[str] = ()
) -> list[Period]:
    """Times that do not overlap, in order: those that suit the most, as unlike as they can be."""
    missing = {period: _missing(busy, optional) for period, busy in times.items()}
    apart: list[Period] = []
    for period in sorted(times, key=lambda one: (missing[one], one)):
        at = bisect_right(apart, period)
        neighbours = apart[max(0, at - 1) : at + 1]
        if not any(map(period.overlaps, neighbours)):
            apart.insert(at, period)
    left = {period: _traits(zone.wall(period.start)) for period in apart}
    used: Counter[str] = Counter()
    chosen: list[Period] = []
    while left and len(chosen) < limit:
        best = min(left, key=lambda one: (missing[one], [used[it] for it in left[one]], one))
        used.update(left.pop(best))
        chosen.append(best)
    return sorted(chosen)


def heat_map(
    diaries: Mapping[str, Diary], hours: Iterable[Period], window: Period
) -> list[tuple[Period, list[str]]]:
    return [(one, _busy(diaries, one)) for one in cells(hours, HEAT_STEP) if window.covers(one)]


def _busy(diaries: Mapping[str, Diary], period: Period) -> list[str]:
    return [oid for oid, diary in diaries.items() if not diary.is_free(period)]


def _missing(busy: Sequence[str], optional: Collection[str]) -> tuple[int, int]:
    """How many of the required, and how many in all."""
    return sum(oid not in optional for oid in busy), len(busy)


def _traits(wall: datetime) -> list[str]:
    """The ways in which proposals should differ, the weightiest first."""
    return [
        f"day {wall.date()}",
        f"part of the day {wall.hour // 4}",
        f"hour {wall.hour}",
        f"week {wall.isocalendar().week}",
        f"weekday {wall.weekday()}",
    ]
