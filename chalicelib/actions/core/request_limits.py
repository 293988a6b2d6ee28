"""The operator's limits on requests. While they are off, they cost nothing.

The count is in the store. Each process takes a share of the minute's requests at a time and hands
it out from memory, so few requests write, and refusing a flood needs no look at the count.
"""

import threading
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from ipaddress import IPv6Address, ip_network
from weakref import WeakKeyDictionary

from chalicelib.actions.core import quotas
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.domain.core.errors import TooOften, Unavailable
from chalicelib.domain.core.quotas import Quota
from chalicelib.services import Services

_MINUTE = timedelta(minutes=1)
_LONG_AGO = datetime.min.replace(tzinfo=UTC)
_SHARES = 20
_MOST_REMEMBERED = 10_000


@dataclass
class _Share:
    left: int = 0
    last: bool = False
    """Whether the store has no more to give before this one ends."""
    ends: datetime = _LONG_AGO
    lock: threading.Lock = field(default_factory=threading.Lock)


_HELD = WeakKeyDictionary[Services, dict[str, _Share]]()


def count(ctx: Context) -> None:
    """429 if the caller is over the limit. Whoever is signed in never counts toward an address."""
    settings = ctx.settings
    if ctx.oid and (limit := settings.account_requests_per_minute):
        refusal = f"This site takes {limit} requests a minute from one account. Wait a little."
        _spend(ctx, Quota("account_requests", limit, _MINUTE, refusal), ctx.oid)
    elif not ctx.oid and (limit := settings.anonymous_requests_per_minute):
        refusal = f"This site takes {limit} requests a minute from one address. Wait a little."
        place = ctx.services.digest("address", _network(ctx.client.address))
        _spend(ctx, Quota("anonymous_requests", limit, _MINUTE, refusal), place)


def _spend(ctx: Context, quota: Quota, subject: str) -> None:
    held = _HELD.setdefault(ctx.services, {})
    if len(held) > _MOST_REMEMBERED:
        held.clear()
    share = held.setdefault(subject, _Share())
    with share.lock:
        if share.ends <= ctx.now or not (share.left or share.last):
            try:
                # In a context of its own, a lost race does not cost the request what it has read.
                _renew(Context(ctx.services), quota, subject, share)
            except Unavailable:
                return  # A store that cannot be written to can still be read.
        if not share.left:
            seconds = (share.ends - ctx.now).total_seconds()
            raise TooOften(quota.refusal, seconds=seconds, code="rate_limited")
        share.left -= 1


@retry_on_conflict
def _renew(ctx: Context, quota: Quota, subject: str, share: _Share) -> None:
    usage = quotas.so_far(ctx, quota, subject)
    taken = max(0, min(max(1, quota.limit // _SHARES), quota.limit - usage.spent))
    if taken:
        ctx.commit(usage.but(spent=usage.spent + taken))
    share.left, share.last, share.ends = taken, usage.spent + taken >= quota.limit, usage.resets


def _network(address: str) -> str:
    """One IPv6 subscriber has a whole /64 to choose addresses from."""
    with suppress(ValueError):
        return str(IPv6Address(address).ipv4_mapped or ip_network(f"{address}/64", strict=False))
    return address
