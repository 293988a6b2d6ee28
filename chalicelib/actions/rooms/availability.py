"""When a room is free, which rooms are, and the check that a slot may be asked for."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from datetime import timedelta
from typing import NamedTuple

from chalicelib.actions.core.context import Context
from chalicelib.actions.rooms.rooms import RoomDetails, detailed, require_room
from chalicelib.actions.rooms.schedules import live_in, near
from chalicelib.domain.core.collation import alphabetical
from chalicelib.domain.core.errors import Conflict, Invalid
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.paging import Page
from chalicelib.domain.core.periods import Period, gaps
from chalicelib.domain.core.times import iso
from chalicelib.domain.rooms.bookings import Booked, Booking
from chalicelib.domain.rooms.forms import (
    LONGEST_GRID,
    LONGEST_WINDOW,
    AvailabilityWindow,
    GridWindow,
    RoomFilter,
    RoomSearch,
    WantedTimes,
    window_of,
)
from chalicelib.domain.rooms.rooms import LONGEST_BOOKING, Room, is_staff
from chalicelib.repos.groups import groups
from chalicelib.repos.rooms import rooms

_SUGGESTIONS_WITHIN = timedelta(days=14)


class Availability(NamedTuple):
    room: Room
    window: Period
    bookings: list[Booked]
    known_gids: set[int]
    """The groups whose bookings the caller may see in detail."""
    closed: list[Period]
    free: list[Period]


class Prospect(NamedTuple):
    booking: Booking
    problem: Invalid | Conflict | None


def of_room(ctx: Context, name: str, form: Input[AvailabilityWindow]) -> Availability:
    room, asked = require_room(ctx, name), form.read()
    start = asked.after or ctx.now
    window = window_of(start, asked.before or start + timedelta(weeks=1), LONGEST_WINDOW)
    return _during(ctx, [room], window)[0]


def grid(ctx: Context, form: Input[GridWindow]) -> Page[Availability]:
    """Many rooms side by side, in as few round trips as one."""
    asked = form.read()
    start = asked.after or ctx.now
    window = window_of(start, asked.before or start + timedelta(days=1), LONGEST_GRID)
    page = _first(_matching(ctx, asked), asked.limit)
    return Page(_during(ctx, page.items, window), page.next, cursors=page.cursors)


def search(ctx: Context, form: Input[RoomSearch]) -> Page[RoomDetails]:
    wanted = form.read()
    found = _matching(ctx, wanted)
    if period := wanted.period:
        found = _free_among(ctx, found, [period])[period]
    page = _first(found, wanted.limit)
    return Page(detailed(ctx, page.items), page.next, cursors=page.cursors)


def free_rooms(
    ctx: Context, periods: Sequence[Period], capacity: int | None = None
) -> dict[Period, list[Room]]:
    """For each period, the rooms that could be asked for then, smallest first."""
    large_enough = [room for room in rooms.by_name(ctx.db) if room.seats(capacity)]
    large_enough.sort(key=lambda room: (room.capacity is None, room.capacity))
    return _free_among(ctx, large_enough, periods) if periods else {}


def preview(ctx: Context, form: Input[WantedTimes]) -> list[Prospect]:
    """Each week of a series, with what would stand in its way."""
    wanted = form.read()
    room = require_room(ctx, wanted.room)
    require_future(ctx, wanted.period)
    return prospects(ctx, room, wanted.bookings_in(room))


def prospects(ctx: Context, room: Room, bookings: Sequence[Booking]) -> list[Prospect]:
    if bookings[0].period.length > LONGEST_BOOKING:
        require_allowed(ctx, room, [bookings[0].period])
    held = held_near(ctx, room, [booking.period for booking in bookings])

    def problem(period: Period) -> Invalid | Conflict | None:
        taken = room.clash(period, held)
        return room.objection(period, ctx.now) or (_taken(room) if taken else None)

    return [Prospect(booking, problem(booking.period)) for booking in bookings]


def held_near(
    ctx: Context, room: Room, periods: Sequence[Period], own_ids: Collection[str] = ()
) -> list[Period]:
    """When bookings other than the caller's own hold the room, in or close to these periods."""
    found = near(ctx, room, periods)
    return [one.period for one in found if one.status.holds and one.id not in own_ids]


