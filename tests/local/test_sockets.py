"""Real WebSockets to the real server, which has three processes."""

import json
import socket
from contextlib import ExitStack

import pytest
from websockets.exceptions import ConnectionClosed, InvalidStatus

from chalicelib.domain.live.listeners import MAX_MESSAGE_BYTES
from chalicelib.repos.live.relay import Relay
from chalicelib.repos.store import Key
from tests.local.over_http import (
    browser,
    hints_until,
    next_message,
    opened,
    signed_up,
    socket_url,
)
from tests.support.server import Server, wait_until
from tests.support.site import PASSWORD


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("data"), workers=3) as running:
        yield running
        assert '"level":"ERROR"' not in running.output


def ask(live, message):
    live.send(message if isinstance(message, str | bytes) else json.dumps(message))
    while (answer := next_message(live))["type"] == "hints":
        pass
    return answer


def test_posts_and_jobs_reach_every_socket_until_its_owner_is_removed(server):
    ada, ben = signed_up(server, "ada"), signed_up(server, "ben")
    group = f"/groups/{ada.post('/groups', json={'name': 'Choir'}).json()['gid']}"
    messages = group + "/topics/General/messages"
    with ExitStack() as stack:
        his = [stack.enter_context(opened(socket_url(server, ben))) for _ in range(12)]
        hers = stack.enter_context(opened(socket_url(server, ada)))
        ada.post(group + "/users/ben").raise_for_status()
        for live in his:
            hints_until(live, "me/inbox")
        ada.post(messages, json={"text": "A secret"}).raise_for_status()
        for live in [*his, hers]:
            assert "secret" not in str(hints_until(live, "/chat"))

        ada.delete(group + "/users/ben").raise_for_status()
        ada.post(messages, json={"text": "He is gone"}).raise_for_status()
        hints_until(hers, "/chat")
        ben.post("/v3/boards", json={"name": "Mine"}).raise_for_status()
        for live in his:
            assert not [name for name in hints_until(live, "me/boards") if name.startswith("group")]


def test_signing_out_closes_the_socket(server):
    client = signed_up(server, "leaver")
    with opened(socket_url(server, client)) as live:
        client.post("/auth/logout").raise_for_status()
        assert next_message(live) == {"type": "ended"}
        with pytest.raises(ConnectionClosed, match="1008"):
            next_message(live)


def test_a_command_gives_hints(server):
    def make_admin(name):
        arguments = ("admin", "create", name, "--email", f"{name}@example.org", "--password-stdin")
        assert server.command(*arguments, stdin=f"{PASSWORD}\n").returncode == 0

    make_admin("first")
    client = browser(server)
    client.post("/auth/login", json={"username": "first", "password": PASSWORD})
    with opened(socket_url(server, client)) as live:
        assert "site" in ask(live, {"type": "watch", "channels": ["site"]})["channels"]
        make_admin("second")
        assert "site/accounts" in hints_until(live, "accounts")


def test_a_refusal_says_why(server):
    def refusal(url, **options):
        with pytest.raises(InvalidStatus) as refused:
            opened(url, **options)
        return refused.value.response.status_code, json.loads(refused.value.response.body)["code"]

    url = socket_url(server, signed_up(server, "refused"))
    assert refusal(url, origin="http://other.example") == (403, "cross_origin")
    assert refusal(url.replace("/live", "/other"))[0] == 404
    assert refusal(url.partition("?")[0]) == (401, "invalid_ticket")
    with opened(url, origin=server.url):
        assert refusal(url) == (401, "invalid_ticket")


def test_a_bad_message_is_answered_and_a_huge_one_closes(server):
    with opened(socket_url(server, signed_up(server, "chatty"))) as live:
        for bad in (
            "{",
            b"\xff",
            "[" * 5000,
            '{"type": "watch", "channels": ["\\ud800"]}',
            {"type": "shout"},
            {"type": "watch", "channels": ["user/someone"]},
            {"type": "watch", "channels": ["rooms"] * 51},
        ):
            assert ask(live, bad)["type"] == "error"
        assert ask(live, {"type": "ping"}) == {"type": "pong"}
        with pytest.raises(ConnectionClosed, match="1009"):
            ask(live, "x" * (MAX_MESSAGE_BYTES + 1))


def test_a_client_that_does_not_read_is_dropped(server):
    client = signed_up(server, "deaf")
    long = json.dumps({"type": "watch", "channels": [f"board/{n:064}" for n in range(50)]})
    with opened(socket_url(server, client), max_queue=1, close_timeout=0) as live:

        def talk_without_listening():
            for _ in range(20_000):
                live.send(long)

        with pytest.raises(ConnectionClosed):
            talk_without_listening()
    assert client.get("/users").status_code == 200


def test_the_relay_takes_hints_only_with_its_password_and_clears_dead_ports(tmp_path):
    dead = tmp_path / "9-password"
    dead.touch()
    relay = Relay(tmp_path)
    receiver = relay.receiver()
    assert not dead.exists()
    with socket.socket(type=socket.SOCK_DGRAM) as stranger:
        stranger.sendto(b"0" * 32 + b'[["everyone", "made/up"]]', receiver.socket.getsockname())
    relay.announce(Key(f"USER#{number}", "BELL") for number in range(100))
    taken = set()
    wait_until(lambda: taken.update(receiver.take()) or len(taken) >= 100, "the hints")
    assert taken == {(f"user/{number}", "me/inbox") for number in range(100)}
