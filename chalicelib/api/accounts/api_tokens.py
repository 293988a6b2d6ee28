"""A person's API tokens."""

from datetime import datetime
from typing import Self

from pydantic import Field

from chalicelib.actions.accounts import api_tokens
from chalicelib.actions.core.context import Context
from chalicelib.api.accounts.accounts import ACCOUNT
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import Body, Query
from chalicelib.api.http.routes import Routes
from chalicelib.domain.accounts.api_tokens import ApiToken, NewApiToken
from chalicelib.domain.core.paging import Page, Paging, sliced

routes = Routes("API tokens")
TOKENS = ACCOUNT + "/tokens"


class ApiTokenView(View):
    id: str
    name: str
    creation_time: datetime
    expires: datetime | None
    last_used: datetime | None = Field(description="To within an hour.")

    @classmethod
    def of(cls, token: ApiToken) -> Self:
        return cls(
            id=token.id,
            name=token.name,
            creation_time=token.creation_time,
            expires=token.expires,
            last_used=token.last_used,
        )


class IssuedApiTokenView(ApiTokenView):
    token: str = Field(description="Send it as a Bearer. It is never shown again.")


@routes.get(TOKENS)
def list_tokens(ctx: Context, username: str, paging: Query[Paging]) -> Page[ApiTokenView]:
    """The caller's own API tokens, newest first."""
    views = [ApiTokenView.of(token) for token in api_tokens.listed(ctx, username)]
    return sliced(views, paging.read())


@routes.post(TOKENS, status=201, returns_credentials=True)
def create(ctx: Context, username: str, body: Body[NewApiToken]) -> IssuedApiTokenView:
    """Make a token that acts as the caller. Needs their password or a fresh sign-in.

    The site keeps only a digest of it.
    """
    issued = api_tokens.create(ctx, username, body)
    return IssuedApiTokenView(**ApiTokenView.of(issued.token).model_dump(), token=issued.text)


@routes.delete(TOKENS + "/{id}")
def revoke(ctx: Context, username: str, id: str) -> None:
    """Revoke one of the caller's own API tokens, at once."""
    api_tokens.revoke(ctx, username, id)
