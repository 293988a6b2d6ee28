"""Saying "that was me" of an imported author. It changes the byline, and gives no rights."""

from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.groups.access import in_group, still_holds
from chalicelib.domain.chat.authors import Claim, ImportedAuthor
from chalicelib.domain.core.errors import Conflict, Forbidden, NotFound
from chalicelib.repos.accounts import accounts
from chalicelib.repos.chat import authors


@retry_on_conflict
def claim(ctx: Context, gid: int, id: str) -> None:
    access = in_group(ctx, gid)
    if access.member is None:
        raise Forbidden("Only the group's members can claim imported messages.")
    author, oid = _require(ctx, gid, id), ctx.actor.oid
    if author.claim and author.claim.oid != oid and ctx.db.get(accounts.account(author.claim.oid)):
        raise Conflict(
            "Someone else has claimed these messages. A manager can undo that.", code="claimed"
        )
    ctx.commit(author.but(claim=Claim(oid=oid, time=ctx.now)), *still_holds(access))


@retry_on_conflict
def release(ctx: Context, gid: int, id: str) -> None:
    access = in_group(ctx, gid)
    author = _require(ctx, gid, id)
    if author.claim is None or author.claim.oid != ctx.oid:
        access.require_manager("undo other people's claims")
    ctx.commit(author.but(claim=None), *still_holds(access))


def _require(ctx: Context, gid: int, id: str) -> ImportedAuthor:
    author = ctx.db.get(authors.author(gid, id))
    if author is None:
        raise NotFound("This group has no such imported author.", code="no_such_author")
    return author
