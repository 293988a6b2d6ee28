"""Asking for a room, and changing what was asked."""

from collections.abc import Collection, Sequence

from chalicelib.actions.calendar.timeline import tie_to
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.groups.access import in_group, taking_part
from chalicelib.actions.rooms import waitlist
from chalicelib.actions.rooms.access import BookingAccess, in_booking, on_record
from chalicelib.actions.rooms.approvals import placing
from chalicelib.actions.rooms.availability import (
    held_near,
    require_allowed,
    require_free,
    require_future,
)
from chalicelib.actions.rooms.event_dates import dates_from, freeing, require_event, tying
from chalicelib.actions.rooms.listing import Shown, read
from chalicelib.actions.rooms.notices import Herald, asked
from chalicelib.actions.rooms.rooms import require_room
from chalicelib.actions.rooms.schedules import load, saving
from chalicelib.domain.calendar.events import Occurrence
from chalicelib.domain.calendar.ties import BookingStatus, EventTie
from chalicelib.domain.core.errors import Conflict, Invalid
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.notices import People
from chalicelib.domain.core.periods import Period
from chalicelib.domain.core.text import fold
from chalicelib.domain.core.times import new_id
from chalicelib.domain.groups.groups import GroupAccess
from chalicelib.domain.rooms.bookings import (
    LONGEST_SERIES,
    Act,
    Booked,
    BookingMove,
    BookingRequest,
    HistoryEntry,
    Placement,
)
from chalicelib.domain.rooms.forms import (
    BookingChanges,
    EventAddress,
    NewBookingRequest,
    RequestingGroup,
)
from chalicelib.domain.rooms.rooms import Room
from chalicelib.repos.accounts import accounts
from chalicelib.repos.core.changes import Change, Unchanged
from chalicelib.repos.rooms import bookings


def require_requester(ctx: Context, named: Input[RequestingGroup]) -> None:
    """The body names the group, whose 404 and 403 still come before the rest of the body's 400."""
    if (gid := named.read().group) is not None:
        in_group(ctx, gid).require_writer()


@retry_on_conflict
def create(ctx: Context, form: Input[NewBookingRequest]) -> Shown:
    new = form.read()
    access = in_group(ctx, new.group)
    access.require_writer()
    event = require_event(ctx, new.group, new.event) if new.event else None
    booked, changes = requesting(ctx, access, new, tie_to(event) if event else None, event)
    ctx.commit(*changes, Unchanged(event.event) if event else None, *taking_part(access))
    return read(ctx, booked.id)


def requesting(
    ctx: Context,
    access: GroupAccess,
    new: NewBookingRequest,
    tie: EventTie | None = None,
    first: Occurrence | None = None,
) -> tuple[Booked, list[Change]]:
    """The changes that make a request. The caller adds `taking_part`, and retries a lost race.

    `first` is the date that a request which repeats with its event starts from.
    """
    access.require_writer()
    room = require_room(ctx, new.room)
    if tie and new.weeks > 1:
        raise Invalid("Send repeat_with_event in place of weeks.", field="event")
    if new.repeat_with_event:
        dates = dates_from(ctx, room, first, new.period)
    else:
        dates = [booking.but(event=tie) for booking in new.bookings_in(room)]
    wanted = [booking for booking in dates if (booking.week or 1) not in new.skip_weeks]
    if not wanted:
        raise Invalid("No date is left after skip_weeks.", field="skip_weeks")
    periods = [booking.period for booking in wanted]
    require_future(ctx, periods[0])
    require_allowed(ctx, room, periods)
    asked_oids = _picked(ctx, room, new.approvers or [])
    waitlist.serve(ctx, room, periods)
    made = HistoryEntry(
        act=Act(time=ctx.now, by_oid=access.actor.oid),
        move=BookingMove.REQUEST,
        weeks=tuple(booking.week for booking in wanted),
        status=BookingStatus.PENDING,
    )
    request = BookingRequest(
        id=new_id(),
        gid=access.gid,
        group_name=access.group.name,
        room_id=room.id,
        room_name=room.name,
        room_friendly=room.friendly_name,
        author_oid=access.actor.oid,
        asked_oids=asked_oids,
        title=new.title,
        description=new.description,
        bookings=tuple(wanted),
        history=(made,),
        waitlist=new.waitlist,
    )
    old, tied, ties_left = tying(ctx, request)
    if new.waitlist:
        held = held_near(ctx, room, periods)
        taken = [booking for booking in wanted if room.clash(booking.period, held)]
        tied[-1] = tied[-1].queued(taken, waiting=True)
    else:
        require_free(ctx, room, periods)
    _require_under_limit(ctx, room, access.gid)
    placed, changes = placing(ctx, room, tied, periods)
    booked = Booked(placed[-1], placed[-1].bookings[0])
    return booked, [*saving(Herald(ctx), old, placed), *changes, ties_left]


