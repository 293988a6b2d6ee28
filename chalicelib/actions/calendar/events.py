"""Reading and planning a topic's events."""

from datetime import datetime, timedelta
from typing import NamedTuple

from chalicelib.actions.calendar import announcements, hooks, notices, timeline
from chalicelib.actions.calendar.timeline import Shown
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.groups.access import in_topic, taking_part
from chalicelib.domain.calendar import edits
from chalicelib.domain.calendar.attendance import RepliesDropped, RepliesInherited
from chalicelib.domain.calendar.events import MAX_LASTING, Event, EventChange, Occurrence, split_id
from chalicelib.domain.calendar.forms import (
    EditScope,
    EventChanges,
    EventStart,
    EventWindow,
    NewEvent,
    Scoped,
)
from chalicelib.domain.calendar.timeline import Window, page_of
from chalicelib.domain.calendar.zones import Zone
from chalicelib.domain.core.errors import Conflict, Invalid, NotFound
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.paging import Page
from chalicelib.domain.core.times import parse_instant, stamp
from chalicelib.domain.core.validation import validated
from chalicelib.domain.groups.topics import Topic, TopicAccess
from chalicelib.repos.calendar import events
from chalicelib.repos.core.changes import Change, Unchanged


class Addressed(NamedTuple):
    occurrence: Occurrence
    usual_scope: EditScope


def listed(
    ctx: Context, gid: int, name: str, form: Input[EventWindow], after: str | None
) -> Page[Shown]:
    """`after` is the header, which stands in for the parameter."""
    access = as_reader(ctx, gid, name)
    asked = form.read()
    if after and not asked.after:
        asked = validated(EventWindow, asked.model_dump() | {"after": after}, access.actor.zone)
    window = Window(asked.after, asked.before, asked.cursor)
    occurrences, known_to = timeline.stretch(ctx, [access.topic], window, asked.limit)
    page = page_of(occurrences, asked.cursor, known_to, asked.limit)
    shown = timeline.shown(ctx, [access], page.items)
    return page.map(lambda occurrence: shown[occurrence.id])


@retry_on_conflict
def read(ctx: Context, gid: int, name: str, address: str) -> Shown:
    access = as_reader(ctx, gid, name)
    return show(ctx, access, require(ctx, access, address).occurrence)


@retry_on_conflict
def create(ctx: Context, gid: int, name: str, time: str, form: Input[NewEvent]) -> Shown:
    access = in_topic(ctx, gid, name)
    access.require_event_perm()
    when, new = validated(EventStart, {"time": time}).time, form.read()
    first, changes = planning(ctx, access, when, new)
    ctx.commit(*changes)
    return show(ctx, access, first)


def planning(
    ctx: Context, access: TopicAccess, when: datetime, new: NewEvent
) -> tuple[Occurrence, list[Change]]:
    """A new event's first occurrence, and the changes that make it and ask for its room."""
    event = edits.planned(access.topic, access.actor, when, new, ctx.now)
    announcing: list[Change] = []
    if new.announce:
        event, announcing = announcements.making(ctx, access, _first(event))
    first = _first(event)
    return first, [
        *announcing,
        *_saving(ctx, access.topic, None, event),
        *(hooks.requesting_room(ctx, access, first, new) if new.room else []),
        *_holding(access),
    ]


@retry_on_conflict
def update(
    ctx: Context, gid: int, name: str, address: str, query: Input[Scoped], form: Input[EventChanges]
) -> Shown:
    access = as_reader(ctx, gid, name)
    target, usual_scope = require(ctx, access, address)
    access.require_event_perm()
    changes = form.read()
    scope = query.read().scope or changes.scope or usual_scope
    changes.require_current(target.event)
    change = edits.edited(target, scope, changes, Zone(name=access.actor.time_zone))
    change = _commit(ctx, access, target, scope, change)
    series = change.sequel or change.after or target.event
    outcome = change.outcome(target.id) or series.next_from(target.start) or _first(series)
    return show(ctx, access, outcome)


@retry_on_conflict
def delete(ctx: Context, gid: int, name: str, address: str, query: Input[Scoped]) -> None:
    access = as_reader(ctx, gid, name)
    target, usual_scope = require(ctx, access, address)
    if target.event.author_oid == ctx.oid:
        access.require_writer()
    else:
        access.require_manager("delete other people's events")
    scope = query.read().scope or usual_scope
    _commit(ctx, access, target, scope, edits.deleted(target, scope))


