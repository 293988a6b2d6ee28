"""Sign-ins, and the tokens that stand for them."""

from datetime import datetime, timedelta
from functools import lru_cache
from typing import Literal, NamedTuple

import jwt
from pydantic import AliasChoices, Field

from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.core.errors import NotSignedIn
from chalicelib.domain.core.models import Entity, Form

ISSUER = "weschedule"
ACCESS_LIFETIME = timedelta(minutes=30)
SESSION_LIFETIME = timedelta(hours=24)

TokenUse = Literal["access", "refresh"]


class Session(Entity):
    id: str
    oid: str
    epoch: int
    started: datetime
    expires: datetime
    user_agent: str = ""

    def holds_for(self, account: Account) -> bool:
        return account.active and self.epoch == account.session_epoch


class FamiliarAddress(Entity):
    """A network address from which an account has signed in, kept as a keyed digest."""

    oid: str
    digest: str
    expires: datetime


class Credentials(Form):
    username: str = Field(
        min_length=1, max_length=254, validation_alias=AliasChoices("username", "userName")
    )
    password: str = Field(min_length=1, max_length=1024)


class Claims(NamedTuple):
    oid: str
    session_id: str
    use: str
    expires: int


def access_token(account: Account, session: Session, now: datetime, secret: str) -> str:
    profile = {"name": account.name, "email": account.email, "role": account.role}
    claims = _claims("access", session, now, now + ACCESS_LIFETIME)
    return jwt.encode({**claims, **profile}, secret, "HS256")


def refresh_token(session: Session, secret: str) -> str:
    return jwt.encode(
        _claims("refresh", session, session.started, session.expires), secret, "HS256"
    )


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
