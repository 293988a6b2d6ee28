"""A webhook's address is all that is needed to post to it, so it is stored encrypted."""

from chalicelib.actions.core.context import Context
from chalicelib.actions.core.jobs import STEP_WRITES, Step, done, go_on, handles
from chalicelib.domain.notifications.webhooks import SealWebhooks, Service, Webhook
from chalicelib.repos.accounts.directory import ACCOUNTS
from chalicelib.repos.core.changes import Change
from chalicelib.repos.groups.directory import GROUPS
from chalicelib.repos.notifications import notifications


def accepted(ctx: Context, service: Service, address: str, field: str) -> Webhook:
    """Ready to be stored. 400 if the site would not post to it."""
    return _sealed(ctx, Webhook.checked(service, address, ctx.settings.webhook_allow, field))


def opened(ctx: Context, webhook: Webhook) -> Webhook:
    """With its whole address. Never to be stored."""
    if webhook.sealed is None:
        return webhook
    return webhook.but(address=ctx.services.vault.open(webhook.sealed), sealed=None)


def _sealed(ctx: Context, webhook: Webhook) -> Webhook:
    if webhook.sealed:
        return webhook
    return webhook.but(address=webhook.masked, sealed=ctx.services.vault.seal(webhook.address))


@handles(SealWebhooks)
def _seal_stored(ctx: Context, work: SealWebhooks) -> Step:
    changes, after = (_of_groups if work.people_done else _of_people)(ctx, work.after)
    if after:
        return go_on(work.but(after=after), *changes)
    return done(*changes) if work.people_done else go_on(SealWebhooks(people_done=True), *changes)


def _of_people(ctx: Context, after: str | None) -> tuple[list[Change], str | None]:
    page = ctx.db.page(ACCOUNTS, STEP_WRITES, after)
    return [
        old.but(webhooks={service: _sealed(ctx, one) for service, one in old.webhooks.items()})
        for old in ctx.db.get_all(notifications.preferences(entry.oid) for entry in page.items)
        if not all(one.sealed for one in old.webhooks.values())
    ], page.next


def _of_groups(ctx: Context, after: str | None) -> tuple[list[Change], str | None]:
    page = ctx.db.page(GROUPS, STEP_WRITES, after)
    return [
        old.but(all=tuple(one.but(webhook=_sealed(ctx, one.webhook)) for one in old.all))
        for old in ctx.db.get_all(notifications.connections(entry.gid) for entry in page.items)
        if not all(one.webhook.sealed for one in old.all)
    ], page.next
