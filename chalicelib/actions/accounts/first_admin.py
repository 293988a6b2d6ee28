"""Making the first admin in the browser, by a link that only the operator has seen.

The link is signed and not stored, so every process honours it and the store stays empty for a
restore.
"""

import secrets

from chalicelib.actions.accounts import accounts, passwords
from chalicelib.actions.core import signed_links
from chalicelib.actions.core.audit import audited
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.domain.accounts.accounts import Account, RoleHolder, SignUp, SiteRole
from chalicelib.domain.accounts.first_admin import LINK_LIFETIME, FirstAdminLink, SiteClaim
from chalicelib.domain.core.models import Input
from chalicelib.repos.accounts.accounts import SITE_CLAIM

_PURPOSE = "first-admin"


def link_path(ctx: Context) -> str | None:
    """None once there is an admin. Browsers send a fragment to no server, nor in a referrer."""
    if _is_claimed(ctx):
        return None
    token = signed_links.issue(ctx, _PURPOSE, secrets.token_hex(8), ctx.now + LINK_LIFETIME)
    return f"/first-admin#{token}"


def require_live(ctx: Context, link: Input[FirstAdminLink]) -> None:
    if _is_claimed(ctx) or not signed_links.holds(ctx, _PURPOSE, link.read().token):
        raise signed_links.dead_link()


@retry_on_conflict
def sign_up(ctx: Context, link: Input[FirstAdminLink], form: Input[SignUp]) -> Account:
    """Who may sign up does not matter: as with the command, the operator vouches."""
    require_live(ctx, link)
    passwords.require_enabled(ctx)
    account = accounts.new_admin(ctx, form.read())
    ctx.commit(*accounts.creating_admin(ctx, account), SiteClaim(oid=account.oid))
    return account


@retry_on_conflict
def claim(ctx: Context, link: Input[FirstAdminLink]) -> Account:
    require_live(ctx, link)
    role = SiteRole.ADMIN
    account = ctx.actor.but(roles=tuple(one for one in SiteRole if one in {*ctx.actor.roles, role}))
    ctx.commit(
        account,
        RoleHolder(role=role, oid=account.oid),
        SiteClaim(oid=account.oid),
        audited(ctx, "account.role_granted", subject=account.oid, detail=role),
    )
    return account


def _is_claimed(ctx: Context) -> bool:
    return accounts.site_has_admin(ctx) or ctx.db.get(SITE_CLAIM) is not None
