"""Storing a calendar file's events, as often as one likes, without making duplicates."""

from collections.abc import Sequence
from typing import NamedTuple

from chalicelib.actions.calendar import hooks, notices
from chalicelib.actions.calendar.events import room_for_lasting
from chalicelib.actions.core.context import Context
from chalicelib.domain.calendar.attendance import RepliesDropped
from chalicelib.domain.calendar.events import MAX_LASTING, Event, EventChange
from chalicelib.domain.groups.topics import TopicAccess
from chalicelib.domain.transfer.event_imports import (
    Destination,
    EventEntry,
    ImportedEvent,
    SkippedEntry,
    Stored,
)
from chalicelib.repos.calendar import events
from chalicelib.repos.core.changes import Change, Unchanged, writes_for
from chalicelib.repos.store import MAX_COMMIT_BYTES, MAX_ITEM_BYTES, Put

BATCH = 40
"""As many new events as `storing` takes at once."""

_WRITES_OF_A_MOVE = 3
_MOST_WRITES = 2 * BATCH + 5
_MOST_BYTES = MAX_COMMIT_BYTES - 2 * MAX_ITEM_BYTES


class Batch(NamedTuple):
    outcomes: list[Stored | SkippedEntry]
    """For the first entries, and at least one. The rest did not fit in this commit."""
    changes: list[Change]
    """At most 86 writes. A preview leaves them uncommitted."""


def destination(ctx: Context, access: TopicAccess) -> Destination:
    actor = access.actor
    return Destination(access.gid, access.topic.id, actor.oid, actor.time_zone, ctx.now)


def storing(ctx: Context, access: TopicAccess, entries: Sequence[EventEntry]) -> Batch:
    """An entry that the file has not changed is left alone, with any edits made here since."""
    entries, now = entries[:BATCH], ctx.now
    ids = [id for entry in entries for id in _ids(entry) if id]
    known = events.by_id(ctx.db, access.gid, access.topic.id, ids)
    takes_room = {
        entry.event.id
        for entry in entries
        if isinstance(entry, ImportedEvent)
        if _is_running(entry.event, ctx) and not _is_running(known.get(entry.event.id), ctx)
    }
    room = room_for_lasting(ctx, access.topic) if takes_room else 0
    batch, writes, size = Batch([], [Unchanged(access.topic)]), 0, 0
    for entry in entries:
        if isinstance(entry, SkippedEntry):
            old = known.get(entry.calls_off or "")
            if old is None:
                batch.outcomes.append(entry)
                continue
            # What goes with it, such as a room's request, has a commit to itself.
            if not writes:
                batch.outcomes.append("updated")
                batch.changes.extend(_removing(ctx, access, old))
            break
        old = known.get(entry.event.id)
        is_same = old and old.imported in {entry.event.imported, entry.former_digest or ""}
        if entry.exported_id in known or is_same:
            batch.outcomes.append("unchanged")
            continue
        room -= entry.event.id in takes_room
        if room < 0 and entry.event.id in takes_room:
            reason = f"The topic already has {MAX_LASTING:,} series and long events."
            batch.outcomes.append(SkippedEntry(entry.line, entry.event.name, reason))
            continue
        changes = _updating(ctx, access, old, entry) if old else events.replacing(None, entry.event)
        own = writes_for(changes, now)
        writes += len(own)
        size += sum(write.item.size for write in own if isinstance(write, Put))
        if batch.outcomes and (writes > _MOST_WRITES or size > _MOST_BYTES):
            break
        batch.outcomes.append("updated" if old else "created")
        batch.changes.extend(changes)
        if old and len(own) > _WRITES_OF_A_MOVE:
            break  # What follows this event, such as a room's schedule, might be written twice.
    return batch


def _updating(ctx: Context, access: TopicAccess, old: Event, entry: ImportedEvent) -> list[Change]:
    new = entry.event.but(version=old.version, author_oid=old.author_oid, reminders=old.reminders)
    return [
        *events.replacing(old, new),
        *notices.rescheduling(ctx, old, new),
        *hooks.consequences(ctx, access, EventChange(before=old, after=new)),
    ]


def _removing(ctx: Context, access: TopicAccess, old: Event) -> list[Change]:
    return [
        *events.replacing(old, None),
        *notices.rescheduling(ctx, old, None),
        RepliesDropped(gid=old.gid, topic_id=old.topic_id, event_id=old.id),
        *hooks.consequences(ctx, access, EventChange(before=old, after=None, is_deletion=True)),
    ]


def _ids(entry: EventEntry) -> list[str | None]:
    if isinstance(entry, SkippedEntry):
        return [entry.calls_off]
    return [entry.event.id, entry.exported_id]


def _is_running(event: Event | None, ctx: Context) -> bool:
    return event is not None and not event.brief and event.over_by >= ctx.now
