"""Stand-ins for a person's devices: an authenticator app, and one that keeps a passkey."""

import json
import os
from hashlib import sha256

import cbor2
import pyotp
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec
from webauthn.helpers import bytes_to_base64url as encoded

from tests.support.client import HOST
from tests.support.site import PASSWORD

PROOF = {"current_password": PASSWORD}
_PRESENT, _VERIFIED, _HAS_KEY = 0x01, 0x04, 0x40


def sign_in(site, username="owner", route="/auth/login", **fields):
    """A new browser, and what it was answered."""
    client = site.visitor()
    return client, client.post(route, {"username": username, "password": PASSWORD} | fields)


class App:
    """Switches one-time codes on for a person. Their session must be one that can prove itself."""

    def __init__(self, person, username=None):
        self.clock = person.site.clock
        path = f"/accounts/{username or person.username}/totp"
        self.secret = person.post(path, PROOF).ok["secret"]
        self.recovery = person.post(path + "/confirm", {"code": self.code()}).ok["recovery_codes"]

    def code(self, steps=0):
        return pyotp.TOTP(self.secret).at(self.clock.now(), counter_offset=steps)

    def next_code(self):
        self.clock.advance(seconds=30)
        return self.code()

    def wrong_code(self):
        right = {self.code(steps) for steps in range(-2, 3)}
        return next(code for n in range(9) if (code := f"{n:06}") not in right)


class Device:
    """Keeps no count of its uses unless told to, as a passkey that is synced does not."""

    def __init__(self):
        self.key, self.id = ec.generate_private_key(ec.SECP256R1()), os.urandom(16)
        self.user = None
        self.origin, self.count, self.verifies = f"http://{HOST}", 0, True

    def create(self, options):
        self.user = options["user"]["id"]
        point = self.key.public_key().public_numbers()
        public = {1: 2, 3: -7, -1: 1, -2: point.x.to_bytes(32), -3: point.y.to_bytes(32)}
        data = self._data(options["rp"]["id"], _HAS_KEY)
        data += bytes(16) + len(self.id).to_bytes(2) + self.id + cbor2.dumps(public)
        attestation = cbor2.dumps({"fmt": "none", "attStmt": {}, "authData": data})
        client = self._client_data("webauthn.create", options)
        return self._answer(client, attestationObject=encoded(attestation))

    def get(self, options):
        data, client = self._data(options["rpId"]), self._client_data("webauthn.get", options)
        signature = self.key.sign(data + sha256(client).digest(), ec.ECDSA(hashes.SHA256()))
        return self._answer(
            client,
            authenticatorData=encoded(data),
            signature=encoded(signature),
            userHandle=self.user,
        )

    def add_to(self, person, name="Laptop", **proof):
        path = f"/accounts/{person.username}/passkeys"
        options = person.post(path + "/options", PROOF | proof).ok["options"]
        return person.post(path, {"name": name, "credential": self.create(options)})

    def answer(self, client):
        """The body of a sign-in."""
        return {"credential": self.get(client.post("/auth/passkey/options").ok["options"])}

    def sign_in(self, client, **fields):
        return client.post("/auth/passkey", self.answer(client) | fields)

    def _data(self, host, flags=0):
        flags |= _PRESENT | (_VERIFIED if self.verifies else 0)
        return sha256(host.encode()).digest() + bytes([flags]) + self.count.to_bytes(4)

    def _client_data(self, kind, options):
        fields = {"type": kind, "challenge": options["challenge"], "origin": self.origin}
        return json.dumps(fields).encode()

    def _answer(self, client_data, **response):
        return {
            "id": encoded(self.id),
            "rawId": encoded(self.id),
            "type": "public-key",
            "response": {"clientDataJSON": encoded(client_data), **response},
        }