def require_future(ctx: Context, period: Period) -> None:
    if period.start < ctx.now:
        raise Invalid("The start is in the past.", code="in_the_past", field="start_date")


def require_allowed(ctx: Context, room: Room, periods: Sequence[Period]) -> None:
    for period in periods:
        if objection := room.objection(period, ctx.now):
            if len(periods) == 1:
                raise objection
            day = period.start.astimezone(room.zone).date()
            message = f"The week of {day} cannot be booked. {objection.message}"
            raise Invalid(message, code=objection.code, fields=objection.fields)


def require_free(
    ctx: Context, room: Room, periods: Sequence[Period], own_ids: Collection[str] = ()
) -> None:
    """409, with the next free slots, if a booking other than the caller's own holds the room."""

    def held(during: Sequence[Period]) -> list[Period]:
        return [room.padded(one) for one in held_near(ctx, room, during, own_ids)]

    taken = held(periods)
    clashes = [period for period in periods if any(map(period.overlaps, taken))]
    if not clashes:
        return
    start, length = max(clashes[0].start, ctx.now), clashes[0].length
    # Starting where the obstacle ends finds slots after a booking of any length.
    start = max(start, min(one.end for one in taken if one.overlaps(clashes[0])))
    window = Period(start, start + length + _SUGGESTIONS_WITHIN)
    free = room.free_slots(length, window, held([window]), ctx.now)
    raise _taken(room, {"clashes": _as_json(clashes), "next_free_slots": _as_json(free)})


def _free_among(
    ctx: Context, candidates: Sequence[Room], periods: Sequence[Period]
) -> dict[Period, list[Room]]:
    now = ctx.now
    allowed = {
        period: [room for room in candidates if room.objection(period, now) is None]
        for period in periods
    }
    held = defaultdict(list)
    reached = list({room.id: room for some in allowed.values() for room in some}.values())
    for booked in _live_near(ctx, reached, periods):
        if booked.status.holds:
            held[booked.request.room_id].append(booked.period)
    return {
        period: [room for room in some if not room.clash(period, held[room.id])]
        for period, some in allowed.items()
    }


def _live_near(ctx: Context, some: Sequence[Room], periods: Sequence[Period]) -> list[Booked]:
    """As far around the periods as the longest buffer of these rooms reaches."""
    if not some:
        return []
    widest = max(some, key=lambda room: room.buffer_minutes)
    return live_in(ctx, [room.id for room in some], [widest.padded(one) for one in periods])


def _during(ctx: Context, some: Sequence[Room], window: Period) -> list[Availability]:
    by_room = defaultdict(list)
    for booked in _live_near(ctx, some, [window]):
        by_room[booked.request.room_id].append(booked)
    gids = {booked.gid for found in by_room.values() for booked in found}
    if not is_staff(ctx.actor):
        members = ctx.db.get_all(groups.member(gid, ctx.actor.oid) for gid in gids)
        gids = {member.gid for member in members}

    def of(room: Room) -> Availability:
        found, closed = by_room[room.id], room.closed(window)
        held = [room.padded(booked.period) for booked in found if booked.status.holds]
        within = [booked for booked in found if booked.period.overlaps(window)]
        return Availability(room, window, within, gids, closed, gaps(window, closed + held))

    return [of(room) for room in some]


def _matching(ctx: Context, wanted: RoomFilter) -> list[Room]:
    last = alphabetical(wanted.cursor or "")
    later = (room for room in rooms.by_name(ctx.db) if alphabetical(room.name) > last)
    return list(filter(wanted.admits, later))


def _first(found: list[Room], limit: int) -> Page[Room]:
    cursors = [room.name for room in found[:limit]]
    return Page(found[:limit], cursors[-1] if len(found) > limit else None, cursors=cursors)


def _taken(room: Room, details: dict[str, object] | None = None) -> Conflict:
    message = f"{room.name} is already booked then."
    if room.buffer_minutes:
        message += f" It keeps {room.buffer_minutes} minutes free between bookings."
    return Conflict(message, code="slot_taken", details=details)


def _as_json(periods: Sequence[Period]) -> list[dict[str, str]]:
    return [{"start_date": iso(start), "end_date": iso(end)} for start, end in periods]
