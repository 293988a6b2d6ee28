"""Slow and odd HTTP, to the real worker with one thread and short deadlines."""

import json
import socket
import threading
import time
from contextlib import ExitStack, suppress
from http.client import HTTPResponse

import pytest

from chalicelib.local.asgi import Application
from chalicelib.local.bodies import BODY_LIMIT
from chalicelib.local.connections import ImpatientWorker, most_connections
from chalicelib.local.listening import listen
from chalicelib.local.messages import Outgoing
from chalicelib.local.proxies import TrustedProxies
from chalicelib.local.site import Site
from chalicelib.local.threads import Threads
from tests.support.server import PATIENCE

POST = b"POST /api/echo HTTP/1.1\r\nHost: x\r\n"


def echo(request):
    seen = {"target": [request.path, request.query], "headers": request.headers}
    return Outgoing(200, [], json.dumps({**seen, "body": request.stream.read().decode()}).encode())


@pytest.fixture(scope="module")
def connect():
    listener = listen("127.0.0.1", 0)
    address = listener.getsockname()
    site = Site(echo, echo, TrustedProxies([]))
    worker = ImpatientWorker(Application(site, None, Threads(1, "request"), ["refresh_token"]))
    thread = threading.Thread(target=worker.run, args=([listener],), daemon=True)
    thread.start()

    def connect(data):
        connection = socket.create_connection(address, PATIENCE)
        connection.sendall(data)
        return connection

    yield connect
    worker.should_exit = True
    thread.join()


def reply_on(connection):
    with connection:
        reply = HTTPResponse(connection)
        reply.begin()
        body = reply.read()
        return json.loads(body) if reply.status == 200 else reply.status


def test_2000_half_sent_posts_take_no_thread(connect, monkeypatch):
    monkeypatch.setattr(ImpatientWorker, "seconds_for_headers", PATIENCE * 2)
    half = POST + b"Content-Length: 4\r\n\r\nha"
    with ExitStack() as stack:
        count = min(2000, most_connections() // 3)
        slow = [stack.enter_context(connect(half)) for _ in range(count)]
        assert reply_on(connect(half + b"ha"))["body"] == "haha"
        slow[0].sendall(b"lf")
        assert reply_on(slow[0])["body"] == "half"


def test_whoever_stalls_or_trickles_is_cut_off(connect, monkeypatch):
    monkeypatch.setattr(ImpatientWorker, "seconds_for_headers", 0.2)
    body = POST + b"Content-Length: 100000\r\n\r\n"
    silent = [connect(sent) for sent in (b"", POST, body)]
    trickling = [connect(sent) for sent in (POST + b"Long: ", body)]
    for connection in trickling:

        def trickle(connection=connection):
            for _ in range(PATIENCE * 20):
                connection.sendall(b"x")
                time.sleep(0.05)

        with connection, pytest.raises(ConnectionError):
            trickle()
    for connection in silent:
        with connection, suppress(ConnectionResetError):
            assert connection.recv(1) == b""


def test_a_body_that_keeps_coming_earns_time(connect, monkeypatch):
    monkeypatch.setattr(ImpatientWorker, "seconds_for_headers", 0.5)
    piece = b"x" * 100_000
    connection = connect(POST + b"Content-Length: 200000\r\n\r\n" + piece)
    time.sleep(1.8)
    connection.sendall(piece)
    assert len(reply_on(connection)["body"]) == 200_000


def test_what_is_too_long_is_refused_before_it_ends(connect):
    assert reply_on(connect(POST + f"Content-Length: {BODY_LIMIT + 1}\r\n\r\n".encode())) == 413
    assert reply_on(connect(b"GET /" + b"a" * 8200)) == 400
    assert reply_on(connect(POST + b"Long: " + b"a" * 65_536)) == 400


def test_an_offer_of_http2_keeps_its_body(connect):
    offer = b"Connection: Upgrade, HTTP2-Settings\r\nUpgrade: h2c\r\nHTTP2-Settings: AA\r\n"
    assert reply_on(connect(POST + offer + b"Content-Length: 2\r\n\r\nhi"))["body"] == "hi"


def test_a_client_that_has_stopped_sending_gets_its_reply(connect):
    connection = connect(POST + b"Content-Length: 2\r\n\r\nhi")
    connection.shutdown(socket.SHUT_WR)
    assert reply_on(connection)["body"] == "hi"


def test_an_address_may_hold_text_as_it_was_typed(connect):
    seen = reply_on(connect("GET /api/é/a%2Fb?q=ñ HTTP/1.1\r\nHost: x\r\n\r\n".encode()))
    assert seen["target"] == ["/api/%C3%A9/a%2Fb", "q=%C3%B1"]


def test_neither_a_trailer_nor_an_underscore_passes_for_a_header(connect):
    head = b"Transfer-Encoding: chunked\r\nRemote_User: a\r\nrefresh_token: b\r\n\r\n"
    headers = reply_on(connect(POST + head + b"0\r\nRemote-User: c\r\n\r\n"))["headers"]
    assert (headers.get("remote-user"), headers["refresh-token"]) == (None, "b")
