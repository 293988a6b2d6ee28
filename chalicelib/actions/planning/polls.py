"""Opening, changing and deleting a topic's polls."""

from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple

from chalicelib.actions.calendar.events import as_reader
from chalicelib.actions.chat import cards
from chalicelib.actions.core import quotas
from chalicelib.actions.core.cleanup import cleans
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.core.jobs import STEP_WRITES, Retry, Step, done, go_on, handles
from chalicelib.actions.groups.access import taking_part
from chalicelib.actions.planning import poll_notices
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.chat.messages import Card
from chalicelib.domain.core.errors import Forbidden, Invalid, NotFound
from chalicelib.domain.core.jobs import TopicDeleted
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.paging import Page, Paging
from chalicelib.domain.core.times import new_timed_id
from chalicelib.domain.groups.topics import TopicAccess
from chalicelib.domain.planning.poll_forms import NewPoll, PollChanges
from chalicelib.domain.planning.polls import (
    OPENED,
    REMINDERS,
    BallotsDropped,
    Poll,
    RepliesFromVotes,
)
from chalicelib.repos.accounts import accounts
from chalicelib.repos.core import jobs
from chalicelib.repos.core.changes import Change, Removed, Unchanged
from chalicelib.repos.planning import polls

_WRITES_OF_A_REMOVAL = 4


class Opened(NamedTuple):
    """A poll, and the caller's standing in its topic."""

    poll: Poll
    access: TopicAccess

    @property
    def organises(self) -> bool:
        seat, is_author = self.access.seat, self.poll.author_oid == self.access.actor.oid
        plans = seat is not None and seat.event_perm and self.access.writes
        return plans and (is_author or self.access.manages)


class Listed(NamedTuple):
    opened: Opened
    author: Account | None


def listed(ctx: Context, gid: int, name: str, paging: Input[Paging]) -> Page[Listed]:
    access = as_reader(ctx, gid, name)
    page = ctx.db.paged(polls.polls(gid, access.topic.id), paging.read())
    authors = accounts.by_oid(ctx.db, {poll.author_oid for poll in page.items})
    return page.map(lambda poll: Listed(Opened(poll, access), authors.get(poll.author_oid)))


def require(ctx: Context, gid: int, name: str, id: str) -> Opened:
    access = as_reader(ctx, gid, name)
    poll = ctx.db.get(polls.poll(gid, access.topic.id, id))
    if poll is None:
        raise NotFound(
            "This topic has no such poll. It may have been deleted.", code="no_such_poll"
        )
    return Opened(poll, access)


def as_organiser(ctx: Context, gid: int, name: str, id: str) -> Opened:
    opened = require(ctx, gid, name, id)
    opened.access.require_event_perm()
    if not opened.organises:
        raise Forbidden("Only the poll's author and the group's managers can do that.")
    return opened


@retry_on_conflict
def create(ctx: Context, gid: int, name: str, form: Input[NewPoll]) -> Opened:
    access = as_reader(ctx, gid, name)
    access.require_event_perm()
    new, now = form.read(), ctx.now
    poll = Poll(
        gid=gid,
        topic_id=access.topic.id,
        id=new_timed_id(now),
        author_oid=access.actor.oid,
        creation_time=now,
        options=new.times(access.actor.time_zone, now),
        step=new.grid.step if new.grid else None,
        **new.model_dump(exclude={"options", "grid"}),
    )
    if not poll.starts:
        raise Invalid("The meeting is longer than the hours of any day.", field="duration")
    _require_timely(poll, now)
    card, posting = cards.posting(ctx, access, Card(type="poll", id=poll.id), _in_words(ctx, poll))
    poll = poll.but(message_id=card.id)
    ctx.commit(
        poll,
        *posting,
        poll_notices.opened(access, poll),
        *(poll_notices.scheduling(poll, now) if poll.deadline else []),
        quotas.spending(ctx, OPENED, access.actor.oid),
        Unchanged(access.topic),
        *taking_part(access),
    )
    return Opened(poll, access)


@retry_on_conflict
def update(ctx: Context, gid: int, name: str, id: str, form: Input[PollChanges]) -> Opened:
    old, access = as_organiser(ctx, gid, name, id)
    changes = form.read()
    changes.require_current(old)
    old.require_undecided()
    poll = old.but(**changes.given("title", "description"))
    following: list[Change] = []
    if poll.title != old.title:
        following += cards.rewording(ctx, gid, poll.topic_id, poll.message_id, _in_words(ctx, poll))
    if "deadline" in changes.model_fields_set and changes.deadline != old.deadline:
        poll = poll.but(deadline=changes.deadline)
        _require_timely(poll, ctx.now)
        following += poll_notices.scheduling(poll, ctx.now)
    ctx.commit(poll, *following, *taking_part(access))
    return Opened(poll, access)


@retry_on_conflict
def remind(ctx: Context, gid: int, name: str, id: str) -> None:
    poll, access = as_organiser(ctx, gid, name, id)
    poll.require_open(ctx.now)
    ctx.commit(
        poll_notices.reminder(access.group, access.topic, poll, but_for=access.actor.oid),
        quotas.spending(ctx, REMINDERS, poll.id),
        Unchanged(poll),
        *taking_part(access),
    )


@retry_on_conflict
def delete(ctx: Context, gid: int, name: str, id: str) -> None:
    poll, access = as_organiser(ctx, gid, name, id)
    ctx.commit(
        *_removing(poll),
        *cards.removing(ctx, gid, poll.topic_id, poll.message_id),
        BallotsDropped(gid=gid, topic_id=poll.topic_id, poll_id=poll.id),
        *taking_part(access),
    )


def unlinking(poll: Poll) -> Change:
    return Removed(polls.pointer(poll.guest_link.key_digest)) if poll.guest_link else None


@handles(BallotsDropped)
def _drop_ballots(ctx: Context, work: BallotsDropped) -> Step:
    if ctx.db.get(jobs.job(RepliesFromVotes.job_id(work.poll_id))):
        raise Retry("The ballots are still being turned into replies.")
    page = ctx.db.page(polls.ballots(work.gid, work.topic_id, work.poll_id), STEP_WRITES)
    removals = map(Removed, page.items)
    return go_on(work, *removals) if page.next else done(*removals)


@cleans(TopicDeleted)
def _remove_polls(ctx: Context, deleted: TopicDeleted) -> list[Change]:
    span = polls.polls(deleted.gid, deleted.topic_id)
    page = ctx.db.page(span, STEP_WRITES // _WRITES_OF_A_REMOVAL)
    return [change for poll in page.items for change in _removing(poll)]


def _removing(poll: Poll) -> Iterator[Change]:
    yield Removed(poll)
    yield unlinking(poll)
    yield from poll_notices.calling_off(poll)


def _in_words(ctx: Context, poll: Poll) -> str:
    """What a client that knows no cards shows."""
    return f"Poll: {cards.as_text(poll.title)}\n{ctx.services.link(poll.page)}"


def _require_timely(poll: Poll, now: datetime) -> None:
    if poll.deadline and not now < poll.deadline <= max(poll.starts):
        raise Invalid(
            "The deadline must be in the future, and no later than the last option.",
            field="deadline",
        )
