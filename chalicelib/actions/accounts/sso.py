"""Signing in through a provider, and linking its identity to an account."""

import hmac
from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple
from uuid import uuid4

from chalicelib.actions.accounts import accounts, emails, hooks, passwords, sessions
from chalicelib.actions.core.audit import audited
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.domain.accounts.accounts import (
    Account,
    Confirmation,
    Identity,
    IdentityClaim,
    SsoMethod,
)
from chalicelib.domain.accounts.sso import (
    OIDC_RETURN,
    SHIBBOLETH_RETURN,
    Attempt,
    SsoReturn,
    SsoStart,
    Vouched,
)
from chalicelib.domain.core.errors import Conflict, Forbidden, NotFound, NotSignedIn
from chalicelib.domain.core.models import Input
from chalicelib.observability import logger
from chalicelib.repos.accounts.accounts import account as account_at
from chalicelib.repos.accounts.accounts import identity_claim
from chalicelib.repos.core.changes import Removed

PROXY_SECRET_HEADER = "x-proxy-secret"
_PAGE_OF_LINKS = "/account/security"


class Departure(NamedTuple):
    url: str
    cookie: str


class Arrival(NamedTuple):
    next: str
    signed_in: sessions.SignedIn | None
    """None after linking, which keeps the session."""


def start(ctx: Context, form: Input[SsoStart]) -> Departure:
    wanted = form.read()
    require_on(ctx, wanted.method)
    attempt = Attempt(**wanted.model_dump(exclude={"fresh"}))
    return _departure(ctx, attempt, fresh=wanted.fresh)


def start_linking(ctx: Context, username: str, method: str, form: Input[Confirmation]) -> Departure:
    chosen = require_on(ctx, method)
    accounts.require_own(ctx, username, "link it to a provider")
    if ctx.session is None:
        raise Forbidden("Link a provider in the browser, not with an API token.")
    passwords.require_current_or_fresh(ctx, form.read().current_password, "link a provider")
    attempt = Attempt(method=chosen, next=_PAGE_OF_LINKS, linking_session=ctx.session.id)
    return _departure(ctx, attempt, fresh=True)


def return_from_oidc(ctx: Context, cookie: str | None, form: Input[SsoReturn]) -> Arrival:
    returned = form.read()
    attempt = _attempt(ctx, SsoMethod.OIDC, cookie, returned.state)
    if returned.error or not returned.code:
        logger.warning("The OpenID provider declined a sign-in", reason=returned.error)
        raise NotSignedIn("The sign-in was declined at the provider.", code="sso_declined")
    vouched = ctx.services.oidc_provider.redeem(returned.code, attempt, _return_url(ctx))
    return _arrive(ctx, attempt, vouched)


def require_proxy(ctx: Context, headers: Mapping[str, str]) -> None:
    require_on(ctx, SsoMethod.SHIBBOLETH)
    secret, sent = ctx.settings.shibboleth_secret, headers.get(PROXY_SECRET_HEADER, "")
    if not (secret and hmac.compare_digest(_octets(sent), secret.get_secret_value().encode())):
        raise Forbidden("This request did not come through the campus proxy.", code="not_proxied")


def return_from_shibboleth(
    ctx: Context, cookie: str | None, headers: Mapping[str, str], form: Input[SsoReturn]
) -> Arrival:
    """A plain link, from a campus portal say, works too: it brings no state and needs no cookie."""
    require_proxy(ctx, headers)
    settings, state, method = ctx.settings, form.read().state, SsoMethod.SHIBBOLETH
    attempt = _attempt(ctx, method, cookie, state) if state else Attempt(method=method)
    subject = _attribute(headers, settings.shibboleth_id_header)
    # A comma means that the header came twice: once from the proxy, once from the browser.
    if not subject or "," in subject:
        raise NotSignedIn("The campus proxy did not say who you are.", code="sso_refused")
    vouched = Vouched(
        Identity(method=method, issuer=method, subject=subject),
        username=subject,
        # The service provider joins an attribute's values with semicolons.
        name=_attribute(headers, settings.shibboleth_name_header).partition(";")[0],
        address=_attribute(headers, settings.shibboleth_email_header).partition(";")[0],
        address_verified=True,
    )
    return _arrive(ctx, attempt, vouched)


