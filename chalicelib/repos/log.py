"""A group's log, in time order."""

from chalicelib.domain.log import LogEntry
from chalicelib.repos.groups import partition
from chalicelib.repos.layout import Ref, Span, stored


def entry(gid: int, id: str) -> Ref[LogEntry]:
    return Ref(LogEntry, partition(gid), f"LOG#{id}")


def entries(gid: int) -> Span[LogEntry]:
    return Span(LogEntry, partition(gid), "LOG#")


stored(LogEntry, lambda it: entry(it.gid, it.id))
