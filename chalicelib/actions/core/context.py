"""What an action works with: the services, the data, and who is asking."""

import random
import time
from collections.abc import Callable
from datetime import datetime
from functools import wraps
from typing import Concatenate, NamedTuple, ParamSpec, TypeVar

from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.accounts.sessions import Session
from chalicelib.domain.core.errors import NotSignedIn, Unavailable
from chalicelib.repos.accounts import accounts
from chalicelib.repos.core.changes import Change
from chalicelib.repos.core.database import Database
from chalicelib.repos.core.jobs import OUTBOX
from chalicelib.repos.store import Check, LostRace
from chalicelib.services import Services

P = ParamSpec("P")
T = TypeVar("T")

ATTEMPTS = 60
_FIRST_PAUSE, _LONGEST_PAUSE = 0.002, 0.25


class Client(NamedTuple):
    address: str = ""
    user_agent: str = ""


class Context:
    """Lives for one request, job or command."""

    def __init__(
        self, services: Services, *, oid: str | None = None, client: Client | None = None
    ) -> None:
        self.services = services
        self.settings = services.settings
        self.db = Database(services.store, services.clock)
        self.client = client or Client()
        self.oid = oid
        self.session: Session | None = None

    @property
    def now(self) -> datetime:
        return self.services.clock.now()

    @property
    def visitor(self) -> Account | None:
        """The caller, on a route that can also be used without signing in."""
        return self.db.get(accounts.account(self.oid)) if self.oid else None

    @property
    def actor(self) -> Account:
        account = self.visitor
        if account is None:
            raise NotSignedIn("Sign in first.")
        return account

    def commit(self, *changes: Change) -> None:
        """Apply all the changes or, by raising `LostRace`, none."""
        writes = self.db.commit(changes)
        self.services.relay.announce(write.key for write in writes if not isinstance(write, Check))
        if any(write.key.partition.startswith(OUTBOX) for write in writes):
            self.services.work_added.set()


def retry_on_conflict(
    action: Callable[Concatenate[Context, P], T],
) -> Callable[Concatenate[Context, P], T]:
    """Run an action again, on fresh reads, when its commit loses a race."""

    @wraps(action)
    def retrying(ctx: Context, /, *args: P.args, **kwargs: P.kwargs) -> T:
        for attempt in range(ATTEMPTS):
            try:
                return action(ctx, *args, **kwargs)
            except LostRace:
                ctx.db.forget()
                time.sleep(random.uniform(0, min(_FIRST_PAUSE * 2**attempt, _LONGEST_PAUSE)))
        raise Unavailable("Too many people are changing this at once. Try again.", code="busy")

    return retrying
