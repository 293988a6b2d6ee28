"""A request as routes see it, and the parameter types through which they ask for parts of it."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import count
from typing import TypeVar

from pydantic_core import from_json

from chalicelib.domain.core.errors import Invalid, TooLarge
from chalicelib.domain.core.models import Input

T_co = TypeVar("T_co", covariant=True)

PREFIX = "/api"
MAX_JSON_BYTES = 1024 * 1024
MAX_FILE_BYTES = 4 * 1024 * 1024
MAX_NESTING = 32
# Validation describes every bad value, and a megabyte of `{},` would be 300,000 of them.
MAX_VALUES = 10_000


class Body(Input[T_co]):
    """The JSON body, as a form."""


class Query(Input[T_co]):
    """The query string, as a form. A list field takes a repeated parameter."""


class RawBody(Input[bytes]):
    """The body as it was sent: a file."""


@dataclass(frozen=True)
class Header:
    """Marks a parameter as a header: `Annotated[str | None, Header("Email", "...")]`."""

    name: str
    description: str = ""


@dataclass(frozen=True)
class Request:
    method: str
    path: str
    """With the API's prefix, and still percent-encoded."""
    query: Mapping[str, list[str]]
    headers: Mapping[str, str]
    """Names are in lower case."""
    body: bytes
    address: str
    secure: bool

    def cookie_name(self, name: str) -> str:
        """Browsers let no other host, not even a sibling subdomain, set a `__Host-` cookie."""
        return f"__Host-{name}" if self.secure else name

    def cookie(self, name: str) -> str | None:
        # `http.cookies` gives up on the whole header if another application's cookie is odd.
        for pair in self.headers.get("cookie", "").split(";"):
            key, _, value = pair.strip().partition("=")
            if key == self.cookie_name(name):
                return value
        return None

    @property
    def bearer(self) -> str | None:
        scheme, _, token = self.headers.get("authorization", "").partition(" ")
        return token.strip() if scheme.lower() == "bearer" else None

    def require_size(self, limit: int) -> None:
        if len(self.body) > limit:
            raise TooLarge(f"The body may have at most {limit // 1024**2} MB.")

    def json(self) -> object:
        """No body is the same as an empty object."""
        if not self.body.strip():
            return {}
        try:
            value = from_json(self.body.removeprefix(b"\xef\xbb\xbf"), allow_inf_nan=False)
        except ValueError as error:
            if "recursion" in str(error):
                raise _too_deep() from None
            raise Invalid(f"The body is not valid JSON: {error}.", code="invalid_json") from None
        require_storable(value)
        return value


def require_storable(document: object) -> None:
    level, values = [document], 1
    for depth in count(1):
        if any(isinstance(value, str) and "\0" in value for value in level):
            raise Invalid("Text must not contain the NUL character.")
        containers = [value for value in level if isinstance(value, dict | list)]
        if not containers:
            return
        if depth > MAX_NESTING:
            raise _too_deep()
        values += sum(map(len, containers))
        if values > MAX_VALUES:
            raise TooLarge(f"JSON may hold at most {MAX_VALUES:,} values.")
        level = [part for container in containers for part in _parts(container)]


def _parts(container: dict[str, object] | list[object]) -> list[object]:
    return [*container, *container.values()] if isinstance(container, dict) else container


def _too_deep() -> Invalid:
    return Invalid(f"JSON may be nested at most {MAX_NESTING} levels deep.", code="too_deep")
