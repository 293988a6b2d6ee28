"""Direct conversations, listed under each of their people, and whom each person has blocked."""

from chalicelib.domain.chat.conversations import Blocks, Conversation, ConversationLink
from chalicelib.repos.accounts import accounts
from chalicelib.repos.core.database import Database
from chalicelib.repos.core.layout import Ref, Span, stored


def partition(id: str) -> str:
    return f"CONVERSATION#{id}"


def conversation(id: str) -> Ref[Conversation]:
    return Ref(Conversation, partition(id), "META")


def links(oid: str) -> Span[ConversationLink]:
    return Span(ConversationLink, accounts.partition(oid), "CONVERSATION#")


def blocks(oid: str) -> Ref[Blocks]:
    return Ref(Blocks, accounts.partition(oid), "BLOCKS")


def blocks_of(db: Database, oid: str) -> Blocks:
    return db.get(blocks(oid)) or Blocks(oid=oid)


stored(Conversation, lambda it: conversation(it.id))
stored(
    ConversationLink,
    lambda it: Ref(ConversationLink, accounts.partition(it.oid), f"CONVERSATION#{it.id}"),
)
stored(Blocks, lambda it: blocks(it.oid))
