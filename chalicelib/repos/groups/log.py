"""A group's log, in time order."""

from chalicelib.domain.groups.log import LogEntry
from chalicelib.repos.core.layout import Ref, Span, stored
from chalicelib.repos.groups.groups import partition


def entry(gid: int, id: str) -> Ref[LogEntry]:
    return Ref(LogEntry, partition(gid), f"LOG#{id}")


def entries(gid: int) -> Span[LogEntry]:
    return Span(LogEntry, partition(gid), "LOG#")


stored(LogEntry, lambda it: entry(it.gid, it.id))