@retry_on_conflict
def unlink(ctx: Context, username: str, method: str) -> Account:
    account = accounts.require_own_or_admin(ctx, username, "unlink a provider")
    linked = next((one for one in account.identities if one.method == method), None)
    if linked is None:
        raise NotFound(f"This account is not linked to {method}.", code="not_linked")
    account = account.but(identities=tuple(one for one in account.identities if one != linked))
    by_password = account.password_hash and ctx.settings.password_sign_in
    if not (by_password or {*ctx.settings.sso_methods} & {x.method for x in account.identities}):
        raise Conflict("That is the account's only way to sign in.", code="last_sign_in")
    entry = audited(ctx, "account.unlinked", subject=account.oid, detail=method)
    ctx.commit(account, Removed(identity_claim(linked)), entry)
    return account


def require_on(ctx: Context, method: str) -> SsoMethod:
    if method not in ctx.settings.sso_methods:
        raise NotFound(f"This site has no {method} sign-in.", code="sso_off")
    return SsoMethod(method)


def _departure(ctx: Context, attempt: Attempt, *, fresh: bool) -> Departure:
    if attempt.method is SsoMethod.OIDC:
        url = ctx.services.oidc_provider.authorization_url(attempt, _return_url(ctx), fresh=fresh)
    else:
        url = f"/api{SHIBBOLETH_RETURN}?state={attempt.state}"
    return Departure(url, attempt.sealed(ctx.now, _key(ctx, attempt.method)))


def _attempt(ctx: Context, method: SsoMethod, cookie: str | None, state: str) -> Attempt:
    return Attempt.unsealed(cookie, state, ctx.now, _key(ctx, method))


def _key(ctx: Context, method: SsoMethod) -> str:
    return ctx.services.digest("sso", method)


def _return_url(ctx: Context) -> str:
    return ctx.services.link("/api" + OIDC_RETURN)


def _arrive(ctx: Context, attempt: Attempt, vouched: Vouched) -> Arrival:
    if attempt.linking_session is None:
        return Arrival(attempt.next, sessions.start(ctx, _account_for(ctx, attempt, vouched)))
    if ctx.session is None or ctx.session.id != attempt.linking_session:
        raise NotSignedIn("The session that began this link has ended.", code="sso_expired")
    _link(ctx, vouched.identity)
    return Arrival(attempt.next, None)


@retry_on_conflict
def _account_for(ctx: Context, attempt: Attempt, vouched: Vouched) -> Account:
    """Never an account that merely has the same address: its holder has proved nothing."""
    claim = ctx.db.get(identity_claim(vouched.identity))
    if known := claim and ctx.db.get(account_at(claim.oid)):
        return known
    username = _free_username(ctx, vouched)
    account = Account(
        oid=str(uuid4()),
        username=username,
        name=vouched.display_name or username,
        emails=vouched.emails,
        identities=(vouched.identity,),
        language=attempt.language,
        time_zone=attempt.time_zone,
        joined_time=ctx.now,
    )
    if ctx.settings.signup == "invitation":
        address = account.email if vouched.address_verified else None
        accounts.require_welcome(ctx, invited=any(hooks.invited(ctx, address, attempt.next)))
    account = accounts.within_domains(ctx, account)
    if account.email and emails.owner(ctx, account.email) and not account.must_verify_email:
        account = account.with_emails(())
    ctx.commit(*accounts.creating(ctx, account))
    return account


def _free_username(ctx: Context, vouched: Vouched) -> str:
    *usual, unusual = vouched.usernames()
    ctx.db.expect(*(ref for username in usual for ref in accounts.holds_on(username)))
    return next((one for one in usual if not ctx.db.get_all(accounts.holds_on(one))), unusual)


@retry_on_conflict
def _link(ctx: Context, identity: Identity) -> None:
    account, claim = ctx.actor, ctx.db.get(identity_claim(identity))
    if claim and claim.oid != account.oid:
        raise Conflict("That identity belongs to another account here.", code="identity_taken")
    if claim:
        return
    replaced = [one for one in account.identities if one.method is identity.method]
    kept = [one for one in account.identities if one not in replaced]
    ctx.commit(
        account.but(identities=(*kept, identity)),
        IdentityClaim(identity=identity, oid=account.oid),
        *(Removed(identity_claim(one)) for one in replaced),
        audited(ctx, "account.linked", subject=account.oid, detail=identity.method),
    )


def _attribute(headers: Mapping[str, str], name: str) -> str:
    """Servers on the way treat `_` and `-` in a name alike."""
    value = headers.get(name.lower()) or headers.get(name.lower().replace("_", "-"), "")
    return _octets(value).decode(errors="replace").strip()


def _octets(header: str) -> bytes:
    """A header as it was sent. WSGI hands over its UTF-8 as if it were Latin-1."""
    with suppress(UnicodeError):
        return header.encode("latin-1").decode().encode()
    return header.encode(errors="replace")
