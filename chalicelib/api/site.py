"""What anyone may know about this installation."""

from typing import Literal

from chalicelib import __version__
from chalicelib.actions import accounts
from chalicelib.actions.context import Context
from chalicelib.api.http.replies import View
from chalicelib.api.http.routes import Auth, Routes

routes = Routes("Site")


class HealthView(View):
    status: Literal["ok"] = "ok"
    version: str = __version__


class SiteView(View):
    has_admin: bool
    sends_mail: bool
    signed_in: bool


@routes.get("/health", auth=Auth.NONE)
def health(ctx: Context) -> HealthView:
    """200 if the server can read its store, otherwise 503."""
    accounts.site_has_admin(ctx)
    return HealthView()


@routes.get("/site", auth=Auth.OPTIONAL)
def site(ctx: Context) -> SiteView:
    """What the sign-in page needs to know."""
    return SiteView(
        has_admin=accounts.site_has_admin(ctx),
        sends_mail=ctx.settings.sends_mail,
        signed_in=ctx.visitor is not None,
    )
