"""What callers send about polls."""

from datetime import date, datetime, timedelta
from typing import Annotated, Literal, Self

from pydantic import Field, StrictBool, StrictInt, StringConstraints, model_validator

from chalicelib.domain.calendar.attendance import Attendance
from chalicelib.domain.calendar.events import DAY_MINUTES
from chalicelib.domain.calendar.forms import Reminders, RoomWaitlist, SkippedWeeks
from chalicelib.domain.calendar.zones import Zone
from chalicelib.domain.core.errors import Invalid
from chalicelib.domain.core.models import Changes, Form
from chalicelib.domain.core.text import Name
from chalicelib.domain.core.times import FIRST_YEAR, LAST_YEAR, Instant, ZoneName, iso
from chalicelib.domain.planning.hours import (
    EVERY_DAY,
    ClockEnd,
    ClockTime,
    Weekday,
    cells,
    days_between,
    hours_on,
)

MAX_OPTIONS = 50
MAX_CELLS = 1000
MAX_GRID_DAYS = 62
FURTHEST = timedelta(days=366)

Description = Annotated[str, StringConstraints(max_length=2000)]
Day = Annotated[date, Field(ge=date(FIRST_YEAR, 1, 1), le=date(LAST_YEAR, 1, 1))]
Secret = Annotated[str, StringConstraints(max_length=100)]


class Grid(Form):
    """Days and hours to paint."""

    first_day: Day
    last_day: Day
    days: list[Weekday] = Field([], max_length=7, description="Only these; 1 is Monday.")
    start: ClockTime = Field(description="Such as 09:00, on each day's wall clock.")
    end: ClockEnd = Field(description="On the next day, unless it is later than the start.")
    step: Literal[15, 30, 60] = Field(30, description="The minutes of one cell.")
    time_zone: ZoneName | None = Field(None, description="The caller's, if left out.")

    @model_validator(mode="after")
    def _runs_forward(self) -> Self:
        if not 0 <= (self.last_day - self.first_day).days < MAX_GRID_DAYS:
            raise ValueError(f"A grid runs from its first day on, for 1 to {MAX_GRID_DAYS} days")
        return self

    def times(self, own_zone: str, now: datetime) -> list[datetime]:
        zone = Zone(name=self.time_zone or own_zone)
        days = days_between(self.first_day, self.last_day, self.days or EVERY_DAY)
        hours = (hours_on(day, self.start, self.end, zone) for day in days)
        found = {one.start for one in cells(hours, timedelta(minutes=self.step))}
        if len(found) > MAX_CELLS:
            raise Invalid(
                f"A grid has at most {MAX_CELLS:,} cells, and this one has {len(found):,}. "
                "Take fewer days or hours.",
                field="grid",
            )
        return sorted(start for start in found if start >= now)


class NewPoll(Form):
    title: Name
    description: Description = Field("", description="Plain text. Guests see it too.")
    duration: StrictInt = Field(ge=5, le=DAY_MINUTES, description="Of the meeting, in minutes.")
    options: list[Instant] = Field([], max_length=MAX_OPTIONS, description="Times to start at.")
    grid: Grid | None = Field(None, description="In place of `options`.")
    deadline: Instant | None = Field(None, description="When it stops taking answers.")
    capacity: StrictInt | None = Field(
        None,
        ge=1,
        le=100_000,
        description="The seats that a room needs. By default, one for each member and guest.",
    )

    @model_validator(mode="after")
    def _is_of_one_kind(self) -> Self:
        if bool(self.options) == bool(self.grid):
            raise ValueError("Send either options or a grid")
        return self

    def times(self, own_zone: str, now: datetime) -> tuple[datetime, ...]:
        """In order, each once, and to the second as an event's start is."""
        listed = sorted({one.replace(microsecond=0) for one in self.options})
        times = self.grid.times(own_zone, now) if self.grid else listed
        field = "grid" if self.grid else "options"
        if not times:
            raise Invalid("None of these days and hours is still ahead.", field=field)
        if times[0] < now:
            raise Invalid(f"{iso(times[0])} is in the past.", code="in_the_past", field=field)
        if times[-1] > now + FURTHEST:
            raise Invalid(f"A poll looks at most {FURTHEST.days} days ahead.", field=field)
        return tuple(times)


class PollChanges(Changes):
    title: Name | None = None
    description: Description | None = None
    deadline: Instant | None = Field(
        None, description="A later one opens a closed poll again. Null takes it away."
    )


class PollReading(Form):
    brief: bool = Field(False, description="Leave out `ballots`, `suggested` and the rooms.")


class Votes(Form):
    votes: dict[Instant, Attendance] = Field(
        max_length=MAX_CELLS,
        description="By an option's `time`. They replace all earlier ones, and an option that is "
        "left out has no answer.",
    )


class GuestVotes(Votes):
    name: Name


class GuestKey(Form):
    key: Secret = Field("", description="What follows the # in the guest link.")
    ballot: Secret | None = Field(None, description="From the reply to the guest's first answer.")


class Verdict(Form):
    time: Instant = Field(description="An option's. In a grid, that of the meeting's first cell.")
    room: Name | None = Field(
        None, description="A room to request. If it is refused, nothing is decided."
    )
    reminders: Reminders = Field((), description="For the event: minutes before its start.")
    weekly: StrictBool = Field(
        False, description="Repeat the event every week, in the caller's zone, and its room too."
    )
    room_skip_weeks: SkippedWeeks = ()
    room_waitlist: RoomWaitlist = False
