"""What callers send to ask for a room, to decide a request, and to search."""

from datetime import datetime, timedelta
from typing import Annotated, Literal, Self

from pydantic import AliasChoices, BeforeValidator, Field, StrictBool, StrictInt, model_validator

from chalicelib.domain.calendar.forms import RuleText
from chalicelib.domain.calendar.ties import BookingStatus
from chalicelib.domain.core.errors import Conflict, Invalid
from chalicelib.domain.core.models import Changes, Form, Version
from chalicelib.domain.core.paging import Paging
from chalicelib.domain.core.periods import Period
from chalicelib.domain.core.text import Name, Text, fold, searchable
from chalicelib.domain.core.times import Instant, ZoneName
from chalicelib.domain.groups.groups import Gid
from chalicelib.domain.rooms.bookings import MAX_WEEKS, Booked, Booking, BookingRequest
from chalicelib.domain.rooms.rooms import MAX_APPROVERS, MAX_FEATURES, Dates, Room

LONGEST_WINDOW = timedelta(days=92)
LONGEST_GRID = timedelta(days=8)
MAX_REASON = 1000


def _listed(values: list[str]) -> list[str]:
    return [part.strip().lower() for value in values for part in value.split(",")]


def _has_words(query: str, *texts: str) -> bool:
    words = searchable(query).split()
    if not words:
        return True
    text = searchable(" ".join(texts))
    return all(word in text for word in words)


def window_of(start: datetime, end: datetime, longest: timedelta) -> Period:
    if not timedelta() < end - start <= longest:
        message = f"before must be later than after, by at most {longest.days} days."
        raise Invalid(message, field="before")
    return Period(start, end)


# A period may be asked for under the names that a request has for its own.
After = Annotated[Instant | None, Field(validation_alias=AliasChoices("after", "start_date"))]
Before = Annotated[Instant | None, Field(validation_alias=AliasChoices("before", "end_date"))]
Statuses = Annotated[list[BookingStatus], BeforeValidator(_listed)]
WeekNumber = Annotated[StrictInt, Field(ge=1, le=MAX_WEEKS)]
Approvers = Annotated[list[Name], Field(max_length=MAX_APPROVERS)]


class EventAddress(Form):
    topic: Name = Field(description="A topic of the request's group.")
    id: str = Field(min_length=1, max_length=200, description="An event's or an occurrence's id.")


class WantedTimes(Dates):
    room: Name
    weeks: WeekNumber = Field(
        1, description="More than 1 makes a weekly series, at the same time on the room's clock."
    )

    def bookings_in(self, room: Room) -> list[Booking]:
        if self.weeks == 1:
            return [Booking(week=0, period=self.period)]
        return [
            Booking(week=later + 1, period=self.period.weeks_later(later, room.zone))
            for later in range(self.weeks)
        ]

    @model_validator(mode="after")
    def _weeks_do_not_overlap(self) -> Self:
        # The hours to spare are for weeks in which the clocks change.
        if self.weeks > 1 and self.period.length > timedelta(days=6):
            raise ValueError("Each booking of a weekly series lasts at most 6 days")
        return self


class PreviewedTimes(WantedTimes):
    """In place of `weeks`, the dates may be those of a rule, or of an event that repeats."""

    rrule: RuleText | None = Field(None, description="As for an event that is yet to be planned.")
    time_zone: ZoneName | None = Field(None, description="The rule's. By default the caller's.")
    group: Gid | None = Field(None, description="The one that `event` is in.")
    event: EventAddress | None = None
    repeat_with_event: StrictBool = False


class RequestingGroup(Form):
    """The part of a `NewBookingRequest` that decides whether the caller may send it."""

    group: Gid | None = None


class NewBookingRequest(WantedTimes):
    group: Gid
    title: Name
    description: Text = ""
    approvers: Approvers | None = Field(
        None,
        description="The usernames of the room's approvers who are told, and have it in their "
        "queue. By default all. Any of the room's approvers may still decide. If it "
        "has none, the site's admins are asked.",
    )
    skip_weeks: list[WeekNumber] = Field(
        [], max_length=MAX_WEEKS, description="Weeks of a series to leave out, counted from 1."
    )
    event: EventAddress | None = Field(None, description="The event that the booking follows.")
    repeat_with_event: StrictBool = Field(
        False,
        description="Also for the event's later dates, up to 52 within a year. Each is a week of "
        "the series, and starts and ends as far from its date as the first does.",
    )
    waitlist: StrictBool = Field(
        False, description="Wait for a time that is taken, in place of being refused or denied."
    )

    @model_validator(mode="after")
    def _leaves_something(self) -> Self:
        if self.repeat_with_event:
            return self
        if max(self.skip_weeks, default=0) > self.weeks:
            raise ValueError("The series is too short for the weeks in skip_weeks")
        if len(set(self.skip_weeks)) == self.weeks:
            raise ValueError("No week is left after skip_weeks")
        return self


