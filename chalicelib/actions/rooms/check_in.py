"""Saying that one has come to a booking, and releasing the room if nobody does."""

from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.core.jobs import Step, done, handles
from chalicelib.actions.rooms.access import in_booking
from chalicelib.actions.rooms.approvals import watching
from chalicelib.actions.rooms.listing import Shown, read
from chalicelib.actions.rooms.notices import Herald
from chalicelib.actions.rooms.schedules import load, room_of, saving
from chalicelib.domain.core.errors import Conflict
from chalicelib.domain.core.notices import NoticeType
from chalicelib.domain.core.times import iso
from chalicelib.domain.rooms.bookings import CHECK_IN_OPENS, Act, Booked, Booking, BookingMove
from chalicelib.domain.rooms.schedules import NO_SHOW, WatchCheckIn
from chalicelib.repos.core.changes import Change


@retry_on_conflict
def check_in(ctx: Context, id: str) -> Shown:
    """It writes the request, as a release does, so only one of the two happens."""
    access = in_booking(ctx, id)
    if refusal := access.check_in_refusal():
        raise refusal
    booking, state, now = access.booking, access.booking.check_in, ctx.now
    if not (state and state.time and booking.status.holds):
        if state is None or not booking.takes_check_in(now):
            raise _why_not(ctx, booking)
        request = access.request.checking_in(booking, state.but(time=now))
        ctx.commit(*saving(Herald(ctx), [access.stored], [request]), *access.conditions)
    return read(ctx, access.booked.id)


@handles(WatchCheckIn)
def _watch(ctx: Context, work: WatchCheckIn) -> Step:
    loaded = load(ctx, [work.request_id]).get(work.request_id)
    room = room_of(ctx, loaded.current) if loaded else None
    if loaded is None or room is None:
        return done()
    request, herald, now = loaded.current, Herald(ctx), ctx.now
    reminders: list[Change] = []
    missed = []
    for booking in request.bookings:
        state, window = booking.check_in, booking.check_in_window
        if state is None or window is None or now < window.start:
            continue
        if room.check_in_minutes is None:
            request = request.checking_in(booking, None)
        elif now >= window.end:
            request = request.checking_in(booking, state.but(missed=True))
            missed.append(booking)
        elif not state.reminded:
            request = request.checking_in(booking, state.but(reminded=True))
            booked, by = Booked(request, booking), iso(window.end)
            reminders.append(
                herald.to_author(NoticeType.BOOKING_CHECK_IN, booked, None, deadline_time=by)
            )
    request = request.moved(BookingMove.CANCEL, missed, Act(time=now, reason=NO_SHOW))
    changes = saving(herald, [loaded.stored], [request]) if request != loaded.current else []
    return done(*changes, *reminders, watching(request))


def _why_not(ctx: Context, booking: Booking) -> Conflict:
    if booking.check_in and booking.check_in.missed:
        return Conflict(f"It is too late. {NO_SHOW}", code="released")
    if not booking.status.holds:
        message = f"A request that is {booking.status} cannot be checked in to."
        return Conflict(message, code="invalid_transition")
    if booking.check_in is None:
        return Conflict("This booking needs no check-in.", code="no_check_in")
    if booking.period.end <= ctx.now:
        return Conflict("This booking is over.", code="already_over")
    minutes = CHECK_IN_OPENS.seconds // 60
    return Conflict(f"Check-in opens {minutes} minutes before the start.", code="too_early")
