"""The WSGI application: the API under `/api`, the web app everywhere else."""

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

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        request = self._read(environ)
        for_api = request.path == "/api" or request.path.startswith("/api/")
        status, headers, body = self._api(request) if for_api else self._pages(request)
        if request.secure:
            headers.append(_HSTS)
        if status not in (204, 304):
            headers.append(("Content-Length", str(len(body))))
        start_response(f"{status} {responses.get(status, 'Unknown')}", headers)
        return [] if request.method == "HEAD" else [body]

    def _read(self, environ: WSGIEnvironment) -> Incoming:
        headers = {
            key.removeprefix("HTTP_").lower().replace("_", "-"): value
            for key, value in environ.items()
            if key.startswith(("HTTP_", "CONTENT_"))
        }
        client = environ["REMOTE_ADDR"]
        secure = environ["wsgi.url_scheme"] == "https"
        forwarded_for = headers.pop("x-forwarded-for", "")
        forwarded_host = headers.pop("x-forwarded-host", "")
        if client in self._proxies:
            client = self._proxies.client(client, forwarded_for)
            secure = secure or headers.get("x-forwarded-proto") == "https"
            if forwarded_host:
                headers["host"] = forwarded_host.rpartition(",")[2].strip()
        headers["x-forwarded-proto"] = "https" if secure else "http"
        return Incoming(
            method=environ["REQUEST_METHOD"],
            # PATH_INFO is already decoded, which makes `a%2Fb` two segments.
            path=_encoded(_path_of(environ["RAW_URI"])),
            query=_encoded(environ["QUERY_STRING"]),
            headers=headers,
            stream=environ["wsgi.input"],
            client=client,
            secure=secure,
        )


def _path_of(target: str) -> str:
    return target.partition("?")[0] if target.startswith("/") else urlsplit(target).path


def _encoded(text: str) -> str:
    """Percent-encode the bytes that a client such as curl sent as they were typed."""
    return text if text.isascii() else quote(text, safe="%/&=+", encoding="latin-1")
