"""Discord's and Slack's webhooks on loopback, with their documented rules and errors."""

import json
import re
import threading
from collections import defaultdict
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, urlsplit

SECRET = "s3cr3tT0ken"
HANG = "hang"
TRICKLE = "trickle"

UNKNOWN_WEBHOOK = 404, {"message": "Unknown Webhook", "code": 10015}


class Hook:
    def __init__(self, service, url):
        self.service, self.url = service, url
        self.payloads = []
        """Those that were accepted."""
        self.requests = 0
        self.pings = []
        self.answers = []
        """What to answer before behaving normally: `(status, body, headers?)`, HANG or TRICKLE."""

    @property
    def texts(self):
        return [p["content" if self.service == "discord" else "text"] for p in self.payloads]

    def receive(self, request, body):
        self.requests += 1
        if self.answers:
            return self.answers.pop(0)
        rules = self._discord if self.service == "discord" else self._slack
        return rules(request, json.loads(body))

    def _discord(self, request, payload):
        content = payload.get("content", "")
        if not re.fullmatch(r"DiscordBot \(\S+, \S+\)", request.headers["User-Agent"]):
            return 403, {"message": "internal network error", "code": 40333}
        if request.headers["Content-Type"] != "application/json" or not content.strip():
            return 400, {"message": "Cannot send an empty message", "code": 50006}
        if len(content.encode("utf-16-le")) > 2 * 2000:
            return 400, {"message": "Invalid Form Body", "code": 50035}
        if payload.get("allowed_mentions") != {"parse": []}:
            self.pings += re.findall(r"@everyone|@here|<@[!&]?\d+>", content)
        if parse_qs(urlsplit(request.path).query).get("wait") != ["true"]:
            return 204, ""  # As Discord may: success, and the message is lost.
        self.payloads.append(payload)
        return 200, {"id": "1", "content": content}

    def _slack(self, request, payload):
        if request.headers["Content-Type"] != "application/json":
            return 400, "invalid_payload"
        if not payload.get("text"):
            return 400, "no_text"
        self.pings += re.findall(r"<[!@][^>]*>", payload["text"])
        if payload.get("link_names") or payload.get("mrkdwn", True):
            self.pings += re.findall(r"@(?:everyone|here|channel)", payload["text"])
        self.payloads.append(payload)
        return 200, "ok"


class Hooks:
    def __enter__(self):
        self.release = threading.Event()
        self._hooks = {}
        self._made = defaultdict(int)
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._server.hooks = self
        self.prefix = f"http://127.0.0.1:{self._server.server_port}/"
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self.release.set()
        self._server.shutdown()
        self._server.server_close()

    def new(self, service):
        self._made[service] += 1
        folder = "api/webhooks/" if service == "discord" else "services/T1/B"
        path = f"{folder}{self._made[service]}/{SECRET}"
        hook = self._hooks["/" + path] = Hook(service, self.prefix + path)
        return hook

    def add(self, path, receiver):
        """Let another kind of service answer here."""
        self._hooks["/" + path] = receiver

    def of(self, person, service):
        """A new hook, saved in a person's settings."""
        hook = self.new(service)
        assert person.put("/users/notifications", {f"{service}_webhook": hook.url}).ok
        return hook

    def at(self, path):
        return self._hooks[urlsplit(path).path]


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        hooks = self.server.hooks
        body = self.rfile.read(int(self.headers["Content-Length"]))
        answer = hooks.at(self.path).receive(self, body)
        with suppress(OSError):
            if answer == HANG:
                hooks.release.wait()
            elif answer == TRICKLE:
                self.wfile.write(b"HTTP/1.1 200 OK\r\nX-Slow: ")
                while not hooks.release.wait(0.01):
                    self.wfile.write(b".")
            else:
                self._answer(*answer)

    def _answer(self, status, body, headers=None):
        content = (body if isinstance(body, str) else json.dumps(body)).encode()
        self.send_response(status)
        for name, value in {"Content-Length": len(content), **(headers or {})}.items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(content)

    def log_message(self, *_):
        pass
