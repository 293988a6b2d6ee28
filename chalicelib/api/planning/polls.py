"""Polls for a meeting's time."""

from chalicelib.actions.core.context import Context
from chalicelib.actions.planning import ballots, poll_decisions, poll_guests, polls
from chalicelib.api.http.requests import Body, Query
from chalicelib.api.http.routes import TOPIC, Auth, Routes
from chalicelib.api.planning.poll_views import (
    GuestAnswerView,
    GuestPollView,
    PollSummaryView,
    PollView,
)
from chalicelib.domain.core.paging import Page, Paging
from chalicelib.domain.planning.poll_forms import (
    GuestKey,
    GuestVotes,
    NewPoll,
    PollChanges,
    PollReading,
    Verdict,
    Votes,
)

routes = Routes("Polls")

POLLS = TOPIC + "/polls"
POLL = POLLS + "/{id}"


def _view(ctx: Context, opened: polls.Opened, *, brief: bool = False) -> PollView:
    return PollView.of(ballots.standing(ctx, opened, brief=brief), ctx.now, brief=brief)


@routes.get(POLLS)
def list_polls(ctx: Context, gid: int, topic: str, paging: Query[Paging]) -> Page[PollSummaryView]:
    """A topic's polls, newest first."""
    found = polls.listed(ctx, gid, topic, paging)
    return found.map(lambda one: PollSummaryView.summing_up(one.opened, one.author, ctx.now))


@routes.post(POLLS, status=201)
def create(ctx: Context, gid: int, topic: str, body: Body[NewPoll]) -> PollView:
    """Open a poll, post its card in the chat, and tell the topic. Needs `event_perm`."""
    return _view(ctx, polls.create(ctx, gid, topic, body))


@routes.get(POLL)
def read(ctx: Context, gid: int, topic: str, id: str, query: Query[PollReading]) -> PollView:
    """How a poll stands, with a ballot filled in from the caller's calendars."""
    return _view(ctx, polls.require(ctx, gid, topic, id), brief=query.read().brief)


@routes.put(POLL)
def update(ctx: Context, gid: int, topic: str, id: str, body: Body[PollChanges]) -> PollView:
    """Change a poll's words or its deadline. For its organisers: its author, and managers."""
    return _view(ctx, polls.update(ctx, gid, topic, id, body))


@routes.delete(POLL)
def delete(ctx: Context, gid: int, topic: str, id: str) -> None:
    """Delete a poll, its answers and its card. An event that it made stays. For its organisers."""
    polls.delete(ctx, gid, topic, id)


@routes.put(POLL + "/votes")
def vote(ctx: Context, gid: int, topic: str, id: str, body: Body[Votes]) -> PollView:
    """Give or change the caller's answer."""
    return _view(ctx, ballots.vote(ctx, gid, topic, id, body))


@routes.delete(POLL + "/votes")
def withdraw(ctx: Context, gid: int, topic: str, id: str) -> None:
    """Take the caller's answer back."""
    ballots.withdraw(ctx, gid, topic, id)


@routes.post(POLL + "/remind", success="Reminder sent.")
def remind(ctx: Context, gid: int, topic: str, id: str) -> None:
    """Remind the members who have not answered. For its organisers."""
    polls.remind(ctx, gid, topic, id)


@routes.post(POLL + "/decide")
def decide(ctx: Context, gid: int, topic: str, id: str, body: Body[Verdict]) -> PollView:
    """Make the event, its replies from the votes, and the room request. For its organisers.

    It works once: a second call gets 409.
    """
    return _view(ctx, poll_decisions.decide(ctx, gid, topic, id, body))


@routes.put(POLL + "/guest-link")
def share(ctx: Context, gid: int, topic: str, id: str) -> PollView:
    """Give a poll a `guest_url`, unless it has one. For its organisers."""
    return _view(ctx, poll_guests.share(ctx, gid, topic, id))


@routes.delete(POLL + "/guest-link")
def revoke(ctx: Context, gid: int, topic: str, id: str) -> None:
    """End the guest link at once. The guests' answers stay. For its organisers."""
    poll_guests.revoke(ctx, gid, topic, id)


@routes.delete(POLL + "/guests/{guest_id}")
def remove_guest(ctx: Context, gid: int, topic: str, id: str, guest_id: str) -> None:
    """Remove a guest's answer. For its organisers."""
    ballots.remove_guest(ctx, gid, topic, id, guest_id)


@routes.get("/guest-poll", auth=Auth.NONE)
def visit(ctx: Context, keys: Query[GuestKey]) -> GuestPollView:
    """A poll, for whoever has its guest link."""
    return GuestPollView.of(poll_guests.visit(ctx, keys), ctx.now)


@routes.put("/guest-poll", auth=Auth.NONE, returns_credentials=True)
def vote_as_guest(ctx: Context, keys: Query[GuestKey], body: Body[GuestVotes]) -> GuestAnswerView:
    """Give a guest's answer or, with `ballot`, change it. A time with no offset is in UTC."""
    answered, secret = poll_guests.vote(ctx, keys, body)
    return GuestAnswerView(**dict(GuestPollView.of(answered, ctx.now)), ballot=secret)
