"""A chat, inside its topic's partition."""

from chalicelib.domain.chat.messages import EDITS_KEPT, ChatHead, Message, MessageEdit, ReadMarker
from chalicelib.domain.core.times import from_stamp
from chalicelib.repos.core.layout import Ref, Span, stored
from chalicelib.repos.groups.topics import partition


def head(gid: int, topic_id: str) -> Ref[ChatHead]:
    return Ref(ChatHead, partition(gid, topic_id), "HEAD")


def message(gid: int, topic_id: str, id: str) -> Ref[Message]:
    return Ref(Message, partition(gid, topic_id), f"MSG#{id}")


def messages(gid: int, topic_id: str) -> Span[Message]:
    return Span(Message, partition(gid, topic_id), "MSG#")


def edits(gid: int, topic_id: str) -> Span[MessageEdit]:
    return Span(MessageEdit, partition(gid, topic_id), "EDIT#")


def marker(gid: int, topic_id: str, oid: str) -> Ref[ReadMarker]:
    return Ref(ReadMarker, partition(gid, topic_id), f"READ#{oid}")


stored(ChatHead, lambda it: head(it.gid, it.topic_id))
stored(Message, lambda it: message(it.gid, it.topic_id, it.id))
stored(ReadMarker, lambda it: marker(it.gid, it.topic_id, it.oid))
stored(
    MessageEdit,
    lambda it: Ref(MessageEdit, partition(it.gid, it.topic_id), f"EDIT#{it.tick}"),
    expires=lambda it: from_stamp(it.tick) + EDITS_KEPT,
)
