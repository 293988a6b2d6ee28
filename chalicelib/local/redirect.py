"""Answer plain HTTP with a redirect to the same path on HTTPS."""

import re
import socket
import threading
from urllib.parse import quote

from chalicelib.local.asgi import Event, Receive, Send, incoming, respond
from chalicelib.local.connections import ImpatientWorker
from chalicelib.local.listening import origin
from chalicelib.local.messages import Incoming, Outgoing

_HOST = re.compile(r"(?:(?P<name>[\w.-]+)|\[(?P<ipv6>[0-9a-fA-F:.]+)\])(?::\d+)?", re.ASCII)


class Redirector:
    """uvicorn speaks TLS on all of its ports or on none, hence this small second server."""

    def __init__(self, listener: socket.socket, *, tls_port: int, public_url: str | None) -> None:
        self.socket = listener
        self._tls_port = tls_port
        self._public_url = public_url

    def start(self) -> None:
        run = ImpatientWorker(self._serve).run
        threading.Thread(target=run, args=([self.socket],), name="redirect", daemon=True).start()

    def secure_origin(self, host_header: str) -> str | None:
        if self._public_url:
            return self._public_url
        host = _HOST.fullmatch(host_header)
        return origin(host["name"] or host["ipv6"], self._tls_port, secure=True) if host else None

    async def _serve(self, scope: Event, _receive: Receive, send: Send) -> None:
        kind = "http" if scope["type"] == "http" else "websocket.http"
        await respond(send, self._redirect(incoming(scope)), kind)

    def _redirect(self, request: Incoming) -> Outgoing:
        target = self.secure_origin(request.headers.get("host", ""))
        if target is None or not request.path.startswith("/"):
            return Outgoing(400, [("Content-Type", "text/plain")], b"Use HTTPS.\n")
        path = f"{request.path}?{request.query}" if request.query else request.path
        location = target + quote(path, safe="%/?&=+:@,;!$'()*")
        return Outgoing(308, [("Location", location), ("Content-Length", "0")])
