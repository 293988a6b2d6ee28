"""Single sign-on. A browser is sent to the provider, and comes back to one of the GET routes."""

from collections.abc import Callable
from datetime import timedelta
from urllib.parse import urlencode

from pydantic import Field

from chalicelib.actions.accounts import sso
from chalicelib.actions.core.context import Context
from chalicelib.api.accounts.accounts import ACCOUNT, ProfileView
from chalicelib.api.accounts.administration import AccountView
from chalicelib.api.accounts.sessions import in_browser
from chalicelib.api.http.authentication import cookie_line, session_cookie_line
from chalicelib.api.http.replies import Raw, Reply, View
from chalicelib.api.http.requests import Body, Query, Request
from chalicelib.api.http.routes import Auth, Routes
from chalicelib.domain.accounts.accounts import Confirmation, SsoMethod
from chalicelib.domain.accounts.sso import (
    ATTEMPT_LIFETIME,
    OIDC_RETURN,
    SHIBBOLETH_RETURN,
    SsoReturn,
    SsoStart,
)
from chalicelib.domain.accounts.totp import SignInCode
from chalicelib.domain.core.errors import AppError

routes = Routes("Single sign-on")
ATTEMPT_COOKIE = "weschedule_sso"
IDENTITY = ACCOUNT + "/identities/{method}"


class SsoDepartureView(View):
    url: str = Field(description="Open it in the browser that got this reply's cookie.")


@routes.post("/auth/sso", auth=Auth.NONE)
def start(ctx: Context, request: Request, body: Body[SsoStart]) -> Reply[SsoDepartureView]:
    """Begin a single sign-on."""
    return _departing(request, sso.start(ctx, body))


@routes.get(OIDC_RETURN, auth=Auth.OPTIONAL, status=302)
def return_from_oidc(ctx: Context, request: Request, query: Query[SsoReturn]) -> Raw:
    """The redirect URI to register with the OpenID provider."""
    sso.require_on(ctx, SsoMethod.OIDC)
    cookie = request.cookie(ATTEMPT_COOKIE)
    return _arriving(request, lambda: sso.return_from_oidc(ctx, cookie, query))


@routes.get(SHIBBOLETH_RETURN, auth=Auth.OPTIONAL, status=302)
def return_from_shibboleth(ctx: Context, request: Request, query: Query[SsoReturn]) -> Raw:
    """The one path for a Shibboleth service provider to protect. No other reads its headers."""
    sso.require_proxy(ctx, request.headers)
    cookie, headers = request.cookie(ATTEMPT_COOKIE), request.headers
    return _arriving(request, lambda: sso.return_from_shibboleth(ctx, cookie, headers, query))


@routes.post("/auth/sso/code", success="Signed in.", auth=Auth.NONE)
def finish_with_code(ctx: Context, request: Request, body: Body[SignInCode]) -> Reply[ProfileView]:
    """Finish a single sign-on that led to `/login/code`, in the browser that it led there."""
    return in_browser(request, sso.finish_with_code(ctx, request.cookie(ATTEMPT_COOKIE), body))


@routes.post(IDENTITY, returns_credentials=True)
def link(
    ctx: Context, request: Request, username: str, method: str, body: Body[Confirmation]
) -> Reply[SsoDepartureView]:
    """Begin linking the caller's account to their `oidc` or `shibboleth` identity."""
    return _departing(request, sso.start_linking(ctx, username, method, body))


@routes.delete(IDENTITY)
def unlink(ctx: Context, username: str, method: str) -> AccountView:
    """Unlink an identity, unless it is the only way in. For the holder and site admins."""
    return AccountView.of(sso.unlink(ctx, username, method))


def _departing(request: Request, departure: sso.Departure) -> Reply[SsoDepartureView]:
    cookie = cookie_line(request, ATTEMPT_COOKIE, departure.cookie, ATTEMPT_LIFETIME)
    return Reply(SsoDepartureView(url=departure.url), {"Set-Cookie": cookie})


def _arriving(request: Request, arrive: Callable[[], sso.Arrival]) -> Raw:
    """A person is looking at this reply, so a refusal leads to a page that explains it."""
    try:
        arrival = arrive()
    except AppError as error:
        return Raw.redirect(f"/sso?error={error.code}")
    if arrival.awaiting_code:
        cookie = cookie_line(request, ATTEMPT_COOKIE, arrival.awaiting_code, ATTEMPT_LIFETIME)
        # A fragment may hold a secret, so it stays a fragment.
        next, mark, fragment = arrival.next.partition("#")
        page = f"/login/code?{urlencode({'next': next})}{mark}{fragment}"
        return Raw.redirect(page, {"Set-Cookie": cookie})
    cookies = [cookie_line(request, ATTEMPT_COOKIE, "", timedelta())]
    if arrival.signed_in:
        cookies.append(session_cookie_line(request, arrival.signed_in.refresh_token))
    return Raw.redirect(arrival.next, {"Set-Cookie": cookies})
