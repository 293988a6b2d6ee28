"""Who sent a request: a Bearer access token, or the session cookie."""

from collections.abc import Mapping

from chalicelib.actions import sessions
from chalicelib.actions.context import Context
from chalicelib.api.http.replies import Headers
from chalicelib.api.http.requests import Request
from chalicelib.api.http.routes import Auth, Route
from chalicelib.domain.errors import Forbidden, NotSignedIn
from chalicelib.domain.sessions import SESSION_LIFETIME, TokenUse

COOKIE = "weschedule_session"


def authenticate(
    ctx: Context, request: Request, route: Route, path: Mapping[str, str | int]
) -> None:
    if route.auth is Auth.NONE:
        return

    def resume(token: str, use: TokenUse) -> None:
        claims = sessions.claims_of(ctx, token, use)
        ctx.db.expect(*route.first_reads(claims.oid, path))
        sessions.resume(ctx, claims)

    if request.bearer is not None:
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
    return _cookie(request, refresh_token, int(SESSION_LIFETIME.total_seconds()))


def clearing_cookie(request: Request) -> Headers:
    return _cookie(request, "", 0)


def _cookie(request: Request, value: str, seconds: int) -> Headers:
    secure = "; Secure" if request.secure else ""
    return {
        "Set-Cookie": f"{COOKIE}={value}; Max-Age={seconds}; Path=/; HttpOnly; SameSite=Lax{secure}"
    }


def _is_own(ctx: Context, request: Request, origin: str) -> bool:
    served = f"{'https' if request.secure else 'http'}://{request.headers.get('host')}"
    return origin.lower() in {ctx.settings.url, served.lower()}


def _cross_origin() -> Forbidden:
    return Forbidden("This request came from another site, so it was refused.", code="cross_origin")
