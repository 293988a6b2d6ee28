"""A room under test, with its staff, and requests for it."""

from datetime import timedelta

from chalicelib.domain.accounts.accounts import SiteRole
from chalicelib.domain.core.times import iso
from tests.support.site import START


def at(hour, day=1):
    """That hour in UTC, `day` days after the Monday on which every test starts."""
    return iso(START.replace(hour=0) + timedelta(days=day, hours=hour))


def times(start, end, day=1):
    return {"start_date": at(start, day), "end_date": at(end, day)}


class Lab:
    def __init__(self, admin, team, name="DH2014", **settings):
        self.admin, self.team, self.name, self.path = admin, team, name, f"/rooms/{name}"
        assert admin.post("/rooms", {"room_name": name, "friendly_name": "Hacklab", **settings}).ok

    def add_approver(self, username="approver"):
        person = self.admin.site.person(username, SiteRole.APPROVER)
        assert self.admin.put(f"{self.path}/approvers/{username}").ok
        return person

    def set(self, **settings):
        assert self.admin.patch(self.path, settings).ok

    def ask(self, person, start=10, end=11, day=1, **fields):
        """The answer to a request for these hours."""
        body = {"group": self.team.gid, "room": self.name, "title": "Build night"}
        return person.post("/requests", body | times(start, end, day) | fields)

    def pending(self, person, *when, **fields):
        """The path of a new request."""
        return "/requests/" + self.ask(person, *when, **fields).ok["id"]

    def approved(self, person, *when, **fields):
        path = self.pending(person, *when, **fields)
        assert self.admin.post(path + "/approve").ok
        return path

    def status(self, path):
        return self.admin.get(path).ok["status"]

    def log(self, **filters):
        return [one for page in self.admin.pages("/requests", **filters) for one in page]

    def statuses(self, **filters):
        return [request["status"] for request in self.log(**filters)]
