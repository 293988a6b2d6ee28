"""Rooms, with their approvers and card holders."""

from datetime import datetime
from typing import Self

from pydantic import Field

from chalicelib.actions.core.context import Context
from chalicelib.actions.rooms import availability, people, rooms
from chalicelib.api.accounts.accounts import username_of
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import Body, Query
from chalicelib.api.http.routes import Routes
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.core.paging import Page, Paging, sliced
from chalicelib.domain.rooms.forms import RoomSearch
from chalicelib.domain.rooms.rooms import Closure, NewRoom, RoomChanges, Weekday

ROOM = "/rooms/{room}"

routes = Routes("Rooms", rooms.first_reads)


class RoomPersonView(View):
    username: str
    name: str

    @classmethod
    def of(cls, account: Account) -> Self:
        return cls(username=account.username, name=account.name)


class OpeningHoursView(View):
    day: Weekday
    opens: str
    closes: str


class ClosedPeriodView(View):
    start_date: datetime
    end_date: datetime
    reason: str

    @classmethod
    def of(cls, closure: Closure) -> Self:
        start, end = closure.period
        return cls(start_date=start, end_date=end, reason=closure.reason)


class RoomView(View):
    room_name: str
    friendly_name: str
    capacity: int | None
    needs_tcard: bool
    time_zone: str
    house_rules: str
    opening_hours: list[OpeningHoursView] = Field(description="Empty if it is always open.")
    closed_periods: list[ClosedPeriodView]
    max_minutes: int | None
    max_days_ahead: int | None
    max_pending_per_group: int
    features: list[str]
    auto_approve: bool
    buffer_minutes: int
    check_in_minutes: int | None
    approvers: list[RoomPersonView]
    approver_requests: list[RoomPersonView] = Field(
        description="Who has asked to approve it: everyone for an admin, otherwise only the caller."
    )
    has_access: bool = Field(description="Whether the caller has been given card access.")
    can_decide: bool = Field(description="Whether the caller may approve and deny its requests.")
    version: int

    @classmethod
    def of(cls, details: rooms.RoomDetails) -> Self:
        room = details.room
        return cls(
            room_name=room.name,
            friendly_name=room.friendly_name,
            capacity=room.capacity,
            needs_tcard=room.needs_tcard,
            time_zone=room.time_zone,
            house_rules=room.house_rules,
            opening_hours=[OpeningHoursView(**dict(one)) for one in room.opening_hours],
            closed_periods=[ClosedPeriodView.of(one) for one in room.closed_periods],
            max_minutes=room.max_minutes,
            max_days_ahead=room.max_days_ahead,
            max_pending_per_group=room.max_pending_per_group,
            features=list(room.features),
            auto_approve=room.auto_approve,
            buffer_minutes=room.buffer_minutes,
            check_in_minutes=room.check_in_minutes,
            approvers=[RoomPersonView.of(one) for one in details.approvers],
            approver_requests=[RoomPersonView.of(one) for one in details.applicants],
            has_access=details.has_access,
            can_decide=details.decides,
            version=room.version,
        )


class CardHolderView(RoomPersonView):
    granted_by: str | None
    granted_at: datetime

    @classmethod
    def of_holder(cls, holder: people.CardHolder) -> Self:
        return cls(
            username=holder.account.username,
            name=holder.account.name,
            granted_by=username_of(holder.granter),
            granted_at=holder.card.granted_at,
        )


@routes.get("/rooms")
def list_rooms(ctx: Context, query: Query[RoomSearch]) -> Page[RoomView]:
    """The rooms by name, or those that are free for a period and large enough."""
    return availability.search(ctx, query).map(RoomView.of)


@routes.post("/rooms", status=201)
def create(ctx: Context, body: Body[NewRoom]) -> RoomView:
    """Add a room. For site admins."""
    return RoomView.of(rooms.create(ctx, body))


@routes.get(ROOM)
def read(ctx: Context, room: str) -> RoomView:
    """One room, with its rules."""
    return RoomView.of(rooms.read(ctx, room))


@routes.patch(ROOM)
def update(ctx: Context, room: str, body: Body[RoomChanges]) -> RoomView:
    """Change a room. New rules bind new requests only. For site admins."""
    return RoomView.of(rooms.update(ctx, room, body))


@routes.delete(ROOM)
def delete(ctx: Context, room: str) -> None:
    """Delete a room, and cancel its bookings that are not over. For site admins."""
    rooms.delete(ctx, room)


@routes.get(ROOM + "/approver-requests")
def list_applicants(ctx: Context, room: str, paging: Query[Paging]) -> Page[RoomPersonView]:
    """Who has asked to become one of the room's approvers. For site admins."""
    views = [RoomPersonView.of(account) for account in people.applicants(ctx, room)]
    return sliced(views, paging.read())


@routes.post(ROOM + "/approver-requests", status=201)
def ask_to_approve(ctx: Context, room: str) -> RoomView:
    """Ask to become one of the room's approvers. For those with the approver role."""
    return RoomView.of(people.ask_to_approve(ctx, room))


@routes.delete(ROOM + "/approver-requests/{username}")
def refuse_applicant(ctx: Context, room: str, username: str) -> RoomView:
    """Refuse such a request, as a site admin, or withdraw one's own."""
    return RoomView.of(people.refuse_applicant(ctx, room, username))


@routes.put(ROOM + "/approvers/{username}")
def add_approver(ctx: Context, room: str, username: str) -> RoomView:
    """Let someone with the approver role decide for this room. For site admins.

    They need not have asked.
    """
    return RoomView.of(people.add_approver(ctx, room, username))


@routes.delete(ROOM + "/approvers/{username}")
def remove_approver(ctx: Context, room: str, username: str) -> RoomView:
    """Remove an approver from this room. For site admins, and for that approver."""
    return RoomView.of(people.remove_approver(ctx, room, username))


@routes.get(ROOM + "/access")
def list_card_holders(ctx: Context, room: str, paging: Query[Paging]) -> Page[CardHolderView]:
    """Whose card opens the room. For the tcard role and site admins.

    WeSchedule keeps the record. It does not talk to a door system.
    """
    return people.card_holders(ctx, room, paging).map(CardHolderView.of_holder)


@routes.put(ROOM + "/access/{username}")
def grant_access(ctx: Context, room: str, username: str) -> CardHolderView:
    """Record that someone's card opens the room, and complete their `need_tcard` requests.

    For the tcard role and site admins.
    """
    return CardHolderView.of_holder(people.grant_access(ctx, room, username))


@routes.delete(ROOM + "/access/{username}")
def revoke_access(ctx: Context, room: str, username: str) -> None:
    """Take card access away. Completed bookings that are not over go back to `need_tcard`.

    For the tcard role and site admins.
    """
    people.revoke_access(ctx, room, username)
