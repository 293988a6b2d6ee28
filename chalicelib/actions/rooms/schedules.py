"""Reads and writes requests so that a room's schedule is true at every moment.

A deletion or a ruling can reach more requests than one commit holds. So nothing reads a stored
request as it is: it goes through `load`, which applies whatever has yet to be written to it.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from chalicelib.actions.core.context import Context
from chalicelib.actions.core.jobs import Step, done, handles
from chalicelib.actions.rooms.notices import Herald
from chalicelib.domain.calendar.ties import BookingStatus
from chalicelib.domain.core.periods import Period, spanning
from chalicelib.domain.rooms.bookings import Booked, BookingRequest
from chalicelib.domain.rooms.rooms import Room
from chalicelib.domain.rooms.schedules import (
    ReviewWaitlist,
    Ruling,
    RulingLeft,
    Schedule,
    Taken,
    as_it_stands,
)
from chalicelib.repos.accounts import accounts
from chalicelib.repos.core.changes import Change, Unchanged, writes_for
from chalicelib.repos.groups import groups
from chalicelib.repos.rooms import bookings, rooms
from chalicelib.repos.store import MAX_COMMIT_BYTES, MAX_WRITES, Put

# The schedule and a job come on top of a batch.
_BATCH_WRITES = MAX_WRITES - 2
_BATCH_BYTES = MAX_COMMIT_BYTES * 3 // 4


class Loaded(NamedTuple):
    stored: BookingRequest
    current: BookingRequest


def load(ctx: Context, ids: Iterable[str]) -> dict[str, Loaded]:
    """Those that exist, in two round trips however many they are."""
    found = ctx.db.get_all(map(bookings.request, dict.fromkeys(ids)))
    ctx.db.get_all(
        ref
        for one in found
        for ref in (
            groups.group(one.gid),
            rooms.room(one.room_name),
            rooms.schedule(one.room_id),
            accounts.account(one.author_oid),
        )
    )
    return {one.id: Loaded(one, _current(ctx, one)) for one in found}


def room_of(ctx: Context, request: BookingRequest) -> Room | None:
    room = ctx.db.get(rooms.room(request.room_name))
    return room if room and room.id == request.room_id else None


def live_in(ctx: Context, room_ids: Iterable[str], periods: Sequence[Period]) -> list[Booked]:
    """The pending and approved bookings of these rooms that overlap a period, in time order."""
    # The schedules are read first: a commit that holds to one then holds to all that follows.
    schedules = ctx.db.get_all(map(rooms.schedule, room_ids))
    slots = ctx.db.all_of([bookings.slots(one, spanning(periods)) for one in schedules])
    near = [slot for slot in slots if any(map(slot.period.overlaps, periods))]
    requests = load(ctx, (slot.request_id for slot in near))
    wanted = {(slot.room_id, slot.request_id, slot.week) for slot in near}
    found = [
        Booked(request, booking)
        for _, request in requests.values()
        for booking in request.bookings
        if booking.status.live and (request.room_id, request.id, booking.week) in wanted
    ]
    return sorted(found, key=lambda booked: booked.period)


def holders(ctx: Context, room: Room, periods: Sequence[Period]) -> list[Booked]:
    return [booked for booked in live_in(ctx, [room.id], periods) if booked.status.holds]


def near(ctx: Context, room: Room, periods: Sequence[Period]) -> list[Booked]:
    """The pending and approved bookings that overlap these periods, or the buffer around them."""
    return live_in(ctx, [room.id], [room.padded(period) for period in periods])


def saving(
    herald: Herald, old: Sequence[BookingRequest], new: Sequence[BookingRequest]
) -> list[Change]:
    """The changes that store requests in place of the stored ones, and announce what is new."""
    known = [entry for request in old for entry in request.history]
    # A week that leaves its series takes along a copy of its part of the history.
    known += [
        entry.but(weeks=(request.bookings[0].week,))
        for request in new
        if request.version == 0 and request.bookings
        for entry in known
    ]
    notices = [notice for request in new for notice in herald.news(request, known)]
    return [*bookings.replacing(old, new), *notices, *_waitlist_reviews(old, new)]


def settled(ctx: Context, room: Room) -> Schedule:
    """The room's schedule, once any ruling is written out. A writer reads this, then commits it."""
    schedule = ctx.db.get(rooms.schedule(room.id)) or Schedule(room_id=room.id)
    if schedule.ruling is None:
        return schedule
    for batch in batches(ctx, _reached_by(ctx, room, schedule.ruling)):
        ctx.commit(*batch, Unchanged(schedule))
    schedule = schedule.but(ruling=None)
    ctx.commit(schedule)
    return schedule


