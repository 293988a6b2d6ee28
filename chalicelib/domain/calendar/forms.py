"""What callers send about events."""

from datetime import datetime
from typing import Annotated, Any, Literal, Self
from zoneinfo import ZoneInfo

from pydantic import (
    AfterValidator,
    AliasChoices,
    BeforeValidator,
    Field,
    StrictBool,
    StrictInt,
    StringConstraints,
    model_validator,
)

from chalicelib.domain.calendar.events import DAY_MINUTES, MAX_MINUTES
from chalicelib.domain.calendar.recurrence import parse_rule
from chalicelib.domain.core.models import Changes, Form
from chalicelib.domain.core.paging import Paging
from chalicelib.domain.core.text import Name, OneLine, Text, Tidied
from chalicelib.domain.core.times import Instant, ZoneName, parse_instant

MAX_LOCATION = 500
MAX_RULE = 1000
MAX_REMINDERS = 5
LONGEST_REMINDER = 28 * DAY_MINUTES

EditScope = Literal["this", "following", "all"]


def _as_written(value: Any) -> datetime:
    text = str(value).strip()
    parse_instant(text, ZoneInfo("UTC"))
    return datetime.fromisoformat(text).replace(microsecond=0)


def _normal_rule(text: str) -> str | None:
    return str(parse_rule(text)) if text.strip() else None


EventTime = Annotated[datetime, BeforeValidator(_as_written)]
"""To the second, and with no zone if it was sent with none: the event's zone may decide."""
Minutes = Annotated[StrictInt, Field(ge=0, le=MAX_MINUTES)]
Location = Annotated[str, StringConstraints(max_length=MAX_LOCATION), Tidied, OneLine]
RuleText = Annotated[str, StringConstraints(max_length=MAX_RULE), AfterValidator(_normal_rule)]
Reminders = Annotated[
    tuple[Annotated[StrictInt, Field(ge=0, le=LONGEST_REMINDER)], ...],
    Field(max_length=MAX_REMINDERS),
    AfterValidator(lambda minutes: tuple(sorted(set(minutes)))),
]

_NAME = AliasChoices("name", "event")

SkippedWeeks = Annotated[
    tuple[Annotated[StrictInt, Field(ge=1, le=52)], ...],
    Field(
        max_length=52,
        description="Dates that go without the room, as `POST /requests/preview` numbers them.",
    ),
]
RoomWaitlist = Annotated[StrictBool, Field(description="Wait for the room where it is taken.")]


class EventStart(Form):
    time: EventTime


class NewEvent(Form):
    name: Name = Field(validation_alias=_NAME, description="`event` is another name for it.")
    duration: Minutes = Field(
        description="In minutes; 0 makes a deadline. An all-day event's is rounded up to whole "
        "days of 1,440 minutes, and may be left out for one day."
    )
    description: Text = Field("", description="Markdown.")
    location: Location = ""
    all_day: StrictBool = Field(False, description="If so, send a date as the time.")
    time_zone: ZoneName | None = Field(
        None, description="The zone whose wall clock a series keeps to. The caller's, if left out."
    )
    rrule: RuleText | None = Field(
        None,
        description="Makes it a series. An RFC 5545 rule, such as `FREQ=WEEKLY;COUNT=10`, with a "
        "`FREQ` from `HOURLY` to `YEARLY`. One that is more frequent, or that falls "
        "on no date in the next 41 years, gets 400.",
    )
    reminders: Reminders = Field((), description="Minutes before the start.")
    room: Name | None = Field(
        None,
        description="A room to request in the same commit; for a series, as one request for up to "
        "52 dates within a year. If the room is refused, no event is made.",
    )
    room_skip_weeks: SkippedWeeks = ()
    room_waitlist: RoomWaitlist = False
    announce: StrictBool = Field(
        False, description="Put a card in the topic's chat, and notify its other members."
    )

    @model_validator(mode="before")
    @classmethod
    def _all_day_is_one_day(cls, sent: Any) -> Any:
        if isinstance(sent, dict) and sent.get("all_day") is True and sent.get("duration") is None:
            return sent | {"duration": DAY_MINUTES}
        return sent


class EventChanges(Changes):
    scope: EditScope | None = Field(None, description="The same as the query parameter.")
    time: EventTime | None = Field(None, description="The new start.")
    name: Name | None = Field(None, validation_alias=_NAME)
    duration: Minutes | None = None
    description: Text | None = None
    location: Location | None = None
    all_day: StrictBool | None = None
    time_zone: ZoneName | None = None
    rrule: RuleText | None = Field(
        None, description="Null leaves only the occurrence that was named, as a single event."
    )
    reminders: Reminders | None = None


class Scoped(Form):
    scope: EditScope | None = Field(
        None,
        description="How much of a series is meant. By default `all` for the series' own id, "
        "and `this` for an occurrence's id or time.",
    )


class EventWindow(Paging):
    after: Instant | None = Field(None, description="What starts, or still runs, from this time.")
    before: Instant | None = Field(None, description="What starts before this time.")

    @model_validator(mode="after")
    def _runs_forward(self) -> Self:
        if self.after and self.before and self.before < self.after:
            raise ValueError("The window ends before it starts. Swap after and before")
        return self
