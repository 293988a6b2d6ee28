"""Who holds an email address.

Where mail is really sent, an address counts only once it is verified. Until then it finds no
one, and anyone may claim it.
"""

from collections.abc import Sequence

from chalicelib.actions.core.context import Context
from chalicelib.domain.accounts.accounts import Account, AddressAdded, Email, EmailClaim
from chalicelib.domain.core.errors import Conflict
from chalicelib.domain.core.text import fold
from chalicelib.repos.accounts import accounts
from chalicelib.repos.core.changes import Change, Removed


def counts(ctx: Context, email: Email | EmailClaim) -> bool:
    return email.verified or not ctx.settings.sends_mail


def owner(ctx: Context, address: str) -> Account | None:
    claim = ctx.db.get(accounts.email_claim(address))
    return ctx.db.get(accounts.account(claim.oid)) if claim and counts(ctx, claim) else None


def with_default(emails: Sequence[Email], address: str) -> tuple[Email, ...]:
    """Put an address in place of the default one. It stays verified if it was."""
    verified = any(email.verified and fold(email.address) == fold(address) for email in emails)
    others = [email for email in emails[1:] if fold(email.address) != fold(address)]
    return (Email(address=address, verified=verified), *others)


def claiming(ctx: Context, oid: str, old: Sequence[Email], new: Sequence[Email]) -> list[Change]:
    """The changes that go with an account's addresses becoming `new`. 409 if one is taken."""
    before = {fold(email.address): email for email in old}
    after = {fold(email.address): email for email in new}
    found = ctx.db.get_all(accounts.email_claim(address) for address in before | after)
    claims = {fold(claim.address): claim for claim in found}

    changes: list[Change] = [
        Removed(claim)
        for address, claim in claims.items()
        if address not in after and claim.oid == oid
    ]
    for address, email in after.items():
        if address in before and before[address].verified == email.verified:
            continue
        changes.append(_claim(ctx, oid, email, claims.get(address)))
        if not email.verified:
            changes.append(AddressAdded(oid=oid, address=email.address))
    return changes


def _claim(ctx: Context, oid: str, email: Email, held: EmailClaim | None) -> EmailClaim:
    if held and held.oid != oid and counts(ctx, held):
        raise Conflict(
            f"{email.address} belongs to another account.", code="email_taken", field="email"
        )
    version = held.version if held else 0
    return EmailClaim(address=email.address, oid=oid, verified=email.verified, version=version)
