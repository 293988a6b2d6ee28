"""Tries every route as each kind of caller."""

from collections import Counter

import pytest

from chalicelib.api.http.routes import GROUP, Source
from tests.permissions.matrix import ROUTES, SIGNED_IN, World, features
from tests.support.client import NOTHING


def test_every_route_has_a_row():
    listed = Counter(row.route for feature in features().values() for row in feature.ROWS)
    assert sorted(ROUTES.keys() - listed.keys()) == []
    assert sorted(listed.keys() - ROUTES.keys()) == []


@pytest.mark.parametrize("feature", features())
def test_each_caller_gets_what_the_row_says(site, feature):
    world = World.of(site, feature)
    wrong = []
    for row in features()[feature].ROWS:
        for name, caller in world.callers.items():
            expected = _expected(world, row, name)
            with site.store.undone() as written:
                answer = _send(world, row, caller, spoil=expected in {401, 403, 404})
            if answer.status != expected:
                wrong.append(
                    f"{row.route} as {name}: {answer.status}, not {expected}: {answer.content}"
                )
            elif expected in {401, 403, 404} and written:
                wrong.append(f"{row.route} as {name} was refused, but wrote {list(written)}")
    assert not wrong, "\n".join(wrong)


def _expected(world, row, name):
    allowed = row.allowed.split()
    if name in row.others:
        return row.others[name]
    if name in allowed or (SIGNED_IN in allowed and name != "visitor"):
        return row.status or ROUTES[row.route].status
    if name == "visitor":
        return 401
    if row.hidden is not None:
        return 404 if name in row.hidden.split() else 403
    in_group = ROUTES[row.route].path.startswith(GROUP)
    return 404 if in_group and world[name].get(world.team.path).status == 404 else 403


def _send(world, row, caller, spoil):
    """A refusal must not depend on the input, so the refused also try a broken body."""
    request = row.request(world)
    answer = request.send(caller)
    if spoil and row.spoil and ROUTES[row.route].taking(Source.BODY):
        spoiled = request._replace(json=NOTHING, body=b"{broken").send(caller)
        return spoiled if spoiled.status != answer.status else answer
    return answer
