"""No input gets a 5xx or a reply outside the OpenAPI document, which the client checks.

Each route is called with real ids by someone who may use it, as the permission matrix describes.
`FUZZ_EXAMPLES=200` makes a longer run.
"""

import os
from functools import cache

import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode

from chalicelib.api.http.document import document
from chalicelib.api.http.routes import Source, path_variables
from tests.permissions.matrix import ROUTES, World, features
from tests.support.client import NOTHING
from tests.support.stores import sqlite_only

EXAMPLES = int(os.environ.get("FUZZ_EXAMPLES", "6"))

TIMES = [
    "0001-01-01T00:00:00+23:59",
    "9999-12-31T23:59:59-23:59",
    "1900-01-01T00:00:00+23:59",
    "2999-12-31T23:59:59-23:59",
    "0001-01-01",
    "9999-12-31",
    "00010101T000000000000Z",
    "99991231T235959999999Z",
]
TEXTS = [
    *TIMES,
    "",
    " ",
    "\0",
    "#",
    "²",
    "\U0010ffff" * 250,
    "ΐ" * 100,
    "9" * 400,
    "http://[",
    "-1",
]
VALUES = [*TEXTS, "\ud800", None, True, -1, 0, 2**31, 10**400, 1e308, [], [None], [""], {}]


pytestmark = sqlite_only


def callable_rows(world, feature):
    """One request for each route that works as it is, and who sends it."""
    found = {}
    for row in features()[feature].ROWS:
        names = [name for name in row.allowed.split() if name not in row.others]
        if names and row.status is None and ROUTES[row.route].produces != "*/*":
            found.setdefault(
                row.route, (row.request(world), world.callers.get(names[0], world.owner))
            )
    return found.values()


def attempt(world, request, caller):
    with world.site.store.undone():
        assert request.send(caller).status < 500


def fields(route, source):
    forms = [parameter.shape for parameter in route.taking(source)]
    return [field.alias or name for form in forms for name, field in form.model_fields.items()]


def with_one_extreme(request):
    route = ROUTES[request.route]
    json = request.json if isinstance(request.json, dict) else {}
    for name in fields(route, Source.BODY):
        yield from (request._replace(json=json | {name: value}) for value in VALUES)
    for text in TEXTS:
        for name in fields(route, Source.QUERY):
            yield request._replace(params=(request.params or {}) | {name: text})
        for name in path_variables(route.path) if text else []:
            yield request._replace(path=request.path | {name: text})
        for header in route.taking(Source.HEADER):
            yield request._replace(headers=(request.headers or {}) | {header.shape.name: text})


@pytest.mark.parametrize("feature", features())
def test_an_extreme_value_in_any_one_place(site, feature):
    world, failures = World.of(site, feature), []
    for request, caller in callable_rows(world, feature):
        for changed in with_one_extreme(request):
            try:
                attempt(world, changed, caller)
            except AssertionError:
                failures.append(ascii(changed._replace(body=None))[:400])
    assert not failures, "\n".join(failures)


@cache
def schema():
    return schemathesis.openapi.from_dict(document())


@pytest.mark.parametrize("feature", features())
def test_what_schemathesis_generates(site, feature):
    world = World.of(site, feature)
    for request, caller in callable_rows(world, feature):
        route = ROUTES[request.route]
        if route.taking(Source.BODY) or route.taking(Source.QUERY):
            fuzz(world, request, caller)


def fuzz(world, request, caller):
    route = ROUTES[request.route]
    operation = schema()[route.path][route.method]
    path = {name: request.path[name] for name in path_variables(route.path)}
    modes = [
        operation.as_strategy(mode, path_parameters=path, headers={}) for mode in GenerationMode
    ]

    @settings(
        max_examples=EXAMPLES, phases=[Phase.generate], suppress_health_check=list(HealthCheck)
    )
    @given(st.one_of(modes))
    def run(case):
        json = case.body if isinstance(case.body, dict | list | str | int) else NOTHING
        attempt(world, request._replace(json=json, params=case.query or None), caller)
        # Generated usernames and ids name nothing, so also try it around the real ones.
        if isinstance(json, dict) and isinstance(request.json, dict):
            attempt(world, request._replace(json=json | request.json), caller)

    run()
