"""Picking a poll's time. One commit holds the decision, the event and the request for its room."""

from chalicelib.actions.calendar import events
from chalicelib.actions.calendar.notices import entry_of, link_to
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.core.jobs import Step, done, handles
from chalicelib.actions.planning import ballots, poll_notices
from chalicelib.actions.planning.polls import Opened, as_organiser
from chalicelib.domain.calendar.attendance import EventReply
from chalicelib.domain.calendar.forms import NewEvent
from chalicelib.domain.core.errors import Invalid
from chalicelib.domain.core.jobs import Job
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.times import iso
from chalicelib.domain.planning.poll_forms import Verdict
from chalicelib.domain.planning.polls import Decision, RepliesFromVotes
from chalicelib.repos.calendar import attendance
from chalicelib.repos.calendar import events as stored_events
from chalicelib.repos.core.changes import Unchanged
from chalicelib.repos.planning import polls

_REPLIES_AT_ONCE = 25
"""Each is two writes, which leaves half of a commit to the event and its room."""


@retry_on_conflict
def decide(ctx: Context, gid: int, name: str, id: str, form: Input[Verdict]) -> Opened:
    poll, access = as_organiser(ctx, gid, name, id)
    verdict = form.read()
    poll.require_undecided()
    if verdict.time not in poll.starts:
        raise Invalid(f"This poll's meeting cannot start at {iso(verdict.time)}.", field="time")
    if verdict.time < ctx.now:
        raise Invalid("That time is in the past.", code="in_the_past", field="time")
    new = NewEvent(
        name=poll.title,
        description=poll.description,
        duration=poll.duration,
        rrule="FREQ=WEEKLY" if verdict.weekly else None,
        **verdict.model_dump(exclude={"time", "weekly"}),
    )
    meeting, planning = events.planning(ctx, access, verdict.time, new)
    poll = poll.but(decision=Decision(time=meeting.start, event_id=meeting.id))
    taken = poll.starts[verdict.time]
    replying = RepliesFromVotes(
        gid=gid,
        topic_id=poll.topic_id,
        poll_id=poll.id,
        event_id=meeting.event.id,
        options=(taken.start, taken.stop),
    )
    replies, rest = _replying(ctx, replying)
    told = poll_notices.decided(access, poll, poll.meeting_at(meeting.start), link_to(meeting))
    ctx.commit(
        poll,
        *planning,
        *replies,
        Job.of(rest, ctx.now, rest.job_id(poll.id)) if rest else None,
        *poll_notices.calling_off(poll),
        told.but(calendar=(entry_of(meeting.event),)),
    )
    return Opened(poll, access)


@handles(RepliesFromVotes)
def _reply_further(ctx: Context, work: RepliesFromVotes) -> Step:
    meeting = stored_events.occurrence(ctx.db, work.gid, work.topic_id, work.event_id)
    if meeting is None:
        return done()
    replies, rest = _replying(ctx, work)
    return Step((*replies, Unchanged(meeting.event)), rest)


def _replying(
    ctx: Context, work: RepliesFromVotes
) -> tuple[list[EventReply], RepliesFromVotes | None]:
    """Replies for a page of the ballots, and the work that is left. A reply given since stays."""
    gid, topic_id, event_id = work.gid, work.topic_id, work.event_id
    page = ctx.db.page(polls.ballots(gid, topic_id, work.poll_id), _REPLIES_AT_ONCE, work.cursor)
    since = ctx.db.get_all(attendance.reply(gid, topic_id, event_id, it.voter) for it in page.items)
    replied = {reply.oid for reply in since}
    replies = [
        EventReply(
            gid=gid,
            topic_id=topic_id,
            event_id=event_id,
            oid=ballot.voter,
            stint=ballot.stint,
            time=ctx.now,
            to_all=answer,
        )
        for ballot, _ in ballots.counted(ctx, page.items)
        if ballot.stint
        and ballot.voter not in replied
        and (answer := ballot.answer(range(*work.options)))
    ]
    return replies, work.but(cursor=page.next) if page.next else None
