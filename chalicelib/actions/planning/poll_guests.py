"""A poll's guest link, and answering through it without an account."""

import secrets
from typing import NamedTuple

from chalicelib.actions.core import quotas, signed_links
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.groups.access import taking_part
from chalicelib.actions.planning import ballots, poll_notices
from chalicelib.actions.planning.polls import Opened, as_organiser, unlinking
from chalicelib.domain.core.models import Input
from chalicelib.domain.planning.feeds import digest
from chalicelib.domain.planning.poll_forms import GuestKey, GuestVotes
from chalicelib.domain.planning.polls import (
    GUEST,
    GUEST_WRITES,
    NEW_GUESTS,
    Ballot,
    GuestLink,
    GuestPointer,
    Poll,
)
from chalicelib.repos.core.changes import Unchanged
from chalicelib.repos.planning import polls


class Visit(NamedTuple):
    poll: Poll
    ballots: list[Ballot]
    own: Ballot | None


@retry_on_conflict
def share(ctx: Context, gid: int, name: str, id: str) -> Opened:
    poll, access = as_organiser(ctx, gid, name, id)
    if poll.guest_link is None:
        key = secrets.token_urlsafe(24)
        poll = poll.but(
            guest_link=GuestLink(key=ctx.services.vault.seal(key), key_digest=digest(key))
        )
        pointer = GuestPointer(key_digest=digest(key), gid=gid, topic_id=poll.topic_id, poll_id=id)
        ctx.commit(poll, pointer, *taking_part(access))
    return Opened(poll, access)


@retry_on_conflict
def revoke(ctx: Context, gid: int, name: str, id: str) -> None:
    poll, access = as_organiser(ctx, gid, name, id)
    ctx.commit(poll.but(guest_link=None), unlinking(poll), *taking_part(access))


def visit(ctx: Context, keys: Input[GuestKey]) -> Visit:
    poll, _ = _linked(ctx, keys.read())
    return _visit(ctx, poll, _voter(keys.read().ballot or ""))


@retry_on_conflict
def vote(ctx: Context, keys: Input[GuestKey], form: Input[GuestVotes]) -> tuple[Visit, str]:
    """Also returns the secret that leads back to the ballot."""
    poll, still_there = _linked(ctx, keys.read())
    secret, votes = keys.read().ballot or "", form.read()
    if _voter(secret) in poll.voters:
        spent = quotas.spending(ctx, GUEST_WRITES, _voter(secret))
    else:
        secret = secrets.token_urlsafe(24)
        place = ctx.services.digest("address", ctx.client.address)
        spent = quotas.spending(ctx, NEW_GUESTS, place)
    poll, ballot = ballots.casting(ctx, poll, _voter(secret), votes)
    ctx.commit(poll, ballot.but(guest_name=votes.name), spent, *still_there)
    return _visit(ctx, poll, ballot.voter), secret


def _linked(ctx: Context, keys: GuestKey) -> tuple[Poll, list[Unchanged]]:
    """The poll that a link opens, and the conditions that its group and topic are as they were."""
    to = ctx.db.get(polls.pointer(digest(keys.key)))
    if to and (found := poll_notices.in_use(ctx, to.gid, to.topic_id, to.poll_id)):
        group, topic, poll = found
        if poll.guest_link and poll.guest_link.key_digest == to.key_digest:
            return poll, [Unchanged(group), Unchanged(topic)]
    raise signed_links.dead_link()


def _visit(ctx: Context, poll: Poll, voter: str) -> Visit:
    cast = [one.ballot for one in ballots.cast_in(ctx, poll)]
    return Visit(poll, cast, next((one for one in cast if one.voter == voter), None))


def _voter(secret: str) -> str:
    return GUEST + digest(secret)[:24]
