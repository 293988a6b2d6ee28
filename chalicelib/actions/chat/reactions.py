"""Reacting to a message.

Reactions are kept on the message, so a page reads nothing more for them. A crowd would then fight
over that one item. So whoever loses a race leaves a wish, which needs no turn, and the next writer
to win grants all the wishes that are waiting.
"""

from collections.abc import Sequence
from contextlib import suppress

from chalicelib.actions.chat.access import Chat, in_chat
from chalicelib.actions.chat.edits import ChatEdit
from chalicelib.actions.chat.history import Posted, with_authors
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.chat.authors import NO_ACCOUNT
from chalicelib.domain.chat.messages import Message
from chalicelib.domain.chat.reactions import NamedEmoji, Wish, granted
from chalicelib.domain.core.errors import Conflict
from chalicelib.domain.core.times import new_timed_id
from chalicelib.domain.core.validation import validated
from chalicelib.repos.accounts import accounts
from chalicelib.repos.chat import messages
from chalicelib.repos.core.changes import Change, Removed
from chalicelib.repos.core.layout import ref_of
from chalicelib.repos.store import MAX_WRITES, LostRace

NAMED_PER_EMOJI = 100
_WISHES_PER_COMMIT = MAX_WRITES - 10


def choose(
    ctx: Context, gid: int | None, name: str, id: str, emoji: str, *, wanted: bool
) -> Posted:
    chat = in_chat(ctx, gid, name)
    message = chat.require(id)
    chat.require_reactor()
    wish = Wish(
        gid=gid,
        topic_id=message.topic_id,
        message_id=id,
        id=new_timed_id(ctx.now),
        oid=ctx.actor.oid,
        emoji=validated(NamedEmoji, {"emoji": emoji}).emoji,
        wanted=wanted,
    )
    changed = granted(message, wish)
    try:
        if changed is not message:
            message = _store(chat, changed, chat.still_holds())
    except LostRace:
        ctx.db.forget()
        _leave(ctx, gid, name, wish)
        message = _await(ctx, chat, wish)
    return with_authors(ctx, [message])[0]


def people(
    ctx: Context, gid: int | None, name: str, id: str
) -> dict[str, tuple[int, list[Account | str | None]]]:
    """By emoji: how many reacted, and the first of them. One who was imported is only a name."""
    reactions = in_chat(ctx, gid, name).require(id).reactions
    named = {
        emoji: [oid for oid in oids if oid != NO_ACCOUNT][:NAMED_PER_EMOJI]
        for emoji, oids in reactions.items()
    }
    found = accounts.by_oid(ctx.db, (oid for oids in named.values() for oid in oids))

    def person(oid: str) -> Account | str | None:
        return oid.removeprefix(NO_ACCOUNT) if oid.startswith(NO_ACCOUNT) else found.get(oid)

    return {emoji: (len(reactions[emoji]), [*map(person, oids)]) for emoji, oids in named.items()}


@retry_on_conflict
def _leave(ctx: Context, gid: int | None, name: str, wish: Wish) -> None:
    chat = in_chat(ctx, gid, name)
    chat.require_reactor()
    ctx.commit(wish, *chat.still_holds())


@retry_on_conflict
def _await(ctx: Context, chat: Chat, wish: Wish) -> Message:
    """Grant wishes, oldest first, until this one is gone."""
    ctx.db.forget()
    while ctx.db.get(ref_of(wish)):
        ctx.db.expect(messages.head(*chat.id))
        message = chat.require(wish.message_id)
        waiting = ctx.db.page(messages.wishes(*chat.id, message.id), _WISHES_PER_COMMIT).items
        for one in waiting:
            with suppress(Conflict):
                message = granted(message, one)
        if waiting:
            _store(chat, message, [Removed(one) for one in waiting])
        ctx.db.forget()
    message = chat.require(wish.message_id)
    granted(message, wish)  # Raises if it was dropped for want of room.
    return message


def _store(chat: Chat, changed: Message, others: Sequence[Change]) -> Message:
    writes, message = ChatEdit(chat.ctx, chat.id), changed.beside()
    writes.amend(message)
    chat.ctx.commit(*writes.changes(), *others)
    return message
