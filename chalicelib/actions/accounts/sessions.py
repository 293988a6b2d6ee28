"""Signing in and out, and recognising who sent a request."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import timedelta
from typing import NamedTuple

from chalicelib.actions.accounts import codes, emails, passwords
from chalicelib.actions.accounts.accounts import require_own
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.accounts.sessions import (
    FRESH_FOR,
    RENEWED_EVERY,
    SESSION_LIFETIME,
    Claims,
    Credentials,
    Session,
    TokenUse,
    access_token,
    read_token,
    refresh_token,
)
from chalicelib.domain.core.errors import Forbidden, NotFound, NotSignedIn, Unavailable
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.paging import Page, Paging
from chalicelib.domain.core.text import excerpt
from chalicelib.domain.core.times import new_timed_id
from chalicelib.repos.accounts import accounts, sessions
from chalicelib.repos.core.changes import Change, Removed
from chalicelib.repos.store import LostRace


class SignedIn(NamedTuple):
    account: Account
    access_token: str
    refresh_token: str


@retry_on_conflict
def sign_in(ctx: Context, credentials: Input[Credentials]) -> SignedIn:
    passwords.require_enabled(ctx)
    given = credentials.read()
    if "@" in given.username:
        account = emails.owner(ctx, given.username)
    else:
        account = accounts.by_username(ctx.db, given.username)
    if not passwords.is_correct(ctx, given.username, account, given.password) or account is None:
        raise NotSignedIn("The username or password is incorrect.", code="wrong_credentials")
    if account.active and not account.totp:
        turn = passwords.in_turn(ctx, account)
        return start(ctx, account, remember=given.remember, provided=turn)
    passwords.take_turn(ctx, account)  # The refusals that follow show that it was correct.
    codes.require_at_sign_in(ctx, account, given.code)
    return start(ctx, account, remember=given.remember)


def start(
    ctx: Context,
    account: Account,
    *,
    remember: bool = False,
    fresh_for: timedelta = FRESH_FOR,
    provided: Sequence[Change] = (),
) -> SignedIn:
    """Begin a session for someone who has proved who they are, with every factor needed."""
    if not account.active:
        raise Forbidden("This account is suspended. Ask a site admin.", code="suspended")
    now, secret, limit = ctx.now, ctx.services.secret, ctx.settings.session_limit
    session = Session(
        id=new_timed_id(now),
        oid=account.oid,
        epoch=account.session_epoch,
        started=now,
        expires=now + SESSION_LIFETIME,
        user_agent=excerpt(ctx.client.user_agent),
        remembered=remember,
        fresh_for=fresh_for,
    ).used(now, limit)
    ctx.commit(session, passwords.familiar_here(ctx, account), *provided)
    ctx.oid, ctx.session = account.oid, session
    return SignedIn(
        account,
        access_token(account, session, now, secret),
        # It lasts as long as the session could, so a client never has to replace it.
        refresh_token(session, secret, session.last_moment(limit)),
    )


def claims_of(ctx: Context, token: str, use: TokenUse) -> Claims:
    return read_token(token, use, ctx.now, ctx.services.secret)


def resume(ctx: Context, claims: Claims) -> None:
    """Act as a token's owner. The session is read each time, so that ending it works at once."""
    ctx.db.expect(accounts.account(claims.oid))
    session = ctx.db.get(sessions.session(claims.oid, claims.session_id))
    account = ctx.db.get(accounts.account(claims.oid))
    if session is None or account is None or not _is_live(ctx, session, account):
        raise NotSignedIn("This session has ended. Sign in again.", code="session_ended")
    ctx.oid, ctx.session = account.oid, session
    used = session.used(ctx.now, ctx.settings.session_limit)
    if used.expires - session.expires >= RENEWED_EVERY:
        # Another request has just renewed or ended it, or a later one can try again.
        with suppress(LostRace, Unavailable):
            ctx.commit(used)
            ctx.session = used


def require_unrestricted(ctx: Context, *, setting_up_codes: bool = False) -> None:
    """Refuse someone who has a step to take before they may do anything else."""
    if ctx.actor.must_change_password and ctx.settings.password_sign_in:
        raise Forbidden("Choose a new password first.", code="must_change_password")
    if ctx.actor.must_verify_email:
        raise Forbidden(
            f"Open the link that was sent to {ctx.actor.email} first.", code="must_verify_email"
        )
    lacks_codes = (
        ctx.settings.require_admin_second_factor and ctx.actor.admin and not ctx.actor.totp
    )
    # An API token has no session, and goes on working.
    if lacks_codes and ctx.session and not setting_up_codes:
        raise Forbidden(
            "Site admins must set up one-time codes first.", code="must_set_up_second_factor"
        )


def refresh(ctx: Context, token: str | None) -> str:
    """The refresh token stays as it is, so any number of tabs can refresh at once."""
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
    return page.map(lambda session: session if _is_live(ctx, session, account) else None)


def end(ctx: Context, username: str, id: str) -> None:
    ref = sessions.session(require_own(ctx, username, "end its sessions").oid, id)
    if ctx.db.get(ref) is None:
        raise NotFound("That session has already ended.", code="no_such_session")
    ctx.commit(Removed(ref))


def _is_live(ctx: Context, session: Session, account: Account) -> bool:
    """A limit that the operator has lowered holds for the sessions that there are."""
    return session.holds_for(account) and ctx.now < session.last_moment(ctx.settings.session_limit)
