"""How rooms are used."""

from datetime import datetime
from typing import Self

from pydantic import Field

from chalicelib.actions.core.context import Context
from chalicelib.actions.rooms import usage
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import Query
from chalicelib.api.http.routes import Routes
from chalicelib.domain.rooms.rooms import Room
from chalicelib.domain.rooms.usage import HourOfDay, UsageWindow

routes = Routes("Rooms")


class HourUsageView(View):
    hour: int = Field(description="From 0 to 23, on the room's clock.")
    minutes: int = Field(description="For how long the room was held in this hour, over all days.")
    bookings: int = Field(description="Approved bookings that start in it, no-shows included.")
    no_shows: int


class RoomUsageView(View):
    room: str
    room_friendly: str
    time_zone: str
    hours: list[HourUsageView] = Field(description="Only those in which the room was booked.")

    @classmethod
    def of(cls, room: Room, hours: list[HourOfDay]) -> Self:
        return cls(
            room=room.name,
            room_friendly=room.friendly_name,
            time_zone=room.time_zone,
            hours=[
                HourUsageView.model_validate(one, from_attributes=True)
                for one in hours
                if one.held or one.bookings
            ],
        )


class UsageView(View):
    after: datetime
    before: datetime
    rooms: list[RoomUsageView]


@routes.get("/room-usage")
def read_usage(ctx: Context, query: Query[UsageWindow]) -> UsageView:
    """Use and no-shows by room and hour of the day. For approvers and site admins."""
    window, rooms = usage.report(ctx, query)
    views = [RoomUsageView.of(*one) for one in rooms]
    return UsageView(after=window.start, before=window.end, rooms=views)
