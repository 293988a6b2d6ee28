"""Polls for a meeting's time: their options, the ballots, and what these come to."""

from collections import Counter
from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from functools import cached_property, lru_cache
from typing import Literal, NamedTuple, Self

from pydantic import Field

from chalicelib.domain.calendar.attendance import Attendance
from chalicelib.domain.core.errors import Conflict, Invalid
from chalicelib.domain.core.jobs import Work
from chalicelib.domain.core.models import Entity, Model, Sealed
from chalicelib.domain.core.periods import Period
from chalicelib.domain.core.quotas import Quota
from chalicelib.domain.core.times import iso
from chalicelib.domain.planning.free_times import Diary

MAX_VOTERS = 500
MAX_GUESTS = 100
GUEST = "guest-"
"""How a guest's id begins. A member's is their oid."""
BEST_TIMES = 5
BEST_OF_A_DAY = 2
"""In a grid, a day has more of the best times only when no other day has one to offer."""
REMINDER_AHEAD = timedelta(days=1)

_HOUR = timedelta(hours=1)
_SAME_DAY = 12 * _HOUR
"""A poll has no time zone, so starts nearer than this count as one day's."""
OPENED = Quota("polls_opened", 30, _HOUR, "You can open 30 polls an hour.")
REMINDERS = Quota("poll_reminders", 1, 6 * _HOUR, "A reminder went out in the last six hours.")
NEW_GUESTS = Quota("poll_guests", 30, _HOUR, "Too many new answers have come from your network.")
GUEST_WRITES = Quota("poll_guest_writes", 20, _HOUR, "You can change your answer 20 times an hour.")

PollState = Literal["open", "closed", "decided"]

_MARKS: dict[Attendance | None, str] = {"yes": "y", "maybe": "m", "no": "n", None: "-"}
_ANSWERS = {mark: answer for answer, mark in _MARKS.items()}


class Decision(Model):
    time: datetime
    event_id: str


class GuestLink(Model):
    key: Sealed = Field(repr=False)
    key_digest: str


class Ballot(Entity):
    gid: int
    topic_id: str
    poll_id: str
    voter: str
    stint: str | None = None
    """Of a member."""
    guest_name: str | None = None
    time: datetime
    marks: str = ""
    """A letter for each of the poll's options."""

    @property
    def answers(self) -> list[Attendance | None]:
        return [_ANSWERS[mark] for mark in self.marks]

    def answer(self, options: range) -> Attendance | None:
        """For a meeting that takes up these options: the least willing of the answers to them."""
        return _least_willing(self.marks[options.start : options.stop])


@lru_cache(maxsize=4096)
def _least_willing(marks: str) -> Attendance | None:
    return next(_ANSWERS[mark] for mark in "n-my" if mark in marks)


class Tally(NamedTuple):
    yes: int
    maybe: int
    no: int

    @classmethod
    def of(cls, ballots: Sequence[Ballot], options: range) -> Self:
        counts = Counter(ballot.answer(options) for ballot in ballots)
        return cls(counts["yes"], counts["maybe"], counts["no"])


