"""Requests for rooms, and the small items that list them.

Lists are keyed by when a booking ends. One that is still running is then found by reading
forward from now, and nothing that is over is read at all.
"""

from collections.abc import Iterator, Sequence
from datetime import datetime

from chalicelib.domain.calendar.ties import BookingStatus, EventTie
from chalicelib.domain.core.models import Entity
from chalicelib.domain.core.periods import Period
from chalicelib.domain.core.searched import Words
from chalicelib.domain.core.times import stamp
from chalicelib.domain.rooms.bookings import LONGEST_SERIES, BookingRequest
from chalicelib.domain.rooms.schedules import Listing, Schedule, Slot, TiedBooking
from chalicelib.repos.core.changes import Change, Overwritten, Removed
from chalicelib.repos.core.layout import LAST, Ref, Span, ref_of, stored
from chalicelib.repos.core.searched import searched
from chalicelib.repos.rooms import rooms
from chalicelib.repos.store import Key

LOG = "BOOKINGS"
QUEUES = {status: f"{LOG}#{status}" for status in (BookingStatus.PENDING, BookingStatus.NEED_TCARD)}

# Sorts after the "#" that follows the time in a key, and so leaves out what ends just then.
_PAST = "$"


def group_shelf(gid: int) -> str:
    return f"GROUP#{gid}#BOOKINGS"


def request(id: str) -> Ref[BookingRequest]:
    return Ref(BookingRequest, f"REQUEST#{id}", "META")


def slots(schedule: Schedule, period: Period) -> Span[Slot]:
    """Those that overlap a period, and a few that start after it."""
    span = Span(Slot, rooms.partition(schedule.room_id), "BOOKING#")
    return span.between(stamp(period.start) + _PAST, stamp(period.end + schedule.longest))


def listings(
    shelf: str, after: datetime | None = None, before: datetime | None = None
) -> Span[Listing]:
    """The requests that reach into a window, and some that start after it."""
    lower = stamp(after) + _PAST if after else ""
    upper = stamp(before + LONGEST_SERIES) + _PAST if before else LAST
    return Span(Listing, shelf, "REQUEST#").between(lower, upper)


def position(listing: Listing) -> str:
    return f"{stamp(listing.span.end)}#{listing.request_id}"


def position_of(it: BookingRequest) -> str:
    return f"{stamp(it.span.end)}#{it.id}"


def tie(event: EventTie) -> Ref[TiedBooking]:
    return Ref(TiedBooking, group_shelf(event.gid), f"EVENT#{event.topic_id}#{event.event_id}")


def ties(gid: int, topic_id: str, id_prefix: str = "") -> Span[TiedBooking]:
    return Span(TiedBooking, group_shelf(gid), f"EVENT#{topic_id}#{id_prefix}")


def replacing(old: Sequence[BookingRequest], new: Sequence[BookingRequest]) -> list[Change]:
    """Store requests in place of others, and write those of their list items that differ."""
    before = {ref_of(item): item for one in old for item in _list_items(one)}
    after = {ref_of(item): item for one in new for item in _list_items(one)}
    changes: list[Change] = [one if one.bookings else Removed(one) for one in new]
    changes += [Removed(ref) for ref in before if ref not in after]
    for ref, item in after.items():
        if isinstance(item, TiedBooking) and ref not in before:
            # Conditional, so that an event has one booking however requests race.
            changes.append(item)
        elif item != before.get(ref):
            changes.append(Overwritten(item))
    return changes


def _list_items(it: BookingRequest) -> Iterator[Entity]:
    if not it.bookings:
        return
    for shelf in _shelves(it):
        yield Listing(
            shelf=shelf,
            request_id=it.id,
            span=it.span,
            gid=it.gid,
            room_name=it.room_name,
            author_oid=it.author_oid,
        )
    for booking in it.bookings:
        if booking.status.live and not it.room_deleted:
            yield Slot(
                room_id=it.room_id,
                request_id=it.id,
                week=booking.week,
                period=booking.period,
            )
        if booking.event:
            yield TiedBooking(
                event=booking.event,
                request_id=it.id,
                week=booking.week,
                room_id=it.room_id,
                room_name=it.room_name,
                author_oid=it.author_oid,
            )


def _shelves(it: BookingRequest) -> Iterator[str]:
    yield LOG
    if not it.group_deleted:
        yield group_shelf(it.gid)
    if not it.room_deleted:
        yield rooms.partition(it.room_id)
    statuses = {booking.status for booking in it.bookings}
    yield from (shelf for status, shelf in QUEUES.items() if status in statuses)


def _slot(it: Slot) -> Ref[Slot]:
    sort = f"BOOKING#{stamp(it.period.end)}#{it.request_id}#{it.week}"
    return Ref(Slot, rooms.partition(it.room_id), sort)


def _words(it: BookingRequest) -> Words | None:
    if it.group_deleted or not it.bookings:
        return None
    return Words((it.title, it.description), it.span.end, (it.author_oid,))


def _on_its_groups_shelf(it: BookingRequest) -> Key:
    return Key(group_shelf(it.gid), f"REQUEST#{position_of(it)}")


searched(BookingRequest, _words, at=_on_its_groups_shelf)
stored(BookingRequest, lambda it: request(it.id))
stored(Slot, _slot)
stored(Listing, lambda it: Ref(Listing, it.shelf, f"REQUEST#{position(it)}"))
stored(TiedBooking, lambda it: tie(it.event))
