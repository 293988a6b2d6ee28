"""Keeping track of stored sockets, and of the channels that they are tuned to."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from datetime import datetime
from typing import NamedTuple

from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.live.listeners import channels_of
from chalicelib.domain.live.listeners import Listener
from chalicelib.domain.live.sockets import Socket
from chalicelib.repos.core.changes import Change, Overwritten, Removed
from chalicelib.repos.live import sockets
from chalicelib.repos.store import MAX_WRITES


class Tuned(NamedTuple):
    """A socket, as its channels list it."""

    id: str
    listener: Listener
    opened: datetime


def add(ctx: Context, id: str, listener: Listener) -> None:
    blank = Socket(id=id, listener=listener, opened=ctx.now)
    socket = blank.but(own=frozenset(channels_of(ctx, listener)))
    _commit(ctx, _retuning(socket, blank.channels), socket)


@retry_on_conflict
def retune(ctx: Context, id: str, watched: Iterable[str] | None = None) -> Socket | None:
    """To its listener's own channels as they are now. None if it is gone or they are signed out."""
    before = ctx.db.get(sockets.socket(id))
    if before is None or not (own := channels_of(ctx, before.listener)):
        return None
    socket = before.but(own=frozenset(own))
    if watched is not None:
        socket = socket.but(watched=frozenset(watched))
    if socket != before:
        _commit(ctx, _retuning(socket, before.channels), socket)
    return socket


@retry_on_conflict
def forget(ctx: Context, id: str) -> None:
    if socket := ctx.db.get(sockets.socket(id)):
        tunings = [Removed(sockets.tuning(channel, id)) for channel in socket.channels]
        _commit(ctx, tunings, Removed(socket))


def tuned_to(ctx: Context, channels: Collection[str]) -> dict[str, list[Tuned]]:
    found = defaultdict(list)
    for one in ctx.db.all_of([sockets.tuned_to(channel) for channel in channels]):
        found[one.channel].append(Tuned(one.socket_id, one.listener, one.opened))
    return found


def _retuning(socket: Socket, before: frozenset[str]) -> list[Change]:
    return [
        *(Overwritten(socket.tuning(channel)) for channel in socket.channels - before),
        *(Removed(sockets.tuning(channel, socket.id)) for channel in before - socket.channels),
    ]


def _commit(ctx: Context, tunings: Iterable[Change], socket: Change) -> None:
    """One commit, but for someone in a hundred groups. The socket goes last, so a repeat mends it.

    A stray tuning reveals nothing, since who may hear a hint is checked as it is sent.
    """
    changes = [*tunings, socket]
    for start in range(0, len(changes), MAX_WRITES):
        ctx.commit(*changes[start : start + MAX_WRITES])
