"""Each event's next reminder, inside the topic's partition."""

from chalicelib.domain.calendar.reminders import NextReminder
from chalicelib.repos.core.layout import Ref, Span, stored
from chalicelib.repos.groups.topics import partition


def reminder(gid: int, topic_id: str, event_id: str) -> Ref[NextReminder]:
    return Ref(NextReminder, partition(gid, topic_id), f"REMINDER#{event_id}")


def reminders(gid: int, topic_id: str) -> Span[NextReminder]:
    return Span(NextReminder, partition(gid, topic_id), "REMINDER#")


stored(NextReminder, lambda it: reminder(it.gid, it.topic_id, it.event_id))