def as_reader(ctx: Context, gid: int, name: str) -> TopicAccess:
    access = in_topic(ctx, gid, name)
    access.require_seat()
    return access


def require(ctx: Context, access: TopicAccess, address: str) -> Addressed:
    """The occurrence that an id or a start time names."""
    if parts := split_id(address):
        found = events.occurrence(ctx.db, access.gid, access.topic.id, address)
    else:
        found = _starting_at(ctx, access, address)
    if found is None:
        raise NotFound("This topic has no such event.", code="no_such_event")
    return Addressed(found, "all" if parts and not parts[1] else "this")


def show(ctx: Context, access: TopicAccess, occurrence: Occurrence) -> Shown:
    return timeline.shown(ctx, [access], [occurrence])[occurrence.id]


def room_for_lasting(ctx: Context, topic: Topic) -> int:
    """How many more series and long events fit. Each is read for every window until it is over."""
    running = events.lasting(topic.gid, topic.id).between(stamp(ctx.now))
    return MAX_LASTING - len(ctx.db.all_of([running]))


def _starting_at(ctx: Context, access: TopicAccess, time: str) -> Occurrence | None:
    try:
        start = parse_instant(time, access.actor.zone).replace(microsecond=0)
    except ValueError:
        return None
    end = start + timedelta(seconds=1)
    stored = timeline.events_in(ctx, [access.topic], start, end)
    found = [one for event in stored for one in event.starting(start, end)]
    found = [one for one in found if one.event.claims_its_instant] or found
    if len(found) > 1:
        raise Conflict(
            "Several events start at that time. Name one by its id.",
            code="ambiguous_time",
            details={"ids": [one.id for one in found[:100]]},
        )
    return found[0] if found else None


def _commit(
    ctx: Context, access: TopicAccess, target: Occurrence, scope: EditScope, change: EventChange
) -> EventChange:
    change = change.but(
        after=_touched(change.after, ctx.now), sequel=_touched(change.sequel, ctx.now)
    )
    before, after, sequel = change.before, change.after, change.sequel
    ctx.commit(
        *_saving(ctx, access.topic, before, after),
        *(_saving(ctx, access.topic, None, sequel) if sequel else []),
        _replies_following(change),
        notices.announcing(ctx, access, target, scope, change),
        *announcements.following(ctx, change),
        *hooks.consequences(ctx, access, change),
        *_holding(access),
    )
    return change


def _touched(event: Event | None, now: datetime) -> Event | None:
    return event.but(updated_time=now) if event else None


def _saving(ctx: Context, topic: Topic, old: Event | None, new: Event | None) -> list[Change]:
    if new and new.claims_its_instant:
        # The commit's condition is what holds this. Reading first only words the refusal.
        claim = ctx.db.get(events.claim(topic.gid, topic.id, new.start))
        if claim and claim.event_id != new.id:
            raise Conflict(
                "Another event in this topic starts at that same moment. Pick another time.",
                code="time_taken",
                field="time",
            )
    starts_lasting = new and not new.brief and (old is None or old.brief)
    if starts_lasting and room_for_lasting(ctx, topic) <= 0:
        raise Conflict(
            f"A topic holds at most {MAX_LASTING:,} series and long events that are not yet over.",
            code="too_many_series",
        )
    return [*events.replacing(old, new), *notices.rescheduling(ctx, old, new)]


def _replies_following(change: EventChange) -> Change:
    gid, topic_id, id = change.before.gid, change.before.topic_id, change.before.id
    if sequel := change.sequel:
        return RepliesInherited(
            gid=gid, topic_id=topic_id, event_id=id, sequel_id=sequel.id, key=change.key
        )
    return None if change.after else RepliesDropped(gid=gid, topic_id=topic_id, event_id=id)


def _holding(access: TopicAccess) -> list[Change]:
    return [*taking_part(access), Unchanged(access.topic)]


def _first(event: Event) -> Occurrence:
    first = event.at("")
    if first is None:
        raise Invalid("This series has no dates.", field="rrule")
    return first
