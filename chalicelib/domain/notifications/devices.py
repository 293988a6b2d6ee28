"""The browsers that take Web Push messages, and the key by which push services know the site."""

import base64
import hashlib
import re
from collections.abc import Sequence
from datetime import datetime
from typing import Annotated, Self

from pydantic import AfterValidator, Field, StringConstraints

from chalicelib.domain.core.errors import NotFound
from chalicelib.domain.core.models import Entity, Form, Model, Sealed
from chalicelib.domain.notifications.webhooks import is_listed

MAX_DEVICES = 10

_KNOWN_SERVICE = re.compile(
    r"https://(?:fcm\.googleapis\.com|jmt17\.google\.com|updates\.push\.services\.mozilla\.com"
    r"|(?:[a-z0-9-]+\.)+(?:push\.apple|notify\.windows)\.com)/[\w.~:/?=&%+-]+",
    re.ASCII,
)


def is_push_service(endpoint: str, prefixes: Sequence[str]) -> bool:
    return bool(_KNOWN_SERVICE.fullmatch(endpoint)) or is_listed(endpoint, prefixes)


def to_base64url(data: bytes) -> str:
    return base64.urlsafe_b64encode(data).rstrip(b"=").decode()


def from_base64url(text: str) -> bytes:
    return base64.b64decode(text + "=" * (-len(text) % 4), b"-_", validate=True)


def _public_key(text: str) -> str:
    from cryptography.hazmat.primitives.asymmetric import ec

    try:
        ec.EllipticCurvePublicKey.from_encoded_point(ec.SECP256R1(), from_base64url(text))
    except ValueError:
        raise ValueError("must be a P-256 public key in base64url") from None
    return text


def _auth_secret(text: str) -> str:
    if not re.fullmatch(r"[\w+/-]{22}(==)?", text, re.ASCII):
        raise ValueError("must be 16 bytes in base64url")
    return text


class SubscriptionKeys(Form):
    p256dh: Annotated[str, StringConstraints(max_length=88), AfterValidator(_public_key)]
    auth: Annotated[str, AfterValidator(_auth_secret)] = Field(repr=False)


class Subscription(Form):
    """What a browser's `PushSubscription.toJSON()` gives."""

    endpoint: str = Field(max_length=2000, repr=False)
    keys: SubscriptionKeys
    renews: str | None = Field(
        None,
        max_length=100,
        description="The id that this browser was given before. If that device has been removed "
        "since, the answer is 404 and it stays removed.",
    )


class Device(Model):
    """It is told only while the session that registered it lasts."""

    endpoint: str = Field(repr=False)
    public_key: str
    auth_secret: str = Field(repr=False)
    session_id: str
    user_agent: str
    added_time: datetime

    @property
    def id(self) -> str:
        return hashlib.sha256(self.endpoint.encode()).hexdigest()[:20]


class Devices(Entity):
    """All of a person's in one item, oldest first: a notice finds them in one read."""

    oid: str
    all: tuple[Device, ...] = ()

    def require(self, id: str) -> Device:
        device = next((device for device in self.all if device.id == id), None)
        if device is None:
            raise NotFound("You have no such device.", code="no_such_device")
        return device

    def without(self, *ids: str | None) -> Self:
        return self.but(all=tuple(device for device in self.all if device.id not in ids))


class PushKey(Entity):
    """The site's VAPID key. Every subscription is bound to it, so it is kept with the data."""

    private: Sealed
    public: str
