"""The demo's cast and groups, and the means to act as one of them at some moment."""

from copy import copy
from datetime import UTC, datetime, time, timedelta
from io import BytesIO
from typing import NamedTuple, TypeVar

from chalicelib.actions.accounts import accounts
from chalicelib.actions.core import jobs, uploads
from chalicelib.actions.core.context import Context
from chalicelib.actions.groups import groups, members, topic_members, topics
from chalicelib.domain.accounts.accounts import Account, SignUp, SiteRole
from chalicelib.domain.core.models import Form, Input, given
from chalicelib.domain.core.notices import Notice
from chalicelib.domain.core.times import Clock
from chalicelib.domain.core.uploads import NewUpload
from chalicelib.domain.core.validation import validated
from chalicelib.domain.groups.groups import NewGroup, NewMember
from chalicelib.domain.groups.topics import NewTopic, NewTopicMember
from chalicelib.repos.core import jobs as queue
from chalicelib.services import Services

F = TypeVar("F", bound=Form)

FOUNDED = timedelta(days=40)


class Character(NamedTuple):
    username: str
    name: str
    part: str
    language: str = "en"
    roles: tuple[SiteRole, ...] = ()


CAST = [
    Character("maya", "Maya", "owns the robotics club"),
    Character("kenji", "Kenji", "manages the club, owns the reading group"),
    Character("lucia", "Lucía", "club member who reads Spanish", language="es"),
    Character("tom", "Tom", "club member"),
    Character("priya", "Priya", "approves room requests", roles=(SiteRole.APPROVER,)),
    Character("omar", "Omar", "gives card access", roles=(SiteRole.TCARD,)),
    Character("admin", "Admin", "site admin", roles=(SiteRole.ADMIN,)),
]


class _EarlierClock(Clock):
    def __init__(self, clock: Clock, by: timedelta) -> None:
        self._clock, self._by = clock, by

    def now(self) -> datetime:
        return self._clock.now() - self._by


def form(form_type: type[F], /, **values: object) -> Input[F]:
    return given(validated(form_type, values))


class Stage:
    """`club` has the topics General, Build team and Announcements; `readers` only General."""

    def __init__(self, services: Services, password: str) -> None:
        self.services = services
        self.people = {one.username: self._account(one, password) for one in CAST}
        self.club = self._group(
            "maya",
            "Robotics Club (demo)",
            "Sample data: a club that builds a rover for the regionals.",
        )
        self.readers = self._group(
            "kenji", "Reading Group (demo)", "Sample data: one paper a week, over lunch."
        )
        self._add("maya", self.club, "kenji", local_admin=True)
        for username in ("lucia", "tom"):
            self._add("maya", self.club, username)
        for username in ("maya", "priya"):
            self._add("kenji", self.readers, username)
        self._topic("Build team", description="Chassis, wiring and code.", default_event_perm=True)
        self._topic(
            "Announcements", description="News from the managers.", default_message_perm=False
        )

    def acting(self, username: str | None, ago: timedelta = timedelta()) -> Context:
        """A context for one action by this person, some time ago."""
        services = copy(self.services)
        services.clock = _EarlierClock(self.services.clock, ago)
        return Context(services, oid=self.people[username].oid if username else None)

    def upload(self, ctx: Context, content: bytes) -> str:
        """Returns the upload's id."""
        upload = uploads.start(ctx, form(NewUpload, size=len(content))).upload
        ctx.services.files.write(upload.key, BytesIO(content))
        return upload.id

    def notify(self) -> None:
        """Fill the inboxes, each entry as of the act that caused it."""
        ctx = Context(self.services)
        waiting = ctx.db.all_of(queue.due_by(ctx.now))
        for job in sorted(waiting, key=lambda job: job.due):
            if job.kind == Notice.kind:
                ago = self.services.clock.now() - job.due
                jobs.run(self.acting(None, ago).services, job.id)

    def day(self, days: int, hour: int = 0, minute: int = 0) -> datetime:
        """A time of day in UTC, the cast's zone, that many days from today."""
        today = self.services.clock.now().date()
        return datetime.combine(today + timedelta(days=days), time(hour, minute), UTC)

    def _account(self, one: Character, password: str) -> Account:
        ctx = self.acting(None, FOUNDED)
        details = SignUp(
            username=one.username,
            name=one.name,
            email=f"{one.username}@demo.example",
            password=password,
            language=one.language,
        )
        account = accounts.new_account(ctx, details, verified=True).but(roles=one.roles)
        ctx.commit(*accounts.creating(ctx, account))
        return account

    def _group(self, owner: str, name: str, description: str) -> int:
        new = form(NewGroup, name=name, description=description)
        return groups.create(self.acting(owner, FOUNDED), new).access.gid

    def _add(self, manager: str, gid: int, username: str, local_admin: bool = False) -> None:
        new = form(NewMember, local_admin=local_admin)
        members.add(self.acting(manager, FOUNDED), gid, username, new)

    def _topic(self, name: str, **settings: object) -> None:
        topics.create(self.acting("maya", FOUNDED), self.club, name, form(NewTopic, **settings))
        for username in ("kenji", "lucia", "tom"):
            ctx = self.acting("maya", FOUNDED)
            topic_members.add(ctx, self.club, name, username, form(NewTopicMember))
