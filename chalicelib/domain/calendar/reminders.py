"""When an event's reminders fall due."""

from datetime import datetime, timedelta

from chalicelib.domain.calendar.events import Event, Occurrence
from chalicelib.domain.core.jobs import Work
from chalicelib.domain.core.models import Entity

LATENESS = timedelta(minutes=15)
"""After an outage, a reminder still goes out until this long after the start."""

_INSTANT = timedelta(microseconds=1)


class NextReminder(Entity):
    """Names the one job that waits for an event, so that an edit can call it off."""

    gid: int
    topic_id: str
    event_id: str
    job_id: str
    covered_to: datetime
    """Reminders up to this time have been sent, or were in the past when the event was saved."""
    due: datetime


class Remind(Work):
    kind = "remind"
    gid: int
    topic_id: str
    event_id: str


def next_due(event: Event, after: datetime) -> datetime | None:
    times = [
        occurrence.start - lead
        for lead in _leads(event)
        if (occurrence := event.next_from(after + lead + _INSTANT))
    ]
    return min(times, default=None)


def fallen_due(event: Event, after: datetime, now: datetime) -> list[Occurrence]:
    """For each of the event's reminders, the last occurrence that it came due for since `after`."""
    due: dict[str, Occurrence] = {}
    for lead in _leads(event):
        earliest = max(after + lead + _INSTANT, now - LATENESS)
        due |= {one.id: one for one in [*event.starting(earliest, now + lead + _INSTANT)][-1:]}
    return list(due.values())


def _leads(event: Event) -> list[timedelta]:
    return [timedelta(minutes=minutes) for minutes in event.reminders]
