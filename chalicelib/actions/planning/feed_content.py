"""What a feed holds. Each fetch reads as the link's owner, with the access that they have now."""

from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

from chalicelib.actions.boards import assignments
from chalicelib.actions.calendar import timeline
from chalicelib.actions.core.context import Context
from chalicelib.actions.groups.access import in_topic_by_id, seats
from chalicelib.actions.planning import agenda
from chalicelib.actions.rooms import listing
from chalicelib.domain.calendar.events import Event, Occurrence, Override
from chalicelib.domain.core.errors import NotFound
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.periods import Period
from chalicelib.domain.groups.topics import Topic
from chalicelib.domain.planning.feeds import (
    BOOKINGS_AHEAD,
    MAX_BYTES,
    MAX_ENTRIES,
    PAST,
    Feed,
    FeedEntry,
    FeedKey,
)
from chalicelib.domain.rooms.bookings import Booked
from chalicelib.domain.rooms.rooms import is_staff
from chalicelib.repos.accounts import accounts
from chalicelib.repos.planning import feeds
from chalicelib.repos.rooms import rooms

BUSY = "Booked"

_CUT = "This calendar is too large for a feed. What is furthest from today is left out."


class _Content(NamedTuple):
    name: str
    topics: Sequence[Topic] = ()
    entries: Sequence[FeedEntry] = ()
    bookings: Sequence[Booked] = ()


def fetch(ctx: Context, id: str, form: Input[FeedKey]) -> bytes:
    feed = ctx.db.get(feeds.feed(id))
    owner = ctx.db.get(accounts.account(feed.oid)) if feed else None
    content = None
    if feed and owner and owner.active and feed.opens_with(form.read().key):
        ctx.oid = owner.oid
        content = _content(ctx, feed)
    if content is None:
        raise NotFound("This calendar link does not work, or no longer does.", code="no_such_feed")
    return _written(ctx, content)


def _content(ctx: Context, feed: Feed) -> _Content | None:
    period = Period(ctx.now - PAST, ctx.now + BOOKINGS_AHEAD)
    if feed.kind == "person":
        topics = [one.topic for one in seats(ctx)]
        bookings = agenda.my_bookings(ctx, period)
        name = f"WeSchedule: {ctx.actor.name}"
        return _Content(name, topics, list(_due_dates(ctx, period)), bookings)
    if feed.kind == "room":
        room = ctx.db.get(rooms.room(feed.room or ""))
        if room is None or room.id != feed.room_id:
            return None
        mine, held = agenda.my_groups(ctx), listing.of_room(ctx, room, period)
        entries = [
            _entry(ctx, one)
            if one.gid in mine or is_staff(ctx.actor)
            else _as_busy(_entry(ctx, one))
            for one in held
            if one.status.holds
        ]
        return _Content(room.friendly_name, entries=entries)
    try:
        access = in_topic_by_id(ctx, feed.gid or 0, feed.topic_id or "")
    except NotFound:
        return None
    if access.seat is None:
        return None
    booked = listing.of_groups(ctx, [access.gid], period)
    tied = [one for one in booked if one.event and one.event.topic_id == access.topic.id]
    return _Content(f"{access.group.name}: {access.topic.name}", [access.topic], bookings=tied)


def _written(ctx: Context, content: _Content) -> bytes:
    # Slow to import, and only a feed needs it.
    from chalicelib.formats import ics_writer

    now = ctx.now
    events, whole = timeline.events_around(ctx, content.topics, now - PAST, MAX_ENTRIES)
    things = [*_with_bookings(ctx, events, content.bookings), *content.entries]
    written: dict[str, bytes] = {}
    series, size = [], 0
    for thing in sorted(things, key=lambda one: _distance(one, now)):
        if isinstance(thing, Event):
            page = f"/groups/{thing.gid}/topics/{thing.topic_id}/calendar?event={thing.id}"
            text = ics_writer.event(thing, ctx.services.link(page))
        else:
            text = ics_writer.entry(thing)
        size += len(text)
        if len(written) == MAX_ENTRIES or size > MAX_BYTES:
            whole = False
            break
        written[thing.id] = text
        series += [thing] if isinstance(thing, Event) and thing.rrule else []
    # In an order that does not depend on the hour, so that the ETag holds.
    entries = [written[id] for id in sorted(written)]
    return ics_writer.calendar(content.name, "" if whole else _CUT, series, entries, now)


def _with_bookings(
    ctx: Context, events: Sequence[Event], bookings: Sequence[Booked]
) -> list[Event | FeedEntry]:
    """An event, or a date of a series, and the room that is held for it are one entry."""
    by_id = {event.id: event for event in events}
    apart = []
    for booked in bookings:
        id, _, key = (booked.event.event_id if booked.event else "").partition("_")
        planned = by_id[id].at(key) if id in by_id else None
        if planned and booked.status.holds and booked.period == (planned.start, planned.end):
            places = dict.fromkeys(filter(None, [booked.room_friendly, planned.location]))
            by_id[id] = _located(planned, ", ".join(places))
        else:
            apart.append(_entry(ctx, booked))
    return [*by_id.values(), *apart]


def _located(date: Occurrence, location: str) -> Event:
    event = date.event
    if not date.key:
        return event.but(location=location)
    override = event.overrides.get(date.key, Override()).but(location=location)
    return event.but(overrides=event.overrides | {date.key: override})


def _distance(thing: Event | FeedEntry, now: datetime) -> timedelta:
    end = thing.over_by if isinstance(thing, Event) else thing.end
    return max(thing.start - now, now - end)


def _entry(ctx: Context, booked: Booked) -> FeedEntry:
    return FeedEntry(
        id=f"booking-{booked.id}",
        sequence=booked.sequence,
        updated_time=booked.updated_at,
        start=booked.period.start,
        end=booked.period.end,
        name=f"{booked.room_friendly}: {booked.title}",
        description=booked.description,
        location=booked.room_friendly,
        url=ctx.services.link(f"/requests/{booked.id}"),
        tentative=not booked.status.holds,
    )


def _as_busy(entry: FeedEntry) -> FeedEntry:
    return entry._replace(name=BUSY, description="", url="")


def _due_dates(ctx: Context, period: Period) -> Iterator[FeedEntry]:
    for _, task in assignments.open_tasks(ctx):
        if task.due and task.due >= period.start:
            yield FeedEntry(
                id=f"task-{task.id}",
                sequence=task.version,
                updated_time=task.updated,
                start=task.due,
                end=task.due,
                name=task.title,
                url=ctx.services.link(task.path),
            )
