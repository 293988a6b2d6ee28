"""Blocking someone. They are not told."""

from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.chat.conversations import MAX_BLOCKED
from chalicelib.domain.core.errors import Conflict, Invalid, NotFound
from chalicelib.repos.accounts import accounts
from chalicelib.repos.chat import conversations
from chalicelib.repos.core.changes import Unchanged


def listed(ctx: Context) -> list[Account]:
    blocked = conversations.blocks_of(ctx.db, ctx.actor.oid).blocked
    return ctx.db.get_all(map(accounts.account, blocked))


@retry_on_conflict
def choose(ctx: Context, username: str, *, blocked: bool) -> None:
    account = accounts.by_username(ctx.db, username)
    if account is None:
        raise NotFound(f"Nobody has the username {username}.", code="no_such_user")
    if account.oid == ctx.oid:
        raise Invalid("You cannot block yourself.")
    # From the accounts, so that deleted ones drop out.
    oids = [one.oid for one in listed(ctx) if one.oid != account.oid] + [account.oid] * blocked
    if len(oids) > MAX_BLOCKED:
        raise Conflict(f"You can block at most {MAX_BLOCKED:,} people.", code="too_many_blocks")
    blocks = conversations.blocks_of(ctx.db, ctx.actor.oid)
    ctx.commit(blocks.but(blocked=tuple(oids)), Unchanged(ctx.actor))
