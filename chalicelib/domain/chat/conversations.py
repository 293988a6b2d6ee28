"""Direct conversations, and blocking."""

from collections.abc import Iterable
from datetime import timedelta
from hashlib import sha256

from pydantic import Field

from chalicelib.domain.chat.messages import ChatId
from chalicelib.domain.core.jobs import Deletion
from chalicelib.domain.core.models import Entity, Form
from chalicelib.domain.core.quotas import Quota
from chalicelib.domain.core.text import Name

MAX_PEOPLE = 10
MAX_BLOCKED = 1000

STARTED_DAILY = Quota(
    "conversations", 200, timedelta(days=1), "You can start at most 200 conversations a day."
)


def conversation_id(oids: Iterable[str]) -> str:
    """The same people always have the same one."""
    return sha256(" ".join(sorted(oids)).encode()).hexdigest()[:24]


class Conversation(Entity):
    id: str
    oids: tuple[str, ...]
    """Those whose accounts still exist."""
    size: int
    """How many people it began with."""
    starter_oid: str

    @property
    def chat(self) -> ChatId:
        return ChatId(None, self.id)

    def others(self, oid: str | None) -> list[str]:
        return [one for one in self.oids if one != oid]


class ConversationLink(Entity):
    """Lists a conversation under one of its people."""

    oid: str
    id: str


class ConversationDeleted(Deletion):
    kind = "conversation_deleted"
    id: str


class Blocks(Entity):
    """Whom one person has blocked."""

    oid: str
    blocked: tuple[str, ...] = ()


class NewConversation(Form):
    usernames: list[Name] = Field(
        min_length=1, max_length=MAX_PEOPLE, description="The others. The caller is always in it."
    )
