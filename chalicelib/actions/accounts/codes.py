"""Checking one-time codes: each works once, and guesses are few."""

from datetime import timedelta

from chalicelib.actions.accounts import passwords
from chalicelib.actions.core import quotas
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.accounts.totp import FactorProof, Totp
from chalicelib.domain.core.errors import AppError, Forbidden, Invalid, NotSignedIn
from chalicelib.domain.core.quotas import Quota
from chalicelib.repos.accounts import factors
from chalicelib.repos.core.changes import Change, Removed
from chalicelib.repos.core.quotas import usage

# By account alone: whoever guesses has its password, and may have any number of network addresses.
GUESSES = (
    Quota(
        "code_guesses_day",
        30,
        timedelta(days=1),
        "Too many wrong codes today. Ask a site admin, or try tomorrow.",
    ),
    Quota(
        "code_guesses",
        10,
        timedelta(minutes=15),
        "Too many wrong codes. Wait a few minutes and try again.",
    ),
)


def require_at_sign_in(ctx: Context, account: Account, code: str | None) -> None:
    if not account.totp:
        return
    if not code:
        raise NotSignedIn(
            "Send the code from your authenticator app, or a recovery code.", code="code_required"
        )
    _spend(ctx, account.oid, code, NotSignedIn)


def require_proof(ctx: Context, proof: FactorProof, to: str) -> None:
    """What signing in would take, unless the caller has just done that. It uses the code up."""
    if passwords.in_use(ctx) or not ctx.actor.totp:
        passwords.require_current_or_fresh(ctx, proof.current_password, to)
    if not ctx.actor.totp:
        return
    if proof.code:
        _spend(ctx, ctx.actor.oid, proof.code, Forbidden)
    elif not passwords.is_fresh(ctx):
        raise Invalid(f"Give a one-time code to {to}.", code="code_required", field="code")


def using(
    ctx: Context, totp: Totp, code: str, refusal: type[AppError]
) -> tuple[Totp, list[Change]]:
    """What is left once a code is used, and what must be committed with that.

    Right or wrong, a guess writes the counts. So guesses that are sent together still take turns.
    """
    counted = [quotas.spending(ctx, quota, totp.oid) for quota in GUESSES]
    if used := _after(ctx, totp, code):
        return used, [quotas.spending(ctx, quota, totp.oid, 0) for quota in GUESSES]
    ctx.commit(*counted)
    raise _wrong(refusal)


def forgiving(oid: str) -> list[Change]:
    return [Removed(usage(quota.name, oid)) for quota in GUESSES]


@retry_on_conflict
def _spend(ctx: Context, oid: str, code: str, refusal: type[AppError]) -> None:
    ctx.db.expect(*(usage(quota.name, oid) for quota in GUESSES))
    totp = ctx.db.get(factors.totp(oid))
    if totp is None or totp.confirm_by:
        raise _wrong(refusal)
    used, counts = using(ctx, totp, code, refusal)
    ctx.commit(used, *counts)


def _after(ctx: Context, totp: Totp, code: str) -> Totp | None:
    from chalicelib.identity.totp import DIGITS, step_of

    if len(code) != DIGITS:
        return totp.without_recovery_code(code)
    step = step_of(ctx.services.vault.open(totp.secret), code, ctx.now)
    return totp.but(last_step=step) if step is not None and step > totp.last_step else None


def _wrong(refusal: type[AppError]) -> AppError:
    return refusal("That code is wrong, or has been used.", code="wrong_code", field="code")
