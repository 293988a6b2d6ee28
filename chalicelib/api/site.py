"""What anyone may know about this installation."""

from typing import Literal

from pydantic import Field

from chalicelib import __version__
from chalicelib.actions.accounts import accounts, passkeys
from chalicelib.actions.core.context import Context
from chalicelib.api.http.authentication import served_origin
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import Request
from chalicelib.api.http.routes import Auth, Routes
from chalicelib.domain.accounts.accounts import SsoMethod
from chalicelib.domain.core.errors import Unavailable
from chalicelib.domain.core.languages import preferred_language
from chalicelib.settings.signin import SignUpPolicy

routes = Routes("Site")


class HealthView(View):
    status: Literal["ok"] = "ok"
    version: str = __version__


class SiteView(View):
    has_admin: bool
    sends_mail: bool
    translates: bool = Field(description="Whether the site has a translation provider.")
    direct_messages: bool
    signed_in: bool
    signup: SignUpPolicy = Field(
        description="Who may make an account: anyone, someone with an invitation or a join link, "
        "or someone with an address at one of `signup_domains`."
    )
    signup_domains: list[str] = Field(description="A subdomain counts only if it is listed too.")
    password_sign_in: bool
    sso_methods: list[SsoMethod]
    sso_name: str | None = Field(description="What the single sign-on button calls the provider.")
    session_max_days: int = Field(description="The longest that a remembered session lasts.")
    require_admin_second_factor: bool
    passkey_origin: str | None = Field(
        description="Where the site must be opened for passkeys. Null if it has no host name."
    )
    suggested_language: str = Field(
        description="The best of `GET /language` for this request's `Accept-Language`."
    )


@routes.get("/health", auth=Auth.NONE, unlimited=True)
def health(ctx: Context) -> HealthView:
    """200 if the server can read its store and its disk is not full, otherwise 503."""
    if ctx.services.disk_is_full():
        raise Unavailable("The server's disk is full.", seconds=60, code="disk_full")
    accounts.site_has_admin(ctx)
    return HealthView()


@routes.get("/site", auth=Auth.OPTIONAL)
def site(ctx: Context, request: Request) -> SiteView:
    """What the web app needs to know before anyone signs in."""
    settings, party = ctx.settings, passkeys.party(ctx, served_origin(request))
    return SiteView(
        has_admin=accounts.site_has_admin(ctx),
        sends_mail=settings.sends_mail,
        translates=settings.translator not in {None, "none"},
        direct_messages=settings.direct_messages,
        signed_in=ctx.visitor is not None,
        signup=settings.signup,
        signup_domains=list(settings.signup_domains) if settings.signup == "domains" else [],
        password_sign_in=settings.password_sign_in,
        sso_methods=settings.sso_methods,
        sso_name=settings.sso_name,
        session_max_days=settings.session_max_days,
        require_admin_second_factor=settings.require_admin_second_factor,
        passkey_origin=party.origin if party else None,
        suggested_language=preferred_language(request.headers.get("accept-language", "")),
    )