def commit_ruling(
    ctx: Context, room: Room, ruling: Ruling, *changes: Change, sparing: str | None = None
) -> None:
    """Commit the changes with all that follows from the ruling, or as much of it as fits."""
    schedule = settled(ctx, room)
    reached = [one for one in _reached_by(ctx, room, ruling) if one.stored.id != sparing]
    pending = batches(ctx, reached, changes)
    first = next(pending)
    if next(pending, None) is None:
        ctx.commit(*first, schedule)
    else:
        ctx.commit(*first, schedule.but(ruling=ruling), RulingLeft(room_name=room.name))


def batches(
    ctx: Context, requests: Iterable[Loaded], first: Sequence[Change] = ()
) -> Iterator[list[Change]]:
    """The changes that store these requests as they now stand, a commit's worth at a time."""
    herald, batch = Herald(ctx), list(first)
    writes, size = _weight(ctx, batch)
    for stored, current in requests:
        changes = saving(herald, [stored], [current])
        more_writes, more_size = _weight(ctx, changes)
        if writes + more_writes > _BATCH_WRITES or size + more_size > _BATCH_BYTES:
            yield batch
            batch, writes, size = [], 0, 0
        batch += changes
        writes, size = writes + more_writes, size + more_size
    yield batch


@handles(RulingLeft)
def _finish_ruling(ctx: Context, work: RulingLeft) -> Step:
    if room := ctx.db.get(rooms.room(work.room_name)):
        settled(ctx, room)
    return done()


def _waitlist_reviews(
    old: Sequence[BookingRequest], new: Sequence[BookingRequest]
) -> Iterator[ReviewWaitlist]:
    """For what was given up, and for what began to wait: the time may have come free meanwhile."""

    def claims(requests: Sequence[BookingRequest], *, waiting: bool) -> set[tuple[str, Period]]:
        return {
            (request.room_name, one.period)
            for request in requests
            for one in request.bookings
            if one.waiting == waiting and one.status.live and (request.waitlist or one.status.holds)
        }

    changed = claims(old, waiting=False) - claims(new, waiting=False)
    changed |= claims(new, waiting=True) - claims(old, waiting=True)
    for name in {name for name, _ in changed}:
        periods = [period for room_name, period in changed if room_name == name]
        yield ReviewWaitlist(room_name=name, period=spanning(periods))


def _current(ctx: Context, request: BookingRequest) -> BookingRequest:
    group = ctx.db.get(groups.group(request.gid))
    schedule = ctx.db.get(rooms.schedule(request.room_id))
    return as_it_stands(request, group, room_of(ctx, request), schedule, ctx.now)


def _reached_by(ctx: Context, room: Room, ruling: Ruling) -> list[Loaded]:
    requests = load(ctx, _candidates(ctx, room, ruling)).values()
    return [
        Loaded(stored, ruling.applied_to(current))
        for stored, current in requests
        if stored.room_id == room.id and ruling.applied_to(stored) is not stored
    ]


def _candidates(ctx: Context, room: Room, ruling: Ruling) -> list[str]:
    if isinstance(ruling, Taken):
        slots = ctx.db.all_of(
            [
                bookings.slots(schedule, spanning(ruling.periods))
                for schedule in ctx.db.get_all([rooms.schedule(room.id)])
            ]
        )
        return [one.request_id for one in slots if any(map(one.period.overlaps, ruling.periods))]
    if ruling.granted:
        span = bookings.listings(bookings.QUEUES[BookingStatus.NEED_TCARD])
    else:
        span = bookings.listings(rooms.partition(room.id), after=ruling.act.time)
    return [
        listing.request_id
        for listing in ctx.db.every(span)
        if listing.room_name == room.name and ruling.oid in {None, listing.author_oid}
    ]


def _weight(ctx: Context, changes: Sequence[Change]) -> tuple[int, int]:
    writes = writes_for(changes, ctx.now)
    return len(writes), sum(write.item.size for write in writes if isinstance(write, Put))
