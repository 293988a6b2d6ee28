"""A chat, inside its topic's partition or its conversation's. A gid of None means the latter."""

from chalicelib.domain.chat.messages import (
    EDITS_KEPT,
    ChatHead,
    Erased,
    Message,
    MessageEdit,
    Pin,
    ThreadEntry,
)
from chalicelib.domain.chat.places import Followers, ReadMarker
from chalicelib.domain.chat.reactions import WISH_KEPT, Wish
from chalicelib.domain.core.searched import Words
from chalicelib.domain.core.times import from_stamp
from chalicelib.repos.chat import conversations
from chalicelib.repos.core.database import Database
from chalicelib.repos.core.layout import Ref, Span, stored
from chalicelib.repos.core.searched import searched
from chalicelib.repos.groups import topics


def partition(gid: int | None, topic_id: str) -> str:
    return conversations.partition(topic_id) if gid is None else topics.partition(gid, topic_id)


def head(gid: int | None, topic_id: str) -> Ref[ChatHead]:
    return Ref(ChatHead, partition(gid, topic_id), "HEAD")


def message(gid: int | None, topic_id: str, id: str) -> Ref[Message]:
    return Ref(Message, partition(gid, topic_id), f"MSG#{id}")


def messages(gid: int | None, topic_id: str) -> Span[Message]:
    """The timeline. Replies lie apart, so that a long thread never has to be read past."""
    return Span(Message, partition(gid, topic_id), "MSG#")


def reply(gid: int | None, topic_id: str, id: str) -> Ref[Message]:
    return Ref(Message, partition(gid, topic_id), f"MSGREPLY#{id}")


def replies(gid: int | None, topic_id: str) -> Span[Message]:
    """Those of all threads, in the order of posting."""
    return Span(Message, partition(gid, topic_id), "MSGREPLY#")


def either(gid: int | None, topic_id: str, id: str) -> list[Ref[Message]]:
    """The two places where the message with an id may be."""
    return [message(gid, topic_id, id), reply(gid, topic_id, id)]


def find(db: Database, gid: int | None, topic_id: str, id: str) -> Message | None:
    """A message or a reply, unless it was deleted."""
    return next((one for one in db.get_all(either(gid, topic_id, id)) if not one.deleted), None)


def thread(gid: int | None, topic_id: str, id: str) -> Span[ThreadEntry]:
    return Span(ThreadEntry, partition(gid, topic_id), f"THREAD#{id}#")


def pin(gid: int | None, topic_id: str, id: str) -> Ref[Pin]:
    return Ref(Pin, partition(gid, topic_id), f"PIN#{id}")


def pins(gid: int | None, topic_id: str) -> Span[Pin]:
    return Span(Pin, partition(gid, topic_id), "PIN#")


def erased(gid: int | None, topic_id: str, id: str) -> Ref[Erased]:
    return Ref(Erased, partition(gid, topic_id), f"ERASED#{id}")


def wishes(gid: int | None, topic_id: str, message_id: str) -> Span[Wish]:
    return Span(Wish, partition(gid, topic_id), f"REACTING#{message_id}#")


def edits(gid: int | None, topic_id: str) -> Span[MessageEdit]:
    return Span(MessageEdit, partition(gid, topic_id), "EDIT#")


def marker(gid: int | None, topic_id: str, oid: str) -> Ref[ReadMarker]:
    return Ref(ReadMarker, partition(gid, topic_id), f"READ#{oid}")


def followers(gid: int | None, topic_id: str) -> Ref[Followers]:
    return Ref(Followers, partition(gid, topic_id), "FOLLOWERS")


def _in_its_thread(it: Message) -> list[ThreadEntry]:
    fields = {"gid", "topic_id", "reply_to", "id", "author_oid"}
    return [ThreadEntry(**it.model_dump(include=fields))] if it.reply_to else []


def _words(it: Message) -> Words | None:
    if it.kind != "text" or it.deleted:
        return None
    return Words((it.gist,), it.time, (it.author_oid,), bool(it.attachments))


def _appended(it: Message) -> int | None:
    """Replies are not counted, and are indexed along with the posts."""
    return None if it.imported else 0 if it.reply_to else it.number


searched(Message, _words, appended=_appended)
stored(ChatHead, lambda it: head(*it.chat))
stored(
    Message,
    lambda it: (reply if it.reply_to else message)(*it.chat, it.id),
    mirrors=_in_its_thread,
)
stored(
    ThreadEntry, lambda it: Ref(ThreadEntry, partition(*it.chat), f"THREAD#{it.reply_to}#{it.id}")
)
stored(Erased, lambda it: erased(*it.chat, it.id))
stored(Pin, lambda it: pin(*it.chat, it.id))
stored(ReadMarker, lambda it: marker(*it.chat, it.oid))
stored(Followers, lambda it: followers(*it.chat))
stored(
    Wish,
    lambda it: Ref(Wish, partition(*it.chat), f"REACTING#{it.message_id}#{it.id}"),
    expires=lambda it: from_stamp(it.id) + WISH_KEPT,
)
stored(
    MessageEdit,
    lambda it: Ref(MessageEdit, partition(*it.chat), f"EDIT#{it.tick}"),
    expires=lambda it: from_stamp(it.tick) + EDITS_KEPT,
)
