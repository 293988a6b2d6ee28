"""A sample workspace, made through the same actions as real data. Everyone in it is invented.

Each module here with a `fill(stage)` adds its feature's part, after the cast and the groups exist.
"""

import secrets
from typing import NamedTuple

from chalicelib import discovery
from chalicelib.actions.core import jobs
from chalicelib.actions.core.context import Context
from chalicelib.demo._stage import CAST, Stage
from chalicelib.domain.core.errors import SetupError
from chalicelib.domain.core.models import Entity
from chalicelib.repos.core.layout import Ref, stored
from chalicelib.services import Services


class SignIn(NamedTuple):
    username: str
    password: str
    name: str
    role: str


class DemoMarker(Entity):
    seed: str


_MARKER = Ref(DemoMarker, "SITE", "DEMO")
stored(DemoMarker, lambda _: _MARKER)


def populate(services: Services) -> list[SignIn]:
    """Fill an empty store. On one that it filled before, only return the sign-ins."""
    ctx = Context(services)
    marker = ctx.db.get(_MARKER)
    is_new = marker is None
    if marker is None:
        if any(item.key.partition.startswith("USER#") for item in services.store.scan()):
            raise SetupError("This data already has accounts. Give the demo an empty folder.")
        marker = DemoMarker(seed=secrets.token_hex(8))
    password = "demo-" + services.digest("demo", marker.seed)[:8]
    if is_new:
        stage = Stage(services, password)
        for module in discovery.modules(__name__):
            module.fill(stage)
        stage.notify()
        jobs.drain(services)
        ctx.commit(marker)
    return [SignIn(one.username, password, one.name, one.part) for one in CAST]
