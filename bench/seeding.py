"""Fills a store with the application's own entities, much faster than the API could."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import timedelta
from itertools import islice, repeat
from pathlib import Path
from uuid import uuid4

from chalicelib.actions.accounts import accounts, sessions
from chalicelib.actions.chat.edits import ChatEdit
from chalicelib.actions.core import backfills, jobs
from chalicelib.actions.core.context import Context
from chalicelib.actions.groups import groups, members
from chalicelib.domain.accounts.accounts import Account, Email, SiteRole
from chalicelib.domain.chat.messages import ChatId, Message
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

    def history(
        self,
        gid: int,
        authors: Sequence[Account],
        count: int,
        texts: Iterator[str] | None = None,
        apart: timedelta = timedelta(seconds=1),
    ) -> None:
        """Past messages, shared out among a group's topics."""
        ctx, said = Context(self.services), texts or repeat(SENTENCE)
        chats = list(ctx.db.every(topics.topics(gid)))
        first = chats[0].creation_time - apart * (count + 1)
        posts = (
            Message(
                gid=gid,
                topic_id=chats[n % len(chats)].id,
                id=stamp(first + apart * n),
                number=n // len(chats) + 1,
                author_oid=authors[n % len(authors)].oid,
                text=next(said),
            )
            for n in range(count)
        )
        self._commit(([post] for post in posts), at_once=100 - len(chats))
        heads = ctx.db.get_all(messages.head(gid, chat.id) for chat in chats)
        ctx.commit(*(head.but(posts=count // len(chats)) for head in heads))

    def posts(self, gid: int, author: Account, texts: Iterable[str]) -> None:
        """New messages in a group's only topic, in one commit."""
        ctx = Context(self.services, oid=author.oid)
        (topic,) = ctx.db.every(topics.topics(gid))
        writes = ChatEdit(ctx, ChatId(gid, topic.id))
        for text in texts:
            writes.add(text)
        ctx.commit(*writes.changes())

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
        backfills.queue(self.services)
        jobs.drain(self.services)
        self.services.store.close()

    def _commit(self, units: Iterable[Sequence[Change]], at_once: int) -> None:
        remaining = iter(units)
        while batch := list(islice(remaining, at_once)):
            Context(self.services).commit(*(change for unit in batch for change in unit))
