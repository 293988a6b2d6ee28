"""Finds where a destination leads now, and sends one message there."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

from chalicelib.actions.accounts import emails, letters
from chalicelib.actions.core.context import Context
from chalicelib.actions.notifications import calendar_parts, devices, unsubscribing, webhook_secrets
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.core.models import Entity
from chalicelib.domain.core.notices import Notice, NoticeType, person
from chalicelib.domain.groups.groups import Group, GroupAccess
from chalicelib.domain.notifications.deliveries import Destination, ToConnection, ToPerson
from chalicelib.domain.notifications.devices import Device, is_push_service
from chalicelib.domain.notifications.preferences import SETTINGS_PAGE, Channel
from chalicelib.domain.notifications.webhooks import Service, Webhook, is_accepted
from chalicelib.notify.errors import Dead, Rejected
from chalicelib.repos.accounts import accounts
from chalicelib.repos.groups import groups
from chalicelib.repos.notifications import notifications

if TYPE_CHECKING:
    from chalicelib.notify.templates import Content


class Target(NamedTuple):
    owner: Account
    """The receiver, or the manager behind a connection. It is written in their language."""
    address: str | Webhook | Device
    group: Group | None = None

    @property
    def settings_page(self) -> str:
        return f"/groups/{self.group.gid}/settings" if self.group else SETTINGS_PAGE


def mail_address(ctx: Context, account: Account) -> str | None:
    """The default address or, while that awaits verification, the next one that counts."""
    return next((email.address for email in account.emails if emails.counts(ctx, email)), None)


def find(ctx: Context, to: Destination) -> Target | None:
    """None if it has gone, or its owner is suspended or no longer manages the group."""
    target = _of_person(ctx, to) if isinstance(to, ToPerson) else _of_connection(ctx, to)
    return target if target and target.owner.active else None


def content(
    ctx: Context, reader: Account, name: str, context: Mapping[str, str], link: str
) -> "Content":
    # The template engine is too slow to import for every request.
    from chalicelib.notify.templates import Content

    common = person(reader, "receiver") | {
        "receiver_email": mail_address(ctx, reader) or "",
        "frontend_url": ctx.services.link(""),
        "action_url": ctx.services.link(link),
    }
    return Content(name, {**context, **common}, reader.language, reader.zone)


def send(
    ctx: Context,
    id: str,
    target: Target,
    message: "Content",
    entry_id: str | None = None,
    notice: Notice | None = None,
) -> None:
    """Raises a `SendError` unless the message was accepted."""
    if isinstance(target.address, Webhook):
        webhook = webhook_secrets.opened(ctx, target.address)
        _post(ctx, webhook, message, group=target.group is not None)
    elif isinstance(target.address, Device):
        _push(ctx, target.owner, target.address, message, entry_id)
    else:
        _mail(ctx, id, target.owner, target.address, message, notice)


def with_webhook(ctx: Context, to: Destination, old: Webhook, problem: str | None) -> Entity | None:
    """The change that switches a webhook off or on, unless it was replaced meanwhile."""
    new = old.but(problem=problem)
    if isinstance(to, ToPerson):
        preferences = notifications.preferences_of(ctx.db, to.oid)
        if preferences.webhooks.get(old.service) != old:
            return None
        return preferences.but(webhooks=preferences.webhooks | {old.service: new})
    connections = notifications.connections_of(ctx.db, to.gid)
    connection = connections.find(to.id)
    if connection is None or connection.webhook != old:
        return None
    return connections.saving(connection.but(webhook=new))


def _of_person(ctx: Context, to: ToPerson) -> Target | None:
    ctx.db.expect(notifications.preferences(to.oid))
    if to.channel is Channel.PUSH:
        ctx.db.expect(notifications.devices(to.oid))
    account = ctx.db.get(accounts.account(to.oid))
    if account is None:
        return None
    address: str | Webhook | Device | None
    if to.channel is Channel.EMAIL:
        address = mail_address(ctx, account)
    elif to.channel is Channel.PUSH:
        newest_first = reversed(devices.signed_in(ctx, account))
        address = next((one for one in newest_first if to.device_id in {None, one.id}), None)
    else:
        address = notifications.preferences_of(ctx.db, to.oid).webhooks.get(Service(to.channel))
    return Target(account, address) if address else None


def _of_connection(ctx: Context, to: ToConnection) -> Target | None:
    ctx.db.expect(notifications.connections(to.gid))
    group = ctx.db.get(groups.group(to.gid))
    connection = notifications.connections_of(ctx.db, to.gid).find(to.id)
    if group is None or connection is None:
        return None
    ctx.db.expect(groups.member(to.gid, connection.owner_oid))
    owner = ctx.db.get(accounts.account(connection.owner_oid))
    member = ctx.db.get(groups.member(to.gid, connection.owner_oid))
    if owner is None or not GroupAccess(owner, group, member).manages:
        return None
    return Target(owner, connection.webhook, group)


def _post(ctx: Context, webhook: Webhook, message: "Content", *, group: bool) -> None:
    from chalicelib.notify.webhooks import post

    if not is_accepted(webhook.service, webhook.address, ctx.settings.webhook_allow):
        raise Rejected("The webhook's address is no longer in WESCHEDULE_WEBHOOK_ALLOW.")
    if group:
        message = message._replace(values={**message.values, "receiver_email": ""})
    text = ctx.services.templates.chat(message, webhook.service, group=group)
    post(webhook, text, message.values["action_url"], ctx.services.link("/"))


def _push(
    ctx: Context, receiver: Account, device: Device, message: "Content", entry_id: str | None
) -> None:
    from chalicelib.notify import push

    if not is_push_service(device.endpoint, ctx.settings.push_allow):
        raise Rejected("The device's push service is no longer in WESCHEDULE_PUSH_ALLOW.")
    site = ctx.services.link("")
    link = message.values["action_url"].removeprefix(site)
    # A chat shows only its latest message.
    tag = link.partition("?message=")[0]
    title, body = ctx.services.templates.note(message)
    shown = push.Push(title, body, link, tag, entry_id)
    sender = push.Sender(site, ctx.services.vault.open(ctx.services.push_key().private))
    try:
        push.send(device, shown, sender, ctx.now)
    except Dead:
        devices.forget(ctx, receiver.oid, device)
        raise


def _mail(
    ctx: Context,
    id: str,
    receiver: Account,
    address: str,
    message: "Content",
    notice: Notice | None,
) -> None:
    from chalicelib.notify.mail.message import Mail

    page = one_click = None
    if isinstance(message.name, NoticeType):
        path = unsubscribing.path(ctx, receiver.oid, message.name)
        page, one_click = ctx.services.link(path), ctx.services.link("/api" + path)
    text = ctx.services.templates.mail(message, page)
    calendar = calendar_parts.of(ctx, notice, address) if notice else ()
    letters.hand_over(ctx, Mail(id, ctx.now, address, text, one_click, calendar))
