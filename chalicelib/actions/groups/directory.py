"""Finding people and groups, and how much of each the caller gets to see."""

from typing import NamedTuple

from chalicelib.actions.accounts import emails
from chalicelib.actions.accounts.accounts import require_named
from chalicelib.actions.core.context import Context
from chalicelib.actions.groups.groups import GroupDetails, details_of
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.accounts.directory import AccountEntry, AccountSearch
from chalicelib.domain.core.errors import Forbidden
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.paging import Page
from chalicelib.domain.core.text import searchable
from chalicelib.domain.groups.directory import GroupEntry, GroupSearch
from chalicelib.domain.groups.groups import Group, Member
from chalicelib.repos.accounts import accounts
from chalicelib.repos.accounts.directory import ACCOUNTS
from chalicelib.repos.core import scanning
from chalicelib.repos.groups import directory, groups


class Seen(NamedTuple):
    account: Account
    in_full: bool
    """Otherwise the caller may know only the username and the name."""


def read_account(ctx: Context, username: str) -> Seen:
    account = require_named(ctx, username)
    if account.oid == ctx.oid or ctx.actor.admin:
        return Seen(account, in_full=True)
    memberships = _managed_by_actor(ctx, account)
    if not memberships:
        raise Forbidden("Only its holder, their managers and site admins can see an account.")
    return Seen(account, in_full=any(member.engaged for member in memberships))


def search_accounts(ctx: Context, form: Input[AccountSearch]) -> Page[Seen]:
    admin, wanted = ctx.actor.admin, form.read()
    if not wanted.email:
        ctx.actor.require_admin("list accounts. Search by a complete email address")
    name, address = searchable(wanted.name), searchable(wanted.email)

    def matches(entry: AccountEntry) -> bool:
        return entry.holds(name, address)

    holder = emails.owner(ctx, wanted.email) if "@" in wanted.email else None
    if holder or not admin:
        found = holder and name in AccountEntry.of(holder).names and wanted.start == (0, None)
        return Page([Seen(holder, admin or holder.oid == ctx.oid)] if holder and found else [])
    narrowing = matches if name or address else None
    page = scanning.search_by_name(ctx.db, ACCOUNTS, wanted, narrowing, lambda one: one.username)
    people = accounts.by_oid(ctx.db, (entry.oid for entry in page.items))
    return page.map(lambda entry: people.get(entry.oid)).map(lambda one: Seen(one, in_full=True))


def search_groups(ctx: Context, form: Input[GroupSearch]) -> Page[GroupDetails | Group]:
    """A bare group is one that the caller finds only because it is listed."""
    actor, wanted = ctx.actor, form.read()
    text = searchable(wanted.text)
    own = set() if actor.admin else {link.gid for link in ctx.db.every(groups.links(actor.oid))}

    def matches(entry: GroupEntry) -> bool:
        if actor.admin or entry.gid in own:
            return entry.holds(text) and (wanted.include_archived or not entry.archived)
        return entry.holds(text) and entry.listed and not entry.archived

    page = scanning.search(ctx.db, directory.GROUPS, wanted, matches)
    found = details_of(ctx, actor, [entry.gid for entry in page.items])

    def visible(details: GroupDetails) -> GroupDetails | Group | None:
        if actor.admin or details.access.member:
            return details
        return details.access.group if details.access.group.listed else None

    return page.map(lambda entry: found.get(entry.gid)).map(visible)


def _managed_by_actor(ctx: Context, account: Account) -> list[Member]:
    """The account's memberships in groups that the caller manages."""
    actor = ctx.actor
    gids = [link.gid for link in ctx.db.every(groups.links(actor.oid))]
    ctx.db.expect(*(groups.member(gid, oid) for gid in gids for oid in (actor.oid, account.oid)))
    existing = ctx.db.get_all(groups.group(gid) for gid in gids)
    own = ctx.db.get_all(groups.member(group.gid, actor.oid) for group in existing)
    return ctx.db.get_all(groups.member(one.gid, account.oid) for one in own if one.manager)
