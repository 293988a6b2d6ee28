"""DynamoDB calls and capacity for each operation, and the AWS bill that follows from them."""

import json
import os
from collections.abc import Iterator
from datetime import datetime, timedelta
from io import BytesIO
from pathlib import Path
from typing import Any
from unittest.mock import Mock, patch

from bench.bill import Measured, bill
from bench.habits import A_DAY, CAUGHT_UP
from bench.meter import Meter, metered
from bench.report import table
from bench.seeding import SENTENCE, Seeder
from bench.times import at, slot
from chalicelib.actions.core import jobs
from chalicelib.api.app import create_app
from chalicelib.aws import live
from chalicelib.domain.accounts.accounts import SiteRole
from chalicelib.domain.core.times import Clock, new_id
from chalicelib.local.gateway import Gateway
from chalicelib.local.messages import Incoming
from chalicelib.repos.store.dynamodb import create_table
from chalicelib.services import Services
from chalicelib.settings import Settings

_FILTERED_OUT = {"JOB", "PAUSE", "SOCKET", "SPENT"}
"""The sort keys that the stream does not pass to the live function."""


class _Waits(Clock):
    """Counts the time that a job would sleep, which Lambda charges for.

    No other time passes within an act, or a slow machine would shorten the sleep and the bill.
    """

    def __init__(self) -> None:
        self.seconds, self._began = 0.0, super().now()

    def begin(self) -> None:
        self.seconds, self._began = 0.0, self.now() + timedelta(seconds=1)

    def now(self) -> datetime:
        return self._began + timedelta(seconds=self.seconds)

    def wait(self, seconds: float) -> None:
        self.seconds += seconds


class _Stage:
    """Runs the deployed functions' code in this process, and keeps what each named act used."""

    def __init__(self, meter: Meter, scratch: Path) -> None:
        self.measured: dict[str, Measured] = {}
        self.headers: dict[str, str] = {}
        self.sockets = Mock()
        self._meter, self._clock = meter, _Waits()
        settings = Settings(table="bench", data=scratch, url="http://127.0.0.1", origin_secret="x")
        self.services = Services(settings, self._clock)
        self._gateway = Gateway(create_app(lambda: self.services))

    def __call__(self, method: str, target: str, body: object = None, name: str = "") -> Any:
        path, _, query = target.partition("?")
        content = b"" if body is None else json.dumps(body).encode()
        headers = {key.lower(): value for key, value in self.headers.items()}
        headers["content-length"] = str(len(content))
        if name and method == "POST" and not path.endswith("/read"):
            headers["idempotency-key"] = new_id()  # As the web app does.
        request = Incoming(
            method, f"/api{path}", query, headers, BytesIO(content), "127.0.0.1", False
        )
        self._begin()
        status, _, reply = self._gateway(request)
        if status >= 300:
            raise RuntimeError(f"{method} {target} gave {status}: {reply!r}")
        self._end(name, len(reply))
        return json.loads(reply)

    def socket(self, id: str, kind: str, name: str, **event: object) -> None:
        self._begin()
        request = {"eventType": kind, "connectionId": id, "requestId": id}
        if live.handle(self.services, {"requestContext": request, **event}) != {"statusCode": 200}:
            raise RuntimeError(f"The socket's {kind} was refused.")
        self._end(name, None)

    def connect(self, id: str) -> None:
        ticket = self("POST", "/live/tickets", name="Get a ticket")["path"].partition("=")[2]
        handshake = {
            "headers": {"x-origin-secret": "x"},
            "queryStringParameters": {"ticket": ticket},
        }
        self.socket(id, "CONNECT", "Open a socket", **handshake)

    def _begin(self) -> None:
        self._meter.take()
        self.sockets.reset_mock()
        self._clock.begin()

    def _end(self, name: str, reply_bytes: int | None) -> None:
        first = self._meter.take()
        jobs.drain(self.services)
        if not name:
            return
        later = self._meter.take()
        # A call for each commit: a busier site would batch them, and pay less.
        commits = first.commits + later.commits
        batches = [keys for keys in commits if {key.sort for key in keys} - _FILTERED_OUT]
        for keys in batches:
            named = [{"pk": {"S": key.partition}, "sk": {"S": key.sort}} for key in keys]
            live.send_hints(
                self.services, {"Records": [{"dynamodb": {"Keys": one}} for one in named]}
            )
        self.measured[name] = Measured(
            request=first,
            reply_bytes=reply_bytes,
            later=later,
            slept=self._clock.seconds,
            hints=self._meter.take(),
            hint_batches=len(batches),
            messages=self.sockets.post_to_connection.call_count,
        )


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
        stage = _Stage(meter, scratch)
        with patch.object(live, "_client", lambda _endpoint: stage.sockets):
            _use_everything(Seeder(stage.services), stage)
    rows = [
        [
            name,
            one.request.calls,
            one.request.read_units,
            one.request.write_units,
            f"{one.later.read_units:g} / {one.later.write_units:g}" if one.later.calls else "",
            f"{one.hints.read_units:g}" if one.hints.calls else "",
            one.messages or "",
            f"{round(A_DAY[name], 1):g}" if name in A_DAY else "",
        ]
        for name, one in stage.measured.items()
    ]
    units = ["Calls", "Read units", "Write units", "In jobs: read / write", "For hints: read"]
    yield table(["Operation", *units, "Messages to sockets", "A day, each"], rows)
    yield bill(stage.measured)


