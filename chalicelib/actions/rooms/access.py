"""Finds a request, and says what the caller may do with it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from chalicelib.actions.core.audit import audited
from chalicelib.actions.core.context import Context
from chalicelib.actions.rooms.schedules import Loaded, load, room_of
from chalicelib.domain.accounts.accounts import Account, SiteRole
from chalicelib.domain.core.audit import AuditEntry
from chalicelib.domain.core.errors import Forbidden, NotFound
from chalicelib.domain.core.models import Entity
from chalicelib.domain.groups.groups import GroupAccess
from chalicelib.domain.rooms.bookings import Booked, Booking, BookingMove, BookingRequest, series_id
from chalicelib.domain.rooms.rooms import Room, is_staff
from chalicelib.repos.core.changes import Change, Unchanged
from chalicelib.repos.core.layout import Ref
from chalicelib.repos.groups import groups
from chalicelib.repos.rooms import bookings


@dataclass(frozen=True)
class BookingAccess:
    actor: Account
    stored: BookingRequest
    request: BookingRequest
    """As it stands now."""
    booking: Booking
    room: Room | None
    group: GroupAccess | None
    """None if the group is gone, or the caller is staff from outside it."""

    @property
    def booked(self) -> Booked:
        return Booked(self.request, self.booking)

    @property
    def reads(self) -> bool:
        return self.group is not None or is_staff(self.actor)

    @property
    def conditions(self) -> list[Change]:
        """Fail a commit if the caller has left the group or lost their role in it meanwhile."""
        return [Unchanged(self.group.member)] if self.group and self.group.member else []

    def refusal(self, move: BookingMove) -> Forbidden | None:
        """Why this caller may not make a move, whatever the state machine says of it."""
        if self.actor.admin:
            return None
        if move in {BookingMove.APPROVE, BookingMove.DENY}:
            if not (self.room and self.room.has_approver(self.actor)):
                return Forbidden("Only the room's approvers and site admins decide its requests.")
            if move is BookingMove.DENY and self.booking.status.holds:
                return Forbidden("Only a site admin can deny a booking that was approved.")
            return None
        is_author = self.actor.oid == self.request.author_oid
        if self.group is None or not (is_author or self.group.manages):
            return Forbidden("Only its author and the group's managers can change a request.")
        try:
            self.group.require_writer()
        except Forbidden as refusal:
            return refusal
        return None

    def check_in_refusal(self) -> Forbidden | None:
        """Anyone of the group may be the first to come, observers too."""
        if self.group or (self.room and self.room.has_approver(self.actor)):
            return None
        return Forbidden("Only the group's members and the room's approvers can check in.")

    def require(self, move: BookingMove) -> None:
        if refusal := self.refusal(move):
            raise refusal


def on_record(ctx: Context, access: BookingAccess, move: BookingMove) -> AuditEntry | None:
    """An audit entry, if only the admin role allows this move."""
    demoted = replace(access, actor=access.actor.but(roles=(SiteRole.APPROVER,)))
    if access.group:
        standing = replace(access.group, actor=demoted.actor) if access.group.member else None
        demoted = replace(demoted, group=standing)
    if demoted.refusal(move) is None:
        return None
    detail = f"{access.booked.room_name}, {access.booked.period.start:%Y-%m-%d %H:%M} UTC"
    return audited(ctx, f"booking.{move}", gid=access.request.gid, detail=detail)


def first_reads(oid: str, path: Mapping[str, str | int]) -> list[Ref[Entity]]:
    return [bookings.request(one) for one in _items_for(str(path["id"]))] if "id" in path else []


def access_to(ctx: Context, loaded: Loaded, booking: Booking) -> BookingAccess:
    actor, request = ctx.actor, loaded.current
    group = ctx.db.get(groups.group(request.gid))
    member = ctx.db.get(groups.member(request.gid, actor.oid))
    standing = GroupAccess(actor, group, member) if group and (member or actor.admin) else None
    return BookingAccess(actor, loaded.stored, request, booking, room_of(ctx, request), standing)


def in_booking(ctx: Context, id: str) -> BookingAccess:
    """404 for someone who is neither in its group nor staff."""
    stored = ctx.db.get_all(map(bookings.request, _items_for(id)))
    ctx.db.expect(*(groups.member(one.gid, ctx.actor.oid) for one in stored))
    for loaded in load(ctx, (one.id for one in stored)).values():
        booking = _named(loaded.current, id)
        if booking and (access := access_to(ctx, loaded, booking)).reads:
            return access
    raise NotFound("There is no such request, or it is another group's.", code="no_such_request")


def _items_for(id: str) -> list[str]:
    """A week is in its series' item, unless it has moved to another room."""
    return list(dict.fromkeys([id, series_id(id)]))


def _named(request: BookingRequest, id: str) -> Booking | None:
    """The id of a series names its first pending week, or failing that its first live one."""
    if id == request.id:
        return min(
            request.bookings,
            key=lambda one: (not one.awaits_approval, not one.status.live),
        )
    return next((one for one in request.bookings if request.id_of(one) == id), None)
