"""The OpenAPI document, generated from the routes' own types."""

import inspect
from collections.abc import Iterator, Sequence
from functools import cache
from types import NoneType
from typing import Any, get_args, get_origin

from pydantic import TypeAdapter
from pydantic.json_schema import JsonSchemaMode

from chalicelib import __version__
from chalicelib.api.http.authentication import COOKIE
from chalicelib.api.http.errors import ErrorView
from chalicelib.api.http.fields import IGNORED_HEADER
from chalicelib.api.http.replies import JSON, Raw, Reply
from chalicelib.api.http.requests import PREFIX
from chalicelib.api.http.routes import Auth, Route, Source, route_table
from chalicelib.api.http.schemas import PLACE, reached, withdraw_defaults
from chalicelib.api.http.schemas import Json as Json
from chalicelib.domain.core.models import Changes
from chalicelib.domain.core.paging import Page

Schemas = dict[tuple[Any, JsonSchemaMode], Json]

_SIGNED_IN: list[Json] = [{"bearer": []}, {"cookie": []}]
_SECURITY = {Auth.REQUIRED: _SIGNED_IN, Auth.OPTIONAL: [*_SIGNED_IN, {}], Auth.NONE: []}
_FILE = {"schema": {"type": "string", "format": "binary"}}
_TEXT = {"schema": {"type": "string"}}
_SUCCESS = {
    "type": "object",
    "properties": {"success": {"type": "string"}},
    "required": ["success"],
}
_LINK = {"description": 'With `rel="next"` if there is more.', "schema": {"type": "string"}}
_IGNORED = {
    "description": "The body's fields that the route does not take, if there were any.",
    "schema": {"type": "string"},
}
_IDEMPOTENCY_KEY = {
    "name": "Idempotency-Key",
    "in": "header",
    "description": "A repeat with the same key and body returns the first result.",
    "schema": {"type": "string", "maxLength": 255},
}


@cache
def document() -> Json:
    routes = route_table()
    wanted = dict.fromkeys([(ErrorView, "serialization"), *(x for r in routes for x in _types(r))])
    schemas, definitions = TypeAdapter.json_schemas(
        [(shape, mode, TypeAdapter(shape)) for shape, mode in wanted],
        ref_template=PLACE + "{model}",
    )
    paths: dict[str, Json] = {}
    for route in routes:
        operation = _operation(route, schemas, definitions["$defs"])
        paths.setdefault(route.path, {})[route.method.lower()] = operation
    forms = [body.shape for route in routes for body in route.taking(Source.BODY)]
    withdraw_defaults(
        [schemas[form, "validation"] for form in forms],
        [schemas[form, "validation"] for form in forms if issubclass(form, Changes)],
        definitions["$defs"],
    )
    error = {JSON: {"schema": schemas[ErrorView, "serialization"]}}
    return {
        "openapi": "3.1.0",
        "info": {"title": "WeSchedule", "version": __version__},
        "servers": [{"url": PREFIX}],
        "paths": paths,
        "components": {
            "schemas": reached([paths, error], definitions["$defs"]),
            "responses": {"Error": {"description": "What went wrong.", "content": error}},
            "securitySchemes": {
                "bearer": {"type": "http", "scheme": "bearer"},
                "cookie": {
                    "type": "apiKey",
                    "in": "cookie",
                    "name": COOKIE,
                    "description": "Under TLS, its name begins with `__Host-`.",
                },
            },
        },
    }


def _types(route: Route) -> Iterator[tuple[Any, JsonSchemaMode]]:
    for parameter in route.taking(Source.BODY) + route.taking(Source.QUERY):
        yield parameter.shape, "validation"
    if (shape := _json_shape(route)) not in {Raw, NoneType}:
        yield shape, "serialization"


def _returned(route: Route) -> Any:
    returned = route.hints["return"]
    return get_args(returned)[0] if get_origin(returned) is Reply else returned


def _json_shape(route: Route) -> Any:
    returned = _returned(route)
    if get_origin(returned) is Page:
        return list[get_args(returned)[0]]  # type: ignore[misc]
    return returned or NoneType


def _operation(route: Route, schemas: Schemas, definitions: Json) -> Json:
    summary, _, description = (inspect.getdoc(route.handler) or "").partition("\n\n")
    error = {"$ref": "#/components/responses/Error"}
    operation = {
        "operationId": route.id,
        "tags": [route.tag],
        "summary": summary,
        "description": description,
        "security": _SECURITY[route.auth],
        "parameters": list(_parameters(route, schemas, definitions)),
        "responses": {**_successes(route, schemas), "4XX": error, "503": error},
    }
    for body in route.taking(Source.BODY):
        content = {JSON: {"schema": schemas[body.shape, "validation"]}}
        operation["requestBody"] = {"required": not _may_be_empty(body.shape), "content": content}
    if route.taking(Source.RAW_BODY):
        operation["requestBody"] = {"content": {"application/octet-stream": _FILE}}
    return operation


def _may_be_empty(form: Any) -> bool:
    try:
        form.model_validate({})
    except ValueError:
        return False
    return True


def _parameters(route: Route, schemas: Schemas, definitions: Json) -> Iterator[Json]:
    for one in route.taking(Source.PATH):
        schema = {"type": "integer" if one.shape is int else "string"}
        yield {"name": one.name, "in": "path", "required": True, "schema": schema}
    for one in route.taking(Source.QUERY):
        form = definitions[schemas[one.shape, "validation"]["$ref"].rpartition("/")[2]]
        for name, schema in form["properties"].items():
            required = name in form.get("required", [])
            about = {"description": schema.get("description", ""), "schema": schema}
            yield {"name": name, "in": "query", "required": required, **about}
    for one in route.taking(Source.HEADER):
        about = {"description": one.shape.description, "schema": {"type": "string"}}
        yield {"name": one.shape.name, "in": "header", **about}
    if route.method == "POST" and route.auth is not Auth.NONE and not route.returns_credentials:
        yield _IDEMPOTENCY_KEY


def _successes(route: Route, schemas: Schemas) -> Json:
    shape = _json_shape(route)
    if shape is Raw:
        redirect = {"3XX": {"description": "Elsewhere, or not modified."}}
        if route.produces is None:
            return redirect
        types = [route.produces] if isinstance(route.produces, str) else route.produces
        file = {"description": "The file.", "content": _content(types)}
        return {str(route.status): file, **redirect}
    schema: Json = {"type": "object"} if shape is NoneType else schemas[shape, "serialization"]
    if route.success:
        schema = _SUCCESS if shape is NoneType else {"allOf": [schema, _SUCCESS]}
    reply: Json = {"description": route.success or "Done.", "content": {JSON: {"schema": schema}}}
    if get_origin(_returned(route)) is Page:
        reply["headers"] = {"Link": _LINK}
    if route.taking(Source.BODY):
        reply.setdefault("headers", {})[IGNORED_HEADER] = _IGNORED
    return {str(status): reply for status in (route.status, *route.other_statuses)}


def _content(media_types: Sequence[str]) -> Json:
    """Generated clients fail on text that is declared as binary, and know one type of binary."""
    content = {}
    for media_type in media_types:
        if media_type == JSON:
            content[JSON] = {"schema": {"type": "object"}}
        elif media_type.startswith("text/"):
            content[media_type] = _TEXT
        else:
            content |= {"application/octet-stream": _FILE, media_type: _FILE}
    return content
