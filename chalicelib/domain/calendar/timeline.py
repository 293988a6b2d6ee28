"""Turns stored events into one page of occurrences in time order, at a bounded cost."""

import heapq
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime, timedelta
from itertools import islice
from typing import NamedTuple, Protocol, TypeVar

from chalicelib.domain.calendar.events import DAWN, DUSK, Event, Occurrence
from chalicelib.domain.core.errors import Invalid
from chalicelib.domain.core.paging import Page
from chalicelib.domain.core.times import from_stamp, stamp

ENDLESS_HORIZON = timedelta(days=2 * 366)
"""How far a list with no `before` follows a series that has no end."""

_SERIES_DAYS = 200_000
"""How many days, over all series together, one page may look at."""
_SHORTEST_REACH = 45


class Positioned(Protocol):
    @property
    def position(self) -> str: ...


P = TypeVar("P", bound=Positioned)


class Window(NamedTuple):
    after: datetime | None = None
    before: datetime | None = None
    cursor: str | None = None

    @property
    def resumed(self) -> datetime | None:
        """The start of the last thing on the page before."""
        if not self.cursor:
            return None
        try:
            time = from_stamp(self.cursor)
            if DAWN <= time <= DUSK:
                return time
        except ValueError:
            pass
        raise Invalid("This cursor is not one that a Link header gave.", field="cursor")


class Stretch(NamedTuple):
    """Occurrences in order. Past the position `known_to`, some may be missing."""

    occurrences: Iterator[Occurrence]
    known_to: str | None


def expanded(
    events: Sequence[Event], window: Window, now: datetime, read_to: str | None = None
) -> Stretch:
    """`read_to` is the position up to which `events` has all there is."""
    after, before = window.after or DAWN, window.before or DUSK
    resumed = window.resumed or DAWN
    series = [event for event in events if event.rrule]

    def end_of(event: Event) -> datetime:
        if event.endless and window.before is None:
            return min(DUSK, max(now, after, event.start) + ENDLESS_HORIZON)
        return min(before, event.over_by)

    known_to, reach = read_to, DUSK
    if series:
        days = max(_SHORTEST_REACH, _SERIES_DAYS // len(series))
        reach = max(after, resumed, min(event.start for event in series)) + timedelta(days=days)
        if any(end_of(event) > reach for event in series):
            known_to = min(stamp(reach), read_to or stamp(reach))

    def of(event: Event) -> Iterator[Occurrence]:
        end = min(end_of(event), reach) if event.rrule else before
        return event.starting(resumed, end) if resumed > after else event.overlapping(after, end)

    return Stretch(heapq.merge(*map(of, events), key=position), known_to)


def position(item: Positioned) -> str:
    return item.position


def page_of(items: Iterable[P], cursor: str | None, known_to: str | None, limit: int) -> Page[P]:
    fresh = (item for item in items if item.position > (cursor or ""))
    found = [one for one in islice(fresh, limit + 1) if not known_to or one.position <= known_to]
    shown = found[:limit]
    following = shown[-1].position if len(found) > limit else known_to
    return Page(shown, following, cursors=[item.position for item in shown])
