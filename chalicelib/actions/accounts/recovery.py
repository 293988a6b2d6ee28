"""Password resets and the verification of addresses, both by a link in a mail."""

from datetime import timedelta
from typing import NamedTuple

from chalicelib.actions.accounts import emails, letters, passwords
from chalicelib.actions.accounts.accounts import with_reset_password
from chalicelib.actions.accounts.security_mail import telling
from chalicelib.actions.core import quotas, signed_links
from chalicelib.actions.core.audit import audited
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.core.jobs import Step, done, go_on, handles
from chalicelib.domain.accounts.accounts import Account, AddressAdded, Email
from chalicelib.domain.accounts.letters import Letter, LetterType
from chalicelib.domain.accounts.recovery import (
    RESET_LIFETIME,
    VERIFICATION_LIFETIME,
    AccountLinkDue,
    ResetConfirmation,
    ResetRequest,
    ResetRequested,
    VerificationRequest,
)
from chalicelib.domain.accounts.references import LinkToken
from chalicelib.domain.core.errors import Conflict, TooOften
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.notices import person
from chalicelib.domain.core.quotas import Quota
from chalicelib.domain.core.text import fold
from chalicelib.domain.core.times import iso
from chalicelib.repos.accounts import accounts

RESET_REQUESTS = Quota(
    "reset_requests", 600, timedelta(hours=1), "Too many resets were asked for from your network."
)
# The window is a link's lifetime. So whoever uses this up has left the owner links that work.
RESET_MAILS = Quota("reset_mails", 3, RESET_LIFETIME, "This account has been sent enough resets.")
VERIFICATION_MAILS = Quota(
    "verification_mails", 10, timedelta(days=1), "An account gets 10 verification mails in a day."
)


class _Link(NamedTuple):
    page: str
    lifetime: timedelta
    quota: Quota


_LINKS = {
    LetterType.PASSWORD_RESET: _Link("/reset-password", RESET_LIFETIME, RESET_MAILS),
    LetterType.EMAIL_VERIFICATION: _Link(
        "/verify-email", VERIFICATION_LIFETIME, VERIFICATION_MAILS
    ),
}


@retry_on_conflict
def request_reset(ctx: Context, form: Input[ResetRequest]) -> None:
    passwords.require_enabled(ctx)
    asked = form.read()
    ctx.commit(
        quotas.spending(ctx, RESET_REQUESTS, ctx.services.digest("address", ctx.client.address)),
        ResetRequested(username=asked.username, address=asked.email),
    )


@retry_on_conflict
def reset(ctx: Context, form: Input[ResetConfirmation]) -> Account:
    passwords.require_enabled(ctx)
    before, _ = _followed(ctx, LetterType.PASSWORD_RESET, form.read())
    passwords.require_uncommon(ctx, form.read().password)
    account = with_reset_password(before, form.read().password)
    ctx.commit(
        account,
        audited(ctx, "account.password_reset", subject=account.oid),
        *telling(ctx, account, LetterType.PASSWORD_CHANGED),
    )
    return account


@retry_on_conflict
def request_verification(ctx: Context, form: Input[VerificationRequest]) -> None:
    actor, asked = ctx.actor, form.read().email
    waiting = [one.address for one in actor.emails if not one.verified]
    address = next((one for one in waiting if asked is None or fold(one) == fold(asked)), None)
    if address is None:
        raise Conflict("Your account has no such address to verify.", code="nothing_to_verify")
    ctx.commit(
        quotas.spending(ctx, VERIFICATION_MAILS, actor.oid),
        AccountLinkDue(type=LetterType.EMAIL_VERIFICATION, oid=actor.oid, address=address),
    )


@retry_on_conflict
def verify(ctx: Context, form: Input[LinkToken]) -> tuple[Account, Email]:
    """409 if another account has verified the address first."""
    before, email = _followed(ctx, LetterType.EMAIL_VERIFICATION, form.read())
    verified = email.but(verified=True)
    account = before.but(emails=tuple(verified if one == email else one for one in before.emails))
    ctx.commit(account, *emails.claiming(ctx, account.oid, before.emails, account.emails))
    return account, verified


@handles(ResetRequested)
def _look_up(ctx: Context, work: ResetRequested) -> Step:
    if work.address:
        account = emails.owner(ctx, work.address)
    else:
        account = accounts.by_username(ctx.db, work.username or "")
    if account is None:
        return done()
    for email in _recipients(ctx, LetterType.PASSWORD_RESET, account):
        if work.address is None or fold(work.address) == fold(email.address):
            due = AccountLinkDue(
                type=LetterType.PASSWORD_RESET, oid=account.oid, address=email.address
            )
            return _within_limit(ctx, due)
    return done()


@handles(AddressAdded)
def _ask_to_verify(ctx: Context, work: AddressAdded) -> Step:
    due = AccountLinkDue(type=LetterType.EMAIL_VERIFICATION, oid=work.oid, address=work.address)
    return _within_limit(ctx, due) if ctx.db.get(accounts.account(work.oid)) else done()


@handles(AccountLinkDue)
def _send(ctx: Context, due: AccountLinkDue) -> Step:
    account = ctx.db.get(accounts.account(due.oid))
    recipients = _recipients(ctx, due.type, account) if account else []
    email = next((one for one in recipients if fold(one.address) == fold(due.address)), None)
    if account is None or email is None:
        return done()
    link = _LINKS[due.type]
    expiry = ctx.now + link.lifetime
    token = signed_links.issue(ctx, due.type, account.oid, expiry, _state(due.type, account, email))
    letter = Letter(
        id=due.id,
        type=due.type,
        address=email.address,
        context=person(account) | {"expiry_time": iso(expiry)},
        link=f"{link.page}#{token}",
        language=account.language,
        time_zone=account.time_zone,
    )
    return letters.send(ctx, letter, due)


def _within_limit(ctx: Context, due: AccountLinkDue) -> Step:
    try:
        return go_on(due, quotas.spending(ctx, _LINKS[due.type].quota, due.oid))
    except TooOften:
        return done()


def _recipients(ctx: Context, kind: LetterType, account: Account) -> list[Email]:
    """The addresses for which such a link is good now."""
    if not account.active:
        return []
    if kind == LetterType.EMAIL_VERIFICATION:
        return [email for email in account.emails if not email.verified]
    # Giving a password to an account that has none would be a way around its identity provider.
    return [
        email for email in account.emails if account.password_hash and emails.counts(ctx, email)
    ]


def _state(kind: LetterType, account: Account, email: Email) -> str:
    password = account.password_hash if kind == LetterType.PASSWORD_RESET else ""
    return f"{fold(email.address)}\n{password}"


def _followed(ctx: Context, kind: LetterType, form: LinkToken) -> tuple[Account, Email]:
    """Committing the account uses the link up, so of two who race with it only one succeeds."""
    if account := ctx.db.get(accounts.account(signed_links.subject_of(form.token))):
        for email in _recipients(ctx, kind, account):
            if signed_links.holds(ctx, kind, form.token, _state(kind, account, email)):
                return account, email
    raise signed_links.dead_link()
