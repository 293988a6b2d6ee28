"""The link that `weschedule serve` and `make deploy` print while a site has no admin."""

from chalicelib.actions.accounts import first_admin, sessions
from chalicelib.actions.core.context import Context
from chalicelib.api.accounts.accounts import ProfileView
from chalicelib.api.accounts.sessions import in_browser
from chalicelib.api.http.replies import Reply
from chalicelib.api.http.requests import Body, Request
from chalicelib.api.http.routes import Auth, Routes
from chalicelib.domain.accounts.accounts import SignUp
from chalicelib.domain.accounts.first_admin import FirstAdminLink

routes = Routes("Site")


@routes.post("/first-admin/check", auth=Auth.NONE)
def check(ctx: Context, link: Body[FirstAdminLink]) -> None:
    """200 while the link works, without using it up. Otherwise 404 `dead_link`."""
    first_admin.require_live(ctx, link)


@routes.post("/first-admin/signup", status=201, auth=Auth.NONE)
def sign_up(
    ctx: Context, request: Request, link: Body[FirstAdminLink], body: Body[SignUp]
) -> Reply[ProfileView]:
    """Create the first admin, even where sign-up is closed, and start a session in a cookie."""
    account = first_admin.sign_up(ctx, link, body)
    return in_browser(request, sessions.start(ctx, account, remember=body.read().remember))


@routes.post("/first-admin/claim")
def claim(ctx: Context, link: Body[FirstAdminLink]) -> ProfileView:
    """Make the caller the first admin."""
    return ProfileView.of(first_admin.claim(ctx, link))
