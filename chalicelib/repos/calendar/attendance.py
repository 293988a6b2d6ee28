"""Replies to events, inside the topic's partition."""

from chalicelib.domain.calendar.attendance import EventReply, ReplyLink
from chalicelib.domain.calendar.events import Event
from chalicelib.repos.core.layout import Ref, Span, stored
from chalicelib.repos.groups.topics import partition


def reply(gid: int, topic_id: str, event_id: str, oid: str) -> Ref[EventReply]:
    return Ref(EventReply, partition(gid, topic_id), f"REPLY#{event_id}#{oid}")


def reply_to(event: Event, oid: str) -> Ref[EventReply]:
    return reply(event.gid, event.topic_id, event.id, oid)


def replies(gid: int, topic_id: str, event_id: str) -> Span[EventReply]:
    return Span(EventReply, partition(gid, topic_id), f"REPLY#{event_id}#")


def links(gid: int, topic_id: str, stint: str) -> Span[ReplyLink]:
    return Span(ReplyLink, partition(gid, topic_id), f"REPLIED#{stint}#")


def _link(link: ReplyLink) -> Ref[ReplyLink]:
    sort = f"REPLIED#{link.stint}#{link.event_id}"
    return Ref(ReplyLink, partition(link.gid, link.topic_id), sort)


def _links_to(it: EventReply) -> list[ReplyLink]:
    return [
        ReplyLink(
            gid=it.gid, topic_id=it.topic_id, stint=it.stint, oid=it.oid, event_id=it.event_id
        )
    ]


stored(ReplyLink, _link)
stored(EventReply, lambda it: reply(it.gid, it.topic_id, it.event_id, it.oid), mirrors=_links_to)
