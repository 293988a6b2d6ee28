"""Tying bookings to events, and one request to all the dates of an event that repeats."""

from collections.abc import Sequence
from datetime import timedelta
from itertools import islice, pairwise

from chalicelib.actions.calendar.timeline import tie_to
from chalicelib.actions.core.context import Context
from chalicelib.actions.core.jobs import Step, done, handles
from chalicelib.actions.groups.access import in_topic
from chalicelib.actions.rooms import availability
from chalicelib.actions.rooms.availability import Prospect
from chalicelib.actions.rooms.listing import tied_to
from chalicelib.actions.rooms.notices import Herald
from chalicelib.actions.rooms.rooms import require_room
from chalicelib.actions.rooms.schedules import load, saving
from chalicelib.domain.calendar import edits
from chalicelib.domain.calendar.events import Event, Occurrence, split_id
from chalicelib.domain.calendar.ties import EventTie
from chalicelib.domain.calendar.zones import Zone
from chalicelib.domain.core.errors import Conflict, Invalid, NotFound
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.periods import Period
from chalicelib.domain.rooms.bookings import LONGEST_SERIES, MAX_WEEKS, Booking, BookingRequest
from chalicelib.domain.rooms.forms import EventAddress, PreviewedTimes
from chalicelib.domain.rooms.rooms import LONGEST_BOOKING, Room
from chalicelib.domain.rooms.schedules import TieDates
from chalicelib.repos.calendar import events
from chalicelib.repos.core.changes import Unchanged

_BOOKED_AHEAD = LONGEST_SERIES - LONGEST_BOOKING - timedelta(days=4)
_SLOTS_AND_TIES = 64
"""The writes of a commit that are left beside a new event, its card and the request itself."""


def require_event(ctx: Context, gid: int, address: EventAddress) -> Occurrence:
    access = in_topic(ctx, gid, address.topic)
    access.require_seat()
    found = events.occurrence(ctx.db, gid, access.topic.id, address.id)
    if found is None:
        raise NotFound("This topic has no such event.", code="no_such_event")
    return found


def dates_from(ctx: Context, room: Room, first: Occurrence | None, period: Period) -> list[Booking]:
    """A booking for each date to come, which lies around it as `period` does around the first."""
    if first is None or first.event.rrule is None:
        raise Invalid("repeat_with_event needs an event that repeats.", field="event")
    lead, lag = period.start - first.start, period.end - first.end
    since = max(first.start, ctx.now - lead)
    dates = islice(first.event.starting(since, since + _BOOKED_AHEAD), MAX_WEEKS)
    bookings = [
        Booking(week=week, period=Period(one.start + lead, one.end + lag), event=tie_to(one))
        for week, one in enumerate(dates, start=1)
        if one.start + lead < one.end + lag
    ]
    if not bookings:
        raise Invalid("This series has no date to come within a year.", field="room")
    if any(room.clash(one.period, [later.period]) for one, later in pairwise(bookings)):
        message = f"The dates of this series are too close together for {room.name}."
        raise Invalid(message, code="dates_overlap", field="room")
    return bookings


def preview(ctx: Context, form: Input[PreviewedTimes]) -> list[Prospect]:
    wanted = form.read()
    if not (wanted.rrule or wanted.repeat_with_event):
        return availability.preview(ctx, form)
    room = require_room(ctx, wanted.room)
    if wanted.rrule:
        bookings = dates_from(ctx, room, _imagined(ctx, wanted), wanted.period)
        return availability.prospects(ctx, room, bookings)
    first = require_event(ctx, wanted.group or 0, wanted.event) if wanted.event else None
    bookings = dates_from(ctx, room, first, wanted.period)
    served = _served(ctx, [one.event for one in bookings if one.event])
    return [
        one._replace(problem=_has_booking()) if one.booking.event in served else one
        for one in availability.prospects(ctx, room, bookings)
    ]


def tying(
    ctx: Context, request: BookingRequest
) -> tuple[list[BookingRequest], list[BookingRequest], TieDates | None]:
    """To store a new request: those in its way, what replaces them, and the ties that must wait."""
    ties = {one.week: one.event for one in request.bookings if one.event}
    if _served(ctx, list(ties.values())):
        raise _has_booking()
    later = dict(list(ties.items())[_SLOTS_AND_TIES - len(ties) :])
    for week in later:
        request = request.tied(request.week(week), None)
    stored, untied = freeing(ctx, [tie for week, tie in ties.items() if week not in later])
    return (
        stored,
        [*untied, request],
        TieDates(request_id=request.id, ties=later) if later else None,
    )


def freeing(
    ctx: Context, ties: Sequence[EventTie]
) -> tuple[list[BookingRequest], list[BookingRequest]]:
    """The denied or cancelled requests that events are tied to, as stored and untied."""
    if _served(ctx, ties):
        raise _has_booking()
    holders = tied_to(ctx, ties).values()
    loaded = load(ctx, (one.request.id for one in holders))
    untied = {id: one.current for id, one in loaded.items()}
    for request, booking in holders:
        untied[request.id] = untied[request.id].tied(booking, None)
    return [one.stored for one in loaded.values()], list(untied.values())


@handles(TieDates)
def _tie_the_rest(ctx: Context, work: TieDates) -> Step:
    """A date that was deleted meanwhile, or got another room, leaves its booking untied."""
    loaded = load(ctx, [work.request_id]).get(work.request_id)
    some = next(iter(work.ties.values()))
    event_id, _ = split_id(some.event_id) or ("", "")
    event = events.by_id(ctx.db, some.gid, some.topic_id, [event_id]).get(event_id)
    if loaded is None or event is None:
        return done()
    request, served, ties = loaded.current, _served(ctx, list(work.ties.values())), []
    for booking in request.bookings:
        tie = work.ties.get(booking.week)
        if tie and tie not in served and event.at(tie.event_id.partition("_")[2]):
            request = request.tied(booking, tie)
            ties.append(tie)
    stored, untied = freeing(ctx, ties)
    changes = saving(Herald(ctx), [loaded.stored, *stored], [*untied, request])
    return done(*changes, Unchanged(event))


def _served(ctx: Context, ties: Sequence[EventTie]) -> set[EventTie]:
    return {tie for tie, booked in tied_to(ctx, ties).items() if booked.status.live}


def _has_booking() -> Conflict:
    return Conflict("This event already has a room request.", code="event_has_booking")


def _imagined(ctx: Context, wanted: PreviewedTimes) -> Occurrence | None:
    """The first date of an event that is yet to be planned."""
    event = Event(
        gid=0,
        topic_id="",
        id="",
        author_oid=ctx.actor.oid,
        updated_time=ctx.now,
        name="",
        start=wanted.start_date.replace(microsecond=0),
        duration=wanted.period.length // timedelta(minutes=1),
        zone=Zone(name=wanted.time_zone or ctx.actor.time_zone),
        rrule=wanted.rrule,
    )
    return edits.checked(event).at("")
