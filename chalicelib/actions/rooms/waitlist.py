"""When a taken time comes free, the request that has waited longest for it goes ahead."""

from collections.abc import Sequence

from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.core.jobs import Step, done, go_on, handles
from chalicelib.actions.rooms.approvals import placing
from chalicelib.actions.rooms.notices import Herald
from chalicelib.actions.rooms.schedules import load, near, saving, settled
from chalicelib.domain.core.notices import NoticeType
from chalicelib.domain.core.periods import Period
from chalicelib.domain.rooms.bookings import Booked, Booking
from chalicelib.domain.rooms.rooms import Room
from chalicelib.domain.rooms.schedules import ReviewWaitlist
from chalicelib.repos.rooms import rooms


def serve(ctx: Context, room: Room, periods: Sequence[Period]) -> None:
    """Before a newcomer is given these times, so that none overtakes a job that has yet to run."""
    while _advance(ctx, room, periods):
        pass


@handles(ReviewWaitlist)
@retry_on_conflict
def _review(ctx: Context, work: ReviewWaitlist) -> Step:
    room = ctx.db.get(rooms.room(work.room_name))
    return go_on(work) if room and _advance(ctx, room, [work.period]) else done()


def _advance(ctx: Context, room: Room, periods: Sequence[Period]) -> bool:
    """Lets one request go ahead, in a commit of its own. False if none can."""
    settled(ctx, room)
    free = _freed(ctx, room, periods)
    if not free:
        return False
    first = min((one.request for one in free), key=lambda request: request.turn)
    weeks: list[Booking] = [one.booking for one in free if one.request.id == first.id]
    stored, request = load(ctx, [first.id])[first.id]
    request = request.queued(weeks, waiting=False)
    [request], changes = placing(ctx, room, [request], [one.period for one in weeks])
    herald, booked = Herald(ctx, author_is_told=True), Booked(request, request.week(weeks[0].week))
    ctx.commit(
        *saving(herald, [stored], [request]),
        *changes,
        herald.to_author(NoticeType.BOOKING_LEFT_WAITLIST, booked, None),
        herald.to_approvers(booked) if booked.booking.awaits_approval else None,
    )
    return True


def _freed(ctx: Context, room: Room, periods: Sequence[Period]) -> list[Booked]:
    """One that went ahead keeps the next waiting until it is denied or cancelled."""
    now = ctx.now
    waiting = [one for one in near(ctx, room, periods) if one.waitlisted and one.period.end > now]
    if not waiting:
        return []
    ahead = [
        one.period
        for one in near(ctx, room, [one.period for one in waiting])
        if one.status.holds or (one.request.waitlist and one.booking.awaits_approval)
    ]
    return [one for one in waiting if not room.clash(one.period, ahead)]
