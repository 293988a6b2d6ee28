"""The real server, in a process of its own."""

import os
import signal
import socket
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.parse import quote

import pytest

from chalicelib.local.bodies import BODY_LIMIT
from chalicelib.local.listening import listen
from chalicelib.repos.store.sqlite import SqliteStore
from tests.local.over_http import browser, signed_up
from tests.support.server import Server, wait_until
from tests.support.site import PASSWORD


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("data"), log_level="debug") as running:
        yield running


def test_32_people_at_once_never_get_each_others_replies(server):
    def ask_who_i_am(username):
        client = signed_up(server, username)
        return {client.get("/users").json()["username"] for _ in range(25)}

    usernames = [f"person{number}" for number in range(32)]
    with ThreadPoolExecutor(32) as threads:
        assert list(threads.map(ask_who_i_am, usernames)) == [{name} for name in usernames]


def test_data_and_sessions_survive_kill_9(server):
    client = signed_up(server, "survivor")
    gid = client.post("/groups", json={"name": "Choir"}).json()["gid"]
    messages = f"/groups/{gid}/topics/General/messages"
    client.post(messages, json={"text": "Still here"}).raise_for_status()
    server.kill()
    server.start()
    assert client.get(messages).json()[-1]["text"] == "Still here"


def test_a_name_with_a_slash_and_a_percent_sign_stays_one_segment(server):
    client = signed_up(server, "slashes")
    gid = client.post("/groups", json={"name": "Lab"}).json()["gid"]
    topic = f"/groups/{gid}/topics/{quote('50%2F / 日本', safe='')}"
    client.post(topic, json={}).raise_for_status()
    assert client.get(topic).json()["topic"] == "50%2F / 日本"


def test_a_chunked_body_is_read_up_to_the_limit(server):
    client = signed_up(server, "chunks")
    assert client.post("/groups", content=iter([b'{"name":', b'"Band"}'])).json()["name"] == "Band"
    assert client.post("/groups", content=iter([bytes(BODY_LIMIT), b"!"])).status_code == 413


def test_a_wrongly_chunked_body_is_a_400(server):
    with socket.create_connection(("127.0.0.1", server.port)) as connection:
        head = "POST /api/login HTTP/1.1\r\nHost: x\r\nTransfer-Encoding: chunked\r\n\r\n"
        connection.sendall(f"{head}zz\r\n".encode())
        assert connection.recv(12) == b"HTTP/1.1 400"


def test_the_refresh_token_header_may_have_an_underscore(server):
    signed_up(server, "refresher")
    tokens = browser(server).post("/login", json={"username": "refresher", "password": PASSWORD})
    headers = {"refresh_token": tokens.json()["refresh_token"]}
    assert browser(server).post("/token", headers=headers).status_code == 200


def test_the_worker_finishes_what_a_request_began(server):
    client = signed_up(server, "founder")
    gid = client.post("/groups", json={"name": "Brief"}).json()["gid"]
    store = SqliteStore(server.data / "weschedule.sqlite3")

    def remains():
        return [item for item in store.scan() if item.key.partition.startswith(f"GROUP#{gid}")]

    assert remains()
    client.delete(f"/groups/{gid}").raise_for_status()
    wait_until(lambda: not remains(), "the group's items to go")


def test_an_admin_can_be_made_while_it_serves(server):
    arguments = ("admin", "create", "root.admin", "--email", "root@example.org", "--password-stdin")
    assert server.command(*arguments, stdin=f"{PASSWORD}\n").returncode == 0
    client = browser(server)
    client.post("/auth/login", json={"username": "root.admin", "password": PASSWORD})
    assert client.get("/users").json()["admin"] is True


def test_the_log_has_the_replys_correlation_id_and_no_secret(server):
    client = signed_up(server, "logged")
    gid = client.post("/groups", json={"name": "Quiet"}).json()["gid"]
    reply = client.post(f"/groups/{gid}/topics/General/messages", json={"text": "for our eyes"})
    assert f'"correlation_id":"{reply.headers["X-Correlation-Id"]}"' in server.output
    for secret in (PASSWORD, "for our eyes", *client.cookies.values()):
        assert secret not in server.output


def test_a_connection_made_during_the_start_sends_without_delay():
    with listen("127.0.0.1", 0) as listener, socket.create_connection(listener.getsockname()):
        accepted, _ = listener.accept()
        with accepted:
            assert accepted.getsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY)


def children(server):
    pid = server.process.pid
    return set(map(int, Path(f"/proc/{pid}/task/{pid}/children").read_text().split()))


def test_processes_are_replaced_when_they_die_and_on_sighup(server):
    for end in (
        lambda: [os.kill(child, signal.SIGKILL) for child in children(server)],
        lambda: server.process.send_signal(signal.SIGHUP),
    ):
        before = children(server)
        end()
        wait_until(lambda old=before: len(children(server) - old) == 2, "new processes")
        assert browser(server).get("/health").status_code == 200


def test_a_request_to_stop_ends_it_cleanly(server):
    assert server.stop() == 0
    server.start()
