"""The Chalice application: the route table, bound to API Gateway's events."""

import re
import threading
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from typing import Any
from urllib.parse import quote

from chalice.app import Chalice, Response
from chalice.app import Request as GatewayRequest

from chalicelib.api.http.dispatch import dispatch
from chalicelib.api.http.errors import error_reply
from chalicelib.api.http.requests import PREFIX, Request
from chalicelib.api.http.routes import Route, route_table
from chalicelib.api.http.wording import language_in
from chalicelib.domain.core.errors import (
    AppError,
    MethodNotAllowed,
    NotFound,
    SetupError,
    Unavailable,
)
from chalicelib.domain.core.times import Clock
from chalicelib.observability import logger
from chalicelib.repos.store import LostRace
from chalicelib.services import Services

# Every path takes every method, and the last takes every path, so that the API and not the
# gateway answers what it does not know.
METHODS = ["DELETE", "GET", "HEAD", "OPTIONS", "PATCH", "POST", "PUT"]
CATCH_ALL = "/{proxy+}"


class ThreadSafeChalice(Chalice):
    """Chalice keeps the current request in one attribute, which threads would share."""

    _local = threading.local()

    @property
    def current_request(self) -> GatewayRequest | None:
        return getattr(self._local, "request", None)

    @current_request.setter
    def current_request(self, request: GatewayRequest | None) -> None:
        self._local.request = request

    def __call__(self, event: Any, context: Any) -> Any:
        # Every reply counts as binary, and Chalice refuses one to a client that sent no Accept.
        headers = {"accept": "*/*", **(event.get("headers") or {})}
        try:
            return super().__call__({**event, "headers": headers}, context)
        finally:
            self.current_request = None


class _Unencoded(Response):
    """Chalice makes every reply Base64, which a gateway in the same process would only undo."""

    def to_dict(self, binary_types: list[str] | None = None) -> dict[str, Any]:
        return super().to_dict()


def create_app(
    build_services: Callable[[], Services], routes: Iterable[Route] | None = None
) -> Chalice:
    """The services are built on the first request, so that packaging needs no settings."""
    app = ThreadSafeChalice(app_name="weschedule", configure_logs=False)
    app.api.binary_types = ["*/*"]
    services = cache(build_services)

    by_path: defaultdict[str, dict[str, Route]] = defaultdict(dict, {CATCH_ALL: {}})
    for route in route_table() if routes is None else routes:
        if by_path[route.path].setdefault(route.method, route) is not route:
            raise ValueError(f"{route} is declared twice")

    def view(**_path: str) -> Response:
        received = app.current_request
        assert received is not None
        reply = _answer(services, by_path[received.path], received)
        if received.context.get("takesBytes"):
            return _Unencoded(reply.body, reply.headers, reply.status_code)
        return reply

    for path in by_path:
        app.route(path, methods=METHODS, content_types=[])(view)
    return app


def _answer(
    services: Callable[[], Services], methods: Mapping[str, Route], received: GatewayRequest
) -> Response:
    path = _path(received)

    def refused(error: AppError) -> Response:
        return error_reply(error, path, Clock().now(), language_in(received.headers))

    try:
        route = methods.get("GET" if received.method == "HEAD" else received.method)
        if route is None:
            return _unrouted(methods, received.method, refused)
        request = _request(received, path, services().settings.url)
        return dispatch(services(), route, request, received.uri_params or {})
    except AppError as error:
        return refused(error)
    except LostRace:
        raced = Unavailable("Someone else changed this at the same moment. Try again.", code="busy")
        return refused(raced)
    except SetupError as error:
        logger.error("The installation needs attention", reason=str(error))
        return refused(Unavailable(str(error), seconds=60, code="setup"))
    except Exception:
        logger.exception("A request raised an error", route=received.path)
        unexpected = AppError("Something went wrong on the server. It has been logged.")
        return refused(unexpected)


def _unrouted(
    methods: Mapping[str, Route], method: str, refused: Callable[[AppError], Response]
) -> Response:
    if not methods:
        raise NotFound("The API has no such route. See /api/docs.", code="no_such_route")
    allowed = ", ".join(sorted(methods))
    refusal = MethodNotAllowed(f"This route does not take {method}, only {allowed}.")
    reply = refused(refusal)
    reply.headers["Allow"] = allowed
    return reply


def _path(received: GatewayRequest) -> str:
    values = received.uri_params or {}
    path = re.sub(r"\{(\w+)\+?\}", lambda variable: values.get(variable[1], ""), received.path)
    return PREFIX + quote(path, safe="/%:@+", errors="replace")


def _request(received: GatewayRequest, path: str, url: str | None) -> Request:
    query, body = received.query_params, received.raw_body
    headers = dict(received.headers)
    return Request(
        method=received.method,
        path=path,
        query={name: query.getlist(name) for name in query} if query else {},
        headers=headers,
        body=body.encode() if isinstance(body, str) else body,
        address=received.context.get("identity", {}).get("sourceIp", ""),
        secure=headers.get("x-forwarded-proto") == "https" or (url or "").startswith("https:"),
    )
