"""Limits on how often something may happen."""

from datetime import datetime, timedelta
from typing import NamedTuple

from chalicelib.domain.core.models import Entity


class Quota(NamedTuple):
    name: str
    limit: int
    window: timedelta
    refusal: str


class Usage(Entity):
    """How much of a quota one subject has spent in the current window."""

    quota: str
    subject: str
    spent: int = 0
    resets: datetime
