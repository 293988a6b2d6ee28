"""One-time codes from an authenticator app, and the recovery codes that stand in for it."""

import secrets
from datetime import datetime, timedelta
from hashlib import pbkdf2_hmac
from typing import Annotated, Self

from pydantic import AfterValidator, Field, StringConstraints

from chalicelib.domain.accounts.accounts import Confirmation
from chalicelib.domain.core.models import Entity, Form, Sealed

SETUP_LIFETIME = timedelta(hours=1)
RECOVERY_CODES = 10

# Nothing that reads as another character on paper.
_ALPHABET = "abcdefghjkmnpqrstuvwxyz23456789"


class Totp(Entity):
    """What an account shares with its authenticator app."""

    oid: str
    secret: Sealed
    confirm_by: datetime | None
    """None once it is switched on."""
    last_step: int = -1
    """The time step of the last code accepted. Only later ones work."""
    recovery_digests: tuple[str, ...] = ()

    def with_recovery_codes(self, codes: list[str]) -> Self:
        return self.but(recovery_digests=tuple(self._digest(_bare(code)) for code in codes))

    def without_recovery_code(self, code: str) -> Self | None:
        """None if it is not among those that are left."""
        digest = self._digest(code)
        left = tuple(one for one in self.recovery_digests if one != digest)
        return None if left == self.recovery_digests else self.but(recovery_digests=left)

    def _digest(self, code: str) -> str:
        # Not keyed, so that they outlast the signing secret. Each has 79 random bits.
        return pbkdf2_hmac("sha256", code.encode(), self.oid.encode(), 10_000).hex()


def new_recovery_codes() -> list[str]:
    def part() -> str:
        return "".join(secrets.choice(_ALPHABET) for _ in range(4))

    return ["-".join(part() for _ in range(4)) for _ in range(RECOVERY_CODES)]


def _bare(code: str) -> str:
    """Apps show a code with a space in it, and people copy it so."""
    return "".join(filter(str.isalnum, code)).lower()


Code = Annotated[str, StringConstraints(max_length=64), AfterValidator(_bare)]


class GivenCode(Form):
    code: Code = Field(min_length=1, description="From the authenticator app.")


class SignInCode(Form):
    code: Code = Field(min_length=1, description="From the authenticator app, or a recovery code.")


class FactorProof(Confirmation):
    code: Code | None = Field(
        None,
        description="If one-time codes are on: one of them, or a recovery code. A sign-in of the "
        "last 10 minutes does too.",
    )
