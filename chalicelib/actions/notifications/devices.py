"""A person's devices for Web Push.

A device is told while the session that registered it lasts. So signing out, ending a session, a
new password and a suspension all silence it at once, with no further write.
"""

from collections.abc import Iterator

from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.core.errors import Conflict, Forbidden, Invalid
from chalicelib.domain.core.models import Entity, Input
from chalicelib.domain.core.text import excerpt
from chalicelib.domain.notifications.devices import (
    MAX_DEVICES,
    Device,
    Subscription,
    is_push_service,
)
from chalicelib.repos.accounts import sessions
from chalicelib.repos.core.changes import Unchanged
from chalicelib.repos.core.layout import Ref
from chalicelib.repos.notifications import notifications


def reads(ctx: Context, oid: str) -> Iterator[Ref[Entity]]:
    """What `signed_in` will get."""
    for device in notifications.devices_of(ctx.db, oid).all:
        yield sessions.session(oid, device.session_id)


def signed_in(ctx: Context, account: Account) -> list[Device]:
    ctx.db.expect(*reads(ctx, account.oid))
    return [
        device
        for device in notifications.devices_of(ctx.db, account.oid).all
        if (session := ctx.db.get(sessions.session(account.oid, device.session_id)))
        and session.holds_for(account)
    ]


@retry_on_conflict
def register(ctx: Context, form: Input[Subscription]) -> Device:
    if ctx.session is None:
        raise Forbidden("A device belongs to a sign-in, so an API token cannot register one.")
    given, old = form.read(), notifications.devices_of(ctx.db, ctx.actor.oid)
    if not is_push_service(given.endpoint, ctx.settings.push_allow):
        raise Invalid(
            "That is not the push service of Chrome, Edge, Firefox or Safari. Only the site's "
            "operator can allow others.",
            code="push_service_not_allowed",
            field="endpoint",
        )
    device = Device(
        endpoint=given.endpoint,
        public_key=given.keys.p256dh,
        auth_secret=given.keys.auth,
        session_id=ctx.session.id,
        user_agent=excerpt(ctx.client.user_agent),
        added_time=old.require(given.renews).added_time if given.renews else ctx.now,
    )
    if device in old.all:
        return device
    others = old.without(device.id, given.renews)
    if len(others.all) >= MAX_DEVICES:
        live = signed_in(ctx, ctx.actor)
        others = others.without(*(one.id for one in others.all if one not in live))
    if len(others.all) >= MAX_DEVICES:
        raise Conflict(
            f"You have {MAX_DEVICES} devices already. Remove one first.", code="too_many_devices"
        )
    ctx.commit(others.but(all=(*others.all, device)), Unchanged(ctx.actor))
    return device


@retry_on_conflict
def remove(ctx: Context, id: str) -> None:
    devices = notifications.devices_of(ctx.db, ctx.actor.oid)
    ctx.commit(devices.without(devices.require(id).id))


@retry_on_conflict
def forget(ctx: Context, oid: str, device: Device) -> None:
    """For one whose subscription has ended."""
    devices = notifications.devices_of(ctx.db, oid)
    if device in devices.all:
        ctx.commit(devices.without(device.id))
