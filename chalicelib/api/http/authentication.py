"""Who sent a request: a Bearer access token or API token, or the session cookie."""

from collections.abc import Mapping
from datetime import timedelta

from chalicelib.actions.accounts import api_tokens, sessions
from chalicelib.actions.core.context import Context
from chalicelib.api.http.replies import Headers
from chalicelib.api.http.requests import Request
from chalicelib.api.http.routes import Auth, Route
from chalicelib.domain.accounts.api_tokens import is_api_token
from chalicelib.domain.accounts.sessions import TokenUse, lifetime_of
from chalicelib.domain.core.errors import Forbidden, NotSignedIn
from chalicelib.domain.core.text import fold

COOKIE = "weschedule_session"

_SETTING_UP_CODES = {
    "GET /accounts/{username}",
    "POST /accounts/{username}/totp",
    "POST /accounts/{username}/totp/confirm",
}


def authenticate(
    ctx: Context, request: Request, route: Route, path: Mapping[str, str | int]
) -> None:
    if route.auth is Auth.NONE:
        return
    _recognise(ctx, request, route, path)
    if ctx.oid and not _lifts_restriction(ctx, request, route, path):
        setting_up_codes = str(route) in _SETTING_UP_CODES and _is_own_account(ctx, path)
        sessions.require_unrestricted(ctx, setting_up_codes=setting_up_codes)


def _recognise(ctx: Context, request: Request, route: Route, path: Mapping[str, str | int]) -> None:
    def resume(token: str, use: TokenUse) -> None:
        claims = sessions.claims_of(ctx, token, use)
        ctx.db.expect(*route.first_reads(claims.oid, path))
        sessions.resume(ctx, claims)

    if request.bearer is not None and is_api_token(request.bearer):
        api_tokens.resume(ctx, request.bearer)
    elif request.bearer is not None:
        resume(request.bearer, "access")
    elif cookie := session_cookie(request):
        try:
            resume(cookie, "refresh")
        except NotSignedIn:
            # A browser sends a dead cookie unasked. It must not shut its owner out of public pages.
            if route.auth is Auth.REQUIRED:
                raise
    elif route.auth is Auth.REQUIRED:
        raise NotSignedIn("Sign in first.")


def _lifts_restriction(
    ctx: Context, request: Request, route: Route, path: Mapping[str, str | int]
) -> bool:
    """Whether this is among the few things left to someone who must first take some step."""
    match str(route):
        case "GET /site":
            return True
        case "GET /users":
            return "email" not in request.headers
        case "GET /pictures":
            return request.query.get("username") == [ctx.actor.username]
        case "PUT /accounts/{username}/password":
            return _is_own_account(ctx, path)
    return route.path.startswith("/auth/")


def _is_own_account(ctx: Context, path: Mapping[str, str | int]) -> bool:
    return fold(str(path.get("username"))) == fold(ctx.actor.username)


def require_same_origin(ctx: Context, request: Request) -> None:
    """Refuse a write that a page elsewhere made a browser send. It cannot add a Bearer token."""
    if request.bearer is not None:
        return
    fetch_site, origin = request.headers.get("sec-fetch-site"), request.headers.get("origin")
    if fetch_site is not None and fetch_site not in {"same-origin", "none"}:
        raise _cross_origin()
    if fetch_site is None and origin is not None and not _is_own(ctx, request, origin):
        raise _cross_origin()


def session_cookie(request: Request) -> str | None:
    return request.cookie(COOKIE)


def setting_cookie(request: Request, refresh_token: str) -> Headers:
    return {"Set-Cookie": session_cookie_line(request, refresh_token)}


def session_cookie_line(request: Request, refresh_token: str) -> str:
    return cookie_line(request, COOKIE, refresh_token, lifetime_of(refresh_token))


def clearing_cookie(request: Request) -> Headers:
    return {"Set-Cookie": cookie_line(request, COOKIE, "", timedelta())}


def cookie_line(request: Request, name: str, value: str, lifetime: timedelta) -> str:
    seconds, secure = int(lifetime.total_seconds()), "; Secure" if request.secure else ""
    pair = f"{request.cookie_name(name)}={value}"
    return f"{pair}; Max-Age={seconds}; Path=/; HttpOnly; SameSite=Lax{secure}"


def served_origin(request: Request) -> str:
    return f"{'https' if request.secure else 'http'}://{request.headers.get('host', '')}".lower()


def _is_own(ctx: Context, request: Request, origin: str) -> bool:
    return origin.lower() in {ctx.settings.url, served_origin(request)}


def _cross_origin() -> Forbidden:
    return Forbidden("This request came from another site, so it was refused.", code="cross_origin")
