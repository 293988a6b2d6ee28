"""Lets other features follow an event through an edit or a deletion, in the same commit."""

from collections.abc import Callable, Sequence
from functools import cache

from chalicelib import discovery
from chalicelib.actions.core.context import Context
from chalicelib.domain.calendar.events import EventChange
from chalicelib.domain.groups.topics import TopicAccess
from chalicelib.repos.core.changes import Change

Follower = Callable[[Context, TopicAccess, EventChange], Sequence[Change]]

FOLLOWER_WRITES = 70
"""What is left of a commit for all followers together. Larger work belongs in a job."""

_FOLLOWERS: list[Follower] = []


def follows_events(follower: Follower) -> Follower:
    """Register a function that returns more changes for the commit, or raises to refuse it."""
    _FOLLOWERS.append(follower)
    return follower


def consequences(ctx: Context, access: TopicAccess, change: EventChange) -> list[Change]:
    return [one for follower in _followers() for one in follower(ctx, access, change)]


@cache
def _followers() -> list[Follower]:
    discovery.modules("chalicelib.actions")
    return _FOLLOWERS