@retry_on_conflict
def update(ctx: Context, id: str, form: Input[BookingChanges]) -> Shown:
    access = in_booking(ctx, id)
    access.require(BookingMove.EDIT)
    changes, request, booking = form.read(), access.request, access.booking
    changes.require_current(access.stored)
    if refusal := booking.refusal(BookingMove.EDIT, ctx.now):
        raise refusal
    room = require_room(ctx, changes.room or request.room_name)
    period = Period(
        changes.start_date or booking.period.start, changes.end_date or booking.period.end
    )
    description = request.description if changes.description is None else changes.description
    act = Act(time=ctx.now, by_oid=ctx.oid)
    request = request.reworded(booking, changes.title or request.title, description, act)
    picked = None if changes.approvers is None else _picked(ctx, room, changes.approvers)
    old, more = [access.stored], [*access.conditions, on_record(ctx, access, BookingMove.EDIT)]
    others: list[BookingRequest] = []
    if "event" in changes.model_fields_set:
        tie, event_stays = _event(ctx, request.gid, changes.event)
        if tie != booking.event:
            request, old, others = _retied(ctx, access, request, tie)
            more.append(event_stays)
    if (room.id, period) != (request.room_id, booking.period):
        edited = Booked(request, request.week(booking.week))
        *rest, request = rescheduled(ctx, edited, room, period, [edited.id])
        [*rest, request], placed = placing(ctx, room, [*rest, request], [period])
        others += rest
        more += placed
        _require_under_limit(ctx, room, request.gid, but_for=request.id)
    elif picked is not None and booking.awaits_approval:
        more.append(_asking_more(ctx, room, Booked(request, booking), picked))
    if picked is not None:
        request = request.but(asked_oids=picked)
    if request != access.request:
        ctx.commit(*saving(Herald(ctx), old, [*others, request]), *more)
    return read(ctx, access.booked.id)


def rescheduled(
    ctx: Context, booked: Booked, room: Room, period: Period, own_ids: Collection[str]
) -> list[BookingRequest]:
    """A booking's request once it has moved, after the series that it left, if it did.

    The caller goes on to `placing`.
    """
    request, booking = booked
    if period.length.total_seconds() <= 0:
        raise Invalid("The end must be after the start.", field="end_date")
    # A booking that is running can be made shorter or longer.
    still_running = period.start == booking.period.start and period.end > ctx.now
    if not still_running:
        require_future(ctx, period)
    require_allowed(ctx, room, [period])
    waitlist.serve(ctx, room, [period])
    waits = booking.waiting and room.clash(period, held_near(ctx, room, [period], own_ids))
    if not waits:
        require_free(ctx, room, [period], own_ids)
    to = Placement(room=room.name, period=period)
    request = request.rescheduled(booking, to, Act(time=ctx.now, by_oid=ctx.oid))
    request = request.queued([booking], waiting=waits)
    if room.id == request.room_id:
        _require_one_series(request, room.padded(period))
        return [request]
    *rest, request = request.split(request.week(booking.week)) if request.is_series else [request]
    names = {"room_name": room.name, "room_friendly": room.friendly_name}
    return [*rest, request.but(room_id=room.id, asked_oids=(), **names)]


def _require_one_series(request: BookingRequest, moved: Period) -> None:
    """Its weeks are approved together, so they must not clash among themselves."""
    if sum(one.status.live and one.period.overlaps(moved) for one in request.bookings) > 1:
        raise Conflict("Another week of this series is at that time.", code="slot_taken")
    if request.span.length > LONGEST_SERIES:
        message = f"The weeks of a series must lie within {LONGEST_SERIES.days} days."
        raise Invalid(message, field="start_date")


def _require_under_limit(ctx: Context, room: Room, gid: int, but_for: str | None = None) -> None:
    now, limit = ctx.now, room.max_pending_per_group
    listed = ctx.db.every(bookings.listings(bookings.group_shelf(gid), after=now))
    ids = [one.request_id for one in listed if one.room_name == room.name]
    if len(ids) < limit:
        return
    waiting = [
        id
        for id, (_, request) in load(ctx, ids).items()
        if request.able_to(BookingMove.APPROVE, now)
    ]
    if but_for not in waiting and len(waiting) >= limit:
        raise Conflict(
            f"This group has reached its limit of {limit} pending for {room.name}. "
            "Wait for a decision, or cancel a request.",
            code="too_many_pending",
        )


def _picked(ctx: Context, room: Room, usernames: Sequence[str]) -> tuple[str, ...]:
    people = accounts.by_oid(ctx.db, room.approver_oids).values()
    oids = {fold(one.username): one.oid for one in people if room.has_approver(one)}
    for username in usernames:
        if fold(username) not in oids:
            message = f"{username} does not approve requests for {room.name}."
            raise Invalid(message, field="approvers")
    return tuple(dict.fromkeys(oids[fold(username)] for username in usernames))


def _asking_more(ctx: Context, room: Room, booked: Booked, picked: tuple[str, ...]) -> Change:
    before = asked(ctx, booked.request, room)
    after = asked(ctx, booked.request.but(asked_oids=picked), room)
    added = tuple(one.oid for one in after if one not in before)
    return Herald(ctx).to_approvers(booked).but(to=People(oids=added)) if added else None


def _event(ctx: Context, gid: int, address: EventAddress | None) -> tuple[EventTie | None, Change]:
    """The tie to an event that the caller can see, and the condition that it has not moved."""
    if address is None:
        return None, None
    found = require_event(ctx, gid, address)
    return tie_to(found), Unchanged(found.event)


def _retied(
    ctx: Context, access: BookingAccess, request: BookingRequest, tie: EventTie | None
) -> tuple[BookingRequest, list[BookingRequest], list[BookingRequest]]:
    """The request with a new tie, all that is stored in the way, and the others that change."""
    stored, untied = freeing(ctx, [tie] if tie else [])
    if stored and stored[0].id == request.id:
        former = next(one for one in request.bookings if one.event == tie)
        request, stored, untied = request.tied(former, None), [], []
    return request.tied(access.booking, tie), [access.stored, *stored], untied
