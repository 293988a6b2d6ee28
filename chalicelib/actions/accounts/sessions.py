"""Signing in and out, and recognising who sent a request."""

from typing import NamedTuple

from chalicelib.actions.accounts import passwords
from chalicelib.actions.accounts.accounts import require_own
from chalicelib.actions.core.context import Context
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.accounts.sessions import (
    SESSION_LIFETIME,
    Claims,
    Credentials,
    Session,
    TokenUse,
    access_token,
    read_token,
    refresh_token,
)
from chalicelib.domain.core.errors import Forbidden, NotFound, NotSignedIn
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.paging import Page, Paging
from chalicelib.domain.core.text import excerpt
from chalicelib.domain.core.times import new_timed_id
from chalicelib.repos.accounts import accounts, sessions
from chalicelib.repos.core.changes import Removed


class SignedIn(NamedTuple):
    account: Account
    access_token: str
    refresh_token: str


def sign_in(ctx: Context, credentials: Input[Credentials]) -> SignedIn:
    passwords.require_enabled(ctx)
    given = credentials.read()
    account = accounts.by_username(ctx.db, given.username)
    if not passwords.is_correct(ctx, given.username, account, given.password) or account is None:
        raise NotSignedIn("The username or password is incorrect.", code="wrong_credentials")
    return start(ctx, account)


def start(ctx: Context, account: Account) -> SignedIn:
    """Begin a session for someone who has proved who they are."""
    if not account.active:
        raise Forbidden("This account is suspended. Ask a site admin.", code="suspended")
    now, secret = ctx.now, ctx.services.secret
    session = Session(
        id=new_timed_id(now),
        oid=account.oid,
        epoch=account.session_epoch,
        started=now,
        expires=now + SESSION_LIFETIME,
        user_agent=excerpt(ctx.client.user_agent),
    )
    ctx.commit(session, passwords.familiar_here(ctx, account))
    ctx.oid, ctx.session = account.oid, session
    return SignedIn(
        account, access_token(account, session, now, secret), refresh_token(session, secret)
    )


def claims_of(ctx: Context, token: str, use: TokenUse) -> Claims:
    return read_token(token, use, ctx.now, ctx.services.secret)


def resume(ctx: Context, claims: Claims) -> None:
    """Act as a token's owner. The session is read each time, so that ending it works at once."""
    ctx.db.expect(accounts.account(claims.oid))
    session = ctx.db.get(sessions.session(claims.oid, claims.session_id))
    account = ctx.db.get(accounts.account(claims.oid))
    if session is None or account is None or not session.holds_for(account):
        raise NotSignedIn("This session has ended. Sign in again.", code="session_ended")
    ctx.oid, ctx.session = account.oid, session


def require_unrestricted(ctx: Context) -> None:
    """Refuse someone who has a step to take before they may do anything else."""
    if ctx.actor.must_change_password and ctx.settings.password_sign_in:
        raise Forbidden("Choose a new password first.", code="must_change_password")
    if ctx.actor.must_verify_email:
        raise Forbidden(
            f"Open the link that was sent to {ctx.actor.email} first.", code="must_verify_email"
        )


def refresh(ctx: Context, token: str | None) -> str:
    """Writes nothing, so any number of tabs can refresh at once."""
    if not token:
        raise NotSignedIn("Send the refresh token.")
    resume(ctx, claims_of(ctx, token, "refresh"))
    assert ctx.session is not None
    return access_token(ctx.actor, ctx.session, ctx.now, ctx.services.secret)


def sign_out(ctx: Context) -> None:
    if ctx.session:
        ctx.commit(Removed(sessions.session(ctx.session.oid, ctx.session.id)))


def listed(ctx: Context, username: str, paging: Input[Paging]) -> Page[Session]:
    account = require_own(ctx, username, "see its sessions")
    page = ctx.db.paged(sessions.sessions(account.oid).reversed(), paging.read())
    return page.map(lambda session: session if session.holds_for(account) else None)


def end(ctx: Context, username: str, id: str) -> None:
    ref = sessions.session(require_own(ctx, username, "end its sessions").oid, id)
    if ctx.db.get(ref) is None:
        raise NotFound("That session has already ended.", code="no_such_session")
    ctx.commit(Removed(ref))
