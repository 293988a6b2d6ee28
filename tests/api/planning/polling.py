"""A poll under test."""

from types import MappingProxyType

from tests.support.rooms import at


class Poll:
    """In the team's General, by its owner unless someone else is named."""

    USUAL = MappingProxyType({"title": "Retro", "duration": 60, "options": [at(10), at(14)]})

    def __init__(self, team, author=None, **fields):
        self.author = author or team.owner
        self.id = self.author.post(f"{team.general}/polls", self.USUAL | fields).ok["id"]
        self.path = f"{team.general}/polls/{self.id}"

    def read(self, person=None):
        return (person or self.author).get(self.path).ok

    def vote(self, person, votes):
        return person.put(f"{self.path}/votes", {"votes": votes})

    def decide(self, time, person=None, **fields):
        return (person or self.author).post(f"{self.path}/decide", {"time": time, **fields})

    def share(self):
        """The query that opens it to a guest."""
        return {"key": self.author.put(f"{self.path}/guest-link").ok["guest_url"].partition("#")[2]}


def told(person, type):
    """What their inbox has of one type, once the work that is due has been done."""
    person.site.drain()
    return [one for one in person.get("/notifications").ok if one["type"] == type]
