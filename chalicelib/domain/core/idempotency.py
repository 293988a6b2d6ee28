"""What is remembered of a POST that carried an `Idempotency-Key`."""

from datetime import datetime

from chalicelib.domain.core.models import Entity, Model


class Outcome(Model):
    status: int
    body: str


class Receipt(Entity):
    oid: str
    key: str
    """A digest of the route and the caller's key."""
    fingerprint: str
    """A keyed digest of the request's body."""
    expires: datetime
    outcome: Outcome | None = None
    """Only in a receipt that an earlier release wrote."""
    locked_outcome: str = ""
    """Encrypted with a key that only the same request yields. Empty while the first one runs."""
