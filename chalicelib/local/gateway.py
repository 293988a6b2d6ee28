"""Call the Chalice app with the event that API Gateway would send."""

import gzip
from collections.abc import Mapping
from datetime import UTC, datetime
from typing import Any
from urllib.parse import parse_qs

from chalice.app import Chalice

from chalicelib.api.http.errors import error_reply
from chalicelib.api.http.wording import language_in
from chalicelib.domain.core.errors import AppError, NotFound
from chalicelib.local.bodies import body_of
from chalicelib.local.messages import Incoming, Outgoing
from chalicelib.local.routing import Router

_COMPRESS_FROM_BYTES = 2048
_THIS_MACHINE = ("127.0.0.1", "::1")


class Gateway:
    def __init__(self, app: Chalice) -> None:
        self._app = app
        self._router = Router(app.routes)

    def __call__(self, request: Incoming) -> Outgoing:
        try:
            with body_of(request) as body:
                result = self._app(self._event(request, body), None)
        except AppError as error:
            return refusal(request, error)
        return _reply(request, result)

    def _event(self, request: Incoming, body: bytes) -> Mapping[str, object]:
        path = request.path.removeprefix("/api") or "/"
        match = self._router.match(path)
        if match is None:
            raise NotFound("There is no such route.")
        query = parse_qs(request.query, keep_blank_values=True) if request.query else None
        return {
            "resource": match.route,
            "path": request.path,
            "httpMethod": request.method,
            "headers": request.headers,
            "multiValueQueryStringParameters": query,
            "pathParameters": match.parameters,
            "stageVariables": None,
            # Chalice takes bytes as they are, which saves a trip through base64.
            "body": body or None,
            "requestContext": {
                "resourcePath": match.route,
                "path": request.path,
                "httpMethod": request.method,
                "identity": {"sourceIp": request.client},
                "takesBytes": True,
            },
        }


def refusal(request: Incoming, error: AppError) -> Outgoing:
    reply = error_reply(error, request.path, datetime.now(UTC), language_in(request.headers))
    return _reply(request, reply.to_dict())


def _reply(request: Incoming, result: Mapping[str, Any]) -> Outgoing:
    body = result["body"]
    if isinstance(body, str):
        body = body.encode()
    headers = list(result["headers"].items())
    for name, values in result["multiValueHeaders"].items():
        headers.extend((name, value) for value in values)
    if _worth_compressing(request, result["headers"].get("Content-Type", ""), body):
        headers += [("Content-Encoding", "gzip"), ("Vary", "Accept-Encoding")]
        body = gzip.compress(body, compresslevel=1, mtime=0)
    return Outgoing(result["statusCode"], headers, body)


def _worth_compressing(request: Incoming, content_type: str, body: bytes) -> bool:
    return (
        len(body) >= _COMPRESS_FROM_BYTES
        and content_type.startswith("application/json")
        and request.client not in _THIS_MACHINE
        and request.accepts_gzip
    )
