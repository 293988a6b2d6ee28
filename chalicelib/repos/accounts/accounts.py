"""Accounts, and the claims that keep their names unique."""

from collections.abc import Iterable
from hashlib import sha256

from chalicelib.domain.accounts.accounts import (
    Account,
    EmailClaim,
    Identity,
    IdentityClaim,
    RetiredUsername,
    RoleHolder,
    SiteRole,
    UsernameClaim,
)
from chalicelib.domain.accounts.directory import AccountEntry
from chalicelib.domain.accounts.first_admin import SiteClaim
from chalicelib.domain.core.text import fold
from chalicelib.repos.accounts import directory
from chalicelib.repos.core.database import Database
from chalicelib.repos.core.layout import Ref, Span, stored

SITE_CLAIM = Ref(SiteClaim, "SITE", "CLAIM")


def partition(oid: str) -> str:
    return f"USER#{oid}"


def account(oid: str) -> Ref[Account]:
    return Ref(Account, partition(oid), "PROFILE")


def username_claim(username: str) -> Ref[UsernameClaim]:
    return Ref(UsernameClaim, f"USERNAME#{fold(username)}", "CLAIM")


def username_digest(username: str) -> str:
    # Not keyed: a name must stay retired when the signing secret changes.
    return sha256(fold(username).encode()).hexdigest()


def retired_username(digest: str) -> Ref[RetiredUsername]:
    return Ref(RetiredUsername, f"RETIRED#{digest}", "CLAIM")


def identity_claim(identity: Identity) -> Ref[IdentityClaim]:
    digest = sha256(f"{identity.issuer} {identity.subject}".encode()).hexdigest()
    return Ref(IdentityClaim, f"IDENTITY#{digest}", "CLAIM")


def email_claim(address: str) -> Ref[EmailClaim]:
    return Ref(EmailClaim, f"EMAIL#{fold(address)}", "CLAIM")


def role_holder(role: SiteRole, oid: str) -> Ref[RoleHolder]:
    return Ref(RoleHolder, f"ROLE#{role}", f"USER#{oid}")


def role_holders(role: SiteRole) -> Span[RoleHolder]:
    return Span(RoleHolder, f"ROLE#{role}", "USER#")


def by_username(db: Database, username: str) -> Account | None:
    claim = db.get(username_claim(username))
    return db.get(account(claim.oid)) if claim else None


def any_exists(db: Database) -> bool:
    return bool(db.page(directory.ACCOUNTS, limit=1).items)


def by_oid(db: Database, oids: Iterable[str | None]) -> dict[str, Account]:
    """Those that still exist, in one round trip."""
    return {found.oid: found for found in db.get_all(account(oid) for oid in set(oids) if oid)}


stored(Account, lambda it: account(it.oid), mirrors=lambda it: [AccountEntry.of(it)])
stored(UsernameClaim, lambda it: username_claim(it.username))
stored(RetiredUsername, lambda it: retired_username(it.digest))
stored(IdentityClaim, lambda it: identity_claim(it.identity))
stored(EmailClaim, lambda it: email_claim(it.address))
stored(RoleHolder, lambda it: role_holder(it.role, it.oid))
stored(SiteClaim, lambda _: SITE_CLAIM)
