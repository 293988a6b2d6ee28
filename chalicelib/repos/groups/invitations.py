"""Invitations and join links, under their group; and pointers to a person's invitations."""

from chalicelib.domain.groups.invitations import (
    Invitation,
    InvitationPointer,
    JoinLink,
    id_for_account,
)
from chalicelib.repos.accounts import accounts
from chalicelib.repos.core.layout import Ref, Span, stored
from chalicelib.repos.groups import groups

_INVITATION, _JOIN_LINK = "INVITATION#", "JOIN_LINK#"


def _partition(id: str) -> str:
    """An id from outside may be anything. One without a gid leads where no group is."""
    gid = id.partition("-")[0]
    return groups.partition(int(gid) if gid.isascii() and gid.isdigit() else 0)


def invitation(id: str) -> Ref[Invitation]:
    return Ref(Invitation, _partition(id), _INVITATION + id)


def to_account(gid: int, oid: str) -> Ref[Invitation]:
    return invitation(id_for_account(gid, oid))


def of_group(gid: int) -> Span[Invitation]:
    return Span(Invitation, groups.partition(gid), _INVITATION)


def for_account(oid: str) -> Span[InvitationPointer]:
    return Span(InvitationPointer, accounts.partition(oid), _INVITATION)


def for_address(address: str) -> Span[InvitationPointer]:
    return Span(InvitationPointer, accounts.email_claim(address).partition, _INVITATION)


def join_link(id: str) -> Ref[JoinLink]:
    return Ref(JoinLink, _partition(id), _JOIN_LINK + id)


def join_links(gid: int) -> Span[JoinLink]:
    return Span(JoinLink, groups.partition(gid), _JOIN_LINK)


def _pointer_ref(pointer: InvitationPointer) -> Ref[InvitationPointer]:
    span = for_address(pointer.address) if pointer.address else for_account(pointer.oid or "")
    return Ref(InvitationPointer, span.partition, span.prefix + pointer.id)


stored(JoinLink, lambda it: join_link(it.id), expires=lambda it: it.expiry_time)
stored(InvitationPointer, _pointer_ref, expires=lambda it: it.expiry_time)
stored(
    Invitation,
    lambda it: invitation(it.id),
    expires=lambda it: it.expiry_time,
    mirrors=lambda it: [
        InvitationPointer(id=it.id, oid=it.oid, address=it.address, expiry_time=it.expiry_time)
    ],
)
