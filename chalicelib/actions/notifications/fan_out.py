"""Turns a notice into inbox entries and deliveries, a page of its audience at a time.

A page is committed together with the cursor, so a job that runs twice duplicates nothing.
"""

from contextlib import suppress

from chalicelib.actions.core import quotas
from chalicelib.actions.core.context import Context
from chalicelib.actions.core.jobs import STEP_WRITES, Step, done, go_on, handles
from chalicelib.actions.notifications import audiences, calm, devices, seen
from chalicelib.actions.notifications.destinations import mail_address
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.core.errors import TooOften
from chalicelib.domain.core.notices import Notice, People
from chalicelib.domain.core.quotas import Quota
from chalicelib.domain.notifications.connections import connected_gid
from chalicelib.domain.notifications.deliveries import Delivery, FanOut, ToConnection, ToPerson
from chalicelib.domain.notifications.preferences import (
    FROM_STRANGERS,
    UNASKED_MAIL,
    UNASKED_MAIL_FROM_ONE,
    Channel,
)
from chalicelib.repos.core.changes import Change
from chalicelib.repos.core.quotas import usage
from chalicelib.repos.groups import groups
from chalicelib.repos.notifications import notifications

# With an inbox entry, its bell and a mail each, this many people fill a commit.
_PAGE = STEP_WRITES // 3


@handles(Notice)
def _begin(ctx: Context, notice: Notice) -> Step:
    notice = seen.dated(ctx, audiences.portable(notice))
    return _next_page(ctx, notice, None, _to_connections(ctx, notice))


@handles(FanOut)
def _continue(ctx: Context, work: FanOut) -> Step:
    return _next_page(ctx, work.notice, work.after, [])


def _next_page(ctx: Context, notice: Notice, after: str | None, changes: list[Change]) -> Step:
    page = audiences.page(ctx, notice.to, _PAGE, after)
    for oid in page.items:
        ctx.db.expect(notifications.preferences(oid), notifications.bell(oid))
        ctx.db.expect(notifications.devices(oid))
    receivers = audiences.entitled(ctx, notice, page.items)
    limits = {receiver.oid: _mail_limits(ctx, notice, receiver) for receiver in receivers}
    for oid in limits:
        unread = notifications.bell_of(ctx.db, oid).scopes.values()
        ctx.db.expect(*devices.reads(ctx, oid), *seen.reads(oid, *unread))
    ctx.db.get_all(usage(quota.name, who) for each in limits.values() for quota, who in each)

    for receiver in receivers:
        own = _to_person(ctx, notice, receiver, limits[receiver.oid])
        if len(changes) + len(own) > STEP_WRITES:
            return go_on(FanOut(notice=notice, after=after), *changes)
        changes += own
        after = receiver.oid
    return go_on(FanOut(notice=notice, after=page.next), *changes) if page.next else done(*changes)


def _to_person(
    ctx: Context, notice: Notice, receiver: Account, mail_limits: list[tuple[Quota, str]]
) -> list[Change]:
    oid = receiver.oid
    preferences = notifications.preferences_of(ctx.db, oid)
    channels = preferences.channels(notice.type)
    own_act = notice.actor_oid == oid
    changes: list[Change] = []
    entry_id = None
    bell = seen.without_read(ctx, notifications.bell_of(ctx.db, oid))
    mails = Channel.EMAIL in channels and not calm.was_mailed(ctx, notice, bell)
    if Channel.INBOX in channels:
        bell, entry = bell.receiving(notice, ctx.now, read=own_act)
        changes += [bell, entry]
        entry_id = None if own_act else entry.id

    def delivery(channel: Channel, device_id: str | None = None) -> Delivery:
        return Delivery(
            notice=audiences.for_one(notice, oid),
            to=ToPerson(oid=oid, channel=channel, device_id=device_id),
            label=f"{channel} to {receiver.username}",
            entry_id=entry_id,
            hold_until=calm.held_until(ctx, notice, channel),
        )

    changes += [
        delivery(Channel(service))
        for service, webhook in preferences.webhooks.items()
        if Channel(service) in channels and not webhook.problem
    ]
    direct = []
    if mails and mail_address(ctx, receiver):
        direct.append(delivery(Channel.EMAIL))
    if preferences.pushes(notice.type) and not own_act:
        direct += [delivery(Channel.PUSH, one.id) for one in devices.signed_in(ctx, receiver)]
    if direct:
        with suppress(TooOften):
            changes += [*(quotas.spending(ctx, *limit) for limit in mail_limits), *direct]
    return changes


def _mail_limits(ctx: Context, notice: Notice, receiver: Account) -> list[tuple[Quota, str]]:
    """Mail and push are limited until the receiver has taken part in the notice's group."""
    gid = notice.scope.gid if notice.scope else None
    if gid is None:
        unasked = notice.type in FROM_STRANGERS
    else:
        member = ctx.db.get(groups.member(gid, receiver.oid))
        unasked = member is None or not member.engaged
    if not unasked:
        return []
    sender = notice.actor_oid or f"#{gid or ''}"
    return [(UNASKED_MAIL_FROM_ONE, f"{receiver.oid}#{sender}"), (UNASKED_MAIL, receiver.oid)]


def _to_connections(ctx: Context, notice: Notice) -> list[Change]:
    gid = connected_gid(notice)
    if gid is None:
        return []
    return [
        Delivery(
            notice=notice.but(to=People(oids=())),
            to=ToConnection(gid=gid, id=connection.id),
            label=f"{connection.webhook.service} to the group {notice.context['group_name']}",
        )
        for connection in notifications.connections_of(ctx.db, gid).all
        if connection.wants(notice) and not connection.webhook.problem
    ]
