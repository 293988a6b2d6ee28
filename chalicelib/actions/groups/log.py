"""A group's log. Entries never change, but the owner can retract one."""

from typing import NamedTuple

from chalicelib.actions.core.audit import audited
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.groups.access import in_group, still_holds, taking_part
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.core.errors import NotFound
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.paging import Page, Paging
from chalicelib.domain.core.times import new_timed_id
from chalicelib.domain.groups.log import LogEntry, NewLogEntry
from chalicelib.repos.accounts import accounts
from chalicelib.repos.groups import log


class Logged(NamedTuple):
    entry: LogEntry
    author: Account | None


def listed(ctx: Context, gid: int, paging: Input[Paging]) -> Page[Logged]:
    in_group(ctx, gid)
    entries = ctx.db.paged(log.entries(gid), paging.read())
    authors = accounts.by_oid(ctx.db, (entry.author_oid for entry in entries.items))
    return entries.map(lambda entry: Logged(entry, authors.get(entry.author_oid)))


@retry_on_conflict
def add(ctx: Context, gid: int, form: Input[NewLogEntry]) -> Logged:
    access = in_group(ctx, gid)
    access.require_manager("write in the log")
    now = ctx.now
    entry = LogEntry(
        gid=gid,
        id=new_timed_id(now),
        time=now,
        author_oid=access.actor.oid,
        description=form.read().description,
    )
    ctx.commit(entry, *taking_part(access))
    return Logged(entry, access.actor)


@retry_on_conflict
def retract(ctx: Context, gid: int, id: str) -> Logged:
    access = in_group(ctx, gid)
    entry = ctx.db.get(log.entry(gid, id))
    if entry is None:
        raise NotFound("The log has no such entry.", code="no_such_entry")
    access.require_owner("retract a log entry")
    access.require_open()
    if entry.retracted_time is None:
        entry = entry.but(description="", retracted_time=ctx.now)
        ctx.commit(entry, audited(ctx, "log.retracted", gid=gid), *still_holds(access))
    return Logged(entry, ctx.db.get(accounts.account(entry.author_oid)))
