"""Declaring routes. A handler's signature is both its validation and its documentation."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from enum import Enum, IntEnum, auto
from functools import cache, cached_property
from typing import Any, TypedDict, TypeVar, Unpack, get_args, get_origin, get_type_hints

from chalicelib import discovery
from chalicelib.actions.core.context import Context
from chalicelib.actions.groups import access
from chalicelib.api.http.requests import Body, Header, Query, RawBody, Request
from chalicelib.domain.core.models import Entity
from chalicelib.repos.core.layout import Ref

H = TypeVar("H", bound=Callable[..., object])
FirstReads = Callable[[str, Mapping[str, str | int]], Iterable[Ref[Entity]]]

GROUP = "/groups/{gid}"
TOPIC = GROUP + "/topics/{topic}"


class Auth(Enum):
    REQUIRED = auto()
    OPTIONAL = auto()
    """Anyone may call it, but a bad token still gets 401."""
    NONE = auto()


class Source(IntEnum):
    CONTEXT = auto()
    REQUEST = auto()
    PATH = auto()
    HEADER = auto()
    QUERY = auto()
    BODY = auto()
    RAW_BODY = auto()


_SOURCES = {
    Context: Source.CONTEXT,
    Request: Source.REQUEST,
    Query: Source.QUERY,
    Body: Source.BODY,
    RawBody: Source.RAW_BODY,
}


@dataclass(frozen=True)
class Parameter:
    name: str
    source: Source
    shape: Any
    """`int` or `str` in the path, a `Header`, or the form of a query or a body."""


class Options(TypedDict, total=False):
    status: int
    other_statuses: tuple[int, ...]
    """Further statuses that a `Reply` of this route may have."""
    success: str
    """A sentence that joins the reply as `success`."""
    auth: Auth
    returns_credentials: bool
    """Its reply is never stored for an `Idempotency-Key`."""
    writes: bool
    """For a GET that changes something, which another origin must not trigger."""
    produces: str | tuple[str, ...]
    """The media type of a `Raw` reply, or those that it may have."""
    max_body: int
    unlimited: bool
    """It does not count toward the operator's limits on requests."""


@dataclass(frozen=True)
class Route:
    method: str
    path: str
    handler: Callable[..., object]
    tag: str
    first_reads: FirstReads
    status: int = 200
    other_statuses: tuple[int, ...] = ()
    success: str | None = None
    auth: Auth = Auth.REQUIRED
    returns_credentials: bool = False
    writes: bool = False
    produces: str | tuple[str, ...] | None = None
    max_body: int | None = None
    unlimited: bool = False
    id: str = ""

    def __str__(self) -> str:
        return f"{self.method} {self.path}"

    @cached_property
    def hints(self) -> dict[str, Any]:
        return get_type_hints(self.handler, include_extras=True)

    @cached_property
    def parameters(self) -> list[Parameter]:
        return [
            self._parameter(name, hint) for name, hint in self.hints.items() if name != "return"
        ]

    def taking(self, source: Source) -> list[Parameter]:
        return self._by_source[source]

    @cached_property
    def _by_source(self) -> dict[Source, list[Parameter]]:
        return {kind: [one for one in self.parameters if one.source is kind] for kind in Source}

    def _parameter(self, name: str, hint: Any) -> Parameter:
        if name in path_variables(self.path) and hint in {int, str}:
            return Parameter(name, Source.PATH, hint)
        arguments = get_args(hint)
        if arguments and isinstance(arguments[-1], Header):
            return Parameter(name, Source.HEADER, arguments[-1])
        if source := _SOURCES.get(get_origin(hint) or hint):
            return Parameter(name, source, arguments[0] if arguments else None)
        raise TypeError(f"{self}: nothing in a request fills the parameter {name}")


class Routes:
    """One feature's routes. A module of `chalicelib.api` offers them under the name `routes`.

    `first_reads` names, from the caller's oid and the path, what its actions will read first.
    That is fetched together with the session, which saves a round trip.

    An operation's id is `<prefix>_<handler>`, and generated clients name their functions after
    it. The prefix is the module's name, so a module that is renamed passes its former one.
    """

    def __init__(
        self, tag: str, first_reads: FirstReads = access.first_reads, *, prefix: str | None = None
    ) -> None:
        self.tag = tag
        self.prefix = prefix
        self.first_reads = first_reads
        self.table: list[Route] = []

    def get(self, path: str, **options: Unpack[Options]) -> Callable[[H], H]:
        return self._declare("GET", path, options)

    def post(self, path: str, **options: Unpack[Options]) -> Callable[[H], H]:
        return self._declare("POST", path, options)

    def put(self, path: str, **options: Unpack[Options]) -> Callable[[H], H]:
        return self._declare("PUT", path, options)

    def patch(self, path: str, **options: Unpack[Options]) -> Callable[[H], H]:
        return self._declare("PATCH", path, options)

    def delete(self, path: str, **options: Unpack[Options]) -> Callable[[H], H]:
        return self._declare("DELETE", path, options)

    def _declare(self, method: str, path: str, options: Options) -> Callable[[H], H]:
        def register(handler: H) -> H:
            id = f"{self.prefix or handler.__module__.rpartition('.')[2]}_{handler.__name__}"
            route = Route(method, path, handler, self.tag, self.first_reads, **options, id=id)
            self.table.append(route)
            return handler

        return register


def path_variables(path: str) -> list[str]:
    return re.findall(r"\{(\w+)\}", path)


@cache
def route_table() -> list[Route]:
    offered = [vars(module).get("routes") for module in discovery.modules("chalicelib.api")]
    return [route for routes in offered if isinstance(routes, Routes) for route in routes.table]
