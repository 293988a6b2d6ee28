"""Accounts by username."""

from datetime import datetime
from typing import Self

from pydantic import Field

from chalicelib.actions.accounts import administration, deletion
from chalicelib.actions.core.context import Context
from chalicelib.api.accounts.accounts import ACCOUNT
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import Body
from chalicelib.api.http.routes import Routes
from chalicelib.domain.accounts.accounts import Account, SiteRole, SsoMethod
from chalicelib.domain.accounts.administration import (
    AccountChanges,
    Activation,
    NewAccount,
    NewPassword,
    NewUsername,
)

routes = Routes("Accounts")


class AccountNameView(View):
    """All that shows of someone found by address, or of a member who has yet to accept."""

    username: str
    name: str


class AccountView(View):
    oid: str
    username: str
    name: str
    first_name: str = Field(
        description="If only `name` was given, all but its last word, or its only word."
    )
    last_name: str = Field(description="If only `name` was given, the last of its several words.")
    emails: list[str] = Field(description="The default address first.")
    unverified_emails: list[str]
    language: str
    time_zone: str
    joined_time: datetime
    admin: bool
    roles: list[SiteRole] = Field(description="The site roles. A student has none.")
    active: bool = Field(description="False while it is suspended.")
    has_password: bool
    must_change_password: bool
    sso_methods: list[SsoMethod] = Field(description="Those that are linked to it.")
    version: int

    @classmethod
    def of(cls, account: Account) -> Self:
        first_name, last_name = account.first_and_last_name
        return cls(
            oid=account.oid,
            username=account.username,
            name=account.name,
            first_name=first_name,
            last_name=last_name,
            emails=[email.address for email in account.emails],
            unverified_emails=[email.address for email in account.emails if not email.verified],
            language=account.language,
            time_zone=account.time_zone,
            joined_time=account.joined_time,
            admin=account.admin,
            roles=list(account.roles),
            active=account.active,
            has_password=account.password_hash is not None,
            must_change_password=account.must_change_password,
            sso_methods=[identity.method for identity in account.identities],
            version=account.version,
        )


@routes.post("/accounts", status=201)
def create(ctx: Context, body: Body[NewAccount]) -> AccountView:
    """Create an account for someone, whatever the sign-up policy. For site admins.

    Send `name`, or `first_name` and `last_name`. The account starts in the admin's time zone.
    """
    return AccountView.of(administration.create(ctx, body))


@routes.patch(ACCOUNT)
def update(ctx: Context, username: str, body: Body[AccountChanges]) -> AccountView:
    """Change the name, addresses or language. For its holder and site admins."""
    return AccountView.of(administration.update(ctx, username, body))


@routes.delete(ACCOUNT)
def delete(ctx: Context, username: str) -> None:
    """Erase an account. Its messages stay, under "Deleted user". 409 while it owns a group.

    For its holder and site admins. The 409 is `owns_groups`, and counts archived groups. It has
    their names in the message and in `groups: [{gid, name}]`. Managing a group that one does not
    own is no obstacle.
    """
    deletion.delete(ctx, username)


@routes.put(ACCOUNT + "/password")
def set_password(ctx: Context, username: str, body: Body[NewPassword]) -> AccountView:
    """Change one's own password, or as a site admin set someone else's."""
    return AccountView.of(administration.set_password(ctx, username, body))


@routes.put(ACCOUNT + "/username")
def rename(ctx: Context, username: str, body: Body[NewUsername]) -> AccountView:
    """Change the username. Everything follows, and nobody else ever gets the old one.

    For its holder and site admins. `@old` in the text of earlier messages stays as it was typed.
    The old name leads nowhere, and only its last holder can take it again.
    """
    return AccountView.of(administration.rename(ctx, username, body))


@routes.put(ACCOUNT + "/active")
def set_active(ctx: Context, username: str, body: Body[Activation]) -> AccountView:
    """Suspend or reactivate an account. Suspension stops its sessions, tokens and feeds.

    Its holder or a site admin suspends it, and only an admin reactivates it.
    """
    return AccountView.of(administration.set_active(ctx, username, body))


@routes.put(ACCOUNT + "/roles/{role}")
def grant_role(ctx: Context, username: str, role: str) -> AccountView:
    """Give the site role `admin`, `approver` or `tcard`. For site admins."""
    return AccountView.of(administration.set_role(ctx, username, role, held=True))


@routes.delete(ACCOUNT + "/roles/{role}")
def revoke_role(ctx: Context, username: str, role: str) -> AccountView:
    """Take a site role away. For site admins, who cannot demote themselves."""
    return AccountView.of(administration.set_role(ctx, username, role, held=False))
