"""What orders the writes to a room, and the decisions that reach many requests at once."""

from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import Annotated, Literal, Self

from pydantic import Field

from chalicelib.domain.calendar.ties import EventTie
from chalicelib.domain.core.jobs import Deletion, Work
from chalicelib.domain.core.models import Entity, Model
from chalicelib.domain.core.periods import Period
from chalicelib.domain.groups.groups import Group
from chalicelib.domain.rooms.bookings import Act, BookingMove, BookingRequest
from chalicelib.domain.rooms.rooms import Room

TAKEN = "Another request for this time was approved."
GROUP_DELETED = "The group was deleted."
EVENT_DELETED = "Its event was deleted."
ROOM_DELETED = "The room was deleted."
NO_SHOW = "Nobody checked in, so the room was released."


class Taken(Model):
    """These periods were approved, so pending requests that overlap them are denied, or wait."""

    kind: Literal["taken"] = "taken"
    act: Act
    periods: tuple[Period, ...]

    def applied_to(self, request: BookingRequest) -> BookingRequest:
        losers = [
            booking
            for booking in request.bookings
            if booking.awaits_approval and any(map(booking.period.overlaps, self.periods))
        ]
        if request.waitlist:
            return request.queued(losers, waiting=True)
        return request.moved(BookingMove.DENY, losers, self.act)


class AccessChanged(Model):
    kind: Literal["access_changed"] = "access_changed"
    act: Act
    oid: str | None
    """None for everybody, when the room stops needing a card."""
    granted: bool

    def applied_to(self, request: BookingRequest) -> BookingRequest:
        if self.oid not in {None, request.author_oid}:
            return request
        move = BookingMove.GRANT if self.granted else BookingMove.REVOKE
        return request.moved(move, request.able_to(move, self.act.time), self.act)


Ruling = Annotated[Taken | AccessChanged, Field(discriminator="kind")]


class Schedule(Entity):
    """Whatever could put two bookings in one slot writes this, so of two that race one retries."""

    room_id: str
    longest: timedelta = timedelta()
    """Of any booking so far. It bounds how far past a period a slot check must look."""
    ruling: Ruling | None = None
    """A decision that reached more requests than one commit holds.

    Readers apply it to what they read. A job writes it out, and so does any writer that comes
    first, so there is never more than one and no request is newer than it.
    """

    def fitting(self, periods: Iterable[Period]) -> Self:
        return self.but(longest=max(self.longest, *(period.length for period in periods)))


class Slot(Entity):
    """Lists a live booking under its room. Its state is in the request alone."""

    room_id: str
    request_id: str
    week: int
    period: Period


class Listing(Entity):
    """Puts a request on a shelf: the log, a room's, a group's, or a queue."""

    shelf: str
    request_id: str
    span: Period
    gid: int
    room_name: str
    author_oid: str


class TiedBooking(Entity):
    """Lists a booking under its event, with what it takes to read it in one more round trip."""

    event: EventTie
    request_id: str
    week: int
    room_id: str
    room_name: str
    author_oid: str


class EventFate(Model):
    """What became of an event that has a booking."""

    tie: EventTie
    becomes: EventTie | None = None
    """None if it is gone."""
    move: tuple[Period, Period] | None = None
    """When the event was, and when it is now."""

    def applied_to(self, period: Period) -> Period | None:
        """The booking shifts as the event did, and so keeps any time to set up and clear away.

        One that an earlier move left behind would stay just as far off, so it catches up instead.
        """
        if self.move is None:
            return None
        was, now = self.move
        if period.covers(was) or was.covers(period):
            return Period(period.start + (now.start - was.start), period.end + (now.end - was.end))
        return period if period.covers(now) else now


class FollowEvent(Work):
    """A series of events changed, with more bookings than its commit could hold."""

    kind = "follow_event"
    by_oid: str
    fates: tuple[EventFate, ...]


class RulingLeft(Work):
    kind = "ruling_left"
    room_name: str


class TieDates(Work):
    """A series of events asked for its room on more dates than one commit can tie."""

    kind = "tie_dates"
    request_id: str
    ties: dict[int, EventTie]
    """By week."""


class ReviewWaitlist(Work):
    """Somebody may be waiting for this time, and it may be free."""

    kind = "review_waitlist"
    room_name: str
    period: Period


class WatchCheckIn(Work):
    kind = "watch_check_in"
    request_id: str


class RoomDeleted(Deletion):
    kind = "room_deleted"
    room_id: str


def as_it_stands(
    request: BookingRequest,
    group: Group | None,
    room: Room | None,
    schedule: Schedule | None,
    now: datetime,
) -> BookingRequest:
    """A stored request, with everything that has been decided but not yet written to it."""
    if schedule and schedule.ruling:
        request = schedule.ruling.applied_to(request)
    if group is None:
        request = _cancelled(request, GROUP_DELETED, now).but(group_deleted=True)
    elif group.name != request.group_name:
        request = request.but(group_name=group.name)
    if room is None:
        request = _cancelled(request, ROOM_DELETED, now).but(room_deleted=True)
    elif room.friendly_name != request.room_friendly:
        request = request.but(room_friendly=room.friendly_name)
    return request


def _cancelled(request: BookingRequest, reason: str, now: datetime) -> BookingRequest:
    move = BookingMove.CANCEL
    return request.moved(move, request.able_to(move, now), Act(time=now, reason=reason))
