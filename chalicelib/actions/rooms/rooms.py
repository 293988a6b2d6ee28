"""Making, changing and deleting rooms."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple
from urllib.parse import quote

from chalicelib.actions.core.audit import audited
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.rooms.schedules import commit_ruling
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.calendar.events import DUSK
from chalicelib.domain.core.errors import Conflict, NotFound
from chalicelib.domain.core.models import Entity, Input
from chalicelib.domain.core.notices import ADMINS, Notice, NoticeType, person
from chalicelib.domain.core.periods import Period
from chalicelib.domain.core.times import new_id
from chalicelib.domain.rooms.bookings import Act
from chalicelib.domain.rooms.rooms import MAX_ROOMS, NewRoom, Room, RoomChanges, RoomCount, closures
from chalicelib.domain.rooms.schedules import AccessChanged, ReviewWaitlist, RoomDeleted, Schedule
from chalicelib.repos.accounts import accounts
from chalicelib.repos.core.changes import Removed
from chalicelib.repos.core.layout import Ref
from chalicelib.repos.rooms import rooms


class RoomDetails(NamedTuple):
    room: Room
    approvers: list[Account]
    applicants: list[Account]
    """All of them for an admin; for anyone else, at most themselves."""
    has_access: bool
    decides: bool


def first_reads(oid: str, path: Mapping[str, str | int]) -> list[Ref[Entity]]:
    return [rooms.room(str(path["room"]))] if "room" in path else []


def require_room(ctx: Context, name: str) -> Room:
    room = ctx.db.get(rooms.room(name))
    if room is None:
        raise NotFound(f"There is no room named {name}.", code="no_such_room")
    return room


def page_of(room: Room) -> str:
    return f"/rooms/{quote(room.name, safe='')}"


def about(room: Room, account: Account) -> dict[str, str]:
    return {"room": room.name, "room_friendly": room.friendly_name, **person(account)}


def detailed(ctx: Context, some: Sequence[Room]) -> list[RoomDetails]:
    actor = ctx.actor
    ctx.db.expect(*(rooms.card(room.id, actor.oid) for room in some))
    oids = [oid for room in some for oid in room.approver_oids + room.applicant_oids]
    people = accounts.by_oid(ctx.db, oids)

    def details(room: Room) -> RoomDetails:
        approvers = [people[oid] for oid in room.approver_oids if oid in people]
        applicants = [people[oid] for oid in room.applicant_oids if oid in people]
        return RoomDetails(
            room,
            approvers=list(filter(room.has_approver, approvers)),
            applicants=[one for one in applicants if actor.admin or one.oid == actor.oid],
            has_access=ctx.db.get(rooms.card(room.id, actor.oid)) is not None,
            decides=room.is_decided_by(actor),
        )

    return [details(room) for room in some]


def read(ctx: Context, name: str) -> RoomDetails:
    return detailed(ctx, [require_room(ctx, name)])[0]


@retry_on_conflict
def create(ctx: Context, form: Input[NewRoom]) -> RoomDetails:
    actor = ctx.actor
    actor.require_admin("add a room")
    new = form.read()
    ctx.db.expect(rooms.COUNT)
    if ctx.db.get(rooms.room(new.room_name)):
        message = f"There is already a room named {new.room_name}."
        raise Conflict(message, code="room_exists", field="room_name")
    count = ctx.db.get(rooms.COUNT) or RoomCount()
    if count.rooms >= MAX_ROOMS:
        raise Conflict(f"A site has at most {MAX_ROOMS} rooms.", code="too_many_rooms")
    settings = dict(new) | {"time_zone": new.time_zone or actor.time_zone}
    settings["closed_periods"] = closures(new.closed_periods)
    room = Room(id=new_id(), name=settings.pop("room_name"), **settings)
    context = about(room, actor) | {"capacity": str(room.capacity or "")}
    ctx.commit(
        room,
        Schedule(room_id=room.id),
        count.but(rooms=count.rooms + 1),
        audited(ctx, "room.created", detail=room.name),
        Notice(type=NoticeType.ADMIN_ROOM_CREATED, to=ADMINS, context=context, link=page_of(room)),
    )
    return read(ctx, room.name)


@retry_on_conflict
def update(ctx: Context, name: str, form: Input[RoomChanges]) -> RoomDetails:
    """New rules bind new requests. Those already made are left as they are."""
    before = require_room(ctx, name)
    ctx.actor.require_admin("change a room")
    changes = form.read()
    changes.require_current(before)
    room = changes.applied_to(before)
    entry = audited(ctx, "room.changed", detail=room.name)
    review = None
    if room.buffer_minutes < before.buffer_minutes:
        review = ReviewWaitlist(room_name=room.name, period=Period(ctx.now, DUSK))
    if before.needs_tcard and not room.needs_tcard:
        ruling = AccessChanged(act=Act(time=ctx.now, by_oid=ctx.oid), oid=None, granted=True)
        commit_ruling(ctx, before, ruling, room, entry, review)
    else:
        ctx.commit(room, entry, review)
    return read(ctx, name)


@retry_on_conflict
def delete(ctx: Context, name: str) -> None:
    room = require_room(ctx, name)
    ctx.actor.require_admin("delete a room")
    count = ctx.db.get(rooms.COUNT)
    ctx.commit(
        Removed(room),
        count and count.but(rooms=count.rooms - 1),
        RoomDeleted(room_id=room.id),
        audited(ctx, "room.deleted", detail=room.name),
    )
