"""What a route can return, and how each becomes an HTTP response."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Generic, Self, TypeVar
from urllib.parse import quote, urlencode

from chalice.app import Response
from pydantic import ConfigDict
from pydantic.alias_generators import to_camel
from pydantic_core import to_json

from chalicelib.api.http.requests import Request
from chalicelib.api.http.wording import language_in
from chalicelib.domain.core.models import Entity, Model
from chalicelib.domain.core.paging import Page
from chalicelib.repos.core.memo import Memo

T = TypeVar("T")
E = TypeVar("E", bound=Entity)
Headers = dict[str, str | list[str]]

JSON = "application/json"
# Lambda's reply holds 6 MB, and Base64 makes a body a third longer.
MAX_PAGE_BYTES = 4 * 1024 * 1024

_ALWAYS: Headers = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "default-src 'none'; frame-ancestors 'none'; sandbox",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
}


class View(Model):
    """The shape of a reply."""

    model_config = ConfigDict(json_schema_serialization_defaults_required=True)


class CamelView(View):
    """A reply under /v3."""

    model_config = ConfigDict(alias_generator=to_camel, validate_by_name=True)


@dataclass(frozen=True)
class Reply(Generic[T]):
    """A view, a page or a list, with headers or a status of its own."""

    body: T
    headers: Headers = field(default_factory=dict)
    status: int | None = None


@dataclass(frozen=True)
class Raw:
    """A reply that is not JSON. Its route declares the type with `produces`."""

    content: bytes
    content_type: str
    headers: Headers = field(default_factory=dict)
    status: int | None = None

    @classmethod
    def download(cls, content: bytes, content_type: str, filename: str) -> Self:
        return cls(content, content_type, {"Content-Disposition": attachment(filename)})

    @classmethod
    def redirect(cls, location: str, headers: Headers | None = None) -> Self:
        return cls(b"", "text/plain", {"Location": location, **(headers or {})}, 302)


@dataclass(frozen=True)
class EncodedPage(Page[T]):
    rows: list[bytes] = field(default_factory=list)
    """The JSON of each item."""


_ENCODED = Memo[int, tuple[Entity, object, Any, bytes]](capacity=1_000_000)
"""By an entity's identity, which an entry keeps from being reused: its setting, view and JSON."""


def encoded(page: Page[E], view: Callable[[E], T], setting: object) -> Page[T]:
    """A page of shared entities as views, each made and encoded only if it is not as last time.

    `setting` must hold all that `view` depends on besides the entity. It is compared with `==`.
    """
    views, rows = [], []
    for entity in page.items:
        known = _ENCODED.get(id(entity))
        if known and known[1] is not setting and known[1] == setting:
            setting = known[1]  # The rows that follow can then be told by identity.
        if not known or known[1] is not setting:
            row = to_json(shown := view(entity))
            known = _ENCODED.keep(id(entity), (entity, setting, shown, row), len(row))
        views.append(known[2])
        rows.append(known[3])
    return EncodedPage(views, page.next, page.parameter, page.cursors, rows)


def attachment(filename: str) -> str:
    """A `Content-Disposition` that keeps a name in any script."""
    plain = "".join(c if c.isascii() and (c.isalnum() or c in " ._-") else "_" for c in filename)
    return f"attachment; filename=\"{plain}\"; filename*=UTF-8''{quote(filename, safe='')}"


def response(content: bytes, content_type: str, status: int, headers: Headers) -> Response:
    return Response(content, {**_ALWAYS, "Content-Type": content_type, **headers}, status)


def rendered(result: object, request: Request, status: int, success: str | None) -> Response:
    if isinstance(result, Raw):
        return response(
            result.content, result.content_type, result.status or status, result.headers
        )
    headers: Headers = {}
    encode = partial(to_json, context=language_in(request.headers))
    if isinstance(result, Reply):
        result, headers, status = result.body, dict(result.headers), result.status or status
    if isinstance(result, Page):
        content, cursor = _fitted(result, encode)
        if cursor is not None:
            query = urlencode({**request.query, result.parameter: [cursor]}, True, quote_via=quote)
            headers["Link"] = f'<{request.path}?{query}>; rel="next"'
    else:
        content = b"{}" if result is None else encode(result)
    if success:
        members = content[1:] if content == b"{}" else b"," + content[1:]
        content = b'{"success":' + to_json(success) + members
    return response(content, JSON, status, headers)


def _fitted(page: Page[object], encode: Callable[[object], bytes]) -> tuple[bytes, str | None]:
    items, cursor = page.items, page.next
    content = b"[%b]" % b",".join(page.rows) if isinstance(page, EncodedPage) else encode(items)
    while len(content) > MAX_PAGE_BYTES and len(items) > 1 and page.cursors:
        items = items[: len(items) // 2]
        content, cursor = encode(items), page.cursors[len(items) - 1]
    return content, cursor
