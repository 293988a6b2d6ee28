"""A chat begins and ends with its topic."""

from collections.abc import Iterable, Sequence

from chalicelib.actions.chat import unread
from chalicelib.actions.chat.messages import announcing_actor
from chalicelib.actions.core.context import Context
from chalicelib.actions.groups import hooks
from chalicelib.domain.chat.messages import ChatHead, ChatId
from chalicelib.domain.core.models import Entity
from chalicelib.domain.core.times import stamp
from chalicelib.domain.core.uploads import FilesDiscarded
from chalicelib.domain.groups.topics import Topic, TopicMember
from chalicelib.repos.chat import messages
from chalicelib.repos.core.changes import Change, Removed
from chalicelib.repos.core.layout import Ref

hooks.letting_self_in.answer(announcing_actor)


@hooks.read_along.answer
def _head_and_marker(gid: int, topic_id: str, oid: str) -> list[Ref[Entity]]:
    return [messages.head(gid, topic_id), messages.marker(gid, topic_id, oid)]


@hooks.unread.answer
def _count(ctx: Context, topics: Sequence[Topic]) -> Iterable[tuple[str, int]]:
    return unread.counts(ctx, topics).items()


@hooks.creating.answer
def _open(topic: Topic) -> list[Change]:
    return [ChatHead(gid=topic.gid, topic_id=topic.id, tick=stamp(topic.creation_time))]


@hooks.deleting.answer
def _close(topic: Topic) -> list[Change]:
    chat = ChatId(topic.gid, topic.id)
    return [Removed(messages.head(*chat)), FilesDiscarded(prefix=chat.folder)]


@hooks.unseating.answer
def _forget_place(one: TopicMember) -> list[Change]:
    return [Removed(messages.marker(one.gid, one.topic_id, one.oid))]
