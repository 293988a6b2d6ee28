"""Approving, denying and cancelling."""

from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.rooms.access import BookingAccess, in_booking, on_record
from chalicelib.actions.rooms.approvals import approving, taking, watching
from chalicelib.actions.rooms.availability import require_free
from chalicelib.actions.rooms.listing import Shown, read
from chalicelib.actions.rooms.notices import Herald
from chalicelib.actions.rooms.schedules import commit_ruling, saving
from chalicelib.domain.calendar.ties import BookingStatus
from chalicelib.domain.core.errors import Conflict
from chalicelib.domain.core.models import Input
from chalicelib.domain.rooms.bookings import Act, Booking, BookingMove, BookingRequest
from chalicelib.domain.rooms.forms import BookingDecision
from chalicelib.domain.rooms.schedules import ROOM_DELETED
from chalicelib.repos.core.changes import Change, Unchanged
from chalicelib.repos.rooms import rooms


@retry_on_conflict
def approve(ctx: Context, id: str, form: Input[BookingDecision]) -> Shown:
    access = in_booking(ctx, id)
    access.require(BookingMove.APPROVE)
    decision, room = form.read(), access.room
    if room is None:
        raise Conflict(ROOM_DELETED, code="invalid_transition")
    if access.booking.status is BookingStatus.DENIED:
        # Whoever lost a race for the slot is better served by the next free ones.
        require_free(ctx, room, [access.booking.period])
    weeks = _weeks(ctx, access, BookingMove.APPROVE, decision)
    periods = tuple(booking.period for booking in weeks)
    ctx.db.expect(rooms.card(room.id, access.request.author_oid))
    # The schedule was read with the request, so the commit fails if this check has gone stale.
    require_free(ctx, room, periods)
    act = _act(ctx, decision)
    approved = approving(ctx, room, access.request, weeks, act)
    ruling = taking(room, periods, act)
    changes = [*_recording(ctx, access, approved, BookingMove.APPROVE), watching(approved)]
    commit_ruling(ctx, room, ruling, *changes, sparing=approved.id)
    return read(ctx, access.booked.id)


def deny(ctx: Context, id: str, form: Input[BookingDecision]) -> Shown:
    return _release(ctx, id, BookingMove.DENY, form)


def cancel(ctx: Context, id: str, form: Input[BookingDecision]) -> Shown:
    return _release(ctx, id, BookingMove.CANCEL, form)


@retry_on_conflict
def _release(ctx: Context, id: str, move: BookingMove, form: Input[BookingDecision]) -> Shown:
    """Giving a slot up cannot book it twice, so this leaves the room's schedule alone."""
    access = in_booking(ctx, id)
    access.require(move)
    decision = form.read()
    ended = access.request.moved(move, _weeks(ctx, access, move, decision), _act(ctx, decision))
    ctx.commit(*_recording(ctx, access, ended, move))
    return read(ctx, access.booked.id)


def _weeks(
    ctx: Context, access: BookingAccess, move: BookingMove, decision: BookingDecision
) -> list[Booking]:
    """The bookings that a move is for. 409 if the state machine does not allow it."""
    named, now = access.booking, ctx.now
    decides_pending = move is not BookingMove.CANCEL and not named.status.holds
    together = decision.scope == "series" if decision.scope else decides_pending
    others = [
        booking
        for booking in access.request.able_to(move, now)
        if together and booking != named and not (decides_pending and booking.status.holds)
        if not (move is BookingMove.APPROVE and booking.waiting)
    ]
    refusal = named.refusal(move, now)
    # What is left of a series can be reached from a week that is over, or already cancelled.
    reaches_others = others and (move is BookingMove.CANCEL or named.period.end <= now)
    if refusal and not reaches_others:
        raise refusal
    decision.require_current(access.stored)
    return others if refusal else sorted([named, *others], key=lambda booking: booking.week)


def _act(ctx: Context, decision: BookingDecision) -> Act:
    return Act(time=ctx.now, by_oid=ctx.oid, reason=(decision.reason or "").strip() or None)


def _recording(
    ctx: Context, access: BookingAccess, request: BookingRequest, move: BookingMove
) -> list[Change]:
    changes = [*saving(Herald(ctx), [access.stored], [request]), on_record(ctx, access, move)]
    if move is BookingMove.CANCEL:
        return [*changes, *access.conditions]
    return [*changes, Unchanged(access.room) if access.room else None]
