"""Clients of the real server: HTTP with a cookie, and the socket."""

import json

import httpx
from websockets.sync.client import connect

from tests.support.server import PATIENCE
from tests.support.site import PASSWORD


def browser(server):
    return httpx.Client(base_url=f"{server.url}/api", timeout=60, verify=False, trust_env=False)


def signed_up(server, username):
    client = browser(server)
    account = {"username": username, "email": f"{username}@example.org", "name": username}
    client.post("/auth/signup", json={**account, "password": PASSWORD}).raise_for_status()
    return client


def socket_url(server, client):
    return server.url.replace("http", "ws", 1) + client.post("/live/tickets").json()["path"]


def opened(url, **options):
    return connect(url, proxy=None, open_timeout=PATIENCE, **options)


def next_message(socket):
    return json.loads(socket.recv(PATIENCE))


def hints_until(socket, ending):
    """All that it hears, up to a hint whose name ends so."""
    heard = set()
    while not any(name.endswith(ending) for name in heard):
        heard.update(next_message(socket)["hints"])
    return heard
