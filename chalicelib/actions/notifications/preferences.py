"""A person's notification settings."""

from typing import NamedTuple

from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.notifications import summaries, webhook_secrets
from chalicelib.actions.notifications.destinations import mail_address
from chalicelib.domain.core.models import Input
from chalicelib.domain.notifications.preferences import NotificationChanges, Preferences
from chalicelib.domain.notifications.webhooks import Service
from chalicelib.repos.core.changes import Unchanged
from chalicelib.repos.notifications import notifications


class Settings(NamedTuple):
    preferences: Preferences
    mail_address: str | None
    sends_mail: bool


def read(ctx: Context) -> Settings:
    actor = ctx.actor
    preferences = notifications.preferences_of(ctx.db, actor.oid)
    return Settings(preferences, mail_address(ctx, actor), ctx.settings.sends_mail)


@retry_on_conflict
def update(ctx: Context, form: Input[NotificationChanges]) -> Settings:
    old = read(ctx).preferences
    changes = form.read()
    changes.require_current(old)
    webhooks = dict(old.webhooks)
    for service in Service:
        field = f"{service}_webhook"
        if field not in changes.model_fields_set:
            continue
        address, kept = getattr(changes, field), webhooks.get(service)
        if not address:
            webhooks.pop(service, None)
        elif kept is None or address != kept.masked:
            webhooks[service] = webhook_secrets.accepted(ctx, service, address, field)
    new = old.but(webhooks=webhooks).choosing(changes.events or {}, changes.push or {})
    if "quiet_hours" in changes.model_fields_set:
        new = new.but(quiet_hours=changes.quiet_hours)
    if "daily_mail" in changes.model_fields_set:
        new = new.summarizing_at(changes.daily_mail)
    next_summary = summaries.scheduling(ctx, new) if new.schedule != old.schedule else None
    ctx.commit(new, next_summary, Unchanged(ctx.actor))
    return read(ctx)
