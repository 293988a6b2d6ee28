"""Finding a time, and the working hours that it keeps to."""

from collections.abc import Iterable, Set
from datetime import datetime
from typing import Self

from pydantic import Field

from chalicelib.actions.core.context import Context
from chalicelib.actions.planning import free_times
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import Body, Query
from chalicelib.api.http.routes import TOPIC, Routes
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.core.collation import alphabetical
from chalicelib.domain.planning.free_times import (
    Asking,
    TimeSearch,
    WorkingHours,
    WorkingHoursChanges,
    WorkingShift,
)
from chalicelib.domain.rooms.rooms import Room

routes = Routes("Find a time")


class AttendeeView(View):
    username: str
    name: str

    @classmethod
    def all(cls, accounts: Iterable[Account]) -> list[Self]:
        ordered = sorted(accounts, key=lambda account: alphabetical(account.username))
        return [cls(username=account.username, name=account.name) for account in ordered]


class ProposedRoomView(View):
    room: str = Field(description="Send it as `room` when creating the event.")
    room_friendly: str
    capacity: int | None

    @classmethod
    def of(cls, room: Room) -> Self:
        return cls(room=room.name, room_friendly=room.friendly_name, capacity=room.capacity)


class ProposedTimeView(View):
    time: datetime
    end_time: datetime
    busy: list[AttendeeView] = Field(description="Who is busy or not working then.")
    free: int = Field(description="How many are known to be free. The rest have told nothing.")
    rooms: list[ProposedRoomView] = Field(
        description="Up to three of the smallest that fit, if asked for."
    )

    @classmethod
    def of(cls, proposal: free_times.Proposal, known: Set[str] = frozenset()) -> Self:
        return cls(
            time=proposal.period.start,
            end_time=proposal.period.end,
            busy=AttendeeView.all(proposal.busy),
            free=len(known - {one.oid for one in proposal.busy}),
            rooms=list(map(ProposedRoomView.of, proposal.rooms)),
        )


class HeatView(View):
    """Half an hour."""

    time: datetime
    busy: list[int] = Field(description="Who is busy or not working, as positions in `counted`.")
    free: int = Field(description="How many are known to be free.")


class FreeTimesView(View):
    slots: list[ProposedTimeView]
    counted: list[AttendeeView]
    left_out: list[AttendeeView] = Field(
        description="Members who have yet to accept or take part. Their times stay private."
    )
    unknown: list[AttendeeView] = Field(
        description="Those of `counted` who have given neither a calendar nor working hours."
    )
    heat: list[HeatView] = Field(description="The days and hours of the search, if asked for.")

    @classmethod
    def of(cls, found: free_times.Found) -> Self:
        known = {one.oid for one in found.counted} - {one.oid for one in found.unknown}
        ordered = sorted(found.counted, key=lambda account: alphabetical(account.username))
        place = {account.oid: at for at, account in enumerate(ordered)}
        return cls(
            slots=[ProposedTimeView.of(one, known) for one in found.proposals],
            counted=AttendeeView.all(ordered),
            left_out=AttendeeView.all(found.left_out),
            unknown=AttendeeView.all(found.unknown),
            heat=[
                HeatView(
                    time=period.start,
                    busy=sorted(place[oid] for oid in busy),
                    free=len(known.difference(busy)),
                )
                for period, busy in found.heat
            ],
        )


class AskedView(View):
    asked: list[AttendeeView] = Field(description="Leaves out whom this topic has asked today.")


class WorkingHoursView(View):
    shifts: list[WorkingShift]
    time_zone: str = Field(description="The account's.")
    version: int = Field(description="0 until the caller has saved any.")

    @classmethod
    def of(cls, hours: WorkingHours, account: Account) -> Self:
        return cls(shifts=list(hours.shifts), time_zone=account.time_zone, version=hours.version)


@routes.get(TOPIC + "/free-times")
def find(ctx: Context, gid: int, topic: str, search: Query[TimeSearch]) -> FreeTimesView:
    """Propose times at which the topic's members, and perhaps a room, are free.

    Needs `event_perm`.
    """
    return FreeTimesView.of(free_times.find(ctx, gid, topic, search))


@routes.post(TOPIC + "/free-times/ask")
def ask(ctx: Context, gid: int, topic: str, body: Body[Asking]) -> AskedView:
    """Ask members to add a calendar or their working hours. Needs `event_perm`."""
    return AskedView(asked=AttendeeView.all(free_times.ask(ctx, gid, topic, body)))


@routes.get("/users/working-hours")
def read_hours(ctx: Context) -> WorkingHoursView:
    """When others may propose to meet the caller. At first, Monday to Friday from 9 to 17."""
    return WorkingHoursView.of(free_times.my_hours(ctx), ctx.actor)


@routes.put("/users/working-hours", success="Working hours saved.")
def set_hours(ctx: Context, body: Body[WorkingHoursChanges]) -> WorkingHoursView:
    """Replace the caller's working hours."""
    return WorkingHoursView.of(free_times.set_my_hours(ctx, body), ctx.actor)
