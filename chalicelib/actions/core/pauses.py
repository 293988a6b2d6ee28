"""Sending to a service that may be slow or ask for rest. All that is bound there waits together."""

import random
from collections.abc import Callable
from datetime import datetime, timedelta

from chalicelib.actions.core.context import Context
from chalicelib.actions.core.jobs import GiveUp, Retry, Step, done, later
from chalicelib.domain.core.jobs import Pause, Sending
from chalicelib.notify.errors import Bounced, Rejected, SendError, Throttled, TimedOut
from chalicelib.repos.core import jobs
from chalicelib.repos.core.changes import Overwritten, Removed

MAIL = "mail"
"""The line that all mail shares."""
MAX_WAITS = 100

_TURN = timedelta(seconds=10)
_SPREAD, _WIDEST_SPREAD = 0.2, timedelta(minutes=5)


def send_in_turn(ctx: Context, work: Sending, line: str, send: Callable[[], None]) -> Step:
    """Call `send`, which may raise a `SendError`, unless its line is paused.

    A line names what a rate limit or a slow server applies to.
    """
    pause = ctx.db.get(jobs.pause(line))
    if pause and pause.until > ctx.now:
        reason = "The destination is slow or asked for a pause."
        return _standing_back(ctx, work, pause.until, reason)
    recovered = None
    if pause and pause.slow:
        # Only the one that wins this commit finds out whether the destination has recovered.
        ctx.commit(pause.but(until=ctx.now + _TURN))
        recovered = Removed(jobs.pause(line))
    try:
        send()
    except Bounced:
        pass
    except Throttled as error:
        until = ctx.now + timedelta(seconds=error.seconds)
        ctx.commit(Overwritten(Pause(destination=line, until=until, slow=False)))
        return _standing_back(ctx, work, until, str(error))
    except TimedOut as error:
        ctx.commit(Overwritten(Pause(destination=line, until=ctx.now)))
        raise Retry(str(error)) from None
    except SendError as error:
        ctx.commit(recovered)
        raise (GiveUp if isinstance(error, Rejected) else Retry)(str(error)) from None
    return done(recovered)


def _standing_back(ctx: Context, work: Sending, until: datetime, reason: str) -> Step:
    """A burst must not use up its attempts by queueing, nor wake all at once, nor wait for ever.

    It spreads over a share of the time that it has waited. So a long backlog is looked at ever
    less often, and its last send is late by that share at most.
    """
    if work.waits >= MAX_WAITS:
        raise Retry(reason, (until - ctx.now).total_seconds())
    since = work.waiting_since or ctx.now
    spread = min(_SPREAD * (ctx.now - since), _WIDEST_SPREAD)
    waiting = work.but(waits=work.waits + 1, waiting_since=since)
    return later(waiting, until + random.random() * spread)
