"""Makes a repeated POST return its first result."""

import time
import zlib
from base64 import urlsafe_b64encode
from collections.abc import Callable
from contextlib import suppress
from datetime import timedelta
from typing import TYPE_CHECKING

from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.domain.core.errors import (
    AppError,
    Conflict,
    Invalid,
    TooLarge,
    Unavailable,
    Unconfirmed,
)
from chalicelib.domain.core.idempotency import Outcome, Receipt
from chalicelib.repos.core import idempotency
from chalicelib.repos.core.changes import Removed
from chalicelib.repos.store import LostRace

if TYPE_CHECKING:
    from cryptography.fernet import Fernet

KEPT = timedelta(hours=24)
MAX_KEY = 255
_WAITS = (0.05, 0.1, 0.2, 0.4, 0.8, 1.6)


def once(ctx: Context, route: str, key: str, body: bytes, act: Callable[[], Outcome]) -> Outcome:
    """A crash midway leaves the receipt open, so a repeat is refused rather than done twice."""
    if len(key) > MAX_KEY:
        raise Invalid(f"Idempotency-Key may have at most {MAX_KEY} characters.")
    receipt = Receipt(
        oid=ctx.actor.oid,
        key=ctx.services.digest("idempotency", ascii((route, key))),
        fingerprint=ctx.services.digest("idempotency", body),
        expires=ctx.now + KEPT,
    )
    lock = _lock(ctx, ascii((route, key)).encode() + body)
    if first := _open_or_await(ctx, receipt):
        return first.outcome or Outcome.model_validate_json(
            zlib.decompress(lock.decrypt(first.locked_outcome))
        )
    try:
        outcome = act()
    except (AppError, LostRace) as error:
        if not isinstance(error, Unconfirmed):
            ctx.commit(Removed(receipt))
        raise
    # The action is done, and its caller must hear so even if the result cannot be kept.
    with suppress(TooLarge, Unavailable):
        locked = lock.encrypt(zlib.compress(outcome.model_dump_json().encode()))
        ctx.commit(receipt.but(locked_outcome=locked.decode()))
    return outcome


def _lock(ctx: Context, request: bytes) -> "Fernet":
    """Its key is stored nowhere, so a receipt gives away nothing of what has since been deleted."""
    from cryptography.fernet import Fernet

    return Fernet(urlsafe_b64encode(bytes.fromhex(ctx.services.digest("receipt", request))))


@retry_on_conflict
def _open_or_await(ctx: Context, receipt: Receipt) -> Receipt | None:
    for wait in _WAITS:
        first = ctx.db.get(idempotency.receipt(receipt.oid, receipt.key))
        if first is None:
            ctx.commit(receipt)
            return None
        if first.fingerprint != receipt.fingerprint:
            raise Conflict(
                "This Idempotency-Key was already used with another body.", code="key_reused"
            )
        if first.locked_outcome or first.outcome:
            return first
        time.sleep(wait)
        ctx.db.forget()
    raise Conflict(
        "The first request with this Idempotency-Key has no result yet. Check whether it took"
        " effect before you send it with a new key.",
        code="in_progress",
    )
