"""Fills a store with the application's own entities, much faster than the API could."""

from collections.abc import Iterable, Sequence
from datetime import timedelta
from itertools import islice
from pathlib import Path
from uuid import uuid4

from chalicelib.actions.accounts import accounts, sessions
from chalicelib.actions.core import jobs
from chalicelib.actions.core.context import Context
from chalicelib.actions.groups import groups, members
from chalicelib.domain.accounts.accounts import Account, Email, SiteRole
from chalicelib.domain.chat.messages import Message
from chalicelib.domain.core.models import given
from chalicelib.domain.core.periods import Period
from chalicelib.domain.core.times import new_id, stamp
from chalicelib.domain.groups.groups import NewGroup, NewMember
from chalicelib.repos.chat import messages
from chalicelib.repos.core.changes import Change
from chalicelib.repos.groups import topics
from chalicelib.repos.rooms import bookings
from chalicelib.services import Services
from chalicelib.settings import Settings

SENTENCE = "The second gear is on its way, so we can test on Thursday after all."


class Seeder:
    def __init__(self, services: Services) -> None:
        self.services = services

    @classmethod
    def local(cls, data: Path) -> "Seeder":
        return cls(Services(Settings(data=data, url="http://127.0.0.1")))

    def people(self, prefix: str, count: int, *roles: SiteRole) -> list[Account]:
        ctx = Context(self.services)
        made = [
            Account(
                oid=str(uuid4()),
                username=f"{prefix}{n}",
                name=f"Person {n}",
                emails=(Email(address=f"{prefix}{n}@bench.example", verified=True),),
                roles=roles,
                joined_time=ctx.now,
            )
            for n in range(count)
        ]
        self._commit((accounts.creating(Context(self.services), one) for one in made), at_once=15)
        return made

    def bearer(self, account: Account) -> dict[str, str]:
        token = sessions.start(Context(self.services), account).access_token
        return {"Authorization": f"Bearer {token}"}

    def group(self, people: Sequence[Account]) -> int:
        """The first of them owns it."""
        owner = people[0].oid
        new = given(NewGroup(name="Team"))
        gid = groups.create(Context(self.services, oid=owner), new).access.gid
        for person in people[1:]:
            members.add(Context(self.services, oid=owner), gid, person.username, given(NewMember()))
        return gid

    def history(self, gid: int, authors: Sequence[Account], count: int) -> None:
        """Past messages, a second apart, in a group's only topic."""
        ctx = Context(self.services)
        (topic,) = ctx.db.every(topics.topics(gid))
        first = topic.creation_time - timedelta(seconds=count + 1)
        posts = (
            Message(
                gid=gid,
                topic_id=topic.id,
                id=stamp(first + timedelta(seconds=n)),
                number=n + 1,
                author_oid=authors[n % len(authors)].oid,
                text=SENTENCE,
            )
            for n in range(count)
        )
        self._commit(([post] for post in posts), at_once=100)
        head = ctx.db.get(messages.head(gid, topic.id))
        ctx.commit(head and head.but(posts=count))

    def past_bookings(self, like: str, count: int) -> None:
        """Copies of one request, an hour each, back to back until yesterday."""
        ctx = Context(self.services)
        model = ctx.db.get(bookings.request(like))
        assert model is not None
        hour, end = timedelta(hours=1), ctx.now - timedelta(days=1)

        def copy(n: int) -> list[Change]:
            booking = model.bookings[0].but(period=Period(end - (n + 1) * hour, end - n * hour))
            return bookings.replacing([], [model.but(id=new_id(), bookings=(booking,), version=0)])

        self._commit(map(copy, range(count)), at_once=20)

    def settle(self) -> None:
        """Finish the background work, so that the measurement does not."""
        jobs.drain(self.services)
        self.services.store.close()

    def _commit(self, units: Iterable[Sequence[Change]], at_once: int) -> None:
        remaining = iter(units)
        while batch := list(islice(remaining, at_once)):
            Context(self.services).commit(*(change for unit in batch for change in unit))
