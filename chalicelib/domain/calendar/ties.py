"""All that a calendar knows of rooms: which event a booking is for, and how it stands."""

from enum import StrEnum
from typing import Protocol

from chalicelib.domain.core.models import Model
from chalicelib.domain.core.periods import Period


class BookingStatus(StrEnum):
    PENDING = "pending"
    DENIED = "denied"
    CANCELLED = "cancelled"
    NEED_TCARD = "need_tcard"
    COMPLETED = "completed"

    @property
    def holds(self) -> bool:
        """Whether it keeps everybody else out of the room."""
        return self in {BookingStatus.NEED_TCARD, BookingStatus.COMPLETED}

    @property
    def live(self) -> bool:
        return self not in {BookingStatus.DENIED, BookingStatus.CANCELLED}


class EventTie(Model):
    gid: int
    topic_id: str
    event_id: str


class TiedBooking(Protocol):
    @property
    def id(self) -> str: ...

    @property
    def room_name(self) -> str: ...

    @property
    def room_friendly(self) -> str: ...

    @property
    def status(self) -> BookingStatus: ...

    @property
    def waitlisted(self) -> bool: ...

    @property
    def period(self) -> Period: ...
