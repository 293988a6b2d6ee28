"""Translations of chat messages, and of any text that a client sends."""

from datetime import datetime
from typing import Annotated, Self

from pydantic import AfterValidator, ConfigDict, Field, RootModel

from chalicelib.domain.chat.messages import InChat, Message
from chalicelib.domain.core.jobs import Work
from chalicelib.domain.core.languages import Language
from chalicelib.domain.core.models import Form
from chalicelib.domain.core.text import Text

MAX_TEXTS = 500
MAX_CHARACTERS = 100_000
"""The most that one request translates. With its translations, that fits in one reply."""


class Translation(InChat):
    message_id: str
    language: str
    provider: str
    edited_time: datetime | None
    """The message's own, when it was translated."""
    text: str

    def is_of(self, message: Message) -> bool:
        return self.edited_time == message.edited_time


class MessageRewritten(Work):
    """A message was edited or deleted, and translations of what it said have yet to go."""

    kind = "message_rewritten"
    gid: int | None
    topic_id: str
    message_id: str

    @classmethod
    def of(cls, message: Message) -> Self:
        return cls(gid=message.gid, topic_id=message.topic_id, message_id=message.id)


def _within_limit(texts: list[str]) -> list[str]:
    if sum(map(len, texts)) > MAX_CHARACTERS:
        raise ValueError(f"must have at most {MAX_CHARACTERS} characters in all")
    return texts


class TextsToTranslate(RootModel[list[str]]):
    model_config = ConfigDict(defer_build=True, hide_input_in_errors=True)

    root: Annotated[list[Text], Field(max_length=MAX_TEXTS), AfterValidator(_within_limit)]


class Destination(Form):
    language: Language = Field(alias="destLang")
