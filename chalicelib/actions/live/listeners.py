"""Letting a socket in, and knowing for how long it may stay."""

import secrets
from collections.abc import Collection
from datetime import datetime
from typing import NamedTuple

from chalicelib.actions.accounts import sessions as signing_in
from chalicelib.actions.core import signed_links
from chalicelib.actions.core.context import Context
from chalicelib.actions.live.audiences import own_channels
from chalicelib.domain.accounts.api_tokens import ApiToken, TokenText
from chalicelib.domain.accounts.sessions import Session
from chalicelib.domain.core.errors import Forbidden, NotSignedIn
from chalicelib.domain.live.listeners import TICKET_LIFETIME, Listener, SpentTicket
from chalicelib.repos.accounts import accounts, api_tokens, sessions
from chalicelib.repos.core.layout import Ref
from chalicelib.repos.store import LostRace

_PURPOSE = "live"


class Ticket(NamedTuple):
    text: str
    expires: datetime


def issue_ticket(ctx: Context, bearer: str | None) -> Ticket:
    """For the session or the API token that the request came with."""
    if ctx.session:
        listener = Listener(ctx.actor.oid, "session", ctx.session.id)
    else:
        listener = Listener(ctx.actor.oid, "token", TokenText.parse(bearer or "").id)
    subject = f"{'~'.join(listener)}~{secrets.token_hex(12)}".encode().hex()
    expires = (ctx.now + TICKET_LIFETIME).replace(microsecond=0)
    return Ticket(signed_links.issue(ctx, _PURPOSE, subject, expires), expires)


def admit(ctx: Context, ticket: str, origin: str | None, own: Collection[str] = ()) -> Listener:
    """Use up a ticket. A browser sends `origin`: it must be the site's address, or among `own`."""
    if origin is not None and origin.lower() not in {ctx.settings.url, *own}:
        raise Forbidden("This socket was opened by another site.", code="cross_origin")
    refusal = NotSignedIn("The ticket is wrong, used or expired.", code="invalid_ticket")
    if not signed_links.holds(ctx, _PURPOSE, ticket):
        raise refusal
    oid, credential, id, nonce = bytes.fromhex(signed_links.subject_of(ticket)).decode().split("~")
    listener = Listener(oid, "session" if credential == "session" else "token", id)
    if not resume(ctx, listener):
        raise refusal
    try:
        ctx.commit(SpentTicket(nonce=nonce, expires=ctx.now + 2 * TICKET_LIFETIME))
    except LostRace:
        raise refusal from None
    return listener


def channels_of(ctx: Context, listener: Listener) -> set[str]:
    """Those that a socket is tuned to without asking. None once its listener is signed out."""
    return own_channels(ctx) if resume(ctx, listener) else set()


def resume(ctx: Context, listener: Listener) -> bool:
    """Act as a listener, if a request with their session or token would still be answered."""
    ctx.db.expect(accounts.account(listener.oid))
    credential = ctx.db.get(credential_of(listener))
    account = ctx.db.get(accounts.account(listener.oid))
    if credential is None or account is None or not credential.holds_for(account):
        return False
    ctx.oid = account.oid
    ctx.session = credential if isinstance(credential, Session) else None
    try:
        signing_in.require_unrestricted(ctx)
    except Forbidden:
        return False
    return True


def credential_of(listener: Listener) -> Ref[Session | ApiToken]:
    if listener.credential == "session":
        return sessions.session(listener.oid, listener.credential_id)
    return api_tokens.token(listener.oid, listener.credential_id)
