"""Real handshakes with the real server."""

import re
import shutil
import socket
import ssl
import threading
from contextlib import suppress
from pathlib import Path

import httpx
import pytest

from chalicelib.doctor import network
from tests.local.over_http import hints_until, opened, signed_up, socket_url
from tests.support.certificates import self_signed
from tests.support.server import Server
from tests.support.site import PASSWORD


@pytest.fixture(scope="module")
def certificate(tmp_path_factory):
    return self_signed(tmp_path_factory.mktemp("tls"))


@pytest.fixture(scope="module")
def server(tmp_path_factory, certificate):
    options = ("--tls-cert", certificate[0], "--tls-key", certificate[1], "--redirect-port", 0)
    with Server(tmp_path_factory.mktemp("data"), *options, workers=1) as running:
        yield running


@pytest.fixture
def trust(certificate):
    return ssl.create_default_context(cafile=certificate[0])


def shake_hands(server, trust, newest):
    trust.maximum_version = newest
    connection = socket.create_connection(("127.0.0.1", server.port))
    with connection, trust.wrap_socket(connection, server_hostname="127.0.0.1") as secured:
        return secured.version()


def test_tls_13_works(server, trust):
    assert shake_hands(server, trust, ssl.TLSVersion.TLSv1_3) == "TLSv1.3"


def test_tls_12_is_refused(server, trust):
    with pytest.raises(ssl.SSLError, match="PROTOCOL_VERSION"):
        shake_hands(server, trust, ssl.TLSVersion.TLSv1_2)


def test_the_cookie_is_secure_and_hsts_is_set(server, trust):
    account = {"username": "ada", "email": "ada@example.org", "name": "Ada", "password": PASSWORD}
    reply = httpx.post(f"{server.url}/api/auth/signup", json=account, verify=trust, timeout=60)
    assert "; Secure" in reply.headers["Set-Cookie"]
    assert reply.headers["Strict-Transport-Security"] == "max-age=31536000"


def test_the_socket_works_over_tls(server, trust):
    client = signed_up(server, "grace")
    with opened(socket_url(server, client), ssl=trust, origin=server.url) as live:
        client.post("/groups", json={"name": "Choir"}).raise_for_status()
        assert "me/access" in hints_until(live, "access")


@pytest.mark.parametrize("method", ["GET", "POST"])
@pytest.mark.parametrize("path", ["/", "/groups/1/topics/a%2Fb?before=2"])
def test_http_redirects_to_the_same_path(server, method, path):
    plain = re.search(r"HTTPS from (\S+)", server.output)[1]
    reply = httpx.request(method, plain + path, timeout=60)
    assert (reply.status_code, reply.headers["Location"]) == (308, server.url + path)


def test_the_doctor_accepts_it_only_with_a_trusted_certificate(server, certificate, monkeypatch):
    assert "not trusted" in network.speaks_only_tls13(server.url).fact
    monkeypatch.setenv("SSL_CERT_FILE", str(certificate[0]))
    assert network.speaks_only_tls13(server.url).verdict == "ok"
    assert network.answers(server.url).verdict == "ok"


def test_the_doctor_notices_a_proxy_that_accepts_tls_12(certificate, monkeypatch):
    lenient = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    lenient.load_cert_chain(*certificate)

    def accept_twice():
        for _ in range(2):
            with suppress(OSError):
                lenient.wrap_socket(listener.accept()[0], server_side=True).close()

    monkeypatch.setenv("SSL_CERT_FILE", str(certificate[0]))
    with socket.create_server(("127.0.0.1", 0)) as listener:
        threading.Thread(target=accept_twice, daemon=True).start()
        finding = network.speaks_only_tls13(f"https://127.0.0.1:{listener.getsockname()[1]}")
    assert (finding.verdict, finding.fact) == ("failed", "127.0.0.1 accepts TLS 1.2.")


def test_a_renewed_certificate_is_served_and_half_of_one_is_not(tmp_path, trust, certificate):
    in_use = [Path(shutil.copy(file, tmp_path)) for file in certificate]
    (tmp_path / "renewed").mkdir()
    renewed = self_signed(tmp_path / "renewed")
    with Server(tmp_path / "data", tls_cert=in_use[0], tls_key=in_use[1], workers=1) as server:
        shutil.copy(renewed[0], in_use[0])
        assert shake_hands(server, trust, ssl.TLSVersion.TLSv1_3)
        assert "former certificate stays" in server.output
        shutil.copy(renewed[1], in_use[1])
        trusts_the_new = ssl.create_default_context(cafile=renewed[0])
        assert shake_hands(server, trusts_the_new, ssl.TLSVersion.TLSv1_3)
