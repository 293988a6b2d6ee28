"""A topic's calendar, inside the topic's partition.

Brief events sort by their start, so a window reads itself and the few days before it. Series and
long events sort by their end, so a window reads only those that are not over by then.
"""

from collections.abc import Iterable
from datetime import datetime

from chalicelib.domain.calendar.events import (
    Event,
    EventLocator,
    InstantClaim,
    Occurrence,
    split_id,
)
from chalicelib.domain.core.searched import Words
from chalicelib.domain.core.times import stamp
from chalicelib.repos.core.changes import Change, Overwritten, Removed
from chalicelib.repos.core.database import Database
from chalicelib.repos.core.layout import Ref, Span, ref_of, stored
from chalicelib.repos.core.searched import searched
from chalicelib.repos.groups.topics import partition
from chalicelib.repos.store import LostRace

_LOOKUPS = 5


def brief(gid: int, topic_id: str) -> Span[Event]:
    """Single events of up to `BRIEF`, as `<start>#<id>`."""
    return Span(Event, partition(gid, topic_id), "EVENT#")


def lasting(gid: int, topic_id: str) -> Span[Event]:
    """Series and long events, as `<over by>#<id>`."""
    return Span(Event, partition(gid, topic_id), "SERIES#")


def locator(gid: int, topic_id: str, id: str) -> Ref[EventLocator]:
    return Ref(EventLocator, partition(gid, topic_id), f"EVENTID#{id}")


def claim(gid: int, topic_id: str, start: datetime) -> Ref[InstantClaim]:
    return Ref(InstantClaim, partition(gid, topic_id), f"INSTANT#{stamp(start)}")


def by_id(db: Database, gid: int, topic_id: str, ids: Iterable[str]) -> dict[str, Event]:
    """Those that exist, in two round trips."""
    refs = [locator(gid, topic_id, id) for id in ids]
    for _ in range(_LOOKUPS):
        locators = db.get_all(refs)
        found = db.get_all(Ref(Event, partition(gid, topic_id), one.place) for one in locators)
        if len(found) == len(locators):
            return {event.id: event for event in found}
        db.forget()  # One moved between the two reads.
    raise LostRace


def occurrence(db: Database, gid: int, topic_id: str, id: str) -> Occurrence | None:
    """A series' own id gives the first of its occurrences."""
    event_id, key = split_id(id) or ("", "")
    event = by_id(db, gid, topic_id, [event_id]).get(event_id) if event_id else None
    return event.at(key) if event else None


def replacing(old: Event | None, new: Event | None) -> list[Change]:
    """The changes that create, change or delete an event, if `old` is still current."""
    changes: list[Change] = []
    if old and new and ref_of(old) == ref_of(new):
        changes = [new]
    elif old and new:
        changes = [Removed(old), Overwritten(new), Overwritten(_locator_of(new))]
    elif new:
        changes = [new, _locator_of(new)]
    elif old:
        changes = [Removed(old), Removed(ref_of(_locator_of(old)))]
    released, claimed = _claim_of(old), _claim_of(new)
    if released != claimed:
        changes += [Removed(ref_of(released)) if released else None, claimed]
    return changes


def _event(event: Event) -> Ref[Event]:
    prefix, time = ("EVENT", event.start) if event.brief else ("SERIES", event.over_by)
    return Ref(Event, partition(event.gid, event.topic_id), f"{prefix}#{stamp(time)}#{event.id}")


def _locator_of(event: Event) -> EventLocator:
    return EventLocator(
        gid=event.gid, topic_id=event.topic_id, id=event.id, place=_event(event).sort
    )


def _claim_of(event: Event | None) -> InstantClaim | None:
    if event is None or not event.claims_its_instant:
        return None
    return InstantClaim(
        gid=event.gid, topic_id=event.topic_id, start=event.start, event_id=event.id
    )


def _words(it: Event) -> Words:
    said = [(it.name, it.description, it.location)]
    changed = [(x.name, x.description, x.location) for x in it.overrides.values()]
    texts = dict.fromkeys(text for some in [*said, *changed] for text in some if text)
    return Words(tuple(texts), it.start if it.brief else it.over_by, (it.author_oid,))


searched(Event, _words)
stored(Event, _event)
stored(EventLocator, lambda it: locator(it.gid, it.topic_id, it.id))
stored(InstantClaim, lambda it: claim(it.gid, it.topic_id, it.start))
