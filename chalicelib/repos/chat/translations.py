"""A message's translations, beside it in its topic's partition."""

from chalicelib.domain.chat.translations import Translation
from chalicelib.repos.core.layout import Ref, Span, stored
from chalicelib.repos.groups.topics import partition


def translation(gid: int, topic_id: str, message_id: str, language: str) -> Ref[Translation]:
    return Ref(Translation, partition(gid, topic_id), f"TRANSLATION#{message_id}#{language}")


def of_message(gid: int, topic_id: str, message_id: str) -> Span[Translation]:
    return Span(Translation, partition(gid, topic_id), f"TRANSLATION#{message_id}#")


stored(Translation, lambda it: translation(it.gid, it.topic_id, it.message_id, it.language))
