"""The caller's own account."""

from datetime import datetime
from typing import Annotated, Self

from pydantic import Field

from chalicelib.actions.accounts import accounts
from chalicelib.actions.core.context import Context
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import Body, Header
from chalicelib.api.http.routes import Routes
from chalicelib.domain.accounts.accounts import (
    DELETED_NAME,
    Account,
    ProfileChanges,
    SiteRole,
    Theme,
)

routes = Routes("Accounts")
ACCOUNT = "/accounts/{username}"


class ProfileView(View):
    oid: str
    username: str
    name: str
    email: str | None = Field(description="The default address.")
    email_verified: bool
    lang: str
    joined_time: datetime
    admin: bool
    roles: list[SiteRole] = Field(description="The site roles. A student has none.")
    theme: Theme
    time_zone: str
    must_change_password: bool = Field(
        description="Whether most routes answer 403 until the password is changed."
    )
    must_verify_email: bool = Field(
        description="Whether most routes answer 403 until the address is verified."
    )
    totp: bool = Field(description="Whether one-time codes are on.")
    version: int

    @classmethod
    def of(cls, account: Account) -> Self:
        return cls(
            oid=account.oid,
            username=account.username,
            name=account.name,
            email=account.email,
            email_verified=any(email.verified for email in account.emails[:1]),
            lang=account.language,
            joined_time=account.joined_time,
            admin=account.admin,
            roles=list(account.roles),
            theme=account.theme,
            time_zone=account.time_zone,
            must_change_password=account.must_change_password,
            must_verify_email=account.must_verify_email,
            totp=account.totp,
            version=account.version,
        )


def username_of(account: Account | None) -> str | None:
    return account.username if account else None


def name_of(account: Account | None) -> str:
    return account.name if account else DELETED_NAME


@routes.get("/users")
def read_profile(
    ctx: Context,
    email: Annotated[str | None, Header("Email", "For site admins: look up this account instead.")],
) -> ProfileView:
    """The caller's account."""
    return ProfileView.of(accounts.look_up(ctx, email) if email else ctx.actor)


@routes.put("/users", success="Account updated.")
def update_profile(ctx: Context, body: Body[ProfileChanges]) -> ProfileView:
    """Change the caller's account. A new password ends all their other sessions."""
    return ProfileView.of(accounts.update_profile(ctx, body))
