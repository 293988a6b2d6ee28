"""Posting, editing and deleting messages."""

from chalicelib.actions.chat import listeners, unread
from chalicelib.actions.chat.access import Chat, TopicChat, in_chat, require_head
from chalicelib.actions.chat.edits import ChatEdit
from chalicelib.actions.chat.history import Posted
from chalicelib.actions.core import attachments
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.domain.chat.mentions import calls_everyone
from chalicelib.domain.chat.messages import ChatHead, ChatId, Draft, Message, MessageChanges
from chalicelib.domain.core.attachments import AttachedFile
from chalicelib.domain.core.errors import Forbidden, Invalid, NotFound
from chalicelib.domain.core.models import Input
from chalicelib.domain.groups.topics import Topic, TopicAccess
from chalicelib.repos.chat import messages
from chalicelib.repos.core.changes import Change


def post(ctx: Context, gid: int | None, name: str, form: Input[Draft]) -> Posted:
    chat = in_chat(ctx, gid, name)
    chat.require_poster()
    draft = form.read()
    with attachments.keeping(ctx, chat.id.folder, draft.attachments, bare_photos=True) as files:
        return _post(ctx, gid, name, draft, files)


@retry_on_conflict
def edit(ctx: Context, gid: int | None, name: str, id: str, form: Input[MessageChanges]) -> Posted:
    chat = in_chat(ctx, gid, name)
    old = chat.require(id)
    if old.author_oid != ctx.oid or old.kind != "text":
        raise Forbidden("You can edit only what you wrote yourself.")
    if old.card:
        raise Forbidden(f"This message shows a {old.card.type}. Edit that instead.", code="is_card")
    chat.require_poster()
    edited = form.read()
    if not (edited.text.strip() or old.attachments):
        raise Invalid("text must not be empty.", field="text")
    edited.require_current(old)
    writes = ChatEdit(ctx, chat.id)
    message = writes.reword(old.but(everyone=_calls_everyone(chat, edited.text)), edited.text)
    ctx.commit(*writes.changes(), *listeners.of_edit(chat, old, message), *chat.still_holds())
    return Posted(message, ctx.actor)


@retry_on_conflict
def delete(ctx: Context, gid: int | None, name: str, id: str) -> None:
    chat = in_chat(ctx, gid, name)
    message = chat.require(id)
    if message.kind != "text":
        raise Forbidden("An announcement that someone let themselves in cannot be deleted.")
    chat.require_deleter(message)
    writes = ChatEdit(ctx, chat.id)
    writes.delete(message)
    ctx.commit(*writes.changes(), *chat.still_holds())


def attachment(ctx: Context, gid: int | None, name: str, id: str, file_id: str) -> AttachedFile:
    for file in in_chat(ctx, gid, name).require(id).attachments:
        if file.id == file_id:
            return file
    raise NotFound("This message has no such attachment.", code="no_such_attachment")


def require(ctx: Context, access: TopicAccess, id: str) -> Message:
    return TopicChat(ctx, access).require(id)


def head_of(ctx: Context, topic: Topic) -> ChatHead:
    return require_head(ctx, ChatId(topic.gid, topic.id))


def amending(ctx: Context, topic: Topic, message: Message) -> list[Change]:
    """The changes that store a changed message and tell open clients of it."""
    writes = ChatEdit(ctx, ChatId(topic.gid, topic.id))
    writes.amend(message)
    return writes.changes()


def announcing_actor(ctx: Context, topic: Topic) -> list[Change]:
    writes = ChatEdit(ctx, ChatId(topic.gid, topic.id))
    writes.add("Joined this topic by adding themselves.", kind="self_added")
    return writes.changes()


@retry_on_conflict
def _post(
    ctx: Context, gid: int | None, name: str, draft: Draft, files: tuple[AttachedFile, ...]
) -> Posted:
    chat = in_chat(ctx, gid, name)
    chat.require_poster()
    root = _root(chat, draft.reply_to) if draft.reply_to else None
    writes = ChatEdit(ctx, chat.id)
    everyone = _calls_everyone(chat, draft.text)
    message = writes.add(draft.text, root, attachments=files, everyone=everyone)
    ctx.commit(
        *writes.changes(),
        unread.own_marker(ctx, chat.id).after_reply(message.id, root.id)
        if root
        else unread.caught_up(ctx, writes.head),
        *listeners.of_post(chat, message, root),
        *attachments.using_up(ctx, draft.attachments),
        *chat.taking_part(),
    )
    return Posted(message, ctx.actor)


def _root(chat: Chat, id: str) -> Message:
    """The message whose thread a reply to `id` joins. Threads do not nest."""
    for message in chat.ctx.db.get_all(messages.either(*chat.id, id)):
        if message.kind == "text":
            return _root(chat, message.reply_to) if message.reply_to else message
    raise NotFound(
        "This chat has no such message to reply to.", code="no_such_message", field="reply_to"
    )


def _calls_everyone(chat: Chat, text: str) -> bool:
    return calls_everyone(text) and chat.may_call_everyone()
