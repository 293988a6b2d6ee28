"""Sign-ins, and the tokens that stand for them."""

from datetime import datetime, timedelta
from functools import lru_cache
from typing import Literal, NamedTuple, Self

import jwt
from pydantic import AliasChoices, Field

from chalicelib.domain.accounts.accounts import Account, Remember
from chalicelib.domain.accounts.totp import Code
from chalicelib.domain.core.errors import NotSignedIn
from chalicelib.domain.core.models import Entity, Form

ISSUER = "weschedule"
ACCESS_LIFETIME = timedelta(minutes=30)
SESSION_LIFETIME = timedelta(hours=24)
REMEMBERED_FOR = timedelta(days=30)
"""From its last use."""
RENEWED_EVERY = timedelta(hours=1)
FRESH_FOR = timedelta(minutes=10)

TokenUse = Literal["access", "refresh"]


class Session(Entity):
    id: str
    oid: str
    epoch: int
    started: datetime
    expires: datetime
    user_agent: str = ""
    remembered: bool = False
    """Whether using it puts off `expires`."""
    fresh_for: timedelta = FRESH_FOR
    """How long the sign-in itself proves that its holder is still the one at the keyboard."""

    def holds_for(self, account: Account) -> bool:
        return account.active and self.epoch == account.session_epoch

    def is_fresh(self, now: datetime) -> bool:
        return now - self.started < self.fresh_for

    def last_moment(self, limit: timedelta) -> datetime:
        """When it ends however much it is used."""
        return self.started + limit if self.remembered else self.expires

    def used(self, now: datetime, limit: timedelta) -> Self:
        return (
            self.but(expires=min(now + REMEMBERED_FOR, self.last_moment(limit)))
            if self.remembered
            else self
        )


class FamiliarAddress(Entity):
    """A network address from which an account has signed in, kept as a keyed digest."""

    oid: str
    digest: str
    expires: datetime


class Credentials(Form):
    username: str = Field(
        min_length=1,
        max_length=254,
        validation_alias=AliasChoices("username", "userName"),
        description="Or an email address that counts for the account.",
    )
    password: str = Field(min_length=1, max_length=1024)
    code: Code | None = Field(
        None, description="If one-time codes are on: one of them, or a recovery code."
    )
    remember: Remember = False


class Claims(NamedTuple):
    oid: str
    session_id: str
    use: str
    expires: int


def access_token(account: Account, session: Session, now: datetime, secret: str) -> str:
    profile = {"name": account.name, "email": account.email, "role": account.role}
    claims = _claims("access", session, now, now + ACCESS_LIFETIME)
    return jwt.encode({**claims, **profile}, secret, "HS256")


def refresh_token(session: Session, secret: str, ends: datetime | None = None) -> str:
    claims = _claims("refresh", session, session.started, ends or session.expires)
    return jwt.encode(claims, secret, "HS256")


def lifetime_of(token: str) -> timedelta:
    """For a token that was just made here."""
    claims = jwt.decode(token, options={"verify_signature": False})
    return timedelta(seconds=claims["exp"] - claims["iat"])


def _claims(use: TokenUse, session: Session, issued: datetime, ends: datetime) -> dict[str, object]:
    return {
        "iss": ISSUER,
        "iat": int(issued.timestamp()),
        "exp": int(ends.timestamp()),
        "oid": session.oid,
        "sid": session.id,
        "use": use,
    }


def read_token(token: str, use: TokenUse, now: datetime, secret: str) -> Claims:
    claims = _verified(token, secret)
    if claims.use != use:
        raise NotSignedIn(f"This needs the {use} token.", code="invalid_token")
    if claims.expires <= now.timestamp():
        raise NotSignedIn(f"The {use} token has expired.", code="expired_token")
    return claims


# An open tab sends the same token every few seconds, and decoding it is a fifth of a poll's work.
@lru_cache(maxsize=4096)
def _verified(token: str, secret: str) -> Claims:
    try:
        claims = jwt.decode(
            token,
            secret,
            algorithms=["HS256"],
            issuer=ISSUER,
            # Times are judged by the caller, on the application's clock.
            options={
                "require": ["exp", "oid", "sid", "use"],
                "verify_exp": False,
                "verify_iat": False,
            },
        )
    except (jwt.InvalidTokenError, UnicodeError):
        raise NotSignedIn("The token is not valid. Sign in again.", code="invalid_token") from None
    return Claims(claims["oid"], claims["sid"], claims["use"], claims["exp"])
