"""Requests for a room, and the states that they go through."""

from collections.abc import Collection, Sequence
from datetime import datetime, timedelta
from enum import StrEnum
from typing import NamedTuple, Self

from chalicelib.domain.calendar.ties import BookingStatus, EventTie
from chalicelib.domain.core.errors import Conflict
from chalicelib.domain.core.models import Entity, Model
from chalicelib.domain.core.periods import Period, spanning

MAX_WEEKS = 52
LONGEST_SERIES = timedelta(days=400)
"""From the first start to the last end. It bounds how far a search by date must look."""

CHECK_IN_OPENS = timedelta(minutes=10)
"""Before the start."""

_HISTORY_BYTES = 200_000


class BookingMove(StrEnum):
    REQUEST = "requested"
    EDIT = "edited"
    RESCHEDULE = "rescheduled"
    APPROVE = "approved"
    DENY = "denied"
    CANCEL = "cancelled"
    GRANT = "access_granted"
    REVOKE = "access_revoked"


_S, _M = BookingStatus, BookingMove

TRANSITIONS: dict[tuple[BookingStatus, BookingMove], BookingStatus] = {
    (_S.PENDING, _M.EDIT): _S.PENDING,
    (_S.PENDING, _M.RESCHEDULE): _S.PENDING,
    (_S.PENDING, _M.APPROVE): _S.NEED_TCARD,
    (_S.PENDING, _M.DENY): _S.DENIED,
    (_S.PENDING, _M.CANCEL): _S.CANCELLED,
    (_S.NEED_TCARD, _M.EDIT): _S.NEED_TCARD,
    (_S.NEED_TCARD, _M.RESCHEDULE): _S.PENDING,
    (_S.NEED_TCARD, _M.GRANT): _S.COMPLETED,
    (_S.NEED_TCARD, _M.DENY): _S.DENIED,
    (_S.NEED_TCARD, _M.CANCEL): _S.CANCELLED,
    (_S.COMPLETED, _M.EDIT): _S.COMPLETED,
    (_S.COMPLETED, _M.RESCHEDULE): _S.PENDING,
    (_S.COMPLETED, _M.REVOKE): _S.NEED_TCARD,
    (_S.COMPLETED, _M.DENY): _S.DENIED,
    (_S.COMPLETED, _M.CANCEL): _S.CANCELLED,
}
"""The state machine. For someone who can already get in, an approval includes the grant."""


class Placement(Model):
    room: str
    period: Period


class Act(Model):
    """Who does something, when and why."""

    time: datetime
    by_oid: str | None = None
    """None where nobody in particular does, as when a group's deletion cancels a booking."""
    reason: str | None = None


class HistoryEntry(Model):
    act: Act
    move: BookingMove
    weeks: tuple[int, ...]
    status: BookingStatus
    """What it led to."""
    before: Placement | None = None
    after: Placement | None = None


class CheckIn(Model):
    """What an approval asks for, in a room that releases its no-shows."""

    deadline: datetime
    reminded: bool = False
    time: datetime | None = None
    """When somebody checked in."""
    missed: bool = False


class Booking(Model):
    """One stretch of a request: the only one, or one week of a series."""

    week: int
    """From 1 in a series; 0 for a request that was made alone."""
    period: Period
    status: BookingStatus = BookingStatus.PENDING
    approved: Placement | None = None
    """What had been approved, while a change to it waits for a decision."""
    event: EventTie | None = None
    waiting: bool = False
    """On the waitlist: pending, but put to no approver until its time is free."""
    check_in: CheckIn | None = None

    @property
    def awaits_approval(self) -> bool:
        return self.status is _S.PENDING and not self.waiting

    @property
    def check_in_window(self) -> Period | None:
        """Only while the room is held for people who have yet to check in."""
        if self.check_in is None or self.check_in.time or not self.status.holds:
            return None
        return Period(self.period.start - CHECK_IN_OPENS, self.check_in.deadline)

    def takes_check_in(self, now: datetime) -> bool:
        """Whoever is late, but comes before the release does, keeps the room."""
        window = self.check_in_window
        return window is not None and window.start <= now < self.period.end

    def refusal(self, move: BookingMove, now: datetime) -> Conflict | None:
        if (self.status, move) not in TRANSITIONS:
            message = f"A request that is {self.status} cannot be {move}."
            return Conflict(message, code="invalid_transition")
        dismisses = self.status is _S.PENDING and move in {_M.DENY, _M.CANCEL}
        if self.period.end <= now and not dismisses and move is not _M.GRANT:
            return Conflict(f"This booking is over, so it cannot be {move}.", code="already_over")
        return None


