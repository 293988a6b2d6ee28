"""Signing in through a provider, and linking its identity to an account."""

from collections.abc import Mapping
from datetime import timedelta
from typing import NamedTuple
from uuid import uuid4

from chalicelib.actions.accounts import accounts, codes, emails, hooks, passwords, sessions
from chalicelib.actions.accounts.security_mail import SECURITY_PAGE, telling
from chalicelib.actions.core import signed_links
from chalicelib.actions.core.audit import audited
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.domain.accounts.accounts import (
    Account,
    Confirmation,
    Identity,
    IdentityClaim,
    SsoMethod,
)
from chalicelib.domain.accounts.letters import LetterType
from chalicelib.domain.accounts.sessions import FRESH_FOR
from chalicelib.domain.accounts.sso import (
    ATTEMPT_LIFETIME,
    OIDC_RETURN,
    SHIBBOLETH_RETURN,
    Attempt,
    SsoReturn,
    SsoStart,
    Vouched,
)
from chalicelib.domain.accounts.totp import SignInCode
from chalicelib.domain.core.errors import Conflict, Forbidden, NotFound, NotSignedIn
from chalicelib.domain.core.models import Input
from chalicelib.identity import shibboleth
from chalicelib.observability import logger
from chalicelib.repos.accounts.accounts import account as account_at
from chalicelib.repos.accounts.accounts import identity_claim
from chalicelib.repos.core.changes import Removed

PROXY_SECRET_HEADER = "x-proxy-secret"
_AWAITING_CODE = "sso_awaiting_code"


class Departure(NamedTuple):
    url: str
    cookie: str


class Arrival(NamedTuple):
    next: str
    signed_in: sessions.SignedIn | None
    """None after linking, which keeps the session, and while a code is awaited."""
    awaiting_code: str | None = None
    """A token for `finish_with_code`, if the account has one-time codes."""


def start(ctx: Context, form: Input[SsoStart]) -> Departure:
    wanted = form.read()
    require_on(ctx, wanted.method)
    return _departure(ctx, Attempt(**wanted.model_dump()))


def start_linking(ctx: Context, username: str, method: str, form: Input[Confirmation]) -> Departure:
    chosen = require_on(ctx, method)
    accounts.require_own(ctx, username, "link it to a provider")
    if ctx.session is None:
        raise Forbidden("Link a provider in the browser, not with an API token.")
    passwords.require_current_or_fresh(ctx, form.read().current_password, "link a provider")
    attempt = Attempt(method=chosen, next=SECURITY_PAGE, fresh=True, linking_session=ctx.session.id)
    return _departure(ctx, attempt)


def return_from_oidc(ctx: Context, cookie: str | None, form: Input[SsoReturn]) -> Arrival:
    returned = form.read()
    attempt = _attempt(ctx, SsoMethod.OIDC, cookie, returned.state)
    if returned.error or not returned.code:
        logger.warning("The OpenID provider declined a sign-in", reason=returned.error)
        raise NotSignedIn("The sign-in was declined at the provider.", code="sso_declined")

    def is_newcomer(identity: Identity) -> bool:
        return attempt.linking_session is None and ctx.db.get(identity_claim(identity)) is None

    provider = ctx.services.oidc_provider
    vouched = provider.redeem(returned.code, attempt, _return_url(ctx), is_newcomer)
    return _arrive(ctx, attempt, vouched)


def require_proxy(ctx: Context, headers: Mapping[str, str]) -> None:
    require_on(ctx, SsoMethod.SHIBBOLETH)
    if not shibboleth.is_proxy_secret(ctx.settings, headers.get(PROXY_SECRET_HEADER, "")):
        raise Forbidden("This request did not come through the campus proxy.", code="not_proxied")


def return_from_shibboleth(
    ctx: Context, cookie: str | None, headers: Mapping[str, str], form: Input[SsoReturn]
) -> Arrival:
    """A plain link, from a campus portal say, works too: it brings no state and needs no cookie."""
    require_proxy(ctx, headers)
    state, method = form.read().state, SsoMethod.SHIBBOLETH
    attempt = _attempt(ctx, method, cookie, state) if state else Attempt(method=method)
    vouched = shibboleth.vouched(ctx.settings, headers)
    if shibboleth.is_ambiguous(vouched.identity) and not _claim(ctx, vouched):
        raise shibboleth.unidentified()
    return _arrive(ctx, attempt, vouched)


def finish_with_code(ctx: Context, token: str | None, form: Input[SignInCode]) -> sessions.SignedIn:
    """A provider's word stands for the password alone."""
    code = form.read().code
    oid, _, remember = signed_links.subject_of(token or "").partition(":")
    account = ctx.db.get(account_at(oid))
    if not (
        token
        and account
        and account.totp
        and signed_links.holds(ctx, _AWAITING_CODE, token, _standing(account))
    ):
        raise NotSignedIn("This sign-in took too long, or began elsewhere.", code="sso_expired")
    codes.require_at_sign_in(ctx, account, code)
    return sessions.start(ctx, account, remember=bool(remember))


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


def _departure(ctx: Context, attempt: Attempt) -> Departure:
    if attempt.method is SsoMethod.OIDC:
        provider = ctx.services.oidc_provider
        url = provider.authorization_url(attempt, _return_url(ctx), fresh=attempt.fresh)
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
        return _sign_in(ctx, attempt, vouched)
    if ctx.session is None or ctx.session.id != attempt.linking_session:
        raise NotSignedIn("The session that began this link has ended.", code="sso_expired")
    _link(ctx, vouched)
    return Arrival(attempt.next, None)


def _sign_in(ctx: Context, attempt: Attempt, vouched: Vouched) -> Arrival:
    """A provider that merely remembers the browser signs it in, but proves nobody's presence."""
    fresh_for = timedelta() if vouched.age is None else max(FRESH_FOR - vouched.age, timedelta())
    if attempt.fresh and not fresh_for:
        raise NotSignedIn("The provider did not ask who you are again.", code="sso_stale")
    account = _account_for(ctx, attempt, vouched)
    if account.totp:
        subject = f"{account.oid}:{'remember' if attempt.remember else ''}"
        expiry = ctx.now + ATTEMPT_LIFETIME
        token = signed_links.issue(ctx, _AWAITING_CODE, subject, expiry, _standing(account))
        return Arrival(attempt.next, None, token)
    signed_in = sessions.start(ctx, account, remember=attempt.remember, fresh_for=fresh_for)
    return Arrival(attempt.next, signed_in)


def _standing(account: Account) -> str:
    """Whatever ends sessions or unlinks the provider also ends a sign-in that awaits its code."""
    return ascii([account.session_epoch, *(one.subject for one in account.identities)])


def _claim(ctx: Context, vouched: Vouched) -> IdentityClaim | None:
    claims = ctx.db.get_all(map(identity_claim, (vouched.identity, *vouched.former_identities)))
    return claims[0] if claims else None


@retry_on_conflict
def _account_for(ctx: Context, attempt: Attempt, vouched: Vouched) -> Account:
    """Never an account that merely has the same address: its holder has proved nothing."""
    claim = _claim(ctx, vouched)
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
def _link(ctx: Context, vouched: Vouched) -> None:
    account, identity, claim = ctx.actor, vouched.identity, _claim(ctx, vouched)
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
        *telling(ctx, account, LetterType.IDENTITY_LINKED),
    )
