"""A poll as its topic sees it, and the less that a guest does."""

from collections.abc import Sequence
from datetime import datetime
from typing import Self

from pydantic import Field

from chalicelib.actions.planning.ballots import Cast, Standing
from chalicelib.actions.planning.poll_guests import Visit
from chalicelib.actions.planning.polls import Opened
from chalicelib.api.accounts.accounts import name_of, username_of
from chalicelib.api.http.replies import View
from chalicelib.api.planning.free_times import ProposedRoomView
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.calendar.attendance import Attendance
from chalicelib.domain.core.periods import Period
from chalicelib.domain.planning.polls import Ballot, Poll, PollState, Tally
from chalicelib.domain.rooms.rooms import Room


class TallyView(View):
    time: datetime
    end_time: datetime
    yes: int
    maybe: int
    no: int

    @classmethod
    def all(cls, poll: Poll, ballots: Sequence[Ballot]) -> list["TallyView"]:
        return [
            TallyView.of(period, Tally.of(ballots, range(at, at + 1)))
            for at, period in enumerate(poll.periods)
        ]

    @classmethod
    def of(cls, period: Period, tally: Tally) -> "TallyView":
        return TallyView(time=period.start, end_time=period.end, **tally._asdict())


class OptionView(TallyView):
    rooms: list[ProposedRoomView] | None = Field(
        description="Up to three of the smallest free rooms with the poll's `seats`, for a meeting "
        "that starts then. Null if none can, once decided, on a site without rooms, and if "
        "only a room of unknown capacity might do."
    )

    @classmethod
    def beside(cls, tally: TallyView, rooms: Sequence[Room] | None) -> Self:
        views = None if rooms is None else list(map(ProposedRoomView.of, rooms))
        return cls(**dict(tally), rooms=views)


class BallotView(View):
    username: str | None = Field(description="Null for a guest.")
    guest_id: str | None
    name: str
    answers: list[Attendance | None] = Field(description="One for each of the poll's `options`.")

    @classmethod
    def of(cls, cast: Cast) -> Self:
        ballot, account = cast
        return cls(
            username=username_of(account),
            guest_id=None if account else ballot.voter,
            name=ballot.guest_name or name_of(account),
            answers=ballot.answers,
        )


class QuestionView(View):
    """What a poll asks, which guests see too."""

    title: str
    description: str
    duration: int = Field(description="Of the meeting, in minutes.")
    step: int | None = Field(description="The minutes of a grid's cells. Null for a list of times.")
    deadline: datetime | None
    state: PollState = Field(
        description="`closed` from its deadline on or, without one, when its last option is over."
    )
    time: datetime | None = Field(description="The start that was picked.")
    answered: int = Field(description="How many people have.")

    @classmethod
    def asking(cls, poll: Poll, now: datetime, answered: int) -> "QuestionView":
        return QuestionView(
            **poll.model_dump(include={"title", "description", "duration", "step", "deadline"}),
            state=poll.state(now),
            time=poll.decision.time if poll.decision else None,
            answered=answered,
        )


class PollSummaryView(QuestionView):
    id: str
    creation_time: datetime
    username: str | None = Field(description="Of its author.")
    author_name: str
    event_id: str | None = Field(description="The event that deciding made.")
    voted: bool = Field(description="Whether the caller has answered.")
    organiser: bool = Field(description="Whether the caller may change, share and decide it.")
    version: int = Field(description="Every answer advances it.")

    @classmethod
    def summing_up(cls, opened: Opened, author: Account | None, now: datetime) -> "PollSummaryView":
        poll = opened.poll
        return PollSummaryView(
            **dict(cls.asking(poll, now, len(poll.voters))),
            id=poll.id,
            creation_time=poll.creation_time,
            username=username_of(author),
            author_name=name_of(author),
            event_id=poll.decision.event_id if poll.decision else None,
            voted=opened.access.actor.oid in poll.voters,
            organiser=opened.organises,
            version=poll.version,
        )


class PollView(PollSummaryView):
    options: list[OptionView] = Field(description="In order. In a grid, its cells.")
    best: list[OptionView] = Field(
        description="Up to five times for the whole meeting: first by how many said yes or maybe, "
        "then by how many said yes."
    )
    ballots: list[BallotView] = Field(description="In the order in which they came.")
    votes: dict[datetime, Attendance] | None = Field(
        description="The caller's, if they have answered."
    )
    suggested: dict[datetime, Attendance] | None = Field(
        description="From the caller's calendars: `no` where they are busy, and `maybe` outside "
        "working hours that they have saved. It counts only if they send it as their `votes`."
    )
    unanswered: int = Field(description="How many members have yet to answer.")
    seats: int = Field(description="What a room must seat.")
    guest_url: str | None = Field(description="Only for an organiser.")

    @classmethod
    def of(cls, standing: Standing, now: datetime, *, brief: bool) -> Self:
        opened, rooms, suggested = standing.opened, standing.rooms, standing.suggested
        poll, ballots = opened.poll, [one.ballot for one in standing.cast]
        own = next((one for one in ballots if one.voter == opened.access.actor.oid), None)
        summary = cls.summing_up(opened, standing.author, now)
        return cls(
            **dict(summary.but(answered=len(ballots), voted=own is not None)),
            options=[
                OptionView.beside(one, rooms.get(one.time)) for one in TallyView.all(poll, ballots)
            ],
            best=[
                OptionView.beside(TallyView.of(poll.meeting_at(start), tally), rooms.get(start))
                for start, tally in standing.best.items()
            ],
            ballots=[] if brief else list(map(BallotView.of, standing.cast)),
            votes=_by_time(poll, own.answers) if own else None,
            suggested=_by_time(poll, suggested) if suggested else None,
            unanswered=standing.unanswered,
            seats=standing.seats,
            guest_url=standing.guest_url,
        )


class GuestPollView(QuestionView):
    """It names no group, topic, room or person, but for the guest themselves."""

    options: list[TallyView]
    name: str | None = Field(description="The guest's, if `ballot` leads to an answer.")
    votes: dict[datetime, Attendance] | None = Field(description="The guest's.")

    @classmethod
    def of(cls, visit: Visit, now: datetime) -> "GuestPollView":
        poll, ballots, own = visit
        return GuestPollView(
            **dict(cls.asking(poll, now, len(ballots))),
            options=TallyView.all(poll, ballots),
            name=own.guest_name if own else None,
            votes=_by_time(poll, own.answers) if own else None,
        )


class GuestAnswerView(GuestPollView):
    ballot: str = Field(description="A secret. Send it along to see or change this answer.")


def _by_time(poll: Poll, answers: Sequence[Attendance | None]) -> dict[datetime, Attendance]:
    return {time: answer for time, answer in zip(poll.options, answers, strict=True) if answer}
