"""What an approval does to a request, whether a person gives it or the room's own rule."""

from collections.abc import Sequence
from datetime import timedelta

from chalicelib.actions.core.context import Context
from chalicelib.actions.rooms.schedules import near, settled
from chalicelib.domain.core.jobs import Job
from chalicelib.domain.core.periods import Period
from chalicelib.domain.core.times import stamp
from chalicelib.domain.rooms.bookings import Act, Booking, BookingMove, BookingRequest, CheckIn
from chalicelib.domain.rooms.rooms import Room
from chalicelib.domain.rooms.schedules import TAKEN, RulingLeft, Taken, WatchCheckIn
from chalicelib.repos.core.changes import Change, Overwritten, Unchanged
from chalicelib.repos.rooms import rooms


def approving(
    ctx: Context, room: Room, request: BookingRequest, weeks: Sequence[Booking], act: Act
) -> BookingRequest:
    """The caller has found the weeks free, and commits the schedule and `watching` with it."""
    card = rooms.card(room.id, request.author_oid)
    has_access = not room.needs_tcard or ctx.db.get(card) is not None
    for booking in weeks:
        if not (booking.check_in and booking.check_in.time):
            request = request.checking_in(booking, _check_in(room, booking.period, act))
    return request.moved(BookingMove.APPROVE, weeks, act, has_access=has_access)


def taking(room: Room, periods: Sequence[Period], act: Act) -> Taken:
    return Taken(act=act.but(reason=TAKEN), periods=tuple(map(room.padded, periods)))


def watching(request: BookingRequest) -> Change:
    """The job for the request's next reminder or release. Its id keeps two from doing one thing."""
    moments = [
        window.end if booking.check_in.reminded else window.start
        for booking in request.bookings
        if booking.check_in and (window := booking.check_in_window)
    ]
    if not moments:
        return None
    work, due = WatchCheckIn(request_id=request.id), min(moments)
    return Overwritten(Job.of(work, due, f"{work.kind}-{request.id}-{stamp(due)}"))


def placing(
    ctx: Context, room: Room, requests: Sequence[BookingRequest], periods: Sequence[Period]
) -> tuple[list[BookingRequest], list[Change]]:
    """For requests that now ask for these periods: what to store, and what to commit with them.

    A room that approves without asking does so here, for each period that is free.
    """
    schedule = settled(ctx, room).fitting(periods)
    if not room.auto_approve:
        return list(requests), [schedule, Unchanged(room)]
    ids, act = {request.id for request in requests}, Act(time=ctx.now)
    others = [one.booking for one in near(ctx, room, periods) if one.request.id not in ids]
    own = [one for request in requests if request.room_id == room.id for one in request.bookings]
    held = [one.period for one in (*others, *own) if one.status.holds]
    taken: list[Period] = []
    placed: list[BookingRequest] = []
    changes: list[Change] = [Unchanged(room)]
    for request in requests:
        weeks = []
        for one in request.bookings if request.room_id == room.id else ():
            is_asked = one.awaits_approval and one.period in periods
            if is_asked and not room.clash(one.period, held + taken):
                weeks.append(one)
                taken.append(one.period)
        placed.append(approving(ctx, room, request, weeks, act))
        changes.append(watching(placed[-1]) if weeks else None)
    if any(one.awaits_approval and room.clash(one.period, taken) for one in others):
        # The caller's commit may be nearly full, so the losers are left to a ruling.
        schedule = schedule.but(ruling=taking(room, taken, act))
        changes.append(RulingLeft(room_name=room.name))
    return placed, [schedule, *changes]


def _check_in(room: Room, period: Period, act: Act) -> CheckIn | None:
    """Whoever gets a room late has the same time to come as anyone."""
    if room.check_in_minutes is None:
        return None
    grace = timedelta(minutes=room.check_in_minutes)
    return CheckIn(deadline=min(max(period.start, act.time) + grace, period.end))
