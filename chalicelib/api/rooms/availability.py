"""When a room is free: for people who want it, and for the display at its door."""

from datetime import datetime
from typing import Self

from pydantic import Field

from chalicelib.actions.core.context import Context
from chalicelib.actions.rooms import availability, displays, rooms
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import Body, Query
from chalicelib.api.http.routes import Auth, Routes
from chalicelib.api.rooms.bookings import PeriodView
from chalicelib.api.rooms.rooms import ROOM
from chalicelib.domain.calendar.ties import BookingStatus
from chalicelib.domain.core.paging import Page, Paging, sliced
from chalicelib.domain.rooms.bookings import Booked
from chalicelib.domain.rooms.forms import AvailabilityWindow, GridWindow
from chalicelib.domain.rooms.rooms import Display, DisplayKey, NewDisplay, Room

routes = Routes("Rooms", rooms.first_reads)


class OccupancyView(PeriodView):
    """For another group's booking, everything but the times is null."""

    id: str | None = None
    title: str | None = None
    status: BookingStatus | None = None
    waitlisted: bool | None = None
    group: int | None = None
    group_name: str | None = None

    @classmethod
    def of_booked(cls, booked: Booked, *, in_detail: bool) -> Self:
        if not in_detail:
            return cls.of(booked.period)
        return cls.of(booked.period).but(
            id=booked.id,
            title=booked.title,
            status=booked.status,
            waitlisted=booked.waitlisted,
            group=booked.gid,
            group_name=booked.group_name,
        )


class AvailabilityView(View):
    room: str
    time_zone: str
    after: datetime
    before: datetime
    busy: list[OccupancyView] = Field(description="The bookings that hold the room.")
    pending: list[OccupancyView] = Field(description="The caller's groups'; for staff, all.")
    closed: list[PeriodView]
    free: list[PeriodView] = Field(description="Neither busy, closed, nor a booking's buffer.")

    @classmethod
    def of(cls, found: availability.Availability) -> Self:
        known = [booked for booked in found.bookings if booked.gid in found.known_gids]
        return cls(
            room=found.room.name,
            time_zone=found.room.time_zone,
            after=found.window.start,
            before=found.window.end,
            busy=[
                OccupancyView.of_booked(booked, in_detail=booked.gid in found.known_gids)
                for booked in found.bookings
                if booked.status.holds
            ],
            pending=[
                OccupancyView.of_booked(x, in_detail=True) for x in known if not x.status.holds
            ],
            closed=[PeriodView.of(period) for period in found.closed],
            free=[PeriodView.of(period) for period in found.free],
        )


class DisplayView(View):
    id: str
    name: str
    show_titles: bool
    path: str = Field(description="The page to open on the tablet. It holds the key.")
    key: str
    created_at: datetime

    @classmethod
    def of(cls, room: Room, display: Display) -> Self:
        return cls(
            id=display.id,
            name=display.name,
            show_titles=display.show_titles,
            path=f"{rooms.page_of(room)}/door#{display.key}",
            key=display.key,
            created_at=display.created_at,
        )


class DoorBookingView(PeriodView):
    title: str | None = None
    group_name: str | None = None


class DoorCheckInView(View):
    path: str = Field(description="The page on which a member of the booking's group checks in.")
    deadline: datetime


class DoorView(View):
    room: str
    friendly_name: str
    time_zone: str
    time: datetime
    closed: bool
    now: DoorBookingView | None
    next: DoorBookingView | None = Field(description="Within a week.")
    check_in: DoorCheckInView | None = Field(description="While a booking waits for one.")


@routes.get(ROOM + "/availability")
def read_availability(
    ctx: Context, room: str, query: Query[AvailabilityWindow]
) -> AvailabilityView:
    """What is busy, closed and free in a window. Other groups' bookings have no details."""
    return AvailabilityView.of(availability.of_room(ctx, room, query))


@routes.get("/room-grid")
def read_grid(ctx: Context, query: Query[GridWindow]) -> Page[AvailabilityView]:
    """The availability of all rooms that a filter finds, by name."""
    return availability.grid(ctx, query).map(AvailabilityView.of)


@routes.get(ROOM + "/displays")
def list_displays(ctx: Context, room: str, paging: Query[Paging]) -> Page[DisplayView]:
    """The room's door displays, with their links. For site admins."""
    found = displays.managed(ctx, room)
    views = [DisplayView.of(found, display) for display in found.displays]
    return sliced(views, paging.read())


@routes.post(ROOM + "/displays", status=201, returns_credentials=True)
def add_display(ctx: Context, room: str, body: Body[NewDisplay]) -> DisplayView:
    """Make a link for a tablet at the door. It works while its maker is an active site admin."""
    return DisplayView.of(*displays.create(ctx, room, body))


@routes.delete(ROOM + "/displays/{id}")
def revoke_display(ctx: Context, room: str, id: str) -> None:
    """Revoke a display's link. For site admins."""
    displays.revoke(ctx, room, id)


@routes.get(ROOM + "/door", auth=Auth.NONE)
def read_door(ctx: Context, room: str, query: Query[DisplayKey]) -> DoorView:
    """Whether the room is free, in use or closed, and what is next. For a display's key."""
    door = displays.door(ctx, room, query)

    def view(booked: Booked) -> DoorBookingView:
        times = DoorBookingView.of(booked.period)
        words = {"title": booked.title, "group_name": booked.group_name}
        return times.but(**words) if door.display.show_titles else times

    check_in = None
    if door.check_in and (window := door.check_in.booking.check_in_window):
        check_in = DoorCheckInView(path=f"/requests/{door.check_in.id}", deadline=window.end)
    return DoorView(
        room=door.room.name,
        friendly_name=door.room.friendly_name,
        time_zone=door.room.time_zone,
        time=door.time,
        closed=door.closed,
        now=view(door.now) if door.now else None,
        next=view(door.next) if door.next else None,
        check_in=check_in,
    )
