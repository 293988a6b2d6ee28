"""Switching one-time codes on and off, and resetting someone's second factors."""

from typing import NamedTuple

from chalicelib.actions.accounts import accounts, codes, passwords
from chalicelib.actions.accounts.administration import recorded
from chalicelib.actions.accounts.security_mail import telling
from chalicelib.actions.core.audit import audited
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.domain.accounts.accounts import Account, Confirmation
from chalicelib.domain.accounts.letters import LetterType
from chalicelib.domain.accounts.totp import (
    SETUP_LIFETIME,
    FactorProof,
    GivenCode,
    Totp,
    new_recovery_codes,
)
from chalicelib.domain.core.errors import Conflict, Forbidden, Invalid
from chalicelib.domain.core.models import Input
from chalicelib.repos.accounts import factors
from chalicelib.repos.core.changes import Change, Removed, Unchanged

_RESET = "account.second_factors_reset"


class Summary(NamedTuple):
    totp: bool
    recovery_codes_left: int
    passkeys: int


class Setup(NamedTuple):
    secret: str
    uri: str


def summary(ctx: Context, username: str) -> Summary:
    account = accounts.require_own_or_admin(ctx, username, "see its second factors")
    ctx.db.expect(factors.passkeys(account.oid))
    totp = ctx.db.get(factors.totp(account.oid))
    passkeys = factors.passkeys_of(ctx.db, account.oid)
    return Summary(account.totp, len(totp.recovery_digests) if totp else 0, len(passkeys.all))


@retry_on_conflict
def begin(ctx: Context, username: str, form: Input[Confirmation]) -> Setup:
    from chalicelib.identity import totp

    account = accounts.require_own(ctx, username, "set up one-time codes")
    passwords.require_current(ctx, form.read().current_password, "set up one-time codes")
    _require_off(account)
    secret = totp.new_secret()
    waiting = Totp(
        oid=account.oid, secret=ctx.services.vault.seal(secret), confirm_by=ctx.now + SETUP_LIFETIME
    )
    earlier = ctx.db.get(factors.totp(account.oid))
    ctx.commit(waiting.but(version=earlier.version if earlier else 0), Unchanged(account))
    return Setup(secret, totp.uri(secret, account.username))


@retry_on_conflict
def confirm(ctx: Context, username: str, form: Input[GivenCode]) -> list[str]:
    """Ends the other sessions, so that none is left that began without a code."""
    before = accounts.require_own(ctx, username, "set up one-time codes")
    code = form.read().code
    _require_off(before)
    waiting = ctx.db.get(factors.totp(before.oid))
    if waiting is None:
        raise Conflict("No set-up is waiting. Begin again.", code="totp_not_begun")
    used, counts = codes.using(ctx, waiting, code, Invalid)
    account, recovery_codes = before.but(totp=True).without_sessions(), new_recovery_codes()
    ctx.commit(
        used.but(confirm_by=None).with_recovery_codes(recovery_codes),
        *counts,
        account,
        accounts.keeping_session(ctx, account),
        audited(ctx, "account.totp_enabled", subject=account.oid),
        *telling(ctx, account, LetterType.TOTP_ENABLED),
    )
    return recovery_codes


def replace_recovery_codes(ctx: Context, username: str, form: Input[FactorProof]) -> list[str]:
    _require_holder(ctx, username, form, "replace recovery codes")
    return _replace_recovery_codes(ctx)


def switch_off(ctx: Context, username: str, form: Input[FactorProof]) -> None:
    _require_holder(ctx, username, form, "switch off one-time codes")
    _switch_off(ctx)


@retry_on_conflict
def reset(ctx: Context, username: str) -> None:
    account = accounts.require_named(ctx, username)
    ctx.actor.require_admin("reset second factors")
    if account.oid == ctx.oid:
        raise Forbidden("Only another admin can reset your second factors.", code="own_factors")
    ctx.commit(*_resetting(ctx, account), *recorded(ctx, _RESET, account))


@retry_on_conflict
def reset_by_operator(ctx: Context, username: str) -> None:
    account = accounts.require_named(ctx, username)
    ctx.commit(*_resetting(ctx, account), audited(ctx, _RESET, subject=account.oid))


def _resetting(ctx: Context, account: Account) -> list[Change]:
    """The sessions end too, since the device that was lost may hold one."""
    return [
        account.but(totp=False).without_sessions(),
        Removed(factors.totp(account.oid)),
        Removed(factors.passkeys(account.oid)),
        *codes.forgiving(account.oid),
        *telling(ctx, account, LetterType.SECOND_FACTORS_RESET),
    ]


def _require_holder(ctx: Context, username: str, form: Input[FactorProof], to: str) -> None:
    """Outside what is retried, because it uses up the code."""
    accounts.require_own(ctx, username, to)
    proof = form.read()
    _own_totp(ctx)
    codes.require_proof(ctx, proof, to)


@retry_on_conflict
def _replace_recovery_codes(ctx: Context) -> list[str]:
    recovery_codes = new_recovery_codes()
    ctx.commit(
        _own_totp(ctx).with_recovery_codes(recovery_codes),
        audited(ctx, "account.recovery_codes_replaced", subject=ctx.oid),
        *telling(ctx, ctx.actor, LetterType.RECOVERY_CODES_REPLACED),
    )
    return recovery_codes


@retry_on_conflict
def _switch_off(ctx: Context) -> None:
    ctx.commit(
        Removed(_own_totp(ctx)),
        ctx.actor.but(totp=False),
        audited(ctx, "account.totp_disabled", subject=ctx.oid),
        *telling(ctx, ctx.actor, LetterType.TOTP_DISABLED),
    )


def _own_totp(ctx: Context) -> Totp:
    totp = ctx.db.get(factors.totp(ctx.actor.oid))
    if totp is None or totp.confirm_by:
        raise Conflict("One-time codes are not switched on.", code="totp_off")
    return totp


def _require_off(account: Account) -> None:
    if account.totp:
        raise Conflict("One-time codes are already on. Switch them off first.", code="totp_on")