def _use_everything(seeder: Seeder, call: _Stage) -> None:
    """As a member of one group of ten, all connected, with three topics, a board and a room."""
    team = seeder.people("admin", 1, SiteRole.ADMIN) + seeder.people("person", 9)
    gid = seeder.group(team)
    seeder.history(gid, team, 100)
    seeder.settle()
    for person in reversed(team):
        call.headers = seeder.bearer(person)
        call.connect(person.oid)
    topic = f"/groups/{gid}/topics/General"
    for name in ("Build", "News"):
        call("POST", f"/groups/{gid}/topics/{name}")

    call("GET", f"{topic}/messages?limit=50&replies=false", name="Page of chat")
    call("GET", f"{topic}/place", name="Your place in a chat")
    call("GET", f"{topic}/connections", name="A chat's connections")
    posted = call("POST", f"{topic}/messages", {"text": SENTENCE}, name="Post")
    newest = call(
        "POST", f"{topic}/messages", {"text": "@person1 hello"}, name="Post with a mention"
    )
    call("GET", f"{topic}/changes?since={posted['id']}", name="Read a new message")
    topic_id = call("GET", topic)["id"]
    call("GET", f"/unread?gid={gid}&id={topic_id}", name="Recount a chat")
    for path in CAUGHT_UP:
        call("GET", path.format(gid=gid), name=f"`{path}`")

    board = f"/v3/boards/{call('POST', '/v3/boards', {'name': 'Build', 'gid': gid})['id']}"
    task = {"title": "Replace the second gear", "description": SENTENCE}
    for _ in range(99):
        call("POST", f"{board}/tasks", task)
    cursor = call("GET", f"{board}/changes")["cursor"]
    call("POST", f"{board}/tasks", task, name="Create a task")
    call("GET", f"{board}/changes?since={cursor}", name="Read a board's changes")
    call("GET", f"{board}/tasks", name="List 100 tasks")

    call("POST", "/rooms", {"room_name": "lab", "friendly_name": "Lab", "needs_tcard": False})
    event = {"name": "Meeting", "duration": 60}
    call("POST", f"{topic}/events/{at(1, 9)}", event, name="Create an event")
    call("POST", "/requests/preview", slot(2, 12), name="Check a slot")
    request = {"group": gid, "title": "Build", "description": SENTENCE, **slot(2, 12)}
    booking = call("POST", "/requests", request, name="Request a room")
    call("POST", f"/requests/{booking['id']}/approve", name="Approve it")
    call("GET", f"/agenda?after={at(0, 0)}&before={at(7, 0)}", name="Agenda")
    call("GET", "/overview", name="Overview")
    call("GET", f"/groups/{gid}/activity", name="A group's activity")
    call("GET", "/search?q=battery", name="Search")

    call.headers = seeder.bearer(team[1])
    call("GET", "/overview/unread", name="Home's unread chats")
    call("POST", f"{topic}/read", {"id": posted["id"]})  # Only the first ever costs more.
    call("POST", f"{topic}/read", {"id": newest["id"]}, name="Mark as read")
    socket = team[1].oid
    watch = json.dumps({"type": "watch", "channels": [board.replace("/v3/boards", "board")]})
    call.socket(socket, "MESSAGE", "Watch a board", body=watch)
    call.socket(socket, "MESSAGE", "Ping", body=json.dumps({"type": "ping"}))
    call.socket(socket, "DISCONNECT", "Close a socket")
