"""A push service on loopback and the browser behind it, which decrypts with `http_ece`."""

import json
import os
import re
from base64 import urlsafe_b64decode, urlsafe_b64encode
from urllib.parse import urlsplit
from uuid import uuid4

import http_ece
import jwt
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat

DEVICES = "/push/devices"


class Phone:
    def __init__(self, endpoint, site_key=None):
        self.endpoint, self.site_key = endpoint, site_key
        self._key, self._auth = ec.generate_private_key(ec.SECP256R1()), os.urandom(16)
        self.messages = []
        self.answers = []
        """What to answer before behaving normally."""

    @classmethod
    def at(cls, hooks, person):
        """Subscribed with the site's key, which has yet to hear of it."""
        path = f"push/{uuid4().hex}"
        phone = cls(hooks.prefix + path, person.get("/push/key").ok["public_key"])
        hooks.add(path, phone)
        return phone

    @classmethod
    def of(cls, hooks, person):
        phone = cls.at(hooks, person)
        phone.id = person.post(DEVICES, phone.subscription).ok["id"]
        return phone

    @property
    def subscription(self):
        point = self._key.public_key().public_bytes(Encoding.X962, PublicFormat.UncompressedPoint)
        keys = {"p256dh": _encoded(point), "auth": _encoded(self._auth)}
        return {"endpoint": self.endpoint, "expirationTime": None, "keys": keys}

    @property
    def bodies(self):
        return [message["body"] for message in self.messages]

    def receive(self, request, body):
        if self.answers:
            return self.answers.pop(0)
        if not self._is_from_the_site(request.headers["Authorization"]):
            return 403, ""
        if request.headers["Content-Encoding"] != "aes128gcm" or not request.headers["TTL"]:
            return 400, ""
        if len(body) > 4096:
            return 413, ""
        plain = http_ece.decrypt(body, private_key=self._key, auth_secret=self._auth)
        self.messages.append(json.loads(plain))
        return 201, ""

    def _is_from_the_site(self, authorization):
        token, key = re.fullmatch(r"vapid t=(\S+), k=(\S+)", authorization).groups()
        point = urlsafe_b64decode(key + "==")
        claims = jwt.decode(
            token,
            ec.EllipticCurvePublicKey.from_encoded_point(ec.SECP256R1(), point),
            ["ES256"],
            audience="http://" + urlsplit(self.endpoint).netloc,
            # The site under test has a clock of its own.
            options={"require": ["exp", "sub"], "verify_exp": False},
        )
        return key == self.site_key and claims["sub"].startswith(("mailto:", "https:"))


def _encoded(data):
    return urlsafe_b64encode(data).decode().rstrip("=")
