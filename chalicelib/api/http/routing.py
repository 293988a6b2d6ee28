"""Match a path to a route by API Gateway's rules."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple


class Match(NamedTuple):
    route: str
    parameters: dict[str, str]


@dataclass
class _Node:
    literals: dict[str, "_Node"] = field(default_factory=dict)
    variable: "_Node | None" = None
    route: str | None = None
    greedy_route: str | None = None


class Router:
    """A literal segment beats `{variable}`, which beats `{greedy+}`.

    Values stay percent-encoded, so an encoded slash never splits a segment.
    """

    def __init__(self, routes: Iterable[str]) -> None:
        self._root = _Node()
        self._names: dict[str, list[str]] = {}
        for route in routes:
            self._add(route)

    def match(self, path: str) -> Match | None:
        found = _descend(self._root, _segments(path), ())
        if found is None:
            return None
        route, values = found
        return Match(route, dict(zip(self._names[route], values, strict=True)))

    def _add(self, route: str) -> None:
        segments = _segments(route)
        self._names[route] = [part.strip("{+}") for part in segments if part.startswith("{")]
        node = self._root
        for segment in segments:
            if segment.endswith("+}"):
                node.greedy_route = route
                return
            if segment.startswith("{"):
                node.variable = node.variable or _Node()
                node = node.variable
            else:
                node = node.literals.setdefault(segment, _Node())
        node.route = route


def _segments(path: str) -> list[str]:
    trimmed = path.removeprefix("/").removesuffix("/")
    return trimmed.split("/") if trimmed else []


def _descend(
    node: _Node, segments: list[str], values: tuple[str, ...]
) -> tuple[str, tuple[str, ...]] | None:
    if not segments and node.route:
        return node.route, values
    if segments:
        first, rest = segments[0], segments[1:]
        if first in node.literals and (found := _descend(node.literals[first], rest, values)):
            return found
        if first and node.variable and (found := _descend(node.variable, rest, (*values, first))):
            return found
    if node.greedy_route:
        return node.greedy_route, (*values, "/".join(segments))
    return None
