"""The WSGI application, around a small Chalice app that says what it received."""

import io
import json

import pytest
from chalice import Chalice, Response
from werkzeug.test import Client

from chalicelib.local.bodies import BODY_LIMIT, UPLOAD_LIMIT
from chalicelib.local.gateway import Gateway
from chalicelib.local.pages import Pages
from chalicelib.local.proxies import TrustedProxies
from chalicelib.local.site import Site
from chalicelib.settings import Settings

SCRIPT = "console.log('hello');" * 100


def echo_app():
    app = Chalice("echo", configure_logs=False)

    @app.route("/{proxy+}", methods=["GET", "POST", "PUT"], content_types=["*/*"])
    def echo(**_):
        request = app.current_request
        seen = {
            "client": request.context["identity"]["sourceIp"],
            "headers": dict(request.headers),
            "query": request.to_original_event()["multiValueQueryStringParameters"],
            "size": len(request.raw_body),
        }
        headers = {"Content-Type": "application/json", "Set-Cookie": ["a=1", "b=2"]}
        return Response(json.dumps(seen), headers)

    for entry in app.routes["/{proxy+}"].values():
        entry.view_args = []
    return app


@pytest.fixture
def ask(tmp_path):
    (tmp_path / "dist/assets").mkdir(parents=True)
    (tmp_path / "dist/index.html").write_text("<title>App</title>")
    (tmp_path / "dist/assets/app-1a2b.js").write_text(SCRIPT)
    (tmp_path / "private.txt").write_text("private")
    proxies = Settings.from_environment(trusted_proxies="10.0.0.0/8, ::1").trusted_proxies
    client = Client(Site(Gateway(echo_app()), Pages(tmp_path / "dist"), TrustedProxies(proxies)))

    def ask(path, peer="203.0.113.9", environ=None, **options):
        return client.open(
            path, environ_overrides={"REMOTE_ADDR": peer, **(environ or {})}, **options
        )

    return ask


@pytest.mark.parametrize("path", ["/", "/groups/7/topics/v1.2", "/apiary", "/%00"])
def test_a_deep_link_gets_the_page_under_a_strict_policy(ask, path):
    reply = ask(path)
    assert reply.text == "<title>App</title>"
    assert reply.headers["Cache-Control"] == "no-cache"
    assert "script-src 'self';" in reply.headers["Content-Security-Policy"]


def test_an_asset_is_cached_for_good_and_compressed_on_request(ask):
    plain = ask("/assets/app-1a2b.js")
    compressed = ask("/assets/app-1a2b.js", headers={"Accept-Encoding": "gzip, br"})
    assert plain.text == SCRIPT
    assert "immutable" in plain.headers["Cache-Control"]
    assert plain.content_type.startswith("text/javascript")
    assert compressed.headers["Content-Encoding"] == "gzip"
    assert len(compressed.data) < len(plain.data) / 10


def test_a_missing_asset_is_not_answered_with_the_page(ask):
    assert ask("/assets/app-old.js").status_code == 404


def test_an_unchanged_page_is_not_sent_again(ask):
    assert ask("/", headers={"If-None-Match": ask("/").headers["ETag"]}).status_code == 304


@pytest.mark.parametrize("path", ["/../private.txt", "/%2e%2e/private.txt", "/..%2fprivate.txt"])
def test_nothing_outside_the_web_app_is_served(ask, path):
    assert "private" not in ask(path).text


def test_queries_and_cookies_keep_every_value(ask):
    reply = ask("/api/echo?a=1&a=%C3%A9+x&b=")
    assert reply.json["query"] == {"a": ["1", "é x"], "b": [""]}
    assert reply.headers.getlist("Set-Cookie") == ["a=1", "b=2"]


def test_a_large_reply_is_compressed_for_other_machines_only(ask):
    headers = {"Accept-Encoding": "gzip", "Padding": "x" * 3000}
    assert ask("/api/echo", headers=headers).headers["Content-Encoding"] == "gzip"
    assert "Content-Encoding" not in ask("/api/echo", "127.0.0.1", headers=headers).headers


FORWARDED = {"X-Forwarded-Proto": "https", "X-Forwarded-Host": "team.example.org"}


def test_a_strangers_forwarded_headers_are_not_believed(ask):
    reply = ask("/api/echo", headers={**FORWARDED, "X-Forwarded-For": "10.0.0.1"})
    assert reply.json["client"] == "203.0.113.9"
    assert reply.json["headers"]["x-forwarded-proto"] == "http"
    assert reply.json["headers"]["host"] == "localhost"
    assert "Strict-Transport-Security" not in reply.headers


@pytest.mark.parametrize(
    ("peer", "forwarded_for", "client"),
    [
        ("10.0.0.2", "198.51.100.4", "198.51.100.4"),
        ("::ffff:10.0.0.2", "198.51.100.4", "198.51.100.4"),
        ("::1", "192.0.2.66, 198.51.100.4, 10.1.1.1", "198.51.100.4"),
        ("10.0.0.2", "unknown", "10.0.0.2"),
        ("10.0.0.2", "", "10.0.0.2"),
    ],
)
def test_a_trusted_proxy_names_the_client_and_the_scheme(ask, peer, forwarded_for, client):
    reply = ask("/api/echo", peer, headers={**FORWARDED, "X-Forwarded-For": forwarded_for})
    assert reply.json["client"] == client
    assert reply.json["headers"]["x-forwarded-proto"] == "https"
    assert reply.json["headers"]["host"] == "team.example.org"
    assert "Strict-Transport-Security" in reply.headers


@pytest.mark.parametrize(
    ("method", "path", "limit"),
    [("POST", "/api/echo", BODY_LIMIT), ("PUT", "/api/uploads/a", UPLOAD_LIMIT)],
)
def test_a_body_announced_as_too_large_is_refused_unread(ask, method, path, limit):
    stream = io.BytesIO(b"unread")
    reply = ask(
        path, method=method, environ={"CONTENT_LENGTH": str(limit + 1), "wsgi.input": stream}
    )
    assert (reply.status_code, reply.json["status"]) == (413, 413)
    assert stream.tell() == 0


def test_an_upload_may_be_larger_than_other_bodies(ask):
    reply = ask("/api/uploads/a", method="PUT", data=bytes(BODY_LIMIT + 1))
    assert reply.json["size"] == BODY_LIMIT + 1


def test_a_body_that_is_cut_off_reaches_no_route(ask):
    reply = ask("/api/echo", method="POST", data=b"half", environ={"CONTENT_LENGTH": "8"})
    assert reply.status_code == 400
