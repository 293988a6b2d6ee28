"""Groups and their members."""

from chalicelib.domain.core.text import fold
from chalicelib.domain.groups.directory import GroupEntry
from chalicelib.domain.groups.groups import (
    CodeClaim,
    Group,
    GroupCounter,
    GroupLink,
    Member,
    OwnerMark,
)
from chalicelib.repos.accounts import accounts
from chalicelib.repos.core.layout import Ref, Span, stored

COUNTER = Ref(GroupCounter, "SITE", "GROUP_COUNTER")


def partition(gid: int) -> str:
    return f"GROUP#{gid}"


def group(gid: int) -> Ref[Group]:
    return Ref(Group, partition(gid), "META")


def code_claim(code: str) -> Ref[CodeClaim]:
    return Ref(CodeClaim, f"GROUPCODE#{fold(code)}", "CLAIM")


def owner_mark(oid: str) -> Ref[OwnerMark]:
    return Ref(OwnerMark, accounts.partition(oid), "OWNER")


def member(gid: int, oid: str) -> Ref[Member]:
    return Ref(Member, partition(gid), f"MEMBER#{oid}")


def members(gid: int) -> Span[Member]:
    return Span(Member, partition(gid), "MEMBER#")


def links(oid: str) -> Span[GroupLink]:
    """An account's groups, oldest first. A deleted group's link may linger for a moment."""
    return Span(GroupLink, accounts.partition(oid), "GROUP#")


stored(GroupCounter, lambda _: COUNTER)
stored(Group, lambda it: group(it.gid), mirrors=lambda it: [GroupEntry.of(it)])
stored(CodeClaim, lambda it: code_claim(it.code))
stored(OwnerMark, lambda it: owner_mark(it.oid))
stored(GroupLink, lambda it: Ref(GroupLink, accounts.partition(it.oid), f"GROUP#{it.gid:012d}"))
stored(
    Member,
    lambda it: member(it.gid, it.oid),
    mirrors=lambda it: [GroupLink(oid=it.oid, gid=it.gid)],
)
