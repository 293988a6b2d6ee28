"""One installation under test: the real app and services, on a store and a clock of its own."""

import time
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta
from functools import cache
from threading import Barrier
from uuid import uuid4

from chalicelib.actions.accounts import accounts, passwords
from chalicelib.actions.core import jobs
from chalicelib.actions.core.context import Context
from chalicelib.api.app import CATCH_ALL, create_app
from chalicelib.api.http.routes import route_table
from chalicelib.domain.accounts.accounts import Account, Email
from chalicelib.domain.accounts.sessions import Session, access_token
from chalicelib.domain.core.notices import Notice
from chalicelib.domain.core.times import Clock
from chalicelib.local.routing import Router
from chalicelib.repos.core import jobs as queued
from chalicelib.services import Services
from chalicelib.settings import Settings
from tests.support.client import HOST, Client
from tests.support.watched_store import WatchedStore

PASSWORD = "correct horse battery"
START = datetime(2027, 1, 4, 9, tzinfo=UTC)
"""A Monday."""

_ROUTES = {CATCH_ALL: []}
for _route in route_table():
    _ROUTES.setdefault(_route.path, []).append(_route)


class MovableClock(Clock):
    """Runs from `START`, unless it is stopped."""

    def __init__(self):
        self._time, self._since = START, time.monotonic()

    def now(self):
        running = 0 if self._since is None else time.monotonic() - self._since
        return self._time + timedelta(seconds=running)

    def advance(self, **amount):
        self._time += timedelta(**amount)

    def wait(self, seconds):
        """Takes no time. A test replaces it to stage what happens meanwhile."""

    def follow_real_time(self):
        """For sharing a store with a real server."""
        self._time, self._since = datetime.now(UTC), time.monotonic()

    def stop(self, at=None):
        self._time, self._since = at or self.now(), None


@cache
def _password_hash():
    return passwords.hashed(PASSWORD)


def new_account(username, roles, now, **fields):
    """With a verified address and the usual password, unless `fields` say otherwise."""
    defaults = {
        "name": username.title(),
        "emails": (Email(address=f"{username}@example.org", verified=True),),
        "password_hash": _password_hash(),
    }
    return Account(
        oid=str(uuid4()), username=username, roles=roles, joined_time=now, **defaults | fields
    )


class Site:
    router = Router(_ROUTES)

    def __init__(self, store, data, **settings):
        self.store = WatchedStore(store)
        self.clock = MovableClock()
        self._settings = {"data": data, "url": f"http://{HOST}", "secret": "s" * 32}
        self.configure(**settings)

    def configure(self, **settings):
        """Restart with some settings changed, on the same data."""
        self._settings |= settings
        self.services = Services(Settings.model_validate(self._settings), self.clock)
        self.services.store = self.store
        self._app_for = cache(lambda path: create_app(lambda: self.services, _ROUTES[path]))

    def app(self, event, context):
        """Binding every route would take longer than most tests, so each is bound when called."""
        return self._app_for(event["requestContext"]["resourcePath"])(event, context)

    def context(self, person=None):
        return Context(self.services, oid=person and person.oid)

    def visitor(self, **options):
        """Someone who is not signed in."""
        return Client(self, **options)

    def person(self, username, *roles, **fields):
        """A new account with a verified address, signed in for good however the clock moves."""
        ctx = self.context()
        account = new_account(username, roles, ctx.now, **fields)
        session = Session(
            id="lasting", oid=account.oid, epoch=0, started=ctx.now, expires=START + timedelta(9999)
        )
        ctx.commit(*accounts.creating(ctx, account), session)
        return Client(
            self,
            lambda: access_token(account, session, self.clock.now(), self.services.secret),
            account,
        )

    def drain(self):
        """Do the background work that is due."""
        jobs.drain(self.services)

    def queued(self, work_type):
        """The work of this type that is waiting, whenever it is due."""
        waiting = self.context().db.all_of(queued.due_by(START + timedelta(9999)))
        return [
            work_type.model_validate_json(job.payload)
            for job in sorted(waiting, key=lambda job: job.due)
            if job.kind == work_type.kind
        ]

    def notices(self, notice_type):
        return [notice for notice in self.queued(Notice) if notice.type == notice_type]

    def items(self):
        return sorted(self.store.inner.scan())


def at_once(*calls):
    """Start the calls together, each on a thread, and return their results in order."""
    start = Barrier(len(calls))

    def run(call):
        start.wait()
        return call()

    with ThreadPoolExecutor(len(calls)) as threads:
        return list(threads.map(run, calls))
