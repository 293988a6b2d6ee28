"""Finding a time, and the working hours that it keeps to."""

from collections.abc import Iterable
from datetime import datetime
from typing import Self

from pydantic import Field

from chalicelib.actions.core.context import Context
from chalicelib.actions.planning import free_times
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import Body, Query
from chalicelib.api.http.routes import TOPIC, Routes
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.planning.free_times import (
    TimeSearch,
    WorkingHours,
    WorkingHoursChanges,
    WorkingShift,
)

routes = Routes("Find a time")


class AttendeeView(View):
    username: str
    name: str

    @classmethod
    def all(cls, accounts: Iterable[Account]) -> list[Self]:
        ordered = sorted(accounts, key=lambda account: account.username)
        return [cls(username=account.username, name=account.name) for account in ordered]


class ProposedRoomView(View):
    room: str = Field(description="Send it as `room` when creating the event.")
    room_friendly: str
    capacity: int | None


class ProposedTimeView(View):
    time: datetime
    end_time: datetime
    busy: list[AttendeeView] = Field(description="Who is busy or not working then.")
    rooms: list[ProposedRoomView] = Field(
        description="Up to three of the smallest that fit, if asked for."
    )

    @classmethod
    def of(cls, proposal: free_times.Proposal) -> Self:
        rooms = [
            ProposedRoomView(room=one.name, room_friendly=one.friendly_name, capacity=one.capacity)
            for one in proposal.rooms
        ]
        start, end = proposal.period
        return cls(time=start, end_time=end, busy=AttendeeView.all(proposal.busy), rooms=rooms)


class FreeTimesView(View):
    slots: list[ProposedTimeView]
    counted: list[AttendeeView]
    left_out: list[AttendeeView] = Field(
        description="Members who have yet to accept or take part. Their times stay private."
    )


class WorkingHoursView(View):
    shifts: list[WorkingShift]
    time_zone: str = Field(description="The account's.")
    version: int

    @classmethod
    def of(cls, hours: WorkingHours, account: Account) -> Self:
        return cls(shifts=list(hours.shifts), time_zone=account.time_zone, version=hours.version)


@routes.get(TOPIC + "/free-times")
def find(ctx: Context, gid: int, topic: str, search: Query[TimeSearch]) -> FreeTimesView:
    """Propose times at which the topic's members, and perhaps a room, are free.

    Needs `event_perm`.
    """
    found = free_times.find(ctx, gid, topic, search)
    return FreeTimesView(
        slots=[ProposedTimeView.of(one) for one in found.proposals],
        counted=AttendeeView.all(found.counted),
        left_out=AttendeeView.all(found.left_out),
    )


@routes.get("/users/working-hours")
def read_hours(ctx: Context) -> WorkingHoursView:
    """When others may propose to meet the caller. At first, Monday to Friday from 9 to 17."""
    return WorkingHoursView.of(free_times.my_hours(ctx), ctx.actor)


@routes.put("/users/working-hours", success="Working hours saved.")
def set_hours(ctx: Context, body: Body[WorkingHoursChanges]) -> WorkingHoursView:
    """Replace the caller's working hours."""
    return WorkingHoursView.of(free_times.set_my_hours(ctx, body), ctx.actor)
