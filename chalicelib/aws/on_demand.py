"""Import only the routes that a Lambda container is asked for.

Defining every feature's models takes longer than importing all the libraries. So packaging leaves
a file that says which module has which route. It is only a hint: where it is missing, silent or
wrong, the request is answered by the whole app.
"""

import importlib
import json
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path
from typing import Any

from chalice.app import Chalice

from chalicelib.api.http.routes import Route, route_table

HINTS_FILE = "routes.json"


def hints() -> dict[str, str]:
    return {_key(route.method, route.path): route.handler.__module__ for route in route_table()}


class OnDemand(Chalice):
    """Hands each request to an app that `build` makes from one module's routes."""

    def __init__(self, build: Callable[[Iterable[Route]], Chalice], hints_file: Path) -> None:
        super().__init__("weschedule", configure_logs=False)
        self._hints = json.loads(hints_file.read_text()) if hints_file.exists() else {}
        self._part = cache(lambda module: build(_routes_of(module)))
        self._whole = cache(lambda: build(route_table()))

    def __call__(self, event: Any, context: Any) -> Any:
        request = event["requestContext"]
        key = _key(request["httpMethod"], request["resourcePath"])
        module = self._hints.get(key)
        if module and any(_key(one.method, one.path) == key for one in _routes_of(module)):
            return self._part(module)(event, context)
        return self._whole()(event, context)


def _routes_of(module: str) -> list[Route]:
    try:
        table: list[Route] = importlib.import_module(module).routes.table
    except (ModuleNotFoundError, AttributeError):
        return []
    return table


def _key(method: str, path: str) -> str:
    return f"{method} {path}"
