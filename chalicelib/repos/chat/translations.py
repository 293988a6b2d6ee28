"""A message's translations, beside it in its chat's partition."""

from chalicelib.domain.chat.translations import Translation
from chalicelib.repos.chat.messages import partition
from chalicelib.repos.core.layout import Ref, Span, stored


def translation(gid: int | None, topic_id: str, message_id: str, language: str) -> Ref[Translation]:
    return Ref(Translation, partition(gid, topic_id), f"TRANSLATION#{message_id}#{language}")


def of_message(gid: int | None, topic_id: str, message_id: str) -> Span[Translation]:
    return Span(Translation, partition(gid, topic_id), f"TRANSLATION#{message_id}#")


stored(Translation, lambda it: translation(it.gid, it.topic_id, it.message_id, it.language))
