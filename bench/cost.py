"""DynamoDB calls and capacity for each operation, and the AWS bill that follows from them."""

import json
import os
from collections.abc import Iterator
from io import BytesIO
from pathlib import Path
from typing import Any

from bench.bill import Measured, bill
from bench.habits import BACKGROUND_POLLS
from bench.meter import Meter, metered
from bench.report import table
from bench.seeding import SENTENCE, Seeder
from bench.times import at, slot
from chalicelib.actions.core import jobs
from chalicelib.api.app import create_app
from chalicelib.domain.accounts.accounts import SiteRole
from chalicelib.local.gateway import Gateway
from chalicelib.local.messages import Incoming
from chalicelib.repos.store.dynamodb import create_table
from chalicelib.services import Services
from chalicelib.settings import Settings


class _Caller:
    """Makes requests in this process, and keeps what each named one used."""

    def __init__(self, services: Services, meter: Meter) -> None:
        self.measured: dict[str, Measured] = {}
        self.headers: dict[str, str] = {}
        self._services, self._meter = services, meter
        self._gateway = Gateway(create_app(lambda: services))

    def __call__(self, method: str, target: str, body: object = None, name: str = "") -> Any:
        path, _, query = target.partition("?")
        content = b"" if body is None else json.dumps(body).encode()
        headers = {key.lower(): value for key, value in self.headers.items()}
        headers["content-length"] = str(len(content))
        request = Incoming(
            method, f"/api{path}", query, headers, BytesIO(content), "127.0.0.1", False
        )
        self._meter.take()
        status, _, reply = self._gateway(request)
        if status >= 300:
            raise RuntimeError(f"{method} {target} gave {status}: {reply!r}")
        in_request = self._meter.take()
        jobs.drain(self._services)
        if name:
            self.measured[name] = Measured(in_request, self._meter.take(), len(reply))
        return json.loads(reply)


def measure(scratch: Path) -> Iterator[str]:
    with metered() as (meter, endpoint):
        os.environ.pop("AWS_SESSION_TOKEN", None)
        os.environ.update(
            AWS_ACCESS_KEY_ID="testing",
            AWS_SECRET_ACCESS_KEY="testing",
            AWS_DEFAULT_REGION="us-east-1",
            AWS_EC2_METADATA_DISABLED="true",
            AWS_ENDPOINT_URL=endpoint,
        )
        create_table("bench")
        services = Services(Settings(table="bench", data=scratch, url="http://127.0.0.1"))
        caller = _Caller(services, meter)
        _use_everything(Seeder(services), caller)
    rows = [
        [
            name,
            one.request.calls,
            one.request.read_units,
            one.request.write_units,
            f"{one.later.read_units:g} / {one.later.write_units:g}" if one.later.calls else "",
        ]
        for name, one in caller.measured.items()
    ]
    yield table(["Operation", "Calls", "Read units", "Write units", "In jobs: read / write"], rows)
    yield bill(caller.measured)


def _use_everything(seeder: Seeder, call: _Caller) -> None:
    """As a member of one group of ten with three topics, a board and a room."""
    team = seeder.people("admin", 1, SiteRole.ADMIN) + seeder.people("person", 9)
    gid = seeder.group(team)
    seeder.history(gid, team, 100)
    seeder.settle()
    call.headers = seeder.bearer(team[0])
    topic = f"/groups/{gid}/topics/General"
    for name in ("Build", "News"):
        call("POST", f"/groups/{gid}/topics/{name}")

    call("GET", f"{topic}/messages", name="Page of chat")
    posted = call("POST", f"{topic}/messages", {"text": SENTENCE}, name="Post")
    call("GET", f"{topic}/changes?since={posted['id']}", name="Chat poll, nothing new")
    newest = call(
        "POST", f"{topic}/messages", {"text": "@person1 hello"}, name="Post with a mention"
    )
    call("GET", f"{topic}/changes?since={posted['id']}", name="Chat poll, one new message")
    for path in BACKGROUND_POLLS:
        call("GET", path.format(gid=gid), name=f"Poll of `{path}`")

    board = f"/v3/boards/{call('POST', '/v3/boards', {'name': 'Build', 'gid': gid})['id']}"
    task = {"title": "Replace the second gear", "description": SENTENCE}
    for _ in range(100):
        call("POST", f"{board}/tasks", task, name="Create a task")
    call("GET", f"{board}/tasks", name="List 100 tasks")

    call("POST", "/rooms", {"room_name": "lab", "friendly_name": "Lab", "needs_tcard": False})
    event = {"name": "Meeting", "duration": 60}
    call("POST", f"{topic}/events/{at(1, 9)}", event, name="Create an event")
    call("POST", "/requests/preview", slot(2, 12), name="Check a slot")
    request = {"group": gid, "title": "Build", "description": SENTENCE, **slot(2, 12)}
    booking = call("POST", "/requests", request, name="Request a room")
    call("POST", f"/requests/{booking['id']}/approve", name="Approve it")
    call("GET", f"/agenda?after={at(0, 0)}&before={at(7, 0)}", name="Agenda")
    call("GET", "/search?q=battery", name="Search")

    call.headers = seeder.bearer(team[1])
    call("POST", f"{topic}/read", {"id": newest["id"]}, name="Mark as read")
