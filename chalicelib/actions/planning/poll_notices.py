"""Telling a topic about its polls: at once, ahead of a deadline, and at it."""

from datetime import datetime

from chalicelib.actions.core.context import Context
from chalicelib.actions.core.jobs import Step, done, handles
from chalicelib.domain.core.jobs import Job
from chalicelib.domain.core.notices import (
    Audience,
    Notice,
    NoticeType,
    People,
    Scope,
    TopicMembers,
    person,
)
from chalicelib.domain.core.periods import Period
from chalicelib.domain.core.times import iso
from chalicelib.domain.groups.groups import Group
from chalicelib.domain.groups.topics import Topic, TopicAccess
from chalicelib.domain.planning.polls import (
    REMINDER_AHEAD,
    ClosePoll,
    Poll,
    RemindVoters,
)
from chalicelib.repos.core import jobs
from chalicelib.repos.core.changes import Change, Overwritten, Removed
from chalicelib.repos.groups import groups, topics
from chalicelib.repos.planning import polls


def opened(access: TopicAccess, poll: Poll) -> Notice:
    to, by = _topic_but(poll, access.actor.oid), person(access.actor, "changer")
    return _notice(NoticeType.POLL_OPENED, to, access.group, access.topic, poll, **by)


def decided(access: TopicAccess, poll: Poll, meeting: Period, link: str) -> Notice:
    to = _topic_but(poll, access.actor.oid)
    more = person(access.actor, "changer")
    more |= {"start_time": iso(meeting.start), "end_time": iso(meeting.end)}
    notice = _notice(NoticeType.POLL_DECIDED, to, access.group, access.topic, poll, **more)
    return notice.but(link=link)


def reminder(group: Group, topic: Topic, poll: Poll, but_for: str) -> Notice:
    to = _topic_but(poll, but_for, *poll.voters)
    return _notice(NoticeType.POLL_REMINDER, to, group, topic, poll)


def scheduling(poll: Poll, now: datetime) -> list[Change]:
    """The changes that make a poll's waiting jobs match its deadline."""
    if poll.deadline is None:
        return calling_off(poll)
    ahead = min(REMINDER_AHEAD, (poll.deadline - now) / 2)
    due = {RemindVoters: poll.deadline - ahead, ClosePoll: poll.deadline}
    place = {"gid": poll.gid, "topic_id": poll.topic_id, "poll_id": poll.id}
    return [
        Overwritten(Job.of(work.model_validate(place), time, work.job_id(poll.id)))
        for work, time in due.items()
    ]


def calling_off(poll: Poll) -> list[Change]:
    return [Removed(jobs.job(work.job_id(poll.id))) for work in (RemindVoters, ClosePoll)]


def in_use(ctx: Context, gid: int, topic_id: str, poll_id: str) -> tuple[Group, Topic, Poll] | None:
    """A poll with its group and topic, for a job or a guest. None if gone or archived."""
    ctx.db.expect(groups.group(gid), topics.topic(gid, topic_id))
    poll = ctx.db.get(polls.poll(gid, topic_id, poll_id))
    group, topic = ctx.db.get(groups.group(gid)), ctx.db.get(topics.topic(gid, topic_id))
    return (group, topic, poll) if group and topic and poll and not group.archived else None


@handles(RemindVoters)
def _remind(ctx: Context, work: RemindVoters) -> Step:
    if found := in_use(ctx, work.gid, work.topic_id, work.poll_id):
        group, topic, poll = found
        if poll.state(ctx.now) == "open":
            return done(reminder(group, topic, poll, but_for=poll.author_oid))
    return done()


@handles(ClosePoll)
def _close(ctx: Context, work: ClosePoll) -> Step:
    if found := in_use(ctx, work.gid, work.topic_id, work.poll_id):
        group, topic, poll = found
        author = People(oids=(poll.author_oid,))
        return done(_notice(NoticeType.POLL_CLOSED, author, group, topic, poll))
    return done()


def _topic_but(poll: Poll, *oids: str) -> TopicMembers:
    return TopicMembers(gid=poll.gid, topic_id=poll.topic_id, without=oids)


def _notice(
    type: NoticeType, to: Audience, group: Group, topic: Topic, poll: Poll, **more: str
) -> Notice:
    context = {
        "group_name": group.name,
        "group_id": str(group.gid),
        "topic": topic.name,
        "title": poll.title,
        "deadline_time": iso(poll.deadline) if poll.deadline else "",
    }
    scope = Scope(gid=group.gid, topic_id=topic.id)
    return Notice(type=type, to=to, context=context | more, link=poll.page, scope=scope)