class BookingRequest(Entity):
    """A whole series is one item, so that one write decides all of its weeks."""

    id: str
    gid: int
    group_name: str
    room_id: str
    room_name: str
    room_friendly: str
    """The names are as last seen, for the log to show when the group or the room is gone."""
    author_oid: str
    asked_oids: tuple[str, ...] = ()
    """The approvers whom the author picked. With none, all of the room's are asked."""
    title: str
    description: str
    bookings: tuple[Booking, ...]
    history: tuple[HistoryEntry, ...]
    group_deleted: bool = False
    room_deleted: bool = False
    waitlist: bool = False
    """Whether a time that is taken is waited for, where it would be refused or denied."""

    @property
    def turn(self) -> tuple[datetime, str]:
        """Its place on a waitlist."""
        return self.history[0].act.time, self.id

    @property
    def is_series(self) -> bool:
        """A week that moved to another room is a request of its own, under the id that it had."""
        return self.bookings[0].week > 0 and self.id == series_id(self.id)

    @property
    def span(self) -> Period:
        return spanning([booking.period for booking in self.bookings])

    def id_of(self, booking: Booking) -> str:
        return f"{self.id}-{booking.week}" if self.is_series else self.id

    def week(self, week: int) -> Booking:
        return next(booking for booking in self.bookings if booking.week == week)

    def able_to(self, move: BookingMove, now: datetime) -> list[Booking]:
        return [booking for booking in self.bookings if booking.refusal(move, now) is None]

    def moved(
        self, move: BookingMove, bookings: Sequence[Booking], act: Act, *, has_access: bool = False
    ) -> Self:
        """After a move that leads all these bookings to one state."""
        if not bookings:
            return self
        status = TRANSITIONS[bookings[0].status, move]
        if has_access:
            status = TRANSITIONS[status, _M.GRANT]
        weeks = tuple(booking.week for booking in bookings)
        entry = HistoryEntry(act=act, move=move, weeks=weeks, status=status)
        return self._changed(weeks, status=status, approved=None, waiting=False)._recorded(entry)

    def reworded(self, booking: Booking, title: str, description: str, act: Act) -> Self:
        """The weeks of a series share their words."""
        if (title, description) == (self.title, self.description):
            return self
        weeks = tuple(one.week for one in self.bookings)
        status = TRANSITIONS[booking.status, _M.EDIT]
        entry = HistoryEntry(act=act, move=_M.EDIT, weeks=weeks, status=status)
        return self.but(title=title, description=description)._recorded(entry)

    def rescheduled(self, booking: Booking, to: Placement, act: Act) -> Self:
        before = Placement(room=self.room_name, period=booking.period)
        status, weeks = TRANSITIONS[booking.status, _M.RESCHEDULE], (booking.week,)
        entry = HistoryEntry(
            act=act, move=_M.RESCHEDULE, weeks=weeks, status=status, before=before, after=to
        )
        approved = before if booking.status.holds else booking.approved
        changed = self._changed(weeks, status=status, period=to.period, approved=approved)
        check_in = booking.check_in if to.period.start == booking.period.start else None
        return changed.checking_in(booking, check_in)._recorded(entry)

    def queued(self, bookings: Sequence[Booking], *, waiting: bool) -> Self:
        """With these put on the waitlist, or taken off it."""
        return self._changed([one.week for one in bookings], waiting=waiting) if bookings else self

    def checking_in(self, booking: Booking, check_in: CheckIn | None) -> Self:
        return self._changed([booking.week], check_in=check_in)

    def tied(self, booking: Booking, event: EventTie | None) -> Self:
        return self._changed([booking.week], event=event)

    def split(self, booking: Booking) -> tuple[Self, Self]:
        """The series without one of its weeks, and that week as a request of its own."""
        rest = tuple(one for one in self.bookings if one.week != booking.week)
        history = tuple(
            entry.but(weeks=(booking.week,))
            for entry in self.history
            if booking.week in entry.weeks
        )
        alone = self.but(id=self.id_of(booking), bookings=(booking,), history=history, version=0)
        return self.but(bookings=rest), alone

    def _changed(self, weeks: Collection[int], **changes: object) -> Self:
        bookings = (one.but(**changes) if one.week in weeks else one for one in self.bookings)
        return self.but(bookings=tuple(bookings))

    def _recorded(self, entry: HistoryEntry) -> Self:
        # An item that outgrew the store could never be cancelled, so the oldest edits make room.
        history = [*self.history, entry]
        excess = sum(map(_size, history)) - _HISTORY_BYTES
        while excess > 0:
            excess -= _size(history.pop(1))
        return self.but(history=tuple(history))


def _size(entry: HistoryEntry) -> int:
    return len(entry.model_dump_json().encode())


def series_id(booking_id: str) -> str:
    return booking_id.partition("-")[0]


class Booked(NamedTuple):
    """One booking with the request that it is part of. The API calls this a request."""

    request: BookingRequest
    booking: Booking

    @classmethod
    def all_in(cls, request: BookingRequest) -> list["Booked"]:
        return [cls(request, booking) for booking in request.bookings]

    @property
    def id(self) -> str:
        return self.request.id_of(self.booking)

    @property
    def gid(self) -> int:
        return self.request.gid

    @property
    def title(self) -> str:
        return self.request.title

    @property
    def description(self) -> str:
        return self.request.description

    @property
    def group_name(self) -> str:
        return self.request.group_name

    @property
    def room_name(self) -> str:
        return self.request.room_name

    @property
    def room_friendly(self) -> str:
        return self.request.room_friendly

    @property
    def period(self) -> Period:
        return self.booking.period

    @property
    def status(self) -> BookingStatus:
        return self.booking.status

    @property
    def event(self) -> EventTie | None:
        return self.booking.event

    @property
    def waitlisted(self) -> bool:
        return self.booking.waiting

    @property
    def history(self) -> list[HistoryEntry]:
        return [entry for entry in self.request.history if self.booking.week in entry.weeks]

    @property
    def sequence(self) -> int:
        return self.request.version

    @property
    def created_at(self) -> datetime:
        return self.request.history[0].act.time

    @property
    def updated_at(self) -> datetime:
        return self.history[-1].act.time

    @property
    def reason(self) -> str | None:
        """Why it was last approved, denied or cancelled, unless it has changed since."""
        decisive = {_M.APPROVE, _M.DENY, _M.CANCEL, _M.RESCHEDULE}
        reasons = [entry.act.reason for entry in self.history if entry.move in decisive]
        return reasons[-1] if reasons else None
