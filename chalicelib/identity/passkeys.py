"""WebAuthn's two ceremonies: making a passkey, and signing in with one.

Both require that the device verified its user, by a fingerprint, a face or a PIN. That is what
makes a passkey alone worth a password and a second factor.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

import webauthn
from webauthn import helpers
from webauthn.helpers import base64url_to_bytes, bytes_to_base64url, structs

from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.accounts.passkeys import (
    CHALLENGE_LIFETIME,
    Credential,
    RelyingParty,
    Unverified,
    WebAuthnJson,
)
from chalicelib.observability import logger

_VERIFIED = structs.UserVerificationRequirement.REQUIRED
_TIMEOUT_MS = int(CHALLENGE_LIFETIME.total_seconds() * 1000)
# WebAuthn's own limit on an id, and room for an RSA key of 8,192 bits.
_LONGEST_ID, _LONGEST_KEY = 1023, 1100


class Assertion(NamedTuple):
    """What a sign-in says of itself, before anything is checked."""

    oid: str
    credential_id: str
    challenge: str


def creation_options(
    party: RelyingParty, account: Account, challenge: str, known: Iterable[Credential]
) -> WebAuthnJson:
    options = webauthn.generate_registration_options(
        rp_id=party.host,
        rp_name="WeSchedule",
        user_id=account.oid.encode(),
        user_name=account.username,
        user_display_name=account.name,
        challenge=challenge.encode(),
        timeout=_TIMEOUT_MS,
        authenticator_selection=structs.AuthenticatorSelectionCriteria(
            resident_key=structs.ResidentKeyRequirement.REQUIRED, user_verification=_VERIFIED
        ),
        exclude_credentials=[
            structs.PublicKeyCredentialDescriptor(base64url_to_bytes(one.id)) for one in known
        ],
    )
    return helpers.options_to_json_dict(options)


def created(party: RelyingParty, answer: WebAuthnJson) -> tuple[Credential, str]:
    """The new credential, and the challenge that it answers, which the caller must judge."""
    with _verifying():
        parsed = helpers.parse_registration_credential_json(answer)
        challenge = _challenge_in(parsed.response.client_data_json)
        verified = webauthn.verify_registration_response(
            credential=parsed,
            expected_challenge=challenge.encode(),
            expected_rp_id=party.host,
            expected_origin=party.origin,
            require_user_verification=True,
        )
    id, key = verified.credential_id, verified.credential_public_key
    if len(id) > _LONGEST_ID or len(key) > _LONGEST_KEY:
        raise Unverified
    credential = Credential(
        id=bytes_to_base64url(id),
        public_key=bytes_to_base64url(key),
        host=party.host,
        sign_count=verified.sign_count,
        synced=verified.credential_backed_up,
    )
    return credential, challenge


def request_options(party: RelyingParty, challenge: str) -> WebAuthnJson:
    """They name no account, so they give none away, and the browser offers what it has."""
    options = webauthn.generate_authentication_options(
        rp_id=party.host,
        challenge=challenge.encode(),
        timeout=_TIMEOUT_MS,
        user_verification=_VERIFIED,
    )
    return helpers.options_to_json_dict(options)


def assertion_in(answer: WebAuthnJson) -> Assertion:
    with _verifying():
        parsed = helpers.parse_authentication_credential_json(answer)
        return Assertion(
            oid=(parsed.response.user_handle or b"").decode(),
            credential_id=bytes_to_base64url(parsed.raw_id),
            challenge=_challenge_in(parsed.response.client_data_json),
        )


def asserted(
    party: RelyingParty, answer: WebAuthnJson, challenge: str, credential: Credential
) -> Credential:
    """The credential as it is after this use."""
    with _verifying():
        verified = webauthn.verify_authentication_response(
            credential=answer,
            expected_challenge=challenge.encode(),
            expected_rp_id=credential.host,
            expected_origin=party.origin,
            credential_public_key=base64url_to_bytes(credential.public_key),
            credential_current_sign_count=credential.sign_count,
            require_user_verification=True,
        )
    return credential.but(sign_count=verified.new_sign_count, synced=verified.credential_backed_up)


def _challenge_in(client_data: bytes) -> str:
    return helpers.parse_client_data_json(client_data).challenge.decode()


@contextmanager
def _verifying() -> Iterator[None]:
    try:
        yield
    # Malformed bytes surface as the errors of the JSON, CBOR, ASN.1 and key parsers underneath.
    except Exception as error:
        logger.info("A passkey was not verified", reason=type(error).__name__)
        raise Unverified from None
