"""Reading the calendars of one or many topics, with their queries side by side."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import NamedTuple

from chalicelib.actions.calendar import hooks
from chalicelib.actions.core.context import Context
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.calendar.attendance import Attendance
from chalicelib.domain.calendar.events import BRIEF, DAWN, DUSK, Event, Occurrence
from chalicelib.domain.calendar.ties import EventTie, TiedBooking
from chalicelib.domain.calendar.timeline import Stretch, Window, expanded
from chalicelib.domain.core.paging import DEFAULT_LIMIT
from chalicelib.domain.core.times import stamp
from chalicelib.domain.groups.topics import Topic, TopicAccess
from chalicelib.repos.accounts import accounts
from chalicelib.repos.calendar import attendance, events
from chalicelib.repos.core.layout import LAST, Span

# An all-day event can be an hour or two longer than its minutes say.
_LOOK_BACK = BRIEF * 1.1


class Shown(NamedTuple):
    """An occurrence with what a reader sees beside it."""

    occurrence: Occurrence
    access: TopicAccess
    author: Account | None
    reply: Attendance | None
    booking: TiedBooking | None


def stretch(ctx: Context, topics: Sequence[Topic], window: Window, limit: int) -> Stretch:
    """Enough of the window for a page of `limit`, unless the days before it were very busy."""
    brief, lasting = _spans(topics, window)
    pages = ctx.db.pages([*brief, *lasting], limit + DEFAULT_LIMIT)
    found = [event for page in pages for event in page.items]
    unfinished = zip(lasting, pages[len(brief) :], strict=True)
    found += ctx.db.all_of([_past(span, page.next) for span, page in unfinished if page.next])
    read_to = min((page.next for page in pages[: len(brief)] if page.next), default=None)
    return expanded(found, window, ctx.now, read_to)


def events_in(
    ctx: Context, topics: Sequence[Topic], after: datetime, before: datetime
) -> list[Event]:
    """Every event that may touch a short window."""
    brief, lasting = _spans(topics, Window(after, before))
    return ctx.db.all_of([*brief, *lasting])


def events_around(
    ctx: Context, topics: Sequence[Topic], since: datetime, limit: int
) -> tuple[list[Event], bool]:
    """Events that were not over by `since`, read outward from now; and whether that is all."""
    now = stamp(ctx.now)
    brief, lasting = _spans(topics, Window(since))
    spans = [
        *lasting,
        *(span.between(now) for span in brief),
        *(span.between(span.lower, now).reversed() for span in brief),
    ]
    found: list[Event] = []
    while spans and len(found) < limit:
        pages = ctx.db.pages(spans)
        found += [event for page in pages for event in page.items]
        spans = [
            _past(span, page.next) for span, page in zip(spans, pages, strict=True) if page.next
        ]
    return list({event.id: event for event in found}.values()), not spans


def shown(
    ctx: Context, standings: Iterable[TopicAccess], occurrences: Sequence[Occurrence]
) -> dict[str, Shown]:
    """By occurrence id."""
    oid = ctx.actor.oid
    access = {(one.gid, one.topic.id): one for one in standings}
    distinct = {one.event.id: one.event for one in occurrences}.values()
    ctx.db.expect(*(attendance.reply_to(event, oid) for event in distinct))
    ctx.db.expect(*(accounts.account(event.author_oid) for event in distinct))
    bookings = dict(hooks.bookings_of(ctx, [tie_to(one) for one in occurrences]))

    def of(occurrence: Occurrence) -> Shown:
        event = occurrence.event
        reply = ctx.db.get(attendance.reply_to(event, oid))
        return Shown(
            occurrence,
            access[event.gid, event.topic_id],
            ctx.db.get(accounts.account(event.author_oid)),
            reply.answer(occurrence.key) if reply else None,
            bookings.get(tie_to(occurrence)),
        )

    return {one.id: of(one) for one in occurrences}


def _spans(topics: Sequence[Topic], window: Window) -> tuple[list[Span[Event]], list[Span[Event]]]:
    after, cursor = window.after or DAWN, window.cursor or ""
    earliest = max(stamp(after - _LOOK_BACK), cursor)
    not_over = stamp(max(after, window.resumed or DAWN))
    before = max(earliest, stamp(window.before or DUSK))
    return (
        [events.brief(one.gid, one.id).between(earliest, before) for one in topics],
        [events.lasting(one.gid, one.id).between(not_over) for one in topics],
    )


def _past(span: Span[Event], cursor: str) -> Span[Event]:
    if span.descending:
        # Ids are all of one length, so this is the last key there can be before the cursor.
        return span.between(span.lower, cursor[:-1] + chr(ord(cursor[-1]) - 1))
    return span.between(cursor + LAST, span.upper)


def tie_to(occurrence: Occurrence) -> EventTie:
    event = occurrence.event
    return EventTie(gid=event.gid, topic_id=event.topic_id, event_id=occurrence.id)
