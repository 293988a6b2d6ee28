"""Writes out what a deletion means for bookings. Readers have seen it since the deletion itself.

The requests stay in the log.
"""

from chalicelib.actions.core.cleanup import cleans, emptying
from chalicelib.actions.core.context import Context
from chalicelib.actions.core.jobs import STEP_WRITES
from chalicelib.actions.rooms.people import without
from chalicelib.actions.rooms.schedules import batches, load
from chalicelib.domain.core.jobs import AccountDeleted, GroupDeleted
from chalicelib.domain.rooms.schedules import RoomDeleted
from chalicelib.repos.core.changes import Change, Removed
from chalicelib.repos.rooms import bookings, rooms

_REQUESTS_A_STEP = 40
_ROOMS_A_STEP = 8
"""A room with all its rules can be large, and a commit holds only so many bytes."""


@cleans(GroupDeleted)
def _cancel_for_group(ctx: Context, deleted: GroupDeleted) -> list[Change]:
    return _clearing(ctx, bookings.group_shelf(deleted.gid))


@cleans(RoomDeleted)
def _cancel_for_room(ctx: Context, deleted: RoomDeleted) -> list[Change]:
    return _clearing(ctx, rooms.partition(deleted.room_id))


@cleans(AccountDeleted)
def _forget_account(ctx: Context, deleted: AccountDeleted) -> list[Change]:
    oid, every_room = deleted.oid, list(ctx.db.every(rooms.ALL))
    if cards := ctx.db.get_all(rooms.card(room.id, oid) for room in every_room):
        return [Removed(card) for card in cards[:STEP_WRITES]]
    cleared = [
        room.but(
            approver_oids=without(room.approver_oids, oid),
            applicant_oids=without(room.applicant_oids, oid),
            displays=tuple(display for display in room.displays if display.maker_oid != oid),
        )
        for room in every_room
    ]
    changed = [new for old, new in zip(every_room, cleared, strict=True) if new != old]
    return [*changed[:_ROOMS_A_STEP]]


def _clearing(ctx: Context, shelf: str) -> list[Change]:
    """Storing a request as it stands takes it off the shelf. The latest go first."""
    listed = ctx.db.page(bookings.listings(shelf).reversed(), _REQUESTS_A_STEP).items
    if not listed:
        return emptying(ctx, shelf)
    return next(batches(ctx, load(ctx, (one.request_id for one in listed)).values()))
