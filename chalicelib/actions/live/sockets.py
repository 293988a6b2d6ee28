"""Keeping track of stored sockets, and of the channels that they are tuned to."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from datetime import datetime
from typing import NamedTuple

from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.live.listeners import channels_of
from chalicelib.domain.live.listeners import Listener
from chalicelib.domain.live.sockets import Socket
from chalicelib.repos.core.changes import Change, Overwritten, Removed
from chalicelib.repos.live import sockets
from chalicelib.repos.store import MAX_WRITES

_MOST_ONE_BY_ONE = 6


class Tuned(NamedTuple):
    """A socket, as its channels list it."""

    id: str
    listener: Listener
    opened: datetime


def add(ctx: Context, id: str, listener: Listener) -> None:
    blank = Socket(id=id, listener=listener, opened=ctx.now)
    socket = blank.but(own=frozenset(channels_of(ctx, listener)))
    _commit(ctx, *_tunings(socket, socket.channels), socket)


@retry_on_conflict
def retune(ctx: Context, id: str, watched: Iterable[str] | None = None) -> Socket | None:
    """To its listener's own channels as they are now. None if it is gone or they are signed out."""
    before = ctx.db.get(sockets.socket(id))
    if before is None or not (own := channels_of(ctx, before.listener)):
        return None
    socket = before.but(own=frozenset(own))
    if watched is not None:
        socket = socket.but(watched=frozenset(watched))
    added = _tunings(socket, socket.channels - before.channels)
    if dropped := _untunings(id, before.channels - socket.channels):
        # Together, so that a retuning which loses a race has taken nothing away.
        _commit_together(ctx, [*added, *dropped, socket])
    elif socket != before:
        _commit(ctx, *added, socket)
    return socket


@retry_on_conflict
def forget(ctx: Context, id: str) -> None:
    if socket := ctx.db.get(sockets.socket(id)):
        _commit(ctx, *_untunings(id, socket.channels), Removed(socket))


def tuned_to(ctx: Context, channels: Collection[str]) -> dict[str, list[Tuned]]:
    found = defaultdict(list)
    for one in ctx.db.all_of([sockets.tuned_to(channel) for channel in channels]):
        found[one.channel].append(Tuned(one.socket_id, one.listener, one.opened))
    return found


def _tunings(socket: Socket, channels: Iterable[str]) -> list[Change]:
    return [Overwritten(socket.tuning(channel)) for channel in channels]


def _untunings(id: str, channels: Iterable[str]) -> list[Change]:
    return [Removed(sockets.tuning(channel, id)) for channel in channels]


def _commit(ctx: Context, *changes: Change) -> None:
    """A few go one by one, at half a transaction's price. Put the socket last: a repeat then mends.

    A stray tuning reveals nothing, since who may hear a hint is checked as it is sent.
    """
    if len(changes) > _MOST_ONE_BY_ONE:
        _commit_together(ctx, changes)
    else:
        for change in changes:
            ctx.commit(change)


def _commit_together(ctx: Context, changes: Sequence[Change]) -> None:
    """One commit, but for someone in a hundred groups."""
    for start in range(0, len(changes), MAX_WRITES):
        ctx.commit(*changes[start : start + MAX_WRITES])
