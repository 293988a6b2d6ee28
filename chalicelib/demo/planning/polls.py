"""A poll of a few times with a guest, a grid that some have painted, and a decided poll."""

from collections.abc import Callable
from datetime import timedelta

from chalicelib.actions.planning import ballots, poll_decisions, poll_guests, polls
from chalicelib.demo._stage import Stage, form
from chalicelib.domain.planning.poll_forms import GuestKey, GuestVotes, NewPoll, Verdict, Votes
from chalicelib.domain.planning.polls import Poll

_OPENED = timedelta(minutes=20)
_PAINTED: dict[str, Callable[[int, int], str]] = {
    "kenji": lambda day, hour: "yes" if hour >= 15 else "maybe" if day % 2 else "no",
    "lucia": lambda day, hour: "yes" if day != 2 and 14 <= hour < 18 else "no",
    "tom": lambda day, hour: "yes" if day in {1, 3} or hour >= 17 else "no",
}


def fill(stage: Stage) -> None:
    _dinner(stage)
    _test_drive(stage)
    _lab_visit(stage)


def _dinner(stage: Stage) -> None:
    times, where = [stage.day(days, 19) for days in (14, 16, 17)], (stage.club, "General")
    new = form(
        NewPoll,
        title="Dinner after the regionals",
        duration=120,
        options=times,
        deadline=stage.day(7, 18),
    )
    poll = polls.create(stage.acting("maya", _OPENED), *where, new).poll
    _answer(stage, where, poll, maya="yes yes no", kenji="maybe yes yes", lucia="no yes maybe")
    ctx = stage.acting("maya")
    shared = poll_guests.share(ctx, *where, poll.id)
    url = ballots.standing(ctx, shared, brief=True).guest_url or ""
    guest = form(GuestVotes, name="Sponsor (demo)", votes=dict.fromkeys(times[:2], "yes"))
    poll_guests.vote(stage.acting(None), form(GuestKey, key=url.partition("#")[2]), guest)


def _test_drive(stage: Stage) -> None:
    first, where = stage.day(4), (stage.club, "Build team")
    days = {"first_day": first.date(), "last_day": stage.day(8).date()}
    grid = days | {"start": "13:00", "end": "20:00"}
    new = form(NewPoll, title="Full test drive", duration=90, grid=grid)
    poll = polls.create(stage.acting("maya", _OPENED), *where, new).poll
    for username, paint in _PAINTED.items():
        votes = {time: paint((time - first).days, time.hour) for time in poll.options}
        ballots.vote(stage.acting(username), *where, poll.id, form(Votes, votes=votes))


def _lab_visit(stage: Stage) -> None:
    times, where = [stage.day(days, 16) for days in (10, 11)], (stage.readers, "General")
    new = form(NewPoll, title="Visit to the mapping lab", duration=90, options=times)
    poll = polls.create(stage.acting("kenji", timedelta(hours=4)), *where, new).poll
    _answer(stage, where, poll, kenji="yes yes", maya="no yes", priya="maybe yes")
    poll_decisions.decide(stage.acting("kenji"), *where, poll.id, form(Verdict, time=times[1]))


def _answer(stage: Stage, where: tuple[int, str], poll: Poll, **answers: str) -> None:
    """Each person's answers are words, in the order of the poll's times."""
    for username, given in answers.items():
        votes = dict(zip(poll.options, given.split(), strict=True))
        ballots.vote(stage.acting(username), *where, poll.id, form(Votes, votes=votes))
