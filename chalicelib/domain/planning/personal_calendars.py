"""Calendars that a person keeps elsewhere: an imported file, or an address that is followed."""

from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from hashlib import sha256
from typing import Annotated, NamedTuple, Self

from pydantic import AfterValidator, Field, StrictBool, StringConstraints

from chalicelib.domain.calendar.events import Event, Occurrence
from chalicelib.domain.core.errors import Conflict, NotFound
from chalicelib.domain.core.jobs import Work
from chalicelib.domain.core.models import Changes, Entity, Form, Model, Sealed
from chalicelib.domain.core.periods import Period, spanning
from chalicelib.domain.core.quotas import Quota
from chalicelib.domain.core.text import Name, OneLine
from chalicelib.domain.core.uploads import MEGABYTE

SETTINGS_PAGE = "/account/calendar"
MAX_CALENDARS = 10
MAX_FILE_BYTES = 10 * MEGABYTE
MAX_EVENTS = 5000
MAX_SERIES = 500
MAX_PAST = 1000
MAX_KEPT_BYTES = 3 * MEGABYTE
"""A calendar's events are replaced in one commit."""
REFRESHED_EVERY = timedelta(hours=1)

READINGS = Quota(
    "calendar_readings", 60, timedelta(hours=1), "You can add or refresh 60 calendars an hour."
)

_SHEET_BYTES = 100_000


class OwnEvent(Model):
    event: Event
    """Its `topic_id` is its calendar's id."""
    transparent: dict[str, bool]
    """By occurrence key. The empty key is for the rest."""

    def takes_time(self, occurrence: Occurrence) -> bool:
        return not self.transparent.get(occurrence.key, self.transparent[""])

    @property
    def span(self) -> Period:
        event = self.event
        moved = [one.start for one in event.overrides.values() if one.start]
        added = [event.zone.instant(event.wall_of(key)) for key in event.overrides]
        return Period(min([event.start, *moved, *added]), event.over_by)


class Reading(NamedTuple):
    """What is kept of a file."""

    name: str
    events: list[OwnEvent]
    notes: list[str]


class Sheet(Entity):
    """Some of a calendar's events, which lie near each other in time."""

    oid: str
    calendar_id: str
    number: int
    events: tuple[OwnEvent, ...]


class Subscription(Model):
    address: Sealed = Field(repr=False)
    host: str
    job_id: str
    validators: dict[str, str] = Field(default_factory=dict)
    """The headers that make the next request conditional."""
    waiting: bool = True
    """Its owner has asked for a fetch that has yet to happen."""
    problem: str | None = None
    told_time: datetime | None = None


class PersonalCalendar(Model):
    id: str
    name: str
    """Empty until a subscription's file has given one."""
    busy: bool = True
    subscription: Subscription | None = None
    read_time: datetime | None = None
    event_count: int = 0
    notes: tuple[str, ...] = ()
    sheets: tuple[Period, ...] = ()
    """The time that each of its sheets spans, so that a window reads only its own."""
    digest: str = ""

    @property
    def label(self) -> str:
        return self.name or (self.subscription.host if self.subscription else "Calendar")

    def speaks_for(self, time: datetime) -> bool:
        """Whether its silence means "free". Last term's timetable says nothing about this one."""
        if self.subscription:
            return self.busy and self.read_time is not None
        return self.busy and any(span.end > time for span in self.sheets)

    def holding(self, oid: str, reading: Reading, now: datetime) -> tuple[Self, list[Sheet]]:
        sheets = [
            Sheet(oid=oid, calendar_id=self.id, number=number, events=tuple(events))
            for number, events in enumerate(_packed(reading.events))
        ]
        content = sorted(
            f"{one.event.imported} {one.span} {one.transparent}" for one in reading.events
        )
        calendar = self.but(
            name=self.name or reading.name,
            read_time=now,
            event_count=len(reading.events),
            notes=tuple(reading.notes),
            sheets=tuple(spanning([one.span for one in sheet.events]) for sheet in sheets),
            digest=sha256(ascii(content).encode()).hexdigest(),
        )
        return calendar, sheets


def _packed(events: Iterable[OwnEvent]) -> Iterator[list[OwnEvent]]:
    sheet: list[OwnEvent] = []
    size = 0
    # Series come apart from single events, or each would stretch a sheet over its whole run.
    for one in sorted(events, key=lambda one: (one.event.brief, one.event.over_by, one.event.id)):
        own = len(one.model_dump_json().encode())
        if sheet and size + own > _SHEET_BYTES:
            yield sheet
            sheet, size = [], 0
        sheet.append(one)
        size += own
    if sheet:
        yield sheet


class PersonalCalendars(Entity):
    """All of a person's in one item: a search finds them in one read, and the limit holds."""

    oid: str
    all: tuple[PersonalCalendar, ...] = ()

    def find(self, id: str) -> PersonalCalendar | None:
        return next((calendar for calendar in self.all if calendar.id == id), None)

    def require(self, id: str) -> PersonalCalendar:
        if calendar := self.find(id):
            return calendar
        raise NotFound("You have no such calendar.", code="no_such_calendar")

    def saving(self, calendar: PersonalCalendar) -> Self:
        saved = {one.id: one for one in (*self.all, calendar)}
        if len(saved) > MAX_CALENDARS:
            raise Conflict(
                f"You can have at most {MAX_CALENDARS} calendars. Remove one first.",
                code="too_many_calendars",
            )
        return self.but(all=tuple(saved.values()))

    def without(self, id: str) -> Self:
        return self.but(all=tuple(one for one in self.all if one.id != id))


class RefreshCalendar(Work):
    kind = "refresh_calendar"
    oid: str
    id: str


def _as_https(address: str) -> str:
    scheme, _, rest = address.partition("://")
    return f"https://{rest}" if scheme.lower() in {"webcal", "webcals"} else address


FeedAddress = Annotated[
    str,
    StringConstraints(strip_whitespace=True, min_length=1, max_length=2000),
    OneLine,
    AfterValidator(_as_https),
]


class NewSubscription(Form):
    url: FeedAddress = Field(
        repr=False,
        description="An `https:` or `webcal:` address. It is stored encrypted, and never shown.",
    )
    name: Name | None = Field(None, description="By default, what the calendar calls itself.")


class FileOptions(Form):
    name: Name | None = Field(None, description="By default, what the calendar calls itself.")
    replace: str | None = Field(
        None, max_length=100, description="The id of an imported calendar that the file replaces."
    )
    upload: str | None = Field(
        None,
        max_length=100,
        description="In place of a body, for a file over 4 MB: the `id` from `POST /uploads`.",
    )


class CalendarChanges(Changes):
    name: Name | None = None
    busy: StrictBool | None = Field(None, description="Whether its events make the caller busy.")
