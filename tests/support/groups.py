"""A group under test, and its paths."""

from urllib.parse import quote

from chalicelib.domain.groups.groups import Role
from chalicelib.repos.groups import groups


class Team:
    def __init__(self, owner, name="Robotics"):
        self.owner = owner
        self.gid = owner.post("/groups", {"name": name}).ok["gid"]
        self.path = f"/groups/{self.gid}"
        self.general = self.topic_path("General")

    def topic_path(self, name):
        return f"{self.path}/topics/{quote(name, safe='')}"

    def add(self, person, role="contributor"):
        assert self.owner.post(
            f"{self.path}/users/{person.username}", {"local_admin": role == "manager"}
        ).ok
        if role not in {"manager", "contributor"}:
            ctx = person.site.context()
            ctx.commit(ctx.db.get(groups.member(self.gid, person.oid)).but(roles=(Role(role),)))
        return person

    def add_topic(self, name, *people, **settings):
        """Returns its path. The owner is in it, with these people."""
        path = self.topic_path(name)
        assert self.owner.post(path, settings).ok
        for person in people:
            assert self.owner.post(f"{path}/users/{person.username}").ok
        return path
