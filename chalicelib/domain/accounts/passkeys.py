"""Passkeys: key pairs that a person's device keeps for this site, and unlocks for them alone."""

from datetime import datetime, timedelta
from ipaddress import ip_address
from typing import Annotated, NamedTuple, Self
from urllib.parse import urlsplit

from pydantic import Field, JsonValue

from chalicelib.domain.accounts.accounts import Remember
from chalicelib.domain.core.errors import NotFound
from chalicelib.domain.core.models import Entity, Form, Model
from chalicelib.domain.core.text import Name

MAX_PASSKEYS = 20
CHALLENGE_LIFETIME = timedelta(minutes=10)


class Unverified(Exception):
    """What the browser sent is malformed, or does not prove what it claims."""


class RelyingParty(NamedTuple):
    """The site as a passkey knows it."""

    host: str
    origin: str

    @classmethod
    def at(cls, *origins: str | None) -> Self | None:
        """The first that has a host name. Browsers refuse a passkey for an IP address."""
        for origin in filter(None, origins):
            if host := _host_name(origin):
                return cls(host, origin.removesuffix(":443" if "https:" in origin else ":80"))
        return None


def _host_name(origin: str) -> str | None:
    host = None
    try:
        host = urlsplit(origin).hostname
        ip_address(host or "")
    except ValueError:
        return host
    return None


class Credential(Model):
    """A passkey's public half. Bytes are in Base64url."""

    id: str
    public_key: str
    host: str
    sign_count: int
    synced: bool


class Passkey(Model):
    id: str
    name: str
    credential: Credential
    creation_time: datetime
    last_used: datetime | None = None


class Passkeys(Entity):
    """All of an account's in one item, so that the limit holds."""

    oid: str
    all: tuple[Passkey, ...] = ()

    def require(self, id: str) -> Passkey:
        for passkey in self.all:
            if passkey.id == id:
                return passkey
        raise NotFound("You have no such passkey.", code="no_such_passkey")

    def with_credential(self, id: str) -> Passkey | None:
        return next((one for one in self.all if one.credential.id == id), None)

    def saving(self, passkey: Passkey) -> Self:
        by_id = {one.id: one for one in (*self.all, passkey)}
        return self.but(all=tuple(by_id.values()))

    def without(self, passkey: Passkey) -> Self:
        return self.but(all=tuple(one for one in self.all if one != passkey))


WebAuthnJson = dict[str, JsonValue]
BrowserAnswer = Annotated[
    WebAuthnJson, Field(description="What the browser made of the options, as its `toJSON()`.")
]


class PasskeyName(Form):
    name: Name


class NewPasskey(PasskeyName):
    credential: BrowserAnswer


class PasskeySignIn(Form):
    credential: BrowserAnswer
    remember: Remember = False
