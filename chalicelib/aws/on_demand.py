"""Route requests in Lambda, and import only the routes that a container is asked for.

API Gateway knows one path, which takes them all, so none of its limits depends on the routes.

Defining every feature's models takes longer than importing all the libraries. So packaging leaves
a file that says which module has which route. Where that is missing or silent, or names a module
without the route, the request is answered by the whole app.
"""

import importlib
import json
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path
from typing import Any

from chalice.app import Chalice

from chalicelib.api.app import CATCH_ALL
from chalicelib.api.http.routes import Route, route_table
from chalicelib.api.http.routing import Router

HINTS_FILE = "routes.json"

Event = dict[str, Any]


def hints() -> dict[str, str]:
    return {_key(route.method, route.path): route.handler.__module__ for route in route_table()}


def write_hints(project: Path) -> None:
    """Chalice lays vendor/ over the root of the zip."""
    (project / "vendor").mkdir(exist_ok=True)
    (project / "vendor" / HINTS_FILE).write_text(json.dumps(hints(), indent=2))


class OnDemand(Chalice):
    """Hands each request to an app that `build` makes from one module's routes."""

    def __init__(self, build: Callable[[Iterable[Route]], Chalice], hints_file: Path) -> None:
        super().__init__("weschedule", configure_logs=False)
        self._hints = json.loads(hints_file.read_text()) if hints_file.exists() else {}
        self._hinted_router = Router([CATCH_ALL, *(key.split()[1] for key in self._hints)])
        self._part = cache(lambda module: build(_routes_of(module)))
        self._whole = cache(lambda: build(route_table()))
        self._whole_router = cache(lambda: Router(self._whole().routes))
        # What Chalice describes to API Gateway.
        bare = build([])
        self.routes, self.api = bare.routes, bare.api

    def __call__(self, event: Any, context: Any) -> Any:
        routed = _routed(event, self._hinted_router)
        request = routed["requestContext"]
        key = _key(request["httpMethod"], request["resourcePath"])
        module = self._hints.get(key)
        if module and any(_key(one.method, one.path) == key for one in _routes_of(module)):
            return self._part(module)(routed, context)
        return self._whole()(_routed(event, self._whole_router()), context)


def _routed(event: Event, router: Router) -> Event:
    """The event that a gateway which knew the routes would send.

    An earlier release's gateway does know them, until its upgrade is through.
    """
    request = event["requestContext"]
    if request["resourcePath"] != CATCH_ALL:
        return event
    match = router.match((event["pathParameters"] or {}).get("proxy", ""))
    assert match is not None, "The router has a path that takes them all."
    return event | {
        "pathParameters": match.parameters,
        "requestContext": request | {"resourcePath": match.route},
    }


def _routes_of(module: str) -> list[Route]:
    try:
        table: list[Route] = importlib.import_module(module).routes.table
    except (ModuleNotFoundError, AttributeError):
        return []
    return table


def _key(method: str, path: str) -> str:
    return f"{method} {path}"
