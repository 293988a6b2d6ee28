"""Deciding which socket hears what. Keeping sockets and sending to them is a transport's job."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Generic, NamedTuple, Protocol, TypeVar

from chalicelib.actions.core.context import Context
from chalicelib.actions.live import audiences
from chalicelib.actions.live.listeners import credential_of, resume
from chalicelib.domain.live.hints import ACCESS, ACCOUNT, Hint
from chalicelib.domain.live.listeners import Listener
from chalicelib.repos.accounts import accounts


class Socket(Hashable, Protocol):
    @property
    def listener(self) -> Listener: ...


S = TypeVar("S", bound=Socket)


class Delivery(NamedTuple, Generic[S]):
    socket: S
    names: set[str]
    channels: set[str] | None
    """Its own channels, if they may have changed. Tune it to them before sending the hints."""


class Plan(NamedTuple, Generic[S]):
    deliveries: list[Delivery[S]]
    ended: list[S]
    """Sockets to close, because their session or token no longer holds."""


def plan(
    ctx: Context, hints: Iterable[Hint], tuned_to: Callable[[set[str]], Mapping[str, Iterable[S]]]
) -> Plan[S]:
    """`ctx` must be new, so that it reads what holds now. `tuned_to` finds channels' sockets."""
    names: defaultdict[str, set[str]] = defaultdict(set)
    for hint in hints:
        for audience in audiences.parts_of(ctx, hint.audience):
            names[audience].add(hint.name)
    rules = {audience: audiences.named(ctx, audience) for audience in names}
    tuned = tuned_to({channel for rule in rules.values() for channel in rule.channels})
    offered: defaultdict[S, set[str]] = defaultdict(set)
    for audience, rule in rules.items():
        for socket in (one for channel in rule.channels for one in tuned.get(channel, ())):
            offered[socket].add(audience)

    ctx.db.read_ahead(
        ref
        for socket, among in offered.items()
        for ref in (
            accounts.account(socket.listener.oid),
            credential_of(socket.listener),
            *(ref for audience in among for ref in rules[audience].reads(socket.listener.oid)),
        )
    )
    result: Plan[S] = Plan([], [])
    for socket, among in offered.items():
        if not resume(ctx, socket.listener):
            result.ended.append(socket)
        elif heard := {name for one in among if rules[one].includes_actor() for name in names[one]}:
            channels = audiences.own_channels(ctx) if heard & {ACCESS, ACCOUNT} else None
            result.deliveries.append(Delivery(socket, heard, channels))
    return result
