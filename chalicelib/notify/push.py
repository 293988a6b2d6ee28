"""Sends a Web Push message: RFC 8030, encrypted as in RFC 8291 and signed as in RFC 8292."""

import json
import os
from datetime import datetime, timedelta
from typing import NamedTuple
from urllib.parse import urlsplit

import jwt
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.ciphers.aead import AESGCM
from cryptography.hazmat.primitives.hashes import SHA256
from cryptography.hazmat.primitives.kdf.hkdf import HKDF
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat

from chalicelib.domain.core.text import excerpt
from chalicelib.domain.notifications.devices import Device, from_base64url, to_base64url
from chalicelib.notify import webhooks
from chalicelib.notify.errors import Dead

_CURVE = ec.SECP256R1()
_RECORD_SIZE = 4096
_LAST_RECORD = b"\x02"
# At four bytes a character, these leave the rest of the message a quarter of its one record.
_LONGEST_TITLE, _LONGEST_BODY = 200, 500
_KEPT_FOR_A_DEVICE = timedelta(days=1)
_SIGNATURE_LIFETIME = timedelta(hours=12)


class Push(NamedTuple):
    """What the service worker gets."""

    title: str
    body: str
    link: str
    tag: str
    """A message replaces an earlier one with the same tag."""
    notification: str | None
    """The inbox entry that a tap marks as read."""

    def as_bytes(self) -> bytes:
        short = self._replace(
            title=excerpt(self.title, _LONGEST_TITLE), body=excerpt(self.body, _LONGEST_BODY)
        )
        return json.dumps(short._asdict(), ensure_ascii=False).encode()


class Sender(NamedTuple):
    """The site, as a push service knows it."""

    url: str
    private_key: str


def new_key() -> tuple[str, str]:
    """Its private and its public half."""
    key = ec.generate_private_key(_CURVE)
    private = key.private_numbers().private_value.to_bytes(32)
    return to_base64url(private), to_base64url(_point(key.public_key()))


def send(device: Device, push: Push, sender: Sender, now: datetime) -> None:
    """Raises a `SendError` unless it was accepted, and `Dead` if the subscription has ended."""
    headers = {
        "Authorization": _authorization(sender, device.endpoint, now),
        "Content-Encoding": "aes128gcm",
        "Content-Type": "application/octet-stream",
        "TTL": str(int(_KEPT_FOR_A_DEVICE.total_seconds())),
        # A phone that is saving power would get anything less only when it next wakes.
        "Urgency": "high",
    }
    body = _encrypted(push.as_bytes(), device)
    answer = webhooks.exchange("the push service", device.endpoint, body, headers)
    if answer.status in {404, 410}:
        raise Dead("The browser has ended its subscription. Turn notifications on there again.")
    if not answer.accepted:
        raise answer.refusal(f"The push service answered {answer.status}.")


def _authorization(sender: Sender, endpoint: str, now: datetime) -> str:
    service = urlsplit(endpoint)
    claims = {
        "aud": f"{service.scheme}://{service.netloc}",
        "exp": int((now + _SIGNATURE_LIFETIME).timestamp()),
        # A contact must be an https or a mailto address, also for a site that is tried on http.
        "sub": sender.url if sender.url.startswith("https:") else "mailto:weschedule@example.org",
    }
    key = ec.derive_private_key(int.from_bytes(from_base64url(sender.private_key)), _CURVE)
    return f"vapid t={jwt.encode(claims, key, 'ES256')}, k={to_base64url(_point(key.public_key()))}"


def _encrypted(content: bytes, device: Device) -> bytes:
    theirs = ec.EllipticCurvePublicKey.from_encoded_point(_CURVE, from_base64url(device.public_key))
    ours, salt = ec.generate_private_key(_CURVE), os.urandom(16)
    our_point = _point(ours.public_key())
    both = b"WebPush: info\0" + _point(theirs) + our_point
    shared = ours.exchange(ec.ECDH(), theirs)
    secret = HKDF(SHA256(), 32, from_base64url(device.auth_secret), both).derive(shared)
    key = HKDF(SHA256(), 16, salt, b"Content-Encoding: aes128gcm\0").derive(secret)
    nonce = HKDF(SHA256(), 12, salt, b"Content-Encoding: nonce\0").derive(secret)
    header = salt + _RECORD_SIZE.to_bytes(4) + bytes([len(our_point)]) + our_point
    return header + AESGCM(key).encrypt(nonce, content + _LAST_RECORD, None)


def _point(key: ec.EllipticCurvePublicKey) -> bytes:
    return key.public_bytes(Encoding.X962, PublicFormat.UncompressedPoint)
