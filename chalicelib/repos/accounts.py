"""Accounts, and the claims that keep their names unique."""

from collections.abc import Iterable

from chalicelib.domain.accounts import Account, EmailClaim, RoleHolder, SiteRole, UsernameClaim
from chalicelib.domain.text import fold
from chalicelib.repos.database import Database
from chalicelib.repos.layout import Ref, Span, stored


def partition(oid: str) -> str:
    return f"USER#{oid}"


def account(oid: str) -> Ref[Account]:
    return Ref(Account, partition(oid), "PROFILE")


def username_claim(username: str) -> Ref[UsernameClaim]:
    return Ref(UsernameClaim, f"USERNAME#{fold(username)}", "CLAIM")


def email_claim(address: str) -> Ref[EmailClaim]:
    return Ref(EmailClaim, f"EMAIL#{fold(address)}", "CLAIM")


def role_holder(role: SiteRole, oid: str) -> Ref[RoleHolder]:
    return Ref(RoleHolder, f"ROLE#{role}", f"USER#{oid}")


def role_holders(role: SiteRole) -> Span[RoleHolder]:
    return Span(RoleHolder, f"ROLE#{role}", "USER#")


def by_username(db: Database, username: str) -> Account | None:
    claim = db.get(username_claim(username))
    return db.get(account(claim.oid)) if claim else None


def by_oid(db: Database, oids: Iterable[str | None]) -> dict[str, Account]:
    """Those that still exist, in one round trip."""
    return {found.oid: found for found in db.get_all(account(oid) for oid in set(oids) if oid)}


stored(Account, lambda it: account(it.oid))
stored(UsernameClaim, lambda it: username_claim(it.username))
stored(EmailClaim, lambda it: email_claim(it.address))
stored(RoleHolder, lambda it: role_holder(it.role, it.oid))
