"""Answer plain HTTP with a redirect to the same path on HTTPS."""

import re
import socket
import threading
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import quote

from chalicelib.local.listening import origin

_HOST = re.compile(r"(?:(?P<name>[\w.-]+)|\[(?P<ipv6>[0-9a-fA-F:.]+)\])(?::\d+)?", re.ASCII)


class Redirector(ThreadingHTTPServer):
    """gunicorn speaks TLS on all of its ports or on none, hence this small second server."""

    def __init__(self, listener: socket.socket, *, tls_port: int, public_url: str | None) -> None:
        super().__init__(listener.getsockname()[:2], _Handler, bind_and_activate=False)
        self.socket.close()
        # Several processes share the listener; those that lose a connection must not wait.
        listener.setblocking(False)
        self.socket = listener
        self._tls_port = tls_port
        self._public_url = public_url

    def start(self) -> None:
        threading.Thread(target=self.serve_forever, name="redirect", daemon=True).start()

    def secure_origin(self, host_header: str) -> str | None:
        if self._public_url:
            return self._public_url
        host = _HOST.fullmatch(host_header)
        return origin(host["name"] or host["ipv6"], self._tls_port, secure=True) if host else None


class _Handler(BaseHTTPRequestHandler):
    server: Redirector
    timeout = 10

    def _redirect(self) -> None:
        target = self.server.secure_origin(self.headers.get("Host", ""))
        if target is None or not self.path.startswith("/"):
            self.send_error(HTTPStatus.BAD_REQUEST, "Use HTTPS.")
            return
        path = quote(self.path, safe="%/?&=+:@,;!$'()*", encoding="latin-1")
        self.send_response_only(HTTPStatus.PERMANENT_REDIRECT)
        self.send_header("Location", target + path)
        self.send_header("Content-Length", "0")
        self.end_headers()

    do_GET = do_HEAD = do_POST = do_PUT = do_PATCH = do_DELETE = do_OPTIONS = _redirect  # noqa: N815

    def log_message(self, format: str, *args: object) -> None:
        """Say nothing: a path may hold a secret."""
