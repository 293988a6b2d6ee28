"""Lasting, revocable tokens that let a script act as a person."""

import re
from datetime import datetime
from hashlib import sha256
from typing import NamedTuple, Self

from pydantic import Field, StrictInt

from chalicelib.domain.accounts.accounts import Account, Confirmation
from chalicelib.domain.core.errors import NotSignedIn
from chalicelib.domain.core.models import Entity
from chalicelib.domain.core.text import Name

MAX_TOKENS = 50

# The prefix lets a secret scanner recognise a leaked token.
_PREFIX = "wst_"
_SHAPE = re.compile(_PREFIX + r"([0-9a-f-]{36})_([0-9a-f]{20})_([0-9a-f]{64})")


class ApiToken(Entity):
    id: str
    oid: str
    name: str
    digest: str
    epoch: int
    creation_time: datetime
    expires: datetime | None = None
    last_used: datetime | None = None

    def holds_for(self, account: Account) -> bool:
        return account.active and self.epoch == account.token_epoch


class TokenText(NamedTuple):
    """A token as its owner holds it. The site keeps only the digest."""

    oid: str
    id: str
    secret: str

    @classmethod
    def parse(cls, text: str) -> Self:
        parts = _SHAPE.fullmatch(text)
        if parts is None:
            raise NotSignedIn("That is not a whole API token.", code="invalid_token")
        return cls(*parts.groups())

    def __str__(self) -> str:
        return _PREFIX + "_".join(self)

    @property
    def digest(self) -> str:
        # The secret is 256 random bits, so a slow hash would add nothing.
        return sha256(self.secret.encode()).hexdigest()


def is_api_token(text: str) -> bool:
    return text.startswith(_PREFIX)


class NewApiToken(Confirmation):
    name: Name
    expires_in_days: StrictInt | None = Field(
        None, ge=1, le=3650, description="Without it, the token lasts until it is revoked."
    )
