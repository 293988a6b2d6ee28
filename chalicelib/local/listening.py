"""Open the server's ports and load its certificate, or say in one line why not."""

import errno
import socket
import ssl
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from chalicelib.domain.core.errors import SetupError
from chalicelib.observability import logger

BACKLOG = 4096
_EVERY_INTERFACE = ("0.0.0.0", "::")


def listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family, backlog=BACKLOG)
    except OSError as error:
        raise SetupError(_why_not(error, host, port)) from error
    # Connections inherit this. Without it a reply may wait 40 ms for a delayed acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def _why_not(error: OSError, host: str, port: int) -> str:
    if error.errno == errno.EADDRINUSE:
        return f"Port {port} is already in use on {host}. Stop what uses it, or choose another."
    if error.errno == errno.EACCES:
        return f"This user may not listen on port {port}. Choose a port above 1023."
    return f"Cannot listen on {host}: it is not a name or an address of this machine."


def address_of(listener: socket.socket, *, secure: bool) -> str:
    host, port = listener.getsockname()[:2]
    return origin(socket.gethostname() if host in _EVERY_INTERFACE else host, port, secure=secure)


def origin(host: str, port: int, *, secure: bool) -> str:
    scheme, usual_port = ("https", 443) if secure else ("http", 80)
    name = f"[{host}]" if ":" in host else host
    return f"{scheme}://{name}" if port == usual_port else f"{scheme}://{name}:{port}"


class _Explaining(ssl.SSLObject):
    """uvloop hangs up on a failed handshake without sending the alert that says why."""

    _failure: ssl.SSLError | None = None

    def do_handshake(self) -> None:
        if self._failure:
            raise self._failure
        try:
            super().do_handshake()
        except ssl.SSLWantReadError:
            raise
        except ssl.SSLError as failure:
            # Asked to wait for the client, it first sends what is pending.
            self._failure = failure
            raise ssl.SSLWantReadError from None


class _Renewing(ssl.SSLContext):
    """Gives each new connection the certificate that is in the files now."""

    files: tuple[Path, Path]
    loaded: ssl.SSLContext
    stamps: list[tuple[int, int]] | None

    def wrap_bio(self, *args: Any, **kwargs: Any) -> ssl.SSLObject:
        if (stamps := _stamps(self.files)) != self.stamps:
            self.stamps = stamps
            try:
                self.loaded = _loaded(*self.files)
            except SetupError as error:
                # A renewal writes the two files one after the other.
                logger.warning("The former certificate stays in use", reason=str(error))
        return self.loaded.wrap_bio(*args, **kwargs)


def tls_context(certificate: Path, key: Path) -> ssl.SSLContext:
    context = _Renewing(ssl.PROTOCOL_TLS_SERVER)
    context.files = certificate, key
    context.stamps, context.loaded = _stamps(context.files), _loaded(certificate, key)
    return context


def _stamps(files: Iterable[Path]) -> list[tuple[int, int]] | None:
    try:
        return [(status.st_ino, status.st_ctime_ns) for status in map(Path.stat, files)]
    except OSError:
        return None


def _loaded(certificate: Path, key: Path) -> ssl.SSLContext:
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.sslobject_class = _Explaining
    context.minimum_version = ssl.TLSVersion.TLSv1_3
    try:
        # Without a password, OpenSSL would stop and ask for one on the terminal.
        context.load_cert_chain(certificate, key, password="")
    except ssl.SSLError as error:
        raise SetupError(
            f"{certificate} and {key} must be a PEM certificate and its own unencrypted key."
        ) from error
    except OSError as error:
        raise SetupError(f"Cannot read {certificate} or {key}: {error.strerror}.") from error
    return context
