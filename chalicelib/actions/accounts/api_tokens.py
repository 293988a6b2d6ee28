"""Making, using and revoking API tokens."""

import hmac
import secrets
from contextlib import suppress
from datetime import timedelta
from typing import NamedTuple

from chalicelib.actions.accounts import passwords
from chalicelib.actions.accounts.accounts import require_own
from chalicelib.actions.accounts.security_mail import telling
from chalicelib.actions.core.audit import audited
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.domain.accounts.api_tokens import MAX_TOKENS, ApiToken, NewApiToken, TokenText
from chalicelib.domain.accounts.letters import LetterType
from chalicelib.domain.core.errors import Conflict, NotFound, NotSignedIn
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.times import new_id
from chalicelib.repos.accounts import accounts, api_tokens
from chalicelib.repos.core.changes import Removed, Unchanged
from chalicelib.repos.store import LostRace

_USE_NOTED_EVERY = timedelta(hours=1)


class Issued(NamedTuple):
    token: ApiToken
    text: str


def listed(ctx: Context, username: str) -> list[ApiToken]:
    account = require_own(ctx, username, "see its API tokens")
    live = [one for one in ctx.db.every(api_tokens.tokens(account.oid)) if one.holds_for(account)]
    return sorted(live, key=lambda token: token.creation_time, reverse=True)


@retry_on_conflict
def create(ctx: Context, username: str, form: Input[NewApiToken]) -> Issued:
    account = require_own(ctx, username, "make API tokens")
    new = form.read()
    passwords.require_current_or_fresh(ctx, new.current_password, "make an API token")
    stored = list(ctx.db.every(api_tokens.tokens(account.oid)))
    ended = [token for token in stored if not token.holds_for(account)]
    if len(stored) - len(ended) >= MAX_TOKENS:
        raise Conflict(f"You have {MAX_TOKENS} API tokens. Revoke one.", code="too_many_tokens")
    text = TokenText(account.oid, new_id(), secrets.token_hex(32))
    token = ApiToken(
        id=text.id,
        oid=account.oid,
        name=new.name,
        digest=text.digest,
        epoch=account.token_epoch,
        creation_time=ctx.now,
        expires=ctx.now + timedelta(days=new.expires_in_days) if new.expires_in_days else None,
    )
    ctx.commit(
        token,
        *map(Removed, ended[:MAX_TOKENS]),
        Unchanged(account),
        audited(ctx, "api_token.created", subject=account.oid),
        *telling(ctx, account, LetterType.API_TOKEN_CREATED, name=token.name),
    )
    return Issued(token, str(text))


def revoke(ctx: Context, username: str, id: str) -> None:
    account = require_own(ctx, username, "revoke its API tokens")
    ref = api_tokens.token(account.oid, id)
    if ctx.db.get(ref) is None:
        raise NotFound("You have no such API token.", code="no_such_token")
    ctx.commit(Removed(ref), audited(ctx, "api_token.revoked", subject=account.oid))


def resume(ctx: Context, bearer: str) -> None:
    """Act as a token's owner. It is read each time, so that revoking it works at once."""
    text = TokenText.parse(bearer)
    ctx.db.expect(accounts.account(text.oid))
    token = ctx.db.get(api_tokens.token(text.oid, text.id))
    account = ctx.db.get(accounts.account(text.oid))
    if not (
        token
        and account
        and hmac.compare_digest(token.digest, text.digest)
        and token.holds_for(account)
    ):
        raise NotSignedIn("This API token is wrong, revoked or expired.", code="invalid_token")
    ctx.oid = account.oid
    if token.last_used is None or ctx.now - token.last_used > _USE_NOTED_EVERY:
        # Losing means that another request has just noted it.
        with suppress(LostRace):
            ctx.commit(token.but(last_used=ctx.now))
