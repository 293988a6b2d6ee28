"""Single sign-on: what a provider says of someone, and what a browser carries there and back."""

import secrets
from contextlib import suppress
from datetime import datetime, timedelta
from typing import Annotated, NamedTuple, Self

import jwt
from pydantic import Field, StrictBool, StringConstraints, TypeAdapter, ValidationError

from chalicelib.domain.accounts.accounts import (
    Address,
    Email,
    Identity,
    Remember,
    SsoMethod,
    is_username_character,
)
from chalicelib.domain.core.errors import NotSignedIn
from chalicelib.domain.core.languages import Language
from chalicelib.domain.core.models import Form, Model
from chalicelib.domain.core.text import MAX_NAME, tidy
from chalicelib.domain.core.times import ZoneName

ATTEMPT_LIFETIME = timedelta(minutes=15)
OIDC_RETURN = "/auth/sso/oidc"
SHIBBOLETH_RETURN = "/auth/sso/shibboleth"

_LONGEST_STEM = 40

# One slash and then printable ASCII with no backslash: nothing a browser reads as another site.
LocalPath = Annotated[
    str, StringConstraints(max_length=2000, pattern=r"^/([!-.0-\[\]-~][!-\[\]-~]*)?$")
]


class Vouched(NamedTuple):
    """Someone as their provider describes them. Only the identity can be relied on to be valid."""

    identity: Identity
    username: str
    name: str
    address: str
    address_verified: bool
    age: timedelta | None = timedelta()
    """How long ago the provider had them prove who they are. None if it does not say."""
    former_identities: tuple[Identity, ...] = ()
    """What an earlier release may have stored for the same person."""

    @property
    def emails(self) -> tuple[Email, ...]:
        with suppress(ValidationError):
            address = TypeAdapter(Address).validate_python(self.address)
            return (Email(address=address, verified=self.address_verified),)
        return ()

    @property
    def display_name(self) -> str:
        printable = "".join(c if c.isprintable() else " " for c in tidy(self.name))
        return " ".join(printable.split())[:MAX_NAME].strip()

    def usernames(self) -> list[str]:
        """The ones to try, best first."""
        wished = tidy(self.username or self.address or self.name).partition("@")[0]
        stem = "".join(filter(is_username_character, wished))[:_LONGEST_STEM]
        if not any(character.isalnum() for character in stem):
            stem = "user"
        return [stem, *(f"{stem}{n}" for n in range(2, 10)), f"{stem}-{secrets.token_hex(4)}"]


def _unguessable() -> str:
    return secrets.token_urlsafe(32)


class Attempt(Model):
    """One trip to the provider. It waits in a signed cookie, which ties it to that browser."""

    method: SsoMethod
    next: str = "/"
    state: str = Field(default_factory=_unguessable)
    nonce: str = Field(default_factory=_unguessable)
    verifier: str = Field(default_factory=_unguessable)
    language: str = "en"
    time_zone: str = "UTC"
    remember: bool = False
    fresh: bool = False
    """Whether the provider was told to ask who it is again."""
    linking_session: str | None = None
    """The session that asked to have the identity linked to its account."""

    def sealed(self, now: datetime, key: str) -> str:
        ends = int((now + ATTEMPT_LIFETIME).timestamp())
        return jwt.encode({**self.model_dump(), "ends": ends}, key, "HS256")

    @classmethod
    def unsealed(cls, cookie: str | None, state: str, now: datetime, key: str) -> Self:
        with suppress(jwt.InvalidTokenError, UnicodeError):
            claims = jwt.decode(cookie or "", key, algorithms=["HS256"])
            same_trip = secrets.compare_digest(claims["state"].encode(), state.encode())
            if same_trip and now.timestamp() < claims["ends"]:
                return cls.model_validate(claims)
        raise NotSignedIn("This sign-in took too long, or began elsewhere.", code="sso_expired")


class SsoStart(Form):
    method: SsoMethod
    next: LocalPath = Field("/", description="The page to open afterwards.")
    fresh: StrictBool = Field(
        False, description="Have an OpenID provider ask who it is again, and refuse if it does not."
    )
    language: Language = Field("en", description="For an account that this sign-in makes.")
    time_zone: ZoneName = "UTC"
    remember: Remember = False


class SsoReturn(Form):
    state: str = Field("", max_length=200)
    code: str = Field("", max_length=8000)
    error: str = Field("", max_length=200, description="Set by a provider that refuses.")
