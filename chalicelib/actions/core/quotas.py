"""Counting toward a limit, across every process and container."""

from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.domain.core.errors import TooOften
from chalicelib.domain.core.quotas import Quota, Usage
from chalicelib.repos.core import quotas
from chalicelib.repos.core.changes import Absent, Change, Unchanged


def so_far(ctx: Context, quota: Quota, subject: str) -> Usage:
    return ctx.db.get(quotas.usage(quota.name, subject)) or Usage(
        quota=quota.name, subject=subject, resets=ctx.now + quota.window
    )


def spending(ctx: Context, quota: Quota, subject: str, amount: int = 1) -> Usage:
    """The change that spends `amount`, for an action's own commit. 429 if it does not fit."""
    usage = so_far(ctx, quota, subject)
    if usage.spent + amount > quota.limit:
        raise TooOften(quota.refusal, seconds=(usage.resets - ctx.now).total_seconds())
    return usage.but(spent=usage.spent + amount)


def unspent(ctx: Context, spent: Usage) -> Change:
    """In place of what `spending` gave: writes nothing, but fails if another has spent since."""
    ref = quotas.usage(spent.quota, spent.subject)
    return Unchanged(usage) if (usage := ctx.db.get(ref)) else Absent(ref)


@retry_on_conflict
def spend(ctx: Context, quota: Quota, subject: str, amount: int = 1) -> None:
    ctx.commit(spending(ctx, quota, subject, amount))
