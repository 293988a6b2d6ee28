"""Using the deployed stage. The emulator has no CloudFront, and its REST gateway does not route."""

import json
from contextlib import contextmanager
from urllib.parse import urlsplit

import boto3
from websockets.sync.client import connect

from chalicelib.aws.stage import Stage
from tests.support.gateway import body_of, proxied
from tests.support.server import PATIENCE

STAGE = Stage("prod")
ADMIN = {"username": "ada", "password": "correct horse battery"}


def invoke(function, payload):
    reply = boto3.client("lambda").invoke(FunctionName=function, Payload=json.dumps(payload))
    result = json.loads(reply["Payload"].read() or "null")
    assert "FunctionError" not in reply, result
    return result


def call(method, path, body=None, *, token=None):
    settings = STAGE.settings()
    headers = {"X-Origin-Secret": settings.origin_secret}
    if token:
        headers["Authorization"] = f"Bearer {token}"
    request = proxied(method, path, body, domain=settings.api_domain, headers=headers)
    reply = invoke(STAGE.prefix, request)
    assert reply["statusCode"] < 300, body_of(reply)
    return body_of(reply)


def create_admin(checkout):
    create = ("admin", "create", "ada", "--email", "ada@example.org", "--password-stdin")
    checkout.run("chalicelib.cli", *create, "--stage", "prod", stdin=ADMIN["password"])


def sign_in():
    return call("POST", "/login", ADMIN)["access_token"]


@contextmanager
def socket_of(token, *, through_cloudfront=True):
    settings = STAGE.settings()
    assert urlsplit(settings.live_endpoint).hostname == "127.0.0.1"
    query = urlsplit(call("POST", "/live/tickets", token=token)["path"]).query
    headers = {"X-Origin-Secret": settings.origin_secret} if through_cloudfront else {}
    address = f"{settings.live_endpoint.replace('http', 'ws', 1)}?{query}"
    with connect(
        address, origin=settings.url, additional_headers=headers, proxy=None, open_timeout=PATIENCE
    ) as socket:
        yield socket


def await_message(socket, wanted):
    while not wanted(message := json.loads(socket.recv(PATIENCE))):
        pass
    return message


def assert_a_post_is_heard(token):
    gid = call("POST", "/groups", {"name": "Band"}, token=token)["gid"]
    general = f"/groups/{gid}/topics/General"
    hint = f"group/{gid}/topic/{call('GET', general, token=token)['id']}/chat"
    with socket_of(token) as socket:
        socket.send(json.dumps({"type": "watch"}))
        assert f"group/{gid}" in await_message(socket, lambda one: "channels" in one)["channels"]
        call("POST", f"{general}/messages", {"text": "Hello"}, token=token)
        await_message(socket, lambda message: hint in message.get("hints", ()))
