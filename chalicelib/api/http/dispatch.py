"""Takes one request through the checks, in their order, to its handler."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import cache
from types import UnionType
from typing import Any, Union, get_args, get_origin
from urllib.parse import unquote

from chalice.app import Response
from pydantic import BaseModel

from chalicelib.actions.core import idempotency, request_limits
from chalicelib.actions.core.context import Client, Context
from chalicelib.api.http.authentication import authenticate, require_same_origin
from chalicelib.api.http.fields import (
    IGNORED_HEADER,
    IGNORED_QUERY_HEADER,
    Matched,
    listed,
    matched,
    spellings,
)
from chalicelib.api.http.replies import JSON, rendered, response
from chalicelib.api.http.requests import (
    MAX_FILE_BYTES,
    MAX_JSON_BYTES,
    Body,
    Query,
    RawBody,
    Request,
    require_storable,
)
from chalicelib.api.http.routes import Parameter, Route, Source
from chalicelib.domain.core.errors import AppError, NotFound
from chalicelib.domain.core.idempotency import Outcome
from chalicelib.domain.core.models import Form, Input
from chalicelib.domain.core.validation import validated
from chalicelib.services import Services

_MAX_DIGITS = 12
_MAX_SEGMENT = 500

PathValues = dict[str, str | int]


def dispatch(
    services: Services, route: Route, request: Request, path: Mapping[str, str]
) -> Response:
    usual_limit = MAX_FILE_BYTES if route.taking(Source.RAW_BODY) else MAX_JSON_BYTES
    request.require_size(route.max_body or usual_limit)
    ctx = Context(services, client=Client(request.address, request.headers.get("user-agent", "")))
    values = _path_values(route, path)
    try:
        authenticate(ctx, request, route, values or {})
    finally:
        # A request that is turned away counts too.
        if not route.unlimited:
            request_limits.count(ctx)
    if values is None:
        raise NotFound("There is nothing at this address.")
    if route.method != "GET" or route.writes:
        require_same_origin(ctx, request)

    def handle() -> Response:
        arguments = {
            one.name: _argument(one, ctx, request, values, body) for one in route.parameters
        }
        return rendered(route.handler(**arguments), request, route.status, route.success)

    body = _body(route, request)
    reply = _once(ctx, route, request, handle)
    if request.body and not route.taking(Source.RAW_BODY):
        with suppress(AppError):  # A route that takes no body does not mind a bad one.
            if ignored := listed(body().ignored):
                reply.headers[IGNORED_HEADER] = ignored
    if request.query and (ignored := listed(_unknown_parameters(route, request))):
        reply.headers[IGNORED_QUERY_HEADER] = ignored
    return reply


def _unknown_parameters(route: Route, request: Request) -> list[str]:
    known = spellings(tuple(one.shape for one in route.taking(Source.QUERY)))
    return [name for name in request.query if name not in known]


def _body(route: Route, request: Request) -> Callable[[], Matched]:
    def parse() -> Matched:
        return matched([one.shape for one in route.taking(Source.BODY)] or [Form], request.json())

    return Input(parse).read


def _once(ctx: Context, route: Route, request: Request, handle: Callable[[], Response]) -> Response:
    key = request.headers.get("idempotency-key")
    if not (key and route.method == "POST" and ctx.oid) or route.returns_credentials:
        return handle()
    target = f"{request.path} {sorted(request.query.items())}"
    outcome = idempotency.once(ctx, target, key, request.body, lambda: _outcome(handle()))
    return response(outcome.body.encode(), JSON, outcome.status, {})


def _outcome(reply: Response) -> Outcome:
    return Outcome(status=reply.status_code, body=reply.body.decode())


def _path_values(route: Route, path: Mapping[str, str]) -> PathValues | None:
    """The one place where the path is decoded. None if it cannot name anything."""
    values: PathValues = {}
    for parameter in route.taking(Source.PATH):
        try:
            text = unquote(path[parameter.name], errors="strict")
            text.encode()
        except UnicodeError:
            return None
        if "\0" in text or len(text) > _MAX_SEGMENT:
            return None
        if parameter.shape is int and not (
            text.isascii() and text.isdigit() and len(text) <= _MAX_DIGITS
        ):
            return None
        values[parameter.name] = parameter.shape(text)
    return values


def _argument(
    parameter: Parameter,
    ctx: Context,
    request: Request,
    path: PathValues,
    body: Callable[[], Matched],
) -> object:
    def form(values: object) -> Any:
        visitor = ctx.visitor
        return validated(parameter.shape, values, visitor.zone if visitor else None)

    match parameter.source:
        case Source.CONTEXT:
            return ctx
        case Source.REQUEST:
            return request
        case Source.PATH:
            return path[parameter.name]
        case Source.HEADER:
            return request.headers.get(parameter.shape.name.lower())
        case Source.QUERY:
            return Query(lambda: form(_query_values(parameter.shape, request)))
        case Source.BODY:
            return Body(lambda: form(body().values))
        case Source.RAW_BODY:
            return RawBody(lambda: request.body)


def _query_values(form: type[BaseModel], request: Request) -> dict[str, str | list[str]]:
    require_storable(dict(request.query))
    lists = _list_fields(form)
    # A form that is sent with a field left blank means to leave it out.
    filled = {name: list(filter(None, values)) for name, values in request.query.items()}
    return {name: sent if name in lists else sent[-1] for name, sent in filled.items() if sent}


@cache
def _list_fields(form: type[BaseModel]) -> set[str]:
    fields = form.model_fields.items()
    return {field.alias or name for name, field in fields if _is_list(field.annotation)}


def _is_list(annotation: object) -> bool:
    if get_origin(annotation) in {Union, UnionType}:
        return any(map(_is_list, get_args(annotation)))
    return get_origin(annotation) in {list, tuple}
