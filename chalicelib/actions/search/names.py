"""Finding what has a name: the caller's groups, topics, boards and people, and the rooms."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from urllib.parse import quote

from chalicelib.actions.core.context import Context
from chalicelib.actions.search.hits import Hit, Where
from chalicelib.actions.search.scope import Scope
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.chat.messages import ChatId
from chalicelib.domain.core.collation import alphabetical
from chalicelib.domain.core.models import Entity
from chalicelib.domain.core.text import searchable
from chalicelib.domain.search.search import Kind, SearchQuery
from chalicelib.domain.search.terms import Terms
from chalicelib.repos.accounts import accounts
from chalicelib.repos.accounts.directory import ACCOUNTS
from chalicelib.repos.groups import groups
from chalicelib.repos.rooms import rooms

# As many entries of the directory as cost what reading one account does.
_ENTRIES_PER_ACCOUNT = 12

Named = tuple[Entity, Where, str, str, datetime, str, Sequence[str | None]]
"""A thing, where it is, its id, name, time and link, and what else is said of it."""


def named(ctx: Context, query: SearchQuery, terms: Terms, scope: Scope) -> list[Hit]:
    """By kind, and within it those first whose names start as the query does."""
    if query.by or query.has_file or query.after or query.before or not terms.words:
        return []
    kinds: dict[Kind, Iterator[Named]] = {
        "group": _groups(scope),
        "topic": _topics(scope),
        "board": _boards(scope),
        "room": _rooms(ctx, query),
        "person": _people(ctx, terms, scope),
    }
    hits: list[Hit] = []
    for kind in (kind for kind in kinds if kind in query.wanted):
        found = [
            Hit(it, where, terms.excerpt(said[0] or ""), _person(it), kind, id, name, time, link)
            for it, where, id, name, time, link, said in kinds[kind]
            if terms.are_in([name, *said])
        ]
        hits += sorted(found, key=lambda hit: _rank(terms, hit))
    return hits


def _rank(terms: Terms, hit: Hit) -> tuple[bool, bool, str, str]:
    name = searchable(hit.title or "")
    return not name.startswith(terms.words[0]), not terms.are_in([name]), alphabetical(name), hit.id


def _person(entity: Entity) -> Account | None:
    return entity if isinstance(entity, Account) else None


def _groups(scope: Scope) -> Iterator[Named]:
    for access in scope.groups:
        it, said = access.group, [access.group.description, access.group.code]
        yield it, access, str(it.gid), it.name, it.creation_time, f"/groups/{it.gid}", said


def _topics(scope: Scope) -> Iterator[Named]:
    for access in scope.topics:
        it, link = access.topic, ChatId(access.gid, access.topic.id).path
        yield it, access, it.id, it.name, it.creation_time, link, [it.description]


def _boards(scope: Scope) -> Iterator[Named]:
    for access in scope.boards:
        it = access.board
        yield it, access, it.id, it.name, it.creation_time, it.path, [""]


def _rooms(ctx: Context, query: SearchQuery) -> Iterator[Named]:
    for it in ctx.db.every(rooms.ALL) if query.admits_place() else ():
        link, said = f"/rooms/{quote(it.name, safe='')}", [", ".join(it.features), it.name]
        yield it, None, it.name, it.friendly_name, ctx.now, link, said


def _people(ctx: Context, terms: Terms, scope: Scope) -> Iterator[Named]:
    """Those who share a group with the caller, by what every member may know of them."""
    members = ctx.db.all_of([groups.members(access.gid) for access in scope.groups])
    shared = {member.oid: member for member in reversed(members)}
    # On all but the largest sites, the directory is the cheaper way to know whom to read.
    if shared and not (entries := ctx.db.page(ACCOUNTS, _ENTRIES_PER_ACCOUNT * len(shared))).next:
        likely = {entry.oid for entry in entries.items if terms.are_in([entry.names])}
        shared = {oid: member for oid, member in shared.items() if oid in likely}
    for it in accounts.by_oid(ctx.db, shared).values():
        member = shared[it.oid]
        link = f"/groups/{member.gid}/members"
        yield it, None, it.username, it.name, member.joined_time, link, [it.username]
