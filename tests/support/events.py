"""A topic's calendar under test."""

from urllib.parse import quote


class Calendar:
    """Acts as one person. `where` is an id or a time."""

    def __init__(self, person, topic_path):
        self.person, self.topic_path, self.path = person, topic_path, f"{topic_path}/events"

    def by(self, person):
        return Calendar(person, self.topic_path)

    def at(self, where):
        return f"{self.path}/{quote(where, safe='')}"

    def create(self, time, name="Meeting", duration=60, **fields):
        return self.person.post(self.at(time), {"name": name, "duration": duration, **fields})

    def plan(self, time, name="Meeting", duration=60, **fields):
        return self.create(time, name, duration, **fields).ok

    def edit(self, where, scope=None, **changes):
        return self.person.put(self.at(where), changes, params=scope and {"scope": scope})

    def delete(self, where, scope=None):
        return self.person.delete(self.at(where), params=scope and {"scope": scope})

    def reply(self, where, reply, scope=None):
        params = scope and {"scope": scope}
        return self.person.put(self.at(where) + "/reply", {"reply": reply}, params=params)

    def events(self, **params):
        return [event for page in self.person.pages(self.path, **params) for event in page]

    def names(self, **params):
        return [event["name"] for event in self.events(**params)]

    def times(self, **params):
        """As 03-22T18:00, in UTC."""
        return [event["time"][5:16] for event in self.events(**params)]
