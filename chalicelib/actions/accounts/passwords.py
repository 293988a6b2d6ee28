"""Hashing passwords, and checking them at a pace that defeats guessing."""

import threading
from datetime import timedelta
from functools import cache
from typing import TYPE_CHECKING

from chalicelib.actions.core import quotas
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.domain.accounts.accounts import MIN_PASSWORD, Account
from chalicelib.domain.accounts.sessions import FRESH_FOR as FRESH_FOR
from chalicelib.domain.accounts.sessions import FamiliarAddress
from chalicelib.domain.core.errors import Forbidden, Invalid
from chalicelib.domain.core.quotas import Quota, Usage
from chalicelib.domain.core.text import fold
from chalicelib.repos.accounts import sessions
from chalicelib.repos.core.changes import Change, Overwritten
from chalicelib.repos.core.quotas import usage

if TYPE_CHECKING:
    from argon2 import PasswordHasher

# Failures count per account, never per network address alone, so a whole class can share one.
# Only strangers share the second limit, so they cannot keep the owner out of a usual place.
_REFUSAL = "Too many wrong passwords for this account. Wait a little and try again."
FROM_ONE_ADDRESS = Quota("password_address", 10, timedelta(minutes=1), _REFUSAL)
FROM_STRANGERS = Quota("password_strangers", 30, timedelta(minutes=5), _REFUSAL)
FAMILIAR_FOR = timedelta(days=90)

# Each hash takes 19 MiB and a core, so a rush of sign-ins takes turns.
_hashing = threading.Semaphore(2)


@cache
def _hasher() -> "PasswordHasher":
    from argon2 import PasswordHasher

    return PasswordHasher(time_cost=2, memory_cost=19 * 1024, parallelism=1)


def hashed(password: str) -> str:
    with _hashing:
        return _hasher().hash(password)


@cache
def common() -> frozenset[str]:
    """Those of zxcvbn's 30,000 most used passwords that are long enough to be chosen here."""
    from zxcvbn.frequency_lists import FREQUENCY_LISTS

    return frozenset(one for one in FREQUENCY_LISTS["passwords"] if len(one) >= MIN_PASSWORD)


def require_uncommon(ctx: Context, password: str) -> None:
    if ctx.settings.refuse_common_passwords and password.lower() in common():
        raise Invalid(
            "That is one of the most common passwords. Choose another.",
            code="common_password",
            field="password",
        )


def is_correct(ctx: Context, username: str, account: Account | None, password: str) -> bool:
    """An unknown account costs the same time, and is throttled alike.

    Nothing may show that a password was correct until `in_turn` has been committed.
    """
    _failure_counts(ctx, username, account)
    if _matches(account.password_hash if account else None, password):
        return True
    _count_failure(ctx, username, account)
    return False


def in_turn(ctx: Context, account: Account) -> list[Change]:
    """The conditions that no wrong password has been counted since a correct one was let in.

    With them, guesses that are sent together still take turns, and the correct one writes no count.
    """
    return [quotas.unspent(ctx, one) for one in _failure_counts(ctx, account.username, account)]


@retry_on_conflict
def take_turn(ctx: Context, account: Account) -> None:
    """For a correct password that has no commit to add `in_turn` to."""
    ctx.commit(*in_turn(ctx, account))


def require_enabled(ctx: Context) -> None:
    if not ctx.settings.password_sign_in:
        raise Forbidden(
            "This site does not use passwords. Use single sign-on.", code="password_sign_in_off"
        )


def require_current_or_fresh(ctx: Context, password: str | None, to: str) -> None:
    """A browser left open, or a leaked token, must not be enough to take an account for good."""
    if password or not is_fresh(ctx):
        require_current(ctx, password, to)


def require_current(ctx: Context, password: str | None, to: str) -> None:
    """Someone who has no password to give shows a fresh sign-in."""
    if not in_use(ctx):
        if not is_fresh(ctx):
            raise Forbidden(f"Sign in again to {to}.", code="sign_in_again")
        return
    field = "current_password"
    if not password:
        raise Invalid(f"Give your current password to {to}.", field=field)
    if not is_correct(ctx, ctx.actor.username, ctx.actor, password):
        raise Forbidden("That is not your current password.", code="wrong_password", field=field)
    take_turn(ctx, ctx.actor)


def familiar_here(ctx: Context, account: Account) -> Overwritten:
    """The change that remembers where an account has signed in from."""
    return Overwritten(
        FamiliarAddress(oid=account.oid, digest=_place(ctx), expires=ctx.now + FAMILIAR_FOR)
    )


def in_use(ctx: Context) -> bool:
    """Whether the caller has a password to give."""
    return ctx.actor.password_hash is not None and ctx.settings.password_sign_in


def is_fresh(ctx: Context) -> bool:
    return ctx.session is not None and ctx.session.is_fresh(ctx.now)


def _matches(password_hash: str | None, password: str) -> bool:
    from argon2.exceptions import VerifyMismatchError

    if password_hash is None:
        hashed(password)
        return False
    try:
        with _hashing:
            return _hasher().verify(password_hash, password)
    except VerifyMismatchError:
        return False


def _place(ctx: Context) -> str:
    return ctx.services.digest("address", ctx.client.address)


def _failure_counts(ctx: Context, username: str, account: Account | None) -> list[Usage]:
    # A digest, because people do type their password into the username field.
    # An account's addresses share its count, or each would be good for more guesses.
    who = ctx.services.digest("username", fold(account.username if account else username))
    here = f"{who}#{_place(ctx)}"
    ctx.db.expect(usage(FROM_ONE_ADDRESS.name, here), usage(FROM_STRANGERS.name, who))
    familiar = account and ctx.db.get(sessions.familiar_address(account.oid, _place(ctx)))
    counts = [quotas.spending(ctx, FROM_ONE_ADDRESS, here)]
    if not familiar:
        counts.append(quotas.spending(ctx, FROM_STRANGERS, who))
    return counts


@retry_on_conflict
def _count_failure(ctx: Context, username: str, account: Account | None) -> None:
    ctx.commit(*_failure_counts(ctx, username, account))
