"""What keeps a delivery from disturbing someone: that they have read it, or want quiet."""

from datetime import datetime, timedelta

from chalicelib.actions.core.context import Context
from chalicelib.actions.core.jobs import Step, done
from chalicelib.actions.notifications import seen
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.core.jobs import Job
from chalicelib.domain.core.notices import Notice, NoticeType, Scope
from chalicelib.domain.notifications.deliveries import Delivery, ToPerson
from chalicelib.domain.notifications.inbox import Bell
from chalicelib.domain.notifications.preferences import Channel
from chalicelib.repos.notifications import notifications

HOLD = timedelta(seconds=3)
"""Long enough for an open page to hear of a change, show it, and say that it was read."""

_RUN = timedelta(days=1)
# A webhook may feed a channel that others read, or a script, so it gets what was read too.
_ONLY_IF_UNREAD = {Channel.EMAIL, Channel.PUSH}


def held_until(ctx: Context, notice: Notice, channel: Channel) -> datetime | None:
    """For what a page marks as read on sight: a message, task, booking, event or poll."""
    scope = notice.scope or Scope()
    on_a_page = scope.message_id or scope.board_id or "booking_id" in notice.context
    # An event's mail updates the reader's own calendar, so it goes at once.
    if scope.topic_id and channel is Channel.PUSH:
        return ctx.now + HOLD
    return ctx.now + HOLD if on_a_page and channel in _ONLY_IF_UNREAD else None


def was_mailed(ctx: Context, notice: Notice, bell: Bell) -> bool:
    """One mail stands for a run of messages in a chat. Each mention has its own."""
    is_mention = notice.type is NoticeType.MENTIONED_IN_CHAT
    return not is_mention and bell.awaits_reading(notice, since=ctx.now - _RUN)


def hold(ctx: Context, delivery: Delivery) -> None:
    """It waits in its job, because on AWS one that is due later starts up to a minute late."""
    if delivery.hold_until and (left := delivery.hold_until - ctx.now) > timedelta(0):
        ctx.services.clock.wait(min(left, HOLD).total_seconds())


def instead_of_sending(ctx: Context, delivery: Delivery, receiver: Account) -> Step | None:
    """The step that drops a delivery or puts it off, unless it should go now."""
    if not isinstance(delivery.to, ToPerson):
        return None
    if delivery.to.channel in _ONLY_IF_UNREAD and _is_read(ctx, delivery, receiver.oid):
        return done()
    quiet = notifications.preferences_of(ctx.db, receiver.oid).quiet_hours
    end = quiet.ending(ctx.now, receiver.zone) if quiet else None
    if end is None:
        return None
    return done() if _is_over(delivery.notice, end) else done(Job.of(delivery, due=end))


def _is_over(notice: Notice, time: datetime) -> bool:
    """Whether it reminds of something that has ended by then. Whole days end in a date."""
    ends = {NoticeType.EVENT_REMINDER: "end_time", NoticeType.BOOKING_CHECK_IN: "deadline_time"}
    end = notice.context[ends[notice.type]] if notice.type in ends else ""
    return "T" in end and datetime.fromisoformat(end) <= time


def _is_read(ctx: Context, delivery: Delivery, oid: str) -> bool:
    ctx.db.expect(*seen.reads(oid, delivery.notice.scope))
    if delivery.entry_id:
        ctx.db.expect(notifications.bell(oid))
        entry = ctx.db.get(notifications.entry(oid, delivery.entry_id))
        if entry and notifications.bell_of(ctx.db, oid).has_read(entry):
            return True
    return seen.in_chat(ctx, oid, delivery.notice.scope)
