"""Sessions, kept under their account."""

from chalicelib.domain.accounts.sessions import FamiliarAddress, Session
from chalicelib.repos.accounts.accounts import partition
from chalicelib.repos.core.layout import Ref, Span, stored


def session(oid: str, id: str) -> Ref[Session]:
    return Ref(Session, partition(oid), f"SESSION#{id}")


def sessions(oid: str) -> Span[Session]:
    return Span(Session, partition(oid), "SESSION#")


def familiar_address(oid: str, digest: str) -> Ref[FamiliarAddress]:
    return Ref(FamiliarAddress, partition(oid), f"FAMILIAR#{digest}")


stored(Session, lambda it: session(it.oid, it.id), expires=lambda it: it.expires)
stored(
    FamiliarAddress, lambda it: familiar_address(it.oid, it.digest), expires=lambda it: it.expires
)
