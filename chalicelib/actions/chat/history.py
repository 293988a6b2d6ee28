"""Reading a chat: a page, a thread, or what has changed."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple, TypeVar

from chalicelib.actions.chat import unread
from chalicelib.actions.chat.access import in_chat, no_such_message
from chalicelib.actions.core.context import Context
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.chat.authors import NO_ACCOUNT, ImportedAuthor
from chalicelib.domain.chat.messages import (
    EDITS_KEPT,
    ChatHead,
    Message,
    MessageEdit,
    MessageWindow,
    Since,
    Stretch,
    ThreadEntry,
)
from chalicelib.domain.chat.places import ReadMarker
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.paging import DEFAULT_LIMIT, MAX_LIMIT, Page
from chalicelib.domain.core.times import from_stamp
from chalicelib.repos.accounts import accounts
from chalicelib.repos.chat import authors, messages
from chalicelib.repos.core.layout import Span

Listed = TypeVar("Listed", Message, ThreadEntry)

FACES = 5
"""How many of those who replied are named with a message."""
# At the longest, this many edited messages and a page of new ones still fit in one reply.
_EDITS_PER_POLL = 20
_CHARACTERS_PER_PAGE = 500_000


class Posted(NamedTuple):
    message: Message
    author: Account | None


class ChatPage(NamedTuple):
    page: Page[Posted]
    cursor: str


class ChatChanges(NamedTuple):
    cursor: str
    messages: Sequence[Posted] = ()
    deleted: Sequence[str] = ()
    reset: bool = False


class Reader(NamedTuple):
    """What messages look like depends on who reads them, and on what people are called now."""

    marker: ReadMarker
    people: dict[str, Account]
    imported: dict[str, ImportedAuthor]

    def posted(self, message: Message) -> Posted:
        return _posted(message, self.people, self.imported)

    def replier(self, oid: str) -> Account | str | None:
        """An imported author is only a name."""
        return self.imported[oid].name if oid in self.imported else self.people.get(oid)


def page(ctx: Context, gid: int | None, name: str, form: Input[MessageWindow]) -> ChatPage:
    # Read before the messages, so that a poll from its tick can repeat a change but not miss it.
    head = in_chat(ctx, gid, name).head
    window = form.read()
    found = _stretch(ctx, _spans(head, window.replies), window)
    shown = [one for one in found.items if not (one.deleted and window.replies)]
    return _chat_page(ctx, Page(shown, found.next, found.parameter), head)


def replies(ctx: Context, gid: int | None, name: str, id: str, form: Input[Stretch]) -> ChatPage:
    head = in_chat(ctx, gid, name).head
    found = _stretch(ctx, [messages.thread(*head.chat, id)], form.read())
    refs = [messages.reply(*head.chat, entry.id) for entry in found.items]
    ctx.db.expect(*refs, *(accounts.account(entry.author_oid) for entry in found.items))
    if not ctx.db.get_all(messages.either(*head.chat, id)):
        raise no_such_message()
    return _chat_page(ctx, Page(ctx.db.get_all(refs), found.next, found.parameter), head)


def changes(ctx: Context, gid: int | None, name: str, form: Input[Since]) -> ChatChanges:
    head = in_chat(ctx, gid, name).head
    wanted = form.read()
    since = wanted.since
    if since >= head.tick:
        return ChatChanges(head.tick)
    if head.last_import > since:
        return ChatChanges(head.tick, reset=True)
    with_replies = head.last_reply > since and (wanted.replies or wanted.thread is not None)
    posts = _stretch(ctx, _spans(head, with_replies), Stretch(after=since, limit=DEFAULT_LIMIT))
    edits: Page[MessageEdit] = Page([])
    if head.last_edit > since:
        edits = ctx.db.page(messages.edits(*head.chat), MAX_LIMIT, since)
    touched = {edit.message_id for edit in edits.items}
    edits_forgotten = head.last_edit > since and from_stamp(since) < ctx.now - EDITS_KEPT
    if posts.next or edits.next or len(touched) > _EDITS_PER_POLL or edits_forgotten:
        return ChatChanges(head.tick, reset=True)
    edited = ctx.db.get_all(ref for id in touched for ref in messages.either(*head.chat, id))
    current = {message.id: message for message in [*posts.items, *edited]}
    deleted = touched - {message.id for message in edited}
    if wanted.replies and wanted.thread is None:
        deleted |= {id for id, message in current.items() if message.deleted}
    shown = [current[id] for id in sorted(current.keys() - deleted) if wanted.covers(current[id])]
    return ChatChanges(head.tick, with_authors(ctx, shown), sorted(deleted))


def read(ctx: Context, gid: int | None, name: str, id: str) -> Posted:
    return with_authors(ctx, [in_chat(ctx, gid, name).require(id)])[0]


def with_authors(ctx: Context, found: Sequence[Message]) -> list[Posted]:
    people, imported = _people(ctx, found)
    return [_posted(message, people, imported) for message in found]


def reader(ctx: Context, shown: Sequence[Posted]) -> Reader | None:
    """For messages of one chat. After `with_authors` it costs no round trip."""
    if not shown:
        return None
    marker = unread.own_marker(ctx, shown[0].message.chat)
    return Reader(marker, *_people(ctx, [one.message for one in shown]))


def repliers(message: Message) -> list[str]:
    """The most recent first."""
    return list(reversed(message.thread.replies))[:FACES] if message.thread else []


def _people(
    ctx: Context, found: Sequence[Message]
) -> tuple[dict[str, Account], dict[str, ImportedAuthor]]:
    named = {(one.gid, oid) for one in found for oid in (one.author_oid, *repliers(one))}
    refs = (authors.author(gid, id) for gid, id in named if gid and id.startswith(NO_ACCOUNT))
    imported = {one.id: one for one in ctx.db.get_all(refs)}
    oids = [oid for _, oid in named if oid not in imported]
    oids += [one.claim.oid for one in imported.values() if one.claim]
    return accounts.by_oid(ctx.db, oids), imported


def _posted(
    message: Message, people: dict[str, Account], imported: dict[str, ImportedAuthor]
) -> Posted:
    oid = message.author_oid
    if message.imported and oid in imported:
        oid = imported[oid].owner_of(message.imported)
    return Posted(message, people.get(oid))


def _spans(head: ChatHead, with_replies: bool) -> list[Span[Message]]:
    timeline = messages.messages(*head.chat)
    if not (with_replies and head.last_reply):
        return [timeline]
    # Two queries are no snapshot: past the head, one could find a message that follows one which
    # the other missed.
    return [span.between(upper=head.tick) for span in (timeline, messages.replies(*head.chat))]


def _stretch(ctx: Context, spans: list[Span[Listed]], wanted: Stretch) -> Page[Listed]:
    """One page of several spans as if they were one, in the order of paging."""
    backwards = wanted.after is None
    if backwards:
        spans = [span.reversed() for span in spans]
    elif before := wanted.before:
        spans = [span.between(upper=min(span.upper, before)) for span in spans]
    pages = ctx.db.pages(spans, wanted.limit, [wanted.after or wanted.before] * len(spans))
    found = [one for page in pages for one in page.items if one.id != wanted.before]
    found.sort(key=lambda one: one.id, reverse=backwards)
    # Past the point where one span's page ended, that span's messages would be missing.
    ends = [page.next for page in pages if page.next]
    ends += [found[wanted.limit - 1].id] if len(found) > wanted.limit else []
    end = (max if backwards else min)(ends) if ends else None
    if end:
        found = [one for one in found if (one.id >= end if backwards else one.id <= end)]
    return Page(found, end, "before" if backwards else "after")


def _chat_page(ctx: Context, found: Page[Message], head: ChatHead) -> ChatPage:
    """Oldest first. It ends early if it would not fit in a reply."""
    totals = accumulate(len(message.text) for message in found.items)
    kept = found.items[: sum(total <= _CHARACTERS_PER_PAGE for total in totals)]
    following = found.next if len(kept) == len(found.items) else kept[-1].id
    shown = with_authors(ctx, kept[::-1] if found.parameter == "before" else kept)
    return ChatPage(Page(shown, following, found.parameter), head.tick)
