"""Adding, naming and removing passkeys, and signing in with one.

A challenge is signed and not stored, so opening the sign-in page writes nothing. Only its use is
recorded. The WebAuthn library is slow to import, and few requests need it.
"""

import secrets
from contextlib import suppress

from chalicelib.actions.accounts import codes, passwords, sessions
from chalicelib.actions.accounts.accounts import require_own
from chalicelib.actions.accounts.security_mail import telling
from chalicelib.actions.core import quotas, signed_links
from chalicelib.actions.core.audit import audited
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.accounts.letters import LetterType
from chalicelib.domain.accounts.passkeys import (
    CHALLENGE_LIFETIME,
    MAX_PASSKEYS,
    NewPasskey,
    Passkey,
    PasskeyName,
    Passkeys,
    PasskeySignIn,
    RelyingParty,
    Unverified,
    WebAuthnJson,
)
from chalicelib.domain.accounts.totp import FactorProof
from chalicelib.domain.core.errors import Conflict, Forbidden, Invalid, NotSignedIn, TooOften
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.quotas import Quota, Usage
from chalicelib.domain.core.times import new_id
from chalicelib.repos.accounts import accounts, factors
from chalicelib.repos.core.changes import Unchanged

_ONCE = Quota("passkey_challenge", 1, CHALLENGE_LIFETIME, "This challenge has been answered.")
_SIGN_IN = "passkey_sign_in"


def party(ctx: Context, opened_at: str) -> RelyingParty | None:
    """The site's own address or, if that is a bare IP address, the name that it was opened by."""
    return RelyingParty.at(ctx.settings.url, opened_at)


def listed(ctx: Context, username: str) -> list[Passkey]:
    return list(_own(ctx, username, "see its passkeys").all)


def creation_options(
    ctx: Context, username: str, opened_at: str, form: Input[FactorProof]
) -> WebAuthnJson:
    from chalicelib.identity import passkeys as webauthn

    held, purpose = _own(ctx, username, "add a passkey"), _adding(ctx)
    site, proof = _require_party(ctx, opened_at), form.read()
    _require_room(held)
    codes.require_proof(ctx, proof, "add a passkey")
    known = (one.credential for one in held.all)
    return webauthn.creation_options(site, ctx.actor, _challenge(ctx, purpose), known)


@retry_on_conflict
def add(ctx: Context, username: str, opened_at: str, form: Input[NewPasskey]) -> Passkey:
    from chalicelib.identity import passkeys as webauthn

    held, purpose = _own(ctx, username, "add a passkey"), _adding(ctx)
    site, new = _require_party(ctx, opened_at), form.read()
    try:
        credential, challenge = webauthn.created(site, new.credential)
        answered = _answering(ctx, purpose, challenge)
    except Unverified:
        raise Invalid(
            "The passkey could not be verified, or took too long. Try again.",
            code="passkey_refused",
            field="credential",
        ) from None
    if held.with_credential(credential.id):
        raise Conflict("You have added this passkey already.", code="passkey_exists")
    _require_room(held)
    passkey = Passkey(id=new_id(), name=new.name, credential=credential, creation_time=ctx.now)
    ctx.commit(
        held.saving(passkey),
        answered,
        Unchanged(ctx.actor),
        audited(ctx, "account.passkey_added", subject=ctx.oid),
        *telling(ctx, ctx.actor, LetterType.PASSKEY_ADDED, name=passkey.name),
    )
    return passkey


@retry_on_conflict
def rename(ctx: Context, username: str, id: str, form: Input[PasskeyName]) -> Passkey:
    held = _own(ctx, username, "rename its passkeys")
    passkey = held.require(id).but(name=form.read().name)
    ctx.commit(held.saving(passkey))
    return passkey


@retry_on_conflict
def remove(ctx: Context, username: str, id: str) -> None:
    held = _own(ctx, username, "remove its passkeys")
    passkey = held.require(id)
    ctx.commit(
        held.without(passkey),
        audited(ctx, "account.passkey_removed", subject=ctx.oid),
        *telling(ctx, ctx.actor, LetterType.PASSKEY_REMOVED, name=passkey.name),
    )


def request_options(ctx: Context, opened_at: str) -> WebAuthnJson:
    from chalicelib.identity import passkeys as webauthn

    return webauthn.request_options(_require_party(ctx, opened_at), _challenge(ctx, _SIGN_IN))


def sign_in(ctx: Context, opened_at: str, form: Input[PasskeySignIn]) -> sessions.SignedIn:
    site, given = _require_party(ctx, opened_at), form.read()
    try:
        account = _holder(ctx, site, given.credential)
    except Unverified:
        raise NotSignedIn(
            "This passkey opens no account here, or took too long.", code="passkey_refused"
        ) from None
    return sessions.start(ctx, account, remember=given.remember)


@retry_on_conflict
def _holder(ctx: Context, site: RelyingParty, answer: WebAuthnJson) -> Account:
    from chalicelib.identity import passkeys as webauthn

    claimed = webauthn.assertion_in(answer)
    ctx.db.expect(accounts.account(claimed.oid), factors.passkeys(claimed.oid))
    answered = _answering(ctx, _SIGN_IN, claimed.challenge)
    account = ctx.db.get(accounts.account(claimed.oid))
    held = factors.passkeys_of(ctx.db, claimed.oid)
    passkey = held.with_credential(claimed.credential_id)
    if account is None or passkey is None or passkey.credential.host != site.host:
        raise Unverified
    credential = webauthn.asserted(site, answer, claimed.challenge, passkey.credential)
    ctx.commit(held.saving(passkey.but(credential=credential, last_used=ctx.now)), answered)
    return account


def _own(ctx: Context, username: str, to: str) -> Passkeys:
    return factors.passkeys_of(ctx.db, require_own(ctx, username, to).oid)


def _require_party(ctx: Context, opened_at: str) -> RelyingParty:
    # A site that admits people only through their provider must have no way around it.
    passwords.require_enabled(ctx)
    if site := party(ctx, opened_at):
        return site
    raise Conflict(
        "Passkeys need a host name, and this site was opened by its IP address.",
        code="needs_host_name",
    )


def _require_room(held: Passkeys) -> None:
    if len(held.all) >= MAX_PASSKEYS:
        raise Conflict(f"You have {MAX_PASSKEYS} passkeys. Remove one.", code="too_many_passkeys")


def _adding(ctx: Context) -> str:
    """The purpose of a challenge that only this session can answer, until its rights change."""
    if ctx.session is None:
        raise Forbidden("Add a passkey in the browser, not with an API token.")
    return f"passkey_for {ctx.actor.oid} {ctx.session.id} {ctx.actor.session_epoch}"


def _challenge(ctx: Context, purpose: str) -> str:
    return signed_links.issue(ctx, purpose, secrets.token_hex(16), ctx.now + CHALLENGE_LIFETIME)


def _answering(ctx: Context, purpose: str, challenge: str) -> Usage:
    """The change that uses a challenge up. A synced passkey has no counter to show a replay."""
    with suppress(TooOften):
        if signed_links.holds(ctx, purpose, challenge):
            return quotas.spending(ctx, _ONCE, signed_links.subject_of(challenge))
    raise Unverified
