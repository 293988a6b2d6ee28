"""A topic's calendar."""

from datetime import date, datetime
from typing import Annotated, Self

from pydantic import Field

from chalicelib.actions.calendar import attendance, events
from chalicelib.actions.calendar.timeline import Shown
from chalicelib.actions.core.context import Context
from chalicelib.api.accounts.accounts import name_of, username_of
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import Body, Header, Query
from chalicelib.api.http.routes import TOPIC, Routes
from chalicelib.domain.calendar.attendance import Attendance, ReplyForm, ReplyScope
from chalicelib.domain.calendar.forms import EventChanges, EventWindow, NewEvent, Scoped
from chalicelib.domain.calendar.ties import BookingStatus, TiedBooking
from chalicelib.domain.core.paging import Page, Paging

routes = Routes("Events")

EVENT = TOPIC + "/events/{time}"


class TiedBookingView(View):
    """What an event shows of its room request."""

    id: str
    room: str
    room_friendly: str
    status: BookingStatus
    waitlisted: bool
    start_date: datetime
    end_date: datetime

    @classmethod
    def of(cls, booked: TiedBooking) -> Self:
        return cls(
            id=booked.id,
            room=booked.room_name,
            room_friendly=booked.room_friendly,
            status=booked.status,
            waitlisted=booked.waitlisted,
            start_date=booked.period.start,
            end_date=booked.period.end,
        )


class EventView(View):
    """A single event, or one occurrence of a series."""

    id: str = Field(
        description="Each occurrence has its own. It stays the same when it moves, and can stand "
        "for `{time}`."
    )
    series_id: str | None = Field(description="Addresses the whole series, if it is part of one.")
    time: datetime
    end_time: datetime
    original_time: datetime = Field(description="Where its series would have it, if it was moved.")
    duration: int = Field(description="In minutes. An all-day event has 1,440 for each day.")
    name: str
    description: str
    location: str
    all_day: bool
    start_day: date | None = Field(description="An all-day event's first day, in any zone.")
    end_day: date | None = Field(description="The day after its last.")
    time_zone: str | None = Field(description="Null for a zone that an imported file defined.")
    rrule: str | None
    reminders: list[int]
    username: str | None = Field(description="Of its author.")
    author_name: str
    reply: Attendance | None = Field(description="The caller's.")
    booking: TiedBookingView | None
    version: int = Field(description="Shared by all occurrences of a series.")

    @classmethod
    def of(cls, shown: Shown) -> Self:
        occurrence, event = shown.occurrence, shown.occurrence.event
        start_day, end_day = occurrence.days if occurrence.all_day else (None, None)
        return cls(
            id=occurrence.id,
            series_id=event.id if event.rrule else None,
            time=occurrence.start,
            end_time=occurrence.end,
            original_time=occurrence.original_start,
            duration=occurrence.duration,
            name=occurrence.name,
            description=occurrence.description,
            location=occurrence.location,
            all_day=occurrence.all_day,
            start_day=start_day,
            end_day=end_day,
            time_zone=event.zone.iana_name,
            rrule=event.rrule,
            reminders=list(event.reminders),
            username=username_of(shown.author),
            author_name=name_of(shown.author),
            reply=shown.reply,
            booking=TiedBookingView.of(shown.booking) if shown.booking else None,
            version=event.version,
        )


class EventReplyView(View):
    username: str
    name: str
    reply: Attendance

    @classmethod
    def of(cls, replied: attendance.Replied) -> Self:
        account, answer = replied
        return cls(username=account.username, name=account.name, reply=answer)


@routes.get(TOPIC + "/events")
def list_events(
    ctx: Context,
    gid: int,
    topic: str,
    window: Query[EventWindow],
    after: Annotated[str | None, Header("After", "The same as the parameter `after`.")],
) -> Page[EventView]:
    """Events in time order, with series expanded. For the topic's members.

    Without `before`, a series that has no end is followed for two years.
    """
    return events.listed(ctx, gid, topic, window, after).map(EventView.of)


@routes.get(EVENT)
def read(ctx: Context, gid: int, topic: str, time: str) -> EventView:
    """One event, by its id or its start."""
    return EventView.of(events.read(ctx, gid, topic, time))


@routes.post(EVENT, status=201, success="Event created.")
def create(ctx: Context, gid: int, topic: str, time: str, body: Body[NewEvent]) -> EventView:
    """Plan an event or a series that starts at `time`. Needs `event_perm`."""
    return EventView.of(events.create(ctx, gid, topic, time, body))


@routes.put(EVENT, success="Event updated.")
def update(
    ctx: Context, gid: int, topic: str, time: str, scope: Query[Scoped], body: Body[EventChanges]
) -> EventView:
    """Change or move an event, named by its id or its start. Needs `event_perm`.

    A field means what it does when an event is created.
    """
    return EventView.of(events.update(ctx, gid, topic, time, scope, body))


@routes.delete(EVENT, success="Event deleted.")
def delete(ctx: Context, gid: int, topic: str, time: str, scope: Query[Scoped]) -> None:
    """Delete an event, named by its id or its start. For its author and for managers."""
    events.delete(ctx, gid, topic, time, scope)


@routes.get(EVENT + "/replies")
def list_replies(
    ctx: Context, gid: int, topic: str, time: str, paging: Query[Paging]
) -> Page[EventReplyView]:
    """What the topic's members have answered."""
    return attendance.listed(ctx, gid, topic, time, paging).map(EventReplyView.of)


@routes.put(EVENT + "/reply", success="Reply saved.")
def reply(
    ctx: Context, gid: int, topic: str, time: str, scope: Query[ReplyScope], body: Body[ReplyForm]
) -> EventView:
    """Answer yes, no or maybe, for one occurrence or for a whole series."""
    return EventView.of(attendance.answer(ctx, gid, topic, time, scope, body))
