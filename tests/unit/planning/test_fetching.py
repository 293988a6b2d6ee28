"""The address guard. Names resolve from a table, and every connection leads to loopback."""

import socket
import ssl

import pytest

from chalicelib.network import fetching
from chalicelib.network.fetching import Fetcher, FetchError
from tests.api.planning.provider import SECRET, TRICKLE, Provider
from tests.support.certificates import self_signed

HOST = "calendar.example"
URL = f"https://{HOST}/{SECRET}.ics"
PUBLIC = "93.184.216.34"
PRIVATE = [
    *("127.0.0.1", "0.0.0.0", "10.1.2.3", "172.16.0.1", "192.168.1.1", "100.64.0.1"),
    *("169.254.0.1", "224.0.0.1", "255.255.255.255", "::", "::1", "fe80::1", "fd00::1", "ff0e::1"),
    *("::ffff:127.0.0.1", "::127.0.0.1", "64:ff9b::a00:1", "2002:a00:1::", "2001::1"),
]


class Network:
    """Each look-up takes the next answer. With no provider, connecting is a failure of the test."""

    def __init__(self, *answers, provider=None):
        self.answers, self.provider, self.connected = list(answers), provider, []

    def get(self, address=URL, prefixes=(), max_bytes=2**20):
        return Fetcher(prefixes, self._resolve, self._connect).get(address, {}, max_bytes)

    def _resolve(self, host, port):
        return self.answers.pop(0)

    def _connect(self, address, timeout):
        self.connected.append(address)
        return socket.create_connection(("127.0.0.1", self.provider.port), timeout)


@pytest.fixture
def provider(tmp_path, monkeypatch):
    certificate, key = self_signed(tmp_path, HOST)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificate, key)
    monkeypatch.setattr(fetching, "tls", lambda: ssl.create_default_context(cafile=certificate))
    with Provider(b"calendar", tls=context) as serving:
        yield serving


@pytest.mark.parametrize(
    "address",
    [
        *(f"https://[{ip}]/" if ":" in ip else f"https://{ip}/" for ip in PRIVATE),
        *(f"https://{host}/" for host in ("2130706433", "127.1", "0x7f.0x1", "0177.0.0.1")),
        *(f"https://{host}/" for host in ("localhost", "a.localhost.", "nas.local", "db.internal")),
        *(f"{scheme}://{HOST}/" for scheme in ("http", "ftp", "file")),
        *(f"https://me:pw@{HOST}/", "https://", "https://[", f"https://{HOST}:99999/", "calendar"),
    ],
)
def test_what_cannot_be_public_https_is_refused_without_a_look_up(address):
    with pytest.raises(FetchError):
        Network().get(address)


@pytest.mark.parametrize("ip", PRIVATE)
def test_a_name_with_any_private_address_is_refused_without_connecting(ip):
    network = Network([PUBLIC, ip])
    with pytest.raises(FetchError, match="Only public"):
        network.get()
    assert network.connected == []


def test_it_connects_to_the_address_that_it_checked_and_verifies_the_name(provider):
    network = Network([PUBLIC], [PUBLIC], provider=provider)

    assert network.get().body == b"calendar"
    assert network.connected == [(PUBLIC, 443)]
    assert provider.requests[0].headers["Host"] == HOST
    with pytest.raises(FetchError, match="certificate"):
        network.get("https://other.example/")


@pytest.mark.parametrize("location", ["/moved", "https://127.0.0.1/", f"http://{HOST}/"])
def test_each_redirect_is_checked_anew(provider, location):
    provider.answers = [(302, {"Location": location}, b"")]
    network = Network([PUBLIC], ["10.0.0.1"], provider=provider)
    with pytest.raises(FetchError, match="Only public"):
        network.get()
    assert len(network.connected) == 1


def test_redirects_size_and_time_are_bounded(provider, monkeypatch):
    network = Network(*[[PUBLIC]] * 20, provider=provider)
    moved = 301, {"Location": "/moved"}, b""
    provider.answers = [moved] * 5
    assert network.get().status == 200

    unannounced = 200, {"Content-Length": None}, b"." * (2**20 + 1)
    for answers, reason in [([moved] * 6, "redirects"), ([unannounced], "more than 1 MB")]:
        provider.answers = answers
        with pytest.raises(FetchError, match=reason):
            network.get()

    monkeypatch.setattr(fetching, "TIMEOUT_SECONDS", 0.3)
    provider.answers = [TRICKLE]
    with pytest.raises(FetchError, match="in time") as refusal:
        network.get()
    assert SECRET not in str(refusal.value)


@pytest.mark.parametrize(
    "tail", [".evil.example/ics/a", ":81/ics/a", "/admin", "/ics/../admin", "/ics/%2e%2e/admin"]
)
def test_a_listed_prefix_opens_nothing_beside_it(tail):
    fetcher = Fetcher(["http://campus.lan/ics/"])
    assert fetcher.target("http://campus.lan/ics/me%40campus.ics").listed
    with pytest.raises(FetchError):
        fetcher.target(f"http://campus.lan{tail}")
