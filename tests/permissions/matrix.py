"""The vocabulary of the permission matrix.

Each module of `rows` has `ROWS`, and may have `arrange(world)` to add things and kinds of caller.
"""

from dataclasses import dataclass, field
from typing import NamedTuple
from urllib.parse import quote

from chalicelib import discovery
from chalicelib.api.http.routes import route_table
from chalicelib.domain.accounts.accounts import SiteRole
from tests.support.client import NOTHING
from tests.support.groups import Team

IN_TOPIC = "owner manager member observer"
IN_GROUP = IN_TOPIC + " bystander"
MANAGERS = "owner manager admin"
SIGNED_IN = "signed_in"
ANYONE = "signed_in visitor"

ROUTES = {str(route): route for route in route_table()}


def features():
    modules = discovery.modules("tests.permissions.rows")
    return {module.__name__.partition(".rows.")[2]: module for module in modules}


class Request(NamedTuple):
    route: str
    path: dict
    json: object
    body: bytes | None
    params: dict | None
    headers: dict | None

    def send(self, caller):
        """The caller's cookies stay as they were."""
        route, cookies = ROUTES[self.route], dict(caller.cookies)
        path = route.path.format_map({k: quote(str(v), safe="") for k, v in self.path.items()})
        parts = {"body": self.body, "params": self.params, "headers": self.headers}
        answer = caller.send(route.method, path, self.json, **parts)
        caller.cookies = cookies
        return answer


@dataclass
class Row:
    """Whoever is not named gets 403, or 401 if they are not signed in."""

    route: str
    allowed: str
    json: object = NOTHING
    """The body, or a function from the world to it. So are `path`, `params`, `headers`, `body`."""
    hidden: str | None = None
    """Who gets 404. By default, under /groups/{gid}, everyone outside the group but site admins."""
    others: dict = field(default_factory=dict)
    """Statuses for callers who fit none of the above."""
    status: int | None = None
    """What the allowed get, if not the route's usual status."""
    path: object = None
    """Path values in place of the world's."""
    params: object = None
    headers: object = None
    body: object = None
    spoil: bool = True
    """False where the refusal depends on what the body names."""

    def request(self, world):
        parts = [self.path, self.json, self.body, self.params, self.headers]
        path, *rest = [part(world) if callable(part) else part for part in parts]
        return Request(self.route, world.path | (path or {}), *rest)


class World:
    """A group with the topic Plans. `bystander` is in the group but not in that topic."""

    def __init__(self, site):
        self.site = site
        self.owner = site.person("owner")
        self.team = team = Team(self.owner)
        self.callers = {
            "visitor": site.visitor(),
            "outsider": site.person("outsider"),
            "admin": site.person("admin", SiteRole.ADMIN),
            "owner": self.owner,
            "manager": team.add(site.person("manager"), "manager"),
            "member": team.add(site.person("member")),
            "observer": team.add(site.person("observer"), "observer"),
            "bystander": team.add(site.person("bystander")),
        }
        self.topic = team.add_topic("Plans", self["manager"], self["member"], self["observer"])
        self.path = {"gid": team.gid, "topic": "Plans"}

    @classmethod
    def of(cls, site, feature):
        world = cls(site)
        if arrange := getattr(features()[feature], "arrange", None):
            arrange(world)
        return world

    def __getitem__(self, caller):
        return self.callers[caller]
