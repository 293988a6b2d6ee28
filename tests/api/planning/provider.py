"""A calendar provider on loopback."""

import threading
from contextlib import suppress
from hashlib import sha256
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

SECRET = "private-s3cr3t"
MODIFIED = "Mon, 04 Jan 2027 08:00:00 GMT"
TRICKLE = "trickle"


class Provider:
    """Serves `content` at any path, and answers 304 to its ETag. `tls` is a server's context."""

    def __init__(self, content=b"", tls=None):
        self.content = content
        self.answers = []
        """What to answer before behaving normally: `(status, headers, body)`, or TRICKLE."""
        self.requests = []
        self.closing = threading.Event()
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._server.provider = self
        if tls:
            self._server.socket = tls.wrap_socket(self._server.socket, server_side=True)
        self.port = self._server.server_port
        self.prefix = f"http://127.0.0.1:{self.port}/ical/"
        self.url = f"{self.prefix}me%40example.org/{SECRET}/basic.ics"

    def __enter__(self):
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self.closing.set()
        self._server.shutdown()
        self._server.server_close()

    def answer(self, request):
        self.requests.append(request)
        if self.answers:
            return self.answers.pop(0)
        tag = f'"{sha256(self.content).hexdigest()}"'
        if request.headers["If-None-Match"] == tag:
            return 304, {}, b""
        return 200, {"ETag": tag, "Last-Modified": MODIFIED}, self.content


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        provider = self.server.provider
        answer = provider.answer(self)
        with suppress(OSError):
            if answer == TRICKLE:
                self.wfile.write(b"HTTP/1.1 200 OK\r\n\r\n")
                while not provider.closing.wait(0.01):
                    self.wfile.write(b".")
                return
            status, headers, body = answer
            self.send_response(status)
            for name, value in ({"Content-Length": len(body)} | headers).items():
                if value is not None:
                    self.send_header(name, str(value))
            self.end_headers()
            self.wfile.write(body)

    def log_message(self, *_):
        pass
