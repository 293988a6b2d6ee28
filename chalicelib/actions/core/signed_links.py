"""Short-lived tokens that are signed and not stored: `<subject>.<expiry>.<signature>`.

The signature also covers some `state` that the token does not show. A token works once if using it
changes that state.
"""

import hmac
from datetime import datetime

from chalicelib.actions.core.context import Context
from chalicelib.domain.core.errors import NotFound


def issue(ctx: Context, purpose: str, subject: str, expiry: datetime, state: str = "") -> str:
    claim = f"{subject}.{int(expiry.timestamp())}"
    return f"{claim}.{_signature(ctx, purpose, claim, state)}"


def subject_of(token: str) -> str:
    """Whom a token says that it is about, before anything is checked."""
    return token.partition(".")[0]


def holds(ctx: Context, purpose: str, token: str, state: str = "") -> bool:
    claim, _, signature = token.rpartition(".")
    genuine = hmac.compare_digest(
        signature.encode(), _signature(ctx, purpose, claim, state).encode()
    )
    return genuine and ctx.now.timestamp() < int(claim.rpartition(".")[2])


def dead_link() -> NotFound:
    return NotFound(
        "This link does not work. It may have expired, or been used or revoked.", code="dead_link"
    )


def _signature(ctx: Context, purpose: str, claim: str, state: str) -> str:
    return ctx.services.digest(purpose, f"{claim}\n{state}")[:40]