class Poll(Entity):
    """Every vote rewrites it, so a decision counts exactly the ballots that came before."""

    gid: int
    topic_id: str
    id: str
    author_oid: str
    creation_time: datetime
    title: str
    description: str = ""
    duration: int
    options: tuple[datetime, ...]
    """In order, and never changed."""
    step: int | None = None
    """In a grid, the minutes of each option. A meeting then takes up several in a row."""
    capacity: int | None = None
    deadline: datetime | None = None
    message_id: str = ""
    """Of its card in the chat."""
    voters: tuple[str, ...] = ()
    guest_link: GuestLink | None = None
    decision: Decision | None = None

    def state(self, now: datetime) -> PollState:
        if self.decision:
            return "decided"
        return "closed" if now >= self.closing else "open"

    @property
    def closing(self) -> datetime:
        return self.deadline or self.span.end

    def require_undecided(self) -> None:
        if self.decision:
            raise Conflict("This poll's time has been picked.", code="poll_decided")

    def require_open(self, now: datetime) -> None:
        self.require_undecided()
        if self.state(now) == "closed":
            raise Conflict("This poll has closed, and takes no more answers.", code="poll_closed")

    @property
    def periods(self) -> list[Period]:
        length = timedelta(minutes=self.step or self.duration)
        return [Period(start, start + length) for start in self.options]

    @property
    def span(self) -> Period:
        return Period(self.options[0], self.periods[-1].end)

    def meeting_at(self, start: datetime) -> Period:
        return Period(start, start + timedelta(minutes=self.duration))

    @cached_property
    def starts(self) -> dict[datetime, range]:
        """When the meeting could start, and the options that it would take up."""
        step = self.step or self.duration
        count = -(-self.duration // step)
        reach = timedelta(minutes=step * (count - 1))
        pairs = enumerate(zip(self.options, self.options[count - 1 :], strict=False))
        return {
            first: range(at, at + count) for at, (first, last) in pairs if last - first == reach
        }

    def best(self, ballots: Sequence[Ballot], now: datetime) -> dict[datetime, Tally]:
        """Starts that are still ahead, by how many could come and then by how many surely can."""
        tallies = {
            start: tally
            for start, options in self.starts.items()
            if start >= now and any((tally := Tally.of(ballots, options))[:2])
        }
        merit = {start: (-it.yes - it.maybe, -it.yes) for start, it in tallies.items()}
        chosen: list[datetime] = []

        def rank(start: datetime) -> tuple[bool, tuple[int, int], int, datetime]:
            near = sum(abs(start - one) < _SAME_DAY for one in chosen) if self.step else 0
            return near >= BEST_OF_A_DAY, merit[start], near, start

        left = set(tallies)
        while left and len(chosen) < BEST_TIMES:
            chosen.append(pick := min(left, key=rank))
            left.remove(pick)
            if self.step:
                left = {it for it in left if abs(it - pick) >= timedelta(minutes=self.duration)}
        return {start: tallies[start] for start in sorted(chosen, key=lambda it: (merit[it], it))}

    def marked(self, votes: Mapping[datetime, Attendance]) -> str:
        if strays := votes.keys() - set(self.options):
            raise Invalid(f"{iso(min(strays))} is not one of this poll's options.", field="votes")
        return "".join(_MARKS[votes.get(option)] for option in self.options)

    def suggested(self, diary: Diary) -> list[Attendance]:
        return [
            "no" if diary.busy.touch(one) else "yes" if diary.working.cover(one) else "maybe"
            for one in self.periods
        ]

    def with_voter(self, voter: str) -> Self:
        voters = tuple(dict.fromkeys([*self.voters, voter]))
        if len(voters) > MAX_VOTERS or sum(one.startswith(GUEST) for one in voters) > MAX_GUESTS:
            raise Conflict(
                f"A poll takes {MAX_VOTERS} answers, of which {MAX_GUESTS} may be guests'.",
                code="poll_full",
            )
        return self.but(voters=voters)

    def without_voter(self, voter: str) -> Self:
        return self.but(voters=tuple(one for one in self.voters if one != voter))

    def blank_ballot(self, voter: str, now: datetime) -> Ballot:
        return Ballot(gid=self.gid, topic_id=self.topic_id, poll_id=self.id, voter=voter, time=now)

    @property
    def page(self) -> str:
        return f"/groups/{self.gid}/topics/{self.topic_id}/polls?poll={self.id}"


class GuestPointer(Entity):
    """Leads from a guest link to its poll, so that the link need not name the group."""

    key_digest: str
    gid: int
    topic_id: str
    poll_id: str


class PollWork(Work):
    gid: int
    topic_id: str
    poll_id: str

    @classmethod
    def job_id(cls, poll_id: str) -> str:
        """A poll has at most one job of each kind."""
        return f"{cls.kind}-{poll_id}"


class RemindVoters(PollWork):
    kind = "remind_voters"


class ClosePoll(PollWork):
    kind = "close_poll"


class RepliesFromVotes(PollWork):
    kind = "replies_from_votes"
    event_id: str
    options: tuple[int, int]
    """The range of those that the meeting takes up."""
    cursor: str | None = None


class BallotsDropped(PollWork):
    kind = "ballots_dropped"
