"""Takes one notice to one mailbox, device or webhook, and decides what follows a failure."""

import hashlib

from chalicelib.actions.core import pauses
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.core.jobs import GiveUp, Step, done, handles
from chalicelib.actions.core.pauses import MAX_WAITS as MAX_WAITS
from chalicelib.actions.notifications import audiences, calm, destinations, webhook_secrets
from chalicelib.actions.notifications.destinations import Target
from chalicelib.domain.core.notices import Notice, NoticeType, People, Scope
from chalicelib.domain.notifications.deliveries import Delivery, Destination, ToPerson
from chalicelib.domain.notifications.devices import Device
from chalicelib.domain.notifications.webhooks import Webhook
from chalicelib.notify.errors import Dead
from chalicelib.repos.notifications import notifications


@handles(Delivery)
def _deliver(ctx: Context, delivery: Delivery) -> Step:
    calm.hold(ctx, delivery)
    notice = delivery.notice
    target = destinations.find(ctx, delivery.to)
    if target is None or not _is_still_due(ctx, delivery, target):
        return done()
    context = audiences.current(ctx, notice.context, notice.scope)
    if context is None:
        return done()
    if instead := calm.instead_of_sending(ctx, delivery, target.owner):
        return instead
    if isinstance(target.address, Webhook) and target.address.problem:
        raise GiveUp(f"The webhook is switched off. {target.address.problem}")

    def send() -> None:
        message = destinations.content(ctx, target.owner, notice.type, context, notice.link)
        try:
            destinations.send(ctx, delivery.id, target, message, delivery.entry_id, notice)
        except Dead as error:
            if isinstance(target.address, Device):
                return  # It has been dropped, and no admin could do more.
            if isinstance(target.address, Webhook):
                _switch_off(ctx, delivery.to, target, target.address, str(error))
            raise

    return pauses.send_in_turn(ctx, delivery, _line_of(ctx, target), send)


def _is_still_due(ctx: Context, delivery: Delivery, target: Target) -> bool:
    notice, to, oid = delivery.notice, delivery.to, target.owner.oid
    if isinstance(to, ToPerson):
        chosen = notifications.preferences_of(ctx.db, oid).wants(notice.type, to.channel)
        return chosen and bool(audiences.entitled(ctx, notice, [oid]))
    connection = notifications.connections_of(ctx.db, to.gid).require(to.id)
    # A site admin manages a group from outside, but a topic opens only to those who are in it.
    scope = notice.scope if notice.scope and notice.scope.topic_id else Scope()
    ctx.db.expect(*audiences.reads(scope, oid))
    return connection.wants(notice) and audiences.is_in(ctx, scope, oid)


def _line_of(ctx: Context, target: Target) -> str:
    if isinstance(target.address, Webhook):
        address = webhook_secrets.opened(ctx, target.address).address
        return hashlib.sha256(address.encode()).hexdigest()
    return target.address.id if isinstance(target.address, Device) else pauses.MAIL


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
