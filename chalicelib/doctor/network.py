"""Checks made by connecting, as a browser would."""

import socket
import ssl
from http.client import HTTPConnection, HTTPException, HTTPSConnection
from urllib.parse import urlsplit

from chalicelib.actions import setup
from chalicelib.doctor.findings import Finding, failed, ok, warning

_PATIENCE_SECONDS = 10


def answers(url: str) -> Finding:
    address = urlsplit(url)
    connect = HTTPSConnection if address.scheme == "https" else HTTPConnection
    connection = connect(address.netloc, timeout=_PATIENCE_SECONDS)
    try:
        connection.request("GET", "/api/health")
        status = connection.getresponse().status
    except ssl.SSLCertVerificationError as error:
        return _untrusted(url, error)
    except (OSError, HTTPException) as error:
        return failed(
            f"{url} does not answer: {error}",
            "Start the server, or correct WESCHEDULE_URL. A new DNS name may take some minutes.",
        )
    finally:
        connection.close()
    if status != 200:
        return failed(f"{url}/api/health answers {status}.", "Read the server's log for the cause.")
    return ok(f"{url} answers.")


def speaks_only_tls13(url: str) -> Finding:
    address = urlsplit(url)
    host, port = address.hostname or "", address.port or 443
    if address.scheme != "https":
        if setup.reach_of(url) == "local":
            return ok("Plain HTTP, on this machine only.")
        return warning(
            f"{url} is plain HTTP, so passwords cross the network in the clear.",
            "Serve with --tls-cert and --tls-key, or behind a proxy that speaks TLS.",
        )
    try:
        _shake_hands(host, port, ssl.TLSVersion.TLSv1_3)
    except ssl.SSLCertVerificationError as error:
        return _untrusted(url, error)
    except OSError as error:
        return failed(
            f"A TLS 1.3 handshake with {host} fails: {error}",
            "Check that the server is up, and that whatever ends TLS there allows 1.3.",
        )
    try:
        _shake_hands(host, port, ssl.TLSVersion.TLSv1_2)
    except (ssl.SSLError, ConnectionResetError):
        return ok(f"{host} accepts TLS 1.3 and refuses 1.2.")
    return failed(
        f"{host} accepts TLS 1.2.",
        "Limit your proxy to TLS 1.3. On AWS, run `make deploy` and allow 15 minutes.",
    )


def _shake_hands(host: str, port: int, version: ssl.TLSVersion) -> None:
    context = ssl.create_default_context()
    context.minimum_version = context.maximum_version = version
    with socket.create_connection((host, port), _PATIENCE_SECONDS) as connection:
        context.wrap_socket(connection, server_hostname=host).close()


def _untrusted(url: str, error: ssl.SSLCertVerificationError) -> Finding:
    return failed(
        f"The certificate of {url} is not trusted: {error.verify_message}",
        "Renew or replace it. For a private authority, name its file in SSL_CERT_FILE.",
    )
