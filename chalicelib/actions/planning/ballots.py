"""Answering a poll, and seeing how it stands."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime
from typing import NamedTuple

from chalicelib.actions.core.cleanup import cleans
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.core.jobs import STEP_WRITES
from chalicelib.actions.groups.access import taking_part
from chalicelib.actions.planning import diaries
from chalicelib.actions.planning.free_times import ROOMS_OFFERED
from chalicelib.actions.planning.polls import Opened, as_organiser, require
from chalicelib.actions.rooms import availability
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.calendar.attendance import Attendance
from chalicelib.domain.core.errors import Invalid, NotFound
from chalicelib.domain.core.jobs import MemberRemoved
from chalicelib.domain.core.models import Input
from chalicelib.domain.groups.topics import Seat
from chalicelib.domain.planning.free_times import HoursRule
from chalicelib.domain.planning.poll_forms import Votes
from chalicelib.domain.planning.polls import GUEST, Ballot, Poll, Tally
from chalicelib.domain.rooms.rooms import Room
from chalicelib.repos.accounts import accounts
from chalicelib.repos.core.changes import Change, Removed
from chalicelib.repos.groups import groups, topics
from chalicelib.repos.planning import polls
from chalicelib.repos.rooms import rooms

_ROOM_CHECKS = 10_000
"""Rooms times cells. Past this, a grid has rooms only for its best times."""


class Cast(NamedTuple):
    ballot: Ballot
    account: Account | None
    """None for a guest."""


class Standing(NamedTuple):
    opened: Opened
    author: Account | None
    cast: list[Cast]
    best: dict[datetime, Tally]
    unanswered: int
    seats: int
    guest_url: str | None
    rooms: dict[datetime, list[Room]]
    """By start, for those that were looked up."""
    suggested: list[Attendance] | None


def standing(ctx: Context, opened: Opened, *, brief: bool = False) -> Standing:
    poll, now = opened.poll, ctx.now
    ctx.db.expect(accounts.account(poll.author_oid))
    cast = cast_in(ctx, poll)
    members = {one.oid for one in ctx.db.every(topics.members(poll.gid, poll.topic_id))}
    seats = poll.capacity or len(members) + sum(one.account is None for one in cast)
    best = poll.best([one.ballot for one in cast], now)
    in_full, link = not (brief or poll.decision), poll.guest_link if opened.organises else None
    return Standing(
        opened,
        ctx.db.get(accounts.account(poll.author_oid)),
        cast,
        best,
        len(members.difference(poll.voters)),
        seats,
        ctx.services.link(f"/poll#{ctx.services.vault.open(link.key)}") if link else None,
        _rooms(ctx, poll, list(best), seats) if in_full else {},
        _suggested(ctx, poll) if in_full else None,
    )


def cast_in(ctx: Context, poll: Poll) -> list[Cast]:
    return counted(ctx, list(ctx.db.every(polls.ballots(poll.gid, poll.topic_id, poll.id))))


def counted(ctx: Context, ballots: Sequence[Ballot]) -> list[Cast]:
    """The ballots of guests and of those who are still in the topic, oldest first."""
    for one in filter(lambda ballot: ballot.stint, ballots):
        ctx.db.expect(accounts.account(one.voter), groups.member(one.gid, one.voter))
        ctx.db.expect(topics.member(one.gid, one.topic_id, one.voter))

    def of_member(ballot: Ballot) -> Cast | None:
        gid, oid = ballot.gid, ballot.voter
        account, member = ctx.db.get(accounts.account(oid)), ctx.db.get(groups.member(gid, oid))
        seat = Seat.of(member, ctx.db.get(topics.member(gid, ballot.topic_id, oid)))
        holds = account and seat and seat.member.stint == ballot.stint
        return Cast(ballot, account) if holds else None

    found = [of_member(one) if one.stint else Cast(one, None) for one in ballots]
    return sorted(filter(None, found), key=lambda one: one.ballot.time)


@retry_on_conflict
def vote(ctx: Context, gid: int, name: str, id: str, form: Input[Votes]) -> Opened:
    poll, access = require(ctx, gid, name, id)
    access.require_writer()
    member = access.require_seat().member
    poll, ballot = casting(ctx, poll, member.oid, form.read())
    ctx.commit(poll, ballot.but(stint=member.stint), *taking_part(access))
    return Opened(poll, access)


def casting(ctx: Context, poll: Poll, voter: str, votes: Votes) -> tuple[Poll, Ballot]:
    marks = poll.marked(votes.votes)
    poll.require_open(ctx.now)
    ballot = ctx.db.get(polls.ballot_in(poll, voter)) or poll.blank_ballot(voter, ctx.now)
    return poll.with_voter(voter), ballot.but(marks=marks)


@retry_on_conflict
def withdraw(ctx: Context, gid: int, name: str, id: str) -> None:
    poll, access = require(ctx, gid, name, id)
    access.require_writer()
    poll.require_open(ctx.now)
    ctx.commit(*_removing(poll, access.actor.oid), *taking_part(access))


@retry_on_conflict
def remove_guest(ctx: Context, gid: int, name: str, id: str, guest_id: str) -> None:
    poll, access = as_organiser(ctx, gid, name, id)
    if not (guest_id.startswith(GUEST) and guest_id in poll.voters):
        raise NotFound("No such guest has answered this poll.", code="no_such_guest")
    ctx.commit(*_removing(poll, guest_id), *taking_part(access))


@cleans(MemberRemoved)
def _forget_ballots(ctx: Context, removed: MemberRemoved) -> list[Change]:
    gid, oid = removed.gid, removed.oid
    spans = [polls.polls(gid, topic.id) for topic in ctx.db.every(topics.topics(gid))]
    answered = {poll.id: poll for poll in ctx.db.all_of(spans) if oid in poll.voters}
    found = ctx.db.get_all(polls.ballot_in(poll, oid) for poll in answered.values())
    # Someone who has come back and answered again keeps that answer.
    stale = [one for one in found if one.stint == removed.stint][: STEP_WRITES // 2]
    return [change for one in stale for change in _removing(answered[one.poll_id], oid)]


def _removing(poll: Poll, voter: str) -> list[Change]:
    return [poll.without_voter(voter), Removed(polls.ballot_in(poll, voter))]


def _rooms(
    ctx: Context, poll: Poll, best: Sequence[datetime], seats: int
) -> dict[datetime, list[Room]]:
    on_site = len(ctx.db.page(rooms.ALL).items)
    if on_site == 0:
        return {}
    starts = best if poll.step and on_site * len(poll.starts) > _ROOM_CHECKS else poll.starts
    ahead = [poll.meeting_at(start) for start in starts if start >= ctx.now]
    offered = {}
    for period, free in availability.free_rooms(ctx, ahead).items():
        fitting = [room for room in free if room.seats(seats)]
        # A free room of unknown size may do, so it would be wrong to say that none does.
        if fitting or all(room.capacity for room in free):
            offered[period.start] = fitting[:ROOMS_OFFERED]
    return offered


def _suggested(ctx: Context, poll: Poll) -> list[Attendance] | None:
    # A calendar that is too full to read must not keep its owner from answering.
    with suppress(Invalid):
        [diary] = diaries.of(ctx, [ctx.actor], poll.span, HoursRule.SAVED).values()
        return poll.suggested(diary)
    return None
