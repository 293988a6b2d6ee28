"""What a route can return, and how each becomes an HTTP response."""

from dataclasses import dataclass, field
from typing import Generic, Self, TypeVar
from urllib.parse import quote, urlencode

from chalice.app import Response
from pydantic import ConfigDict
from pydantic.alias_generators import to_camel
from pydantic_core import to_json

from chalicelib.api.http.requests import Request
from chalicelib.domain.core.models import Model
from chalicelib.domain.core.paging import Page

T = TypeVar("T")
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
    if isinstance(result, Reply):
        result, headers, status = result.body, dict(result.headers), result.status or status
    if isinstance(result, Page):
        content, cursor = _fitted(result)
        if cursor is not None:
            query = urlencode({**request.query, result.parameter: [cursor]}, True, quote_via=quote)
            headers["Link"] = f'<{request.path}?{query}>; rel="next"'
    else:
        content = b"{}" if result is None else to_json(result)
    if success:
        members = content[1:] if content == b"{}" else b"," + content[1:]
        content = b'{"success":' + to_json(success) + members
    return response(content, JSON, status, headers)


def _fitted(page: Page[object]) -> tuple[bytes, str | None]:
    items, cursor = page.items, page.next
    content = to_json(items)
    while len(content) > MAX_PAGE_BYTES and len(items) > 1 and page.cursors:
        items = items[: len(items) // 2]
        content, cursor = to_json(items), page.cursors[len(items) - 1]
    return content, cursor
