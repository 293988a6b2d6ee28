"""Takes one notice to one mailbox or webhook, and decides what follows a failure."""

import hashlib
import random
from datetime import timedelta

from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.core.jobs import GiveUp, Retry, Step, done, handles
from chalicelib.actions.notifications import audiences, destinations, webhook_secrets
from chalicelib.actions.notifications.destinations import Target
from chalicelib.domain.core.jobs import Job
from chalicelib.domain.core.notices import Notice, NoticeType, People, Scope
from chalicelib.domain.notifications.deliveries import Delivery, Destination, Pause, ToPerson
from chalicelib.domain.notifications.webhooks import Webhook
from chalicelib.notify.errors import Dead, Rejected, SendError, Throttled, TimedOut
from chalicelib.repos.core.changes import Overwritten, Removed
from chalicelib.repos.notifications import notifications

MAX_WAITS = 100

_TURN = timedelta(seconds=10)


@handles(Delivery)
def _deliver(ctx: Context, delivery: Delivery) -> Step:
    notice = delivery.notice
    target = destinations.find(ctx, delivery.to)
    if target is None or not _is_still_due(ctx, delivery, target):
        return done()
    context = audiences.current(ctx, notice.context, notice.scope)
    if context is None:
        return done()
    if isinstance(target.address, Webhook) and target.address.problem:
        raise GiveUp(f"The webhook is switched off. {target.address.problem}")

    line = _line_of(ctx, target)
    pause = ctx.db.get(notifications.pause(line))
    if pause and pause.until > ctx.now:
        return _standing_back(ctx, delivery, pause, "The destination is slow or asked for a pause.")
    if pause:
        # Only the one that wins this commit finds out whether the destination has recovered.
        ctx.commit(pause.but(until=ctx.now + _TURN))
    message = destinations.content(ctx, target.owner, notice.type, context, notice.link)
    try:
        destinations.send(ctx, delivery.id, target, message)
    except SendError as error:
        return _after_failure(ctx, delivery, target, error)
    return done(Removed(notifications.pause(line)) if pause else None)


def _is_still_due(ctx: Context, delivery: Delivery, target: Target) -> bool:
    notice, to, oid = delivery.notice, delivery.to, target.owner.oid
    if isinstance(to, ToPerson):
        chosen = to.channel in notifications.preferences_of(ctx.db, oid).channels(notice.type)
        return chosen and bool(audiences.entitled(ctx, notice, [oid]))
    connection = notifications.connections_of(ctx.db, to.gid).require(to.id)
    # A site admin manages a group from outside, but a topic opens only to those who are in it.
    scope = notice.scope if notice.scope and notice.scope.topic_id else Scope()
    ctx.db.expect(*audiences.reads(scope, oid))
    return connection.wants(notice) and audiences.is_in(ctx, scope, oid)


def _line_of(ctx: Context, target: Target) -> str:
    """What a rate limit or a slow server applies to. All mail shares one."""
    if isinstance(target.address, Webhook):
        address = webhook_secrets.opened(ctx, target.address).address
        return hashlib.sha256(address.encode()).hexdigest()
    return "mail"


def _after_failure(ctx: Context, delivery: Delivery, target: Target, error: SendError) -> Step:
    line, reason = _line_of(ctx, target), str(error)
    if isinstance(error, Throttled):
        pause = Pause(destination=line, until=ctx.now + timedelta(seconds=error.seconds))
        ctx.commit(Overwritten(pause))
        return _standing_back(ctx, delivery, pause, reason)
    if isinstance(error, TimedOut):
        ctx.commit(Overwritten(Pause(destination=line, until=ctx.now)))
    elif ctx.db.get(notifications.pause(line)):
        ctx.commit(Removed(notifications.pause(line)))
    if isinstance(error, Dead) and isinstance(target.address, Webhook):
        _switch_off(ctx, delivery.to, target, target.address, reason)
    raise GiveUp(reason) if isinstance(error, Rejected) else Retry(reason)


def _standing_back(ctx: Context, delivery: Delivery, pause: Pause, reason: str) -> Step:
    """A burst must not use up its attempts by queueing, nor wake all at once, nor wait for ever."""
    if delivery.waits >= MAX_WAITS:
        raise Retry(reason, (pause.until - ctx.now).total_seconds())
    spread = timedelta(seconds=random.uniform(0, delivery.waits))
    return done(Job.of(delivery.but(waits=delivery.waits + 1), due=pause.until + spread))


@retry_on_conflict
def _switch_off(
    ctx: Context, to: Destination, target: Target, webhook: Webhook, reason: str
) -> None:
    if switched_off := destinations.with_webhook(ctx, to, webhook, reason):
        context = {
            "service": webhook.service.label,
            "group_name": target.group.name if target.group else "",
            "reason": reason,
        }
        told = Notice(
            type=NoticeType.WEBHOOK_DISABLED,
            to=People(oids=(target.owner.oid,)),
            context=context,
            link=target.settings_page,
        )
        ctx.commit(switched_off, told)
