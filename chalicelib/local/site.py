"""The API under `/api`, and the web app everywhere else."""

from collections.abc import Callable, Iterable
from http.client import responses
from urllib.parse import quote, urlsplit
from wsgiref.types import StartResponse, WSGIEnvironment

from chalicelib.local.messages import Incoming, Outgoing
from chalicelib.local.proxies import TrustedProxies

Handler = Callable[[Incoming], Outgoing]

_HSTS = ("Strict-Transport-Security", "max-age=31536000")


class Site:
    def __init__(self, api: Handler, pages: Handler, proxies: TrustedProxies) -> None:
        self._api = api
        self._pages = pages
        self._proxies = proxies

    def as_sent(self, request: Incoming) -> Incoming:
        """With the client, host and scheme that a trusted proxy names."""
        headers = request.headers
        forwarded_for = headers.pop("x-forwarded-for", "")
        forwarded_host = headers.pop("x-forwarded-host", "")
        if request.client in self._proxies:
            request.client = self._proxies.client(request.client, forwarded_for)
            request.secure = request.secure or headers.get("x-forwarded-proto") in {"https", "wss"}
            if forwarded_host:
                headers["host"] = forwarded_host.rpartition(",")[2].strip()
        headers["x-forwarded-proto"] = "https" if request.secure else "http"
        return request

    def answer(self, request: Incoming) -> Outgoing:
        for_api = request.path == "/api" or request.path.startswith("/api/")
        return self.completed(request, self._api(request) if for_api else self._pages(request))

    def completed(self, request: Incoming, reply: Outgoing) -> Outgoing:
        if request.secure:
            reply.headers.append(_HSTS)
        if reply.status not in (204, 304):
            reply.headers.append(("Content-Length", str(len(reply.body))))
        return reply._replace(body=b"") if request.method == "HEAD" else reply

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        """As a WSGI application, for a program that brings its own server. It has no sockets."""
        status, headers, body = self.answer(self.as_sent(_incoming(environ)))
        start_response(f"{status} {responses.get(status, 'Unknown')}", headers)
        return [body]


def _incoming(environ: WSGIEnvironment) -> Incoming:
    return Incoming(
        method=environ["REQUEST_METHOD"],
        # PATH_INFO is already decoded, which makes `a%2Fb` two segments.
        path=_encoded(_path_of(environ["RAW_URI"])),
        query=_encoded(environ["QUERY_STRING"]),
        headers={
            key.removeprefix("HTTP_").lower().replace("_", "-"): value
            for key, value in environ.items()
            if key.startswith(("HTTP_", "CONTENT_"))
        },
        stream=environ["wsgi.input"],
        client=environ["REMOTE_ADDR"],
        secure=environ["wsgi.url_scheme"] == "https",
    )


def _path_of(target: str) -> str:
    return target.partition("?")[0] if target.startswith("/") else urlsplit(target).path


def _encoded(text: str) -> str:
    """Percent-encode the bytes that a client such as curl sent as they were typed."""
    return text if text.isascii() else quote(text, safe="%/&=+", encoding="latin-1")
