"""Signing up, in and out: with a cookie for browsers, with tokens for programs."""

from datetime import datetime
from typing import Annotated

from pydantic import Field

from chalicelib.actions.accounts import accounts, passwords, sessions
from chalicelib.actions.core.context import Context
from chalicelib.api.accounts.accounts import ACCOUNT, ProfileView
from chalicelib.api.http.authentication import clearing_cookie, session_cookie, setting_cookie
from chalicelib.api.http.replies import Reply, View
from chalicelib.api.http.requests import Body, Header, Query, Request
from chalicelib.api.http.routes import Auth, Routes
from chalicelib.domain.accounts.accounts import SignUp
from chalicelib.domain.accounts.sessions import Credentials, Session
from chalicelib.domain.core.paging import Page, Paging

routes = Routes("Sessions")


class AccessTokenView(View):
    access_token: str


class TokensView(AccessTokenView):
    refresh_token: str


class SessionView(View):
    id: str
    started: datetime
    expires: datetime = Field(description="If it is remembered, using it puts this off.")
    user_agent: str
    remembered: bool
    fresh: bool = Field(description="Whether its sign-in still stands for `current_password`.")
    current: bool = Field(description="Whether this request came with it.")


def in_browser(request: Request, signed_in: sessions.SignedIn) -> Reply[ProfileView]:
    """The reply that gives a browser its session."""
    return Reply(
        ProfileView.of(signed_in.account), setting_cookie(request, signed_in.refresh_token)
    )


@routes.post("/auth/signup", status=201, success="Account created.", auth=Auth.NONE)
def sign_up(ctx: Context, request: Request, body: Body[SignUp]) -> Reply[ProfileView]:
    """Create an account and start a session in a cookie."""
    account = accounts.sign_up(ctx, body)
    return in_browser(request, sessions.start(ctx, account, remember=body.read().remember))


@routes.get("/auth/common-passwords", auth=Auth.NONE)
def list_common_passwords() -> Reply[list[str]]:
    """The passwords that the web app refuses, in lower case."""
    return Reply(sorted(passwords.common()), {"Cache-Control": "max-age=86400"})


@routes.post("/auth/login", success="Signed in.", auth=Auth.NONE)
def sign_in(ctx: Context, request: Request, body: Body[Credentials]) -> Reply[ProfileView]:
    """Start a session in a cookie, which is enough for every route.

    It lasts 24 hours, unless `remember` is sent. With one-time codes on, the right password gets
    401 `code_required` until it comes with `code`.
    """
    return in_browser(request, sessions.sign_in(ctx, body))


@routes.post("/auth/logout", success="Signed out.", returns_credentials=True)
def sign_out(ctx: Context, request: Request) -> Reply[None]:
    """End this session, with its tokens. Other sessions go on."""
    sessions.sign_out(ctx)
    return Reply(None, clearing_cookie(request))


@routes.get("/auth/logout", success="Signed out.", writes=True)
def sign_out_by_link(ctx: Context, request: Request) -> Reply[None]:
    """The same as POST."""
    return sign_out(ctx, request)


@routes.post("/login", auth=Auth.NONE)
def get_tokens(ctx: Context, body: Body[Credentials]) -> TokensView:
    """Start a session, as an access token for 30 minutes and a refresh token for 24 hours.

    `remember` and `code` work as in `POST /auth/login`.
    """
    signed_in = sessions.sign_in(ctx, body)
    return TokensView(access_token=signed_in.access_token, refresh_token=signed_in.refresh_token)


@routes.post("/token", auth=Auth.NONE)
def refresh(
    ctx: Context,
    request: Request,
    token: Annotated[str | None, Header("refresh-token", "Also accepted as `refresh_token`.")],
) -> AccessTokenView:
    """Get a new access token. Send the refresh token as a Bearer, in a header or as the cookie."""
    # A named header comes first: a client may still be sending its expired access token.
    named = token or request.headers.get("refresh_token")
    sent = named.removeprefix("Bearer ") if named else request.bearer or session_cookie(request)
    return AccessTokenView(access_token=sessions.refresh(ctx, sent))


@routes.get(ACCOUNT + "/sessions")
def list_sessions(ctx: Context, username: str, paging: Query[Paging]) -> Page[SessionView]:
    """The caller's own live sessions, newest first."""

    def view(session: Session) -> SessionView:
        return SessionView(
            id=session.id,
            started=session.started,
            expires=session.expires,
            user_agent=session.user_agent,
            remembered=session.remembered,
            fresh=session.is_fresh(ctx.now),
            current=ctx.session is not None and ctx.session.id == session.id,
        )

    return sessions.listed(ctx, username, paging).map(view)


@routes.delete(ACCOUNT + "/sessions/{id}")
def end_session(ctx: Context, username: str, id: str) -> None:
    """End one of the caller's own sessions, at once."""
    sessions.end(ctx, username, id)