class BookingChanges(Changes):
    room: Name | None = None
    title: Name | None = None
    description: Text | None = None
    start_date: Instant | None = None
    end_date: Instant | None = None
    approvers: Approvers | None = Field(None, description="An empty list asks all of them.")
    event: EventAddress | None = Field(None, description="Null unties the booking from its event.")


class DecisionScope(Form):
    scope: Literal["one", "series"] | None = Field(
        None,
        description="By default, approving or denying a pending week is for all pending weeks of "
        "its series, and anything else is for the one week. It may be in the query "
        "or in the body.",
    )


class BookingDecision(DecisionScope):
    reason: str | None = Field(None, max_length=MAX_REASON)
    version: Version | None = Field(None, description="If sent and stale, the move gets 409.")

    def require_current(self, request: BookingRequest) -> None:
        if self.version not in {None, request.version}:
            message = "This request has changed since you loaded it. Look at it again."
            raise Conflict(message, code="stale_version")


class BookingFilter(Paging):
    room: Name | None = None
    group: Gid | None = None
    status: Statuses = Field([], description="Several may be repeated or separated by commas.")
    after: After = Field(
        None, description="Only bookings that end after this. Also called `start_date`."
    )
    before: Before = Field(
        None, description="Only bookings that start before this. Also called `end_date`."
    )
    q: str = Field(
        "", max_length=200, description="Words in the title, the description, or a name."
    )
    series: str | None = Field(None, max_length=100, description="Only the weeks of this series.")
    queue: Literal["approval", "card"] | None = Field(
        None, description="Only what waits for the caller: to decide, or to give card access."
    )
    order: Literal["asc", "desc"] = Field(
        "asc", description="By when requests end. The weeks of a series stay together."
    )

    def admits_place(self, gid: int, room_name: str, period: Period) -> bool:
        return (
            self.group in {None, gid}
            and (self.room is None or fold(self.room) == fold(room_name))
            and (self.after is None or self.after < period.end)
            and (self.before is None or period.start < self.before)
        )

    def admits(self, booked: Booked) -> bool:
        in_state = not self.status or booked.status in self.status
        return in_state and self.admits_place(booked.gid, booked.room_name, booked.period)

    def finds(self, *texts: str) -> bool:
        return _has_words(self.q, *texts)


class AvailabilityWindow(Form):
    after: After = Field(None, description="By default now. Also called `start_date`.")
    before: Before = Field(
        None, description="By default a week later; at most 92 days. Also called `end_date`."
    )


class RoomFilter(Paging):
    capacity: int | None = Field(
        None, ge=1, le=100_000, description="Only rooms that are known to be this large."
    )
    q: str = Field("", max_length=200, description="Words in the room's number or name.")
    feature: list[Name] = Field(
        [], max_length=MAX_FEATURES, description="Only rooms that have it. It may be repeated."
    )

    def admits(self, room: Room) -> bool:
        named = _has_words(self.q, room.name, room.friendly_name)
        return named and room.seats(self.capacity) and room.offers(self.feature)


class GridWindow(RoomFilter):
    after: After = Field(None, description="By default now.")
    before: Before = Field(None, description="By default a day later; at most 8 days.")


class RoomSearch(RoomFilter):
    after: After = Field(
        None,
        description="With `before`: only rooms that are free in between, and whose rules allow "
        "it. Also called `start_date`.",
    )
    before: Before = Field(None, description="Also called `end_date`.")

    @model_validator(mode="after")
    def _is_a_period(self) -> Self:
        if (self.after is None) != (self.before is None):
            raise ValueError("Send both after and before, or neither")
        if self.period and self.period.length <= timedelta():
            raise ValueError("The time in before must be later than the one in after")
        return self

    @property
    def period(self) -> Period | None:
        return Period(self.after, self.before) if self.after and self.before else None
