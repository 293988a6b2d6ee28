"""One person's events, bookings and due dates, across all their groups and boards."""

import heapq
from collections.abc import Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

from chalicelib.actions.boards import assignments
from chalicelib.actions.boards.assignments import BoardTask
from chalicelib.actions.calendar import timeline
from chalicelib.actions.calendar.timeline import Shown
from chalicelib.actions.core.context import Context
from chalicelib.actions.groups.access import seats
from chalicelib.actions.notifications import unread
from chalicelib.actions.planning import personal_calendars
from chalicelib.actions.planning.personal_calendars import Kept
from chalicelib.actions.rooms import listing
from chalicelib.domain.calendar.events import Occurrence
from chalicelib.domain.calendar.timeline import Window, expanded, page_of, position
from chalicelib.domain.core.models import Input, given
from chalicelib.domain.core.paging import Page
from chalicelib.domain.core.periods import Period
from chalicelib.domain.core.times import stamp
from chalicelib.domain.groups.topics import TopicAccess
from chalicelib.domain.planning.agenda import AgendaWindow
from chalicelib.domain.rooms.bookings import Booked
from chalicelib.domain.rooms.forms import BookingFilter
from chalicelib.domain.rooms.rooms import is_staff
from chalicelib.repos.groups import groups


class Personal(NamedTuple):
    occurrence: Occurrence
    kept: Kept


AgendaItem = Shown | Booked | BoardTask | Personal


class Unread(NamedTuple):
    access: TopicAccess
    messages: int


class Sources(NamedTuple):
    """Whose events, whose bookings and which due dates make up an agenda."""

    topics: Sequence[TopicAccess]
    gids: list[int]
    tasks: Sequence[BoardTask] = ()


class _Placed(NamedTuple):
    position: str
    thing: Occurrence | Booked | BoardTask | Personal


def listed(ctx: Context, form: Input[AgendaWindow]) -> Page[AgendaItem]:
    asked = form.read()
    return gathered(ctx, asked, Sources(seats(ctx), my_groups(ctx), assignments.open_tasks(ctx)))


def gathered(ctx: Context, asked: AgendaWindow, sources: Sources) -> Page[AgendaItem]:
    period, mine = asked.period(ctx.now), sources.topics
    window = Window(period.start, period.end, asked.cursor)
    occurrences, known_to = timeline.stretch(ctx, [one.topic for one in mine], window, asked.limit)
    others = [
        *map(_placed, listing.of_groups(ctx, sources.gids, period)),
        *(
            _Placed(f"{stamp(due)}#task-{one.task.id}", one)
            for one in sources.tasks
            if (due := one.task.due) and period.start <= due < period.end
        ),
    ]
    events = (_Placed(one.position, one) for one in occurrences)
    own: Iterable[_Placed] = ()
    if asked.personal:
        kept = personal_calendars.events_in(ctx, [ctx.actor.oid], period)
        by_id = {one.own.event.id: one for one in kept}
        found, known_to = expanded(
            [one.own.event for one in by_id.values()], window, ctx.now, known_to
        )
        own = (_Placed(one.position, Personal(one, by_id[one.event.id])) for one in found)
    placed = heapq.merge(events, own, sorted(others, key=position), key=position)
    page = page_of(_once_each(placed), asked.cursor, known_to, asked.limit)
    occurring = [one.thing for one in page.items if isinstance(one.thing, Occurrence)]
    shown = timeline.shown(ctx, mine, occurring)
    return page.map(
        lambda one: shown[one.thing.id] if isinstance(one.thing, Occurrence) else one.thing
    )


def awaiting_decision(ctx: Context, queue: Literal["approval", "card"]) -> list[Booked]:
    """The soonest of the room requests that the caller is asked to approve, or to give a card."""
    if not is_staff(ctx.actor):
        return []
    waiting = listing.search(ctx, given(BookingFilter(queue=queue)))
    return [Booked(one.access.request, one.access.booking) for one in waiting.items]


def unread_topics(ctx: Context) -> list[Unread]:
    return [Unread(*one) for one in unread.in_topics(ctx)]


def overdue_tasks(ctx: Context) -> list[BoardTask]:
    """Longest overdue first."""
    now = ctx.now
    late = [one for one in assignments.open_tasks(ctx) if (one.task.due or now) < now]
    return sorted(late, key=lambda one: one.task.due or now)


def my_bookings(ctx: Context, period: Period) -> list[Booked]:
    return listing.of_groups(ctx, my_groups(ctx), period)


def my_groups(ctx: Context) -> list[int]:
    gids = [link.gid for link in ctx.db.every(groups.links(ctx.actor.oid))]
    return [group.gid for group in ctx.db.get_all(map(groups.group, gids))]


def _placed(booked: Booked) -> _Placed:
    """Right after its event, if it has one that starts with it."""
    event_id = booked.event.event_id if booked.event else ""
    return _Placed(f"{stamp(booked.period.start)}#{event_id}#booking-{booked.id}", booked)


def _once_each(placed: Iterable[_Placed]) -> Iterator[_Placed]:
    """An event shows its booking, which needs no entry of its own unless their times differ."""
    last_event = None
    for one in placed:
        thing = one.thing
        if isinstance(thing, Occurrence):
            last_event = thing.id, Period(thing.start, thing.end)
        elif isinstance(thing, Booked):
            tie = thing.event
            if tie and last_event == (tie.event_id, thing.period):
                continue
        yield one
