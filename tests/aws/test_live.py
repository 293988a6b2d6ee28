"""The live function, with API Gateway's side of the sockets played by a dictionary."""

import json
from collections import defaultdict
from itertools import count

import boto3
import pytest

from chalicelib.aws import live
from chalicelib.repos.live.hints import hints_for
from chalicelib.repos.store import Key
from tests.support.stores import sqlite_only
from tests.support.switchboard import ticket_for
from tests.support.templates import properties

SECRET = "open sesame"


class Gateway:
    def __init__(self, site):
        self.site = site
        self.open = set()
        self._sent = defaultdict(list)
        self._ids = count()
        self._errors = boto3.client("apigatewaymanagementapi").exceptions

    def post_to_connection(self, ConnectionId, Data):  # noqa: N803
        if ConnectionId not in self.open:
            raise self._errors.GoneException({}, "PostToConnection")
        self._sent[ConnectionId].append(json.loads(Data))

    def delete_connection(self, ConnectionId):  # noqa: N803
        self.open.discard(ConnectionId)

    def event(self, kind, id, **members):
        request = {"eventType": kind, "connectionId": id, "requestId": "request-1"}
        return live.handle(self.site.services, {"requestContext": request, **members})["statusCode"]

    def knock(self, ticket, id="knocker", headers=None):
        headers = {"X-Origin-Secret": SECRET} if headers is None else headers
        return self.event("CONNECT", id, headers=headers, queryStringParameters={"ticket": ticket})

    def connect(self, person):
        self.stream()
        id = f"socket{next(self._ids)}="
        assert self.knock(ticket_for(person), id) == 200
        self.open.add(id)
        return id

    def say(self, id, text):
        assert self.event("MESSAGE", id, body=text) == 200
        return self._sent[id].pop()

    def stream(self, **members):
        written, self.site.store.written = self.site.store.written, []
        keys = [{"pk": {"S": key.partition}, "sk": {"S": key.sort}} for key in written]
        records = [{"dynamodb": {"Keys": one}, **members} for one in keys]
        live.handle(self.site.services, {"Records": records})

    def heard(self, id):
        self.stream()
        return {name for one in self._sent.pop(id, []) for name in one.get("hints", [one["type"]])}

    def stored(self):
        partitions = [item.key.partition for item in self.site.items()]
        return [one for one in partitions if one.startswith(("SOCKET#", "CHANNEL#"))]


@pytest.fixture
def gateway(site, monkeypatch):
    site.configure(origin_secret=SECRET)
    played = Gateway(site)
    monkeypatch.setattr(live, "_client", lambda _endpoint: played)
    return played


def post(team):
    assert team.owner.post(f"{team.general}/messages", {"text": "Hello"}).ok
    return f"group/{team.gid}/topic/{team.owner.get(team.general).ok['id']}/chat"


def test_a_socket_hears_a_group_from_joining_until_removal(gateway, team, outsider):
    socket = gateway.connect(outsider)
    chat = post(team)
    assert gateway.heard(socket) == set()

    team.add(outsider)
    assert "me/access" in gateway.heard(socket)
    post(team)
    assert gateway.heard(socket) == {chat}

    assert team.owner.delete(f"{team.path}/users/{outsider.username}").ok
    post(team)
    assert chat not in gateway.heard(socket)
    assert f"CHANNEL#group/{team.gid}" not in gateway.stored()

    gateway.event("DISCONNECT", socket)
    assert gateway.stored() == []


@sqlite_only
def test_only_a_fresh_ticket_that_came_through_the_site_opens_one(gateway, owner):
    ticket = ticket_for(owner)
    assert gateway.knock(ticket, headers={}) == 403
    assert gateway.knock(ticket, headers={"X-Origin-Secret": "guess"}) == 403
    elsewhere = {"X-Origin-Secret": SECRET, "Origin": "https://other.example"}
    assert gateway.knock(ticket, headers=elsewhere) == 403
    assert gateway.knock("") == 401
    assert gateway.stored() == []
    assert [gateway.knock(ticket), gateway.knock(ticket, "second")] == [200, 401]


@sqlite_only
def test_what_a_client_says_is_answered(gateway, owner):
    socket = gateway.connect(owner)
    assert gateway.say(socket, '{"type": "ping"}') == {"type": "pong"}
    assert gateway.say(socket, "{")["type"] == "error"
    for channel in ("rooms", "site"):
        answer = gateway.say(socket, json.dumps({"type": "watch", "channels": [channel]}))
        assert answer == {"type": "watching", "channels": [channel, f"user/{owner.oid}"]}
    assert "CHANNEL#rooms" not in gateway.stored()


@sqlite_only
def test_signing_out_ends_it(gateway, owner):
    socket = gateway.connect(owner)
    assert owner.post("/auth/logout").status < 300
    assert (gateway.heard(socket), gateway.open, gateway.stored()) == ({"ended"}, set(), [])


@sqlite_only
def test_a_socket_that_is_gone_is_forgotten_unless_it_is_still_opening(gateway, site, team, member):
    lost, kept = gateway.connect(member), gateway.connect(member)
    gateway.open.remove(lost)
    for seconds, is_stored in ((0, True), (60, False)):
        site.clock.advance(seconds=seconds)
        chat = post(team)
        assert chat in gateway.heard(kept)
        assert (f"SOCKET#{lost}" in gateway.stored()) == is_stored


@sqlite_only
def test_someone_in_more_groups_than_a_commit_holds_hears_them_all(gateway, owner):
    gids = [owner.post("/groups", {"name": f"Group {n}"}).ok["gid"] for n in range(100)]
    socket = gateway.connect(owner)
    assert {f"CHANNEL#group/{gid}" for gid in gids} < set(gateway.stored())
    gateway.event("DISCONNECT", socket)
    assert gateway.stored() == []


@sqlite_only
def test_expiry_gives_no_hint(gateway, team):
    socket = gateway.connect(team.owner)
    post(team)
    gateway.stream(userIdentity={"type": "Service", "principalId": "dynamodb.amazonaws.com"})
    assert gateway.heard(socket) == set()


def test_the_streams_filter_drops_only_what_gives_no_hint():
    (only,) = properties("wiring", "HintsMapping")["FilterCriteria"]["Filters"]
    (rule,) = json.loads(only["Pattern"])["dynamodb"]["Keys"]["sk"]["S"]
    dropped = {"JOB": "OUTBOX#1", "PAUSE": "PAUSE#1", "SOCKET": "SOCKET#1", "SPENT": "TICKET#1"}
    assert sorted(rule["anything-but"]) == sorted(dropped)
    assert hints_for(Key(partition, sort) for sort, partition in dropped.items()) == set()
