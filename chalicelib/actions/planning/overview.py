"""What lies ahead of one person, in all their groups or in one: meetings, polls and tasks."""

from collections.abc import Sequence
from datetime import timedelta
from typing import NamedTuple

from chalicelib.actions.boards import assignments
from chalicelib.actions.boards.assignments import BoardTask
from chalicelib.actions.calendar import attendance
from chalicelib.actions.calendar.attendance import Replied
from chalicelib.actions.calendar.timeline import Shown
from chalicelib.actions.core.context import Context
from chalicelib.actions.groups.access import in_group, seats
from chalicelib.actions.planning import agenda
from chalicelib.actions.planning.agenda import AgendaItem, Sources
from chalicelib.actions.planning.polls import Opened
from chalicelib.domain.core.paging import MAX_LIMIT, Paging
from chalicelib.domain.groups.topics import TopicAccess
from chalicelib.domain.planning.agenda import USUAL_LENGTH, AgendaWindow
from chalicelib.repos.planning import polls

# One group may meet only once a month, or once a term.
_A_GROUPS_LENGTH = timedelta(days=92)
# An all-day event that is over in its own zone may be today's in the reader's.
_LOOKING_BACK = timedelta(days=1)
_POLLS_OF_A_TOPIC = 10
MOST_POLLS = MOST_TASKS = 20


class Meeting(NamedTuple):
    shown: Shown
    replies: list[Replied]


class Overview(NamedTuple):
    agenda: list[AgendaItem]
    next_meeting: Meeting | None
    polls: list[Opened]
    tasks: list[BoardTask]
    open_tasks: int


def of_all_groups(ctx: Context) -> Overview:
    sources = Sources(seats(ctx), agenda.my_groups(ctx))
    return _overview(ctx, sources, assignments.open_tasks(ctx), USUAL_LENGTH, personal=True)


def of_group(ctx: Context, gid: int) -> Overview:
    sources = Sources(seats_in(ctx, gid), [gid])
    tasks = [one for one in assignments.open_tasks(ctx) if one.access.board.gid == gid]
    return _overview(ctx, sources, tasks, _A_GROUPS_LENGTH, personal=False)


def seats_in(ctx: Context, gid: int) -> list[TopicAccess]:
    in_group(ctx, gid)
    return seats(ctx, [gid])


def _overview(
    ctx: Context, sources: Sources, tasks: list[BoardTask], length: timedelta, *, personal: bool
) -> Overview:
    now = ctx.now
    window = AgendaWindow(after=now - _LOOKING_BACK, before=now + length, personal=personal)
    items = agenda.gathered(ctx, window, sources).items
    by_due = sorted(tasks, key=lambda it: (it.task.due is None, it.task.due or it.task.created))
    return Overview(
        agenda=items,
        next_meeting=_next_meeting(ctx, items),
        polls=_open_polls(ctx, sources.topics)[:MOST_POLLS],
        tasks=by_due[:MOST_TASKS],
        open_tasks=len(tasks),
    )


def _next_meeting(ctx: Context, items: Sequence[AgendaItem]) -> Meeting | None:
    """Whole days and deadlines are not meetings."""
    for shown in (item for item in items if isinstance(item, Shown)):
        occurrence, access = shown.occurrence, shown.access
        if occurrence.end > ctx.now and occurrence.duration and not occurrence.all_day:
            replies = attendance.to(ctx, access, occurrence, Paging(limit=MAX_LIMIT))
            return Meeting(shown, replies.items)
    return None


def _open_polls(ctx: Context, topics: Sequence[TopicAccess]) -> list[Opened]:
    """Those that wait for the caller's answer first, and then those that close soonest."""
    active = [one for one in topics if not one.group.archived]
    pages = ctx.db.pages([polls.polls(one.gid, one.topic.id) for one in active], _POLLS_OF_A_TOPIC)
    found = [
        Opened(poll, access)
        for access, page in zip(active, pages, strict=True)
        for poll in page.items
        if poll.state(ctx.now) == "open"
    ]
    oid = ctx.actor.oid
    return sorted(found, key=lambda it: (oid in it.poll.voters, it.poll.closing))
