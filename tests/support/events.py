"""A topic's calendar under test, and small iCalendar files."""

from urllib.parse import quote, unquote

from chalicelib.actions.groups.access import in_topic
from chalicelib.actions.transfer import event_imports
from chalicelib.formats.ics_reader import CalendarFile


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

    def store(self, data):
        """Stores a file's events as an import does, and returns what became of each entry."""
        site, outcomes = self.person.site, []
        _, _, gid, _, topic = self.topic_path.split("/")
        while True:
            ctx = site.context(self.person)
            access = in_topic(ctx, int(gid), unquote(topic))
            file = CalendarFile(data, event_imports.destination(ctx, access))
            batch = event_imports.storing(ctx, access, list(file.entries(len(outcomes))))
            ctx.commit(*batch.changes)
            outcomes += batch.outcomes
            if len(outcomes) == len(file):
                return outcomes


def vevent(*lines):
    return "\r\n".join(["BEGIN:VEVENT", *lines, "END:VEVENT"])


def vcalendar(*parts):
    return "\r\n".join(["BEGIN:VCALENDAR", *parts, "END:VCALENDAR", ""]).encode()


ISLAND_TIME = """\
BEGIN:VTIMEZONE
TZID:Island time
BEGIN:STANDARD
DTSTART:16010101T030000
TZOFFSETFROM:+0415
TZOFFSETTO:+0315
RRULE:FREQ=YEARLY;BYMONTH=11;BYDAY=1SU
END:STANDARD
BEGIN:DAYLIGHT
DTSTART:16010101T020000
TZOFFSETFROM:+0315
TZOFFSETTO:+0415
RRULE:FREQ=YEARLY;BYMONTH=2;BYDAY=1SU
END:DAYLIGHT
END:VTIMEZONE"""
"""A zone like none of IANA's. In 2027 its clocks go forward on 7 February."""
