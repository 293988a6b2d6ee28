"""Who a notice is for, and which of them may have it now."""

from collections.abc import Sequence

from chalicelib.actions.boards import access, watching
from chalicelib.actions.chat import listeners
from chalicelib.actions.core.context import Context
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.core.models import Entity
from chalicelib.domain.core.notices import (
    Audience,
    GroupManagers,
    Notice,
    People,
    RoleHolders,
    Scope,
    TopicMembers,
)
from chalicelib.domain.core.paging import Page
from chalicelib.domain.core.text import excerpt
from chalicelib.domain.groups.topics import Seat
from chalicelib.repos.accounts import accounts
from chalicelib.repos.core.layout import Ref
from chalicelib.repos.groups import groups, topics

LONGEST_VALUE = 4000
"""No channel but mail shows more, and a commit holds a copy for each of up to 99 deliveries."""


def page(ctx: Context, audience: Audience, limit: int, after: str | None) -> Page[str]:
    """Oids in order, so that any of them is a cursor."""
    match audience:
        case People():
            rest = sorted({oid for oid in audience.oids if oid > (after or "")})
            return _first(Page(rest), limit)
        case RoleHolders():
            holders = ctx.db.page(accounts.role_holders(audience.role), limit, after)
            return holders.map(lambda holder: holder.oid)
        case GroupManagers():
            members = ctx.db.page(groups.members(audience.gid), cursor=after)
            return _first(members.map(lambda member: member.oid if member.manager else None), limit)
        case TopicMembers():
            seated = ctx.db.page(topics.members(audience.gid, audience.topic_id), limit, after)
            return seated.map(lambda one: None if one.oid in audience.without else one.oid)


def for_one(notice: Notice, oid: str) -> Notice:
    """The notice without its list of other receivers. A role stays, to be checked again."""
    by_role = isinstance(notice.to, RoleHolders | GroupManagers)
    return notice if by_role else notice.but(to=People(oids=(oid,)))


def entitled(ctx: Context, notice: Notice, oids: Sequence[str]) -> list[Account]:
    """Those who are active, still hold the role it is addressed to, and can open its place."""
    audience, scope = notice.to, notice.scope or Scope()
    if isinstance(audience, TopicMembers):
        scope = scope.but(gid=audience.gid, topic_id=audience.topic_id)
    if isinstance(audience, GroupManagers):
        scope = scope.but(gid=audience.gid)
    ctx.db.expect(*(ref for oid in oids for ref in reads(scope, oid) + listeners.reads(scope, oid)))
    found = ctx.db.get_all(accounts.account(oid) for oid in oids)
    allowed = [
        account
        for account in found
        if account.active and _holds_role(ctx, audience, account) and is_in(ctx, scope, account.oid)
        if listeners.hears(ctx, notice, account.oid)
    ]
    if scope.board_id:
        named = access.with_access(ctx, scope.board_id, oids)
        allowed = [account for account in allowed if account.oid in named]
    return allowed


def reads(scope: Scope, oid: str) -> list[Ref[Entity]]:
    """What `is_in` and `current` ask for, to fetch for many at once."""
    refs: list[Ref[Entity]] = [*listeners.quoting(scope), *watching.quoted_reads(scope, oid)]
    if scope.gid is None:
        return refs
    refs += [groups.group(scope.gid), groups.member(scope.gid, oid)]
    if scope.topic_id:
        refs.append(topics.topic(scope.gid, scope.topic_id))
        refs.append(topics.member(scope.gid, scope.topic_id, oid))
    return refs


def is_in(ctx: Context, scope: Scope, oid: str) -> bool:
    """Whether someone is in the scope's group and topic, if it has them."""
    if scope.gid is None:
        return True
    member = ctx.db.get(groups.member(scope.gid, oid))
    if member is None or ctx.db.get(groups.group(scope.gid)) is None:
        return False
    if scope.topic_id is None:
        return True
    seat = Seat.of(member, ctx.db.get(topics.member(scope.gid, scope.topic_id, oid)))
    return seat is not None and ctx.db.get(topics.topic(scope.gid, scope.topic_id)) is not None


def portable(notice: Notice) -> Notice:
    """The notice as it is copied to each receiver: short, and with no copy of what it quotes."""
    context = {field: excerpt(value, LONGEST_VALUE) for field, value in notice.context.items()}
    quotes = notice.scope and (notice.scope.message_id or notice.scope.comment_id)
    return notice.but(context=context | {"text": ""} if quotes else context)


def current(ctx: Context, context: dict[str, str], scope: Scope | None) -> dict[str, str] | None:
    """The context with the message or comment that it quotes, or None if that is gone."""
    if scope and scope.comment_id:
        text = watching.quoted(ctx, scope)
        return None if text is None else context | {"text": excerpt(text, LONGEST_VALUE)}
    if listeners.chat_of(scope) is None:
        return context
    message = listeners.quoted(ctx, scope)
    return context | {"text": excerpt(message.gist, LONGEST_VALUE)} if message else None


def _holds_role(ctx: Context, audience: Audience, account: Account) -> bool:
    if isinstance(audience, GroupManagers):
        member = ctx.db.get(groups.member(audience.gid, account.oid))
        return member is not None and member.manager
    return not isinstance(audience, RoleHolders) or audience.role in account.roles


def _first(oids: Page[str], limit: int) -> Page[str]:
    return oids if len(oids.items) <= limit else Page(oids.items[:limit], oids.items[limit - 1])
