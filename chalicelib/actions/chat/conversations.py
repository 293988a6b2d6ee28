"""Starting and listing direct conversations. Their messages are those of any chat."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from chalicelib.actions.chat import unread
from chalicelib.actions.chat.access import in_conversation, require_direct_messages
from chalicelib.actions.core import quotas
from chalicelib.actions.core.cleanup import Stage, cleans, emptying
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.core.jobs import STEP_WRITES
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.chat.conversations import (
    MAX_PEOPLE,
    STARTED_DAILY,
    Conversation,
    ConversationDeleted,
    ConversationLink,
    NewConversation,
    conversation_id,
)
from chalicelib.domain.chat.messages import ChatHead
from chalicelib.domain.chat.places import Followers
from chalicelib.domain.core.collation import alphabetical
from chalicelib.domain.core.errors import Forbidden, Invalid
from chalicelib.domain.core.jobs import AccountDeleted
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.paging import Page, Paging, sliced
from chalicelib.domain.core.times import stamp
from chalicelib.domain.core.uploads import FilesDiscarded
from chalicelib.repos.accounts import accounts
from chalicelib.repos.chat import conversations, messages
from chalicelib.repos.core.changes import Change, Removed, Unchanged
from chalicelib.repos.groups import groups


class Details(NamedTuple):
    conversation: Conversation
    others: list[Account | None]
    """None for each account that has been deleted."""
    place: unread.Place
    last_message: str
    """The id of the newest post or reply, if there has been one."""


def of_caller(ctx: Context) -> list[Conversation]:
    """In no order. Their heads and the caller's markers are fetched with them."""
    if not ctx.settings.direct_messages:
        return []
    oid = ctx.actor.oid
    ids = [link.id for link in ctx.db.every(conversations.links(oid))]
    for id in ids:
        ctx.db.expect(messages.head(None, id), messages.marker(None, id, oid))
    return ctx.db.get_all(map(conversations.conversation, ids))


def listed(ctx: Context, paging: Input[Paging]) -> Page[Details]:
    """The most recently written in first. An empty one shows only to whoever started it."""
    require_direct_messages(ctx)
    shown = [one for one in of_caller(ctx) if _last_message(ctx, one) or one.starter_oid == ctx.oid]
    shown.sort(key=lambda one: _last_message(ctx, one), reverse=True)
    page = sliced(shown, paging.read())
    return Page(_details(ctx, page.items), page.next)


def read(ctx: Context, id: str) -> Details:
    return _details(ctx, [in_conversation(ctx, id).conversation])[0]


@retry_on_conflict
def start(ctx: Context, form: Input[NewConversation]) -> tuple[Details, bool]:
    """Also says whether it is new."""
    require_direct_messages(ctx)
    actor, others = ctx.actor, _named(ctx, form.read().usernames)
    oids = tuple(sorted(one.oid for one in (actor, *others)))
    id = conversation_id(oids)
    if ctx.db.get(conversations.conversation(id)):
        return read(ctx, id), False
    _require_reachable(ctx, others)
    ctx.commit(
        Conversation(id=id, oids=oids, size=len(oids), starter_oid=actor.oid),
        ChatHead(gid=None, topic_id=id, tick=stamp(ctx.now), followed=True),
        Followers(gid=None, topic_id=id, oids=oids),
        *(ConversationLink(oid=oid, id=id) for oid in oids),
        *(Unchanged(account) for account in (actor, *others)),
        quotas.spending(ctx, STARTED_DAILY, actor.oid),
    )
    return read(ctx, id), True


@cleans(AccountDeleted)
def _leave_conversations(ctx: Context, deleted: AccountDeleted) -> list[Change]:
    """The others keep a conversation. It goes with the last of its people."""
    links = ctx.db.page(conversations.links(deleted.oid), limit=STEP_WRITES // 5).items
    changes: list[Change] = [Removed(link) for link in links]
    for one in ctx.db.get_all(conversations.conversation(link.id) for link in links):
        if others := one.others(deleted.oid):
            changes += [
                one.but(oids=tuple(others)),
                Removed(messages.marker(*one.chat, deleted.oid)),
            ]
        else:
            files = FilesDiscarded(prefix=one.chat.folder)
            changes += [Removed(one), ConversationDeleted(id=one.id), files]
    return changes


@cleans(ConversationDeleted, Stage.LAST)
def _empty(ctx: Context, deleted: ConversationDeleted) -> list[Change]:
    return emptying(ctx, conversations.partition(deleted.id))


def _named(ctx: Context, usernames: Sequence[str]) -> list[Account]:
    claims = ctx.db.get_all(map(accounts.username_claim, usernames))
    found = accounts.by_oid(ctx.db, (claim.oid for claim in claims))
    for username in usernames:
        claim = ctx.db.get(accounts.username_claim(username))
        if claim is None or claim.oid not in found:
            raise _unreachable(username)
    others = [account for oid, account in found.items() if oid != ctx.oid]
    if not 0 < len(others) < MAX_PEOPLE:
        raise Invalid(f"Name 1 to {MAX_PEOPLE - 1} people besides yourself.", field="usernames")
    return others


def _require_reachable(ctx: Context, others: Sequence[Account]) -> None:
    """One group must hold them all, and each must be in it by their own choice."""
    db, oid = ctx.db, ctx.actor.oid
    gids = [link.gid for link in db.every(groups.links(oid))]
    db.expect(*map(conversations.blocks, [oid, *(one.oid for one in others)]))
    db.expect(*map(groups.group, gids))
    found = db.get_all(groups.member(gid, one.oid) for gid in gids for one in others)
    members = [one for one in found if one.engaged and db.get(groups.group(one.gid))]
    for one in others:
        if one.oid in conversations.blocks_of(db, oid).blocked:
            raise Forbidden(f"You have blocked {one.username}. Unblock them first.", code="blocked")
        shares = any(member.oid == one.oid for member in members)
        if not (shares and one.active) or oid in conversations.blocks_of(db, one.oid).blocked:
            raise _unreachable(one.username)
    if len(others) not in Counter(member.gid for member in members).values():
        raise Forbidden("No one group has all of these people.", code="unreachable")


def _unreachable(username: str) -> Forbidden:
    """The same whatever the cause, so that it reveals neither an account nor a block."""
    return Forbidden(
        f"You cannot write to {username}. You can write to people who share a group with you, once "
        "they have accepted it or taken part in it.",
        code="unreachable",
    )


def _last_message(ctx: Context, conversation: Conversation) -> str:
    head = ctx.db.get(messages.head(*conversation.chat))
    return max(head.last_post, head.last_reply) if head else ""


def _details(ctx: Context, found: Sequence[Conversation]) -> list[Details]:
    people = accounts.by_oid(ctx.db, (oid for one in found for oid in one.oids))
    places = unread.places(ctx, [one.chat for one in found])

    def details(one: Conversation) -> Details:
        present = [people[oid] for oid in one.others(ctx.oid) if oid in people]
        present.sort(key=lambda account: alphabetical(account.name))
        gone = [None] * (one.size - 1 - len(present))
        return Details(one, [*present, *gone], places[one.id], _last_message(ctx, one))

    return [details(one) for one in found]
