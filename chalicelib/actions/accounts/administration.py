"""Looking after an account by its username: as a site admin, or as its holder."""

from datetime import timedelta
from uuid import uuid4

from chalicelib.actions.accounts import accounts, emails, passwords
from chalicelib.actions.accounts.security_mail import telling, telling_of_addresses
from chalicelib.actions.core import quotas
from chalicelib.actions.core.audit import audited
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.domain.accounts.accounts import Account, Email, RoleHolder, SiteRole
from chalicelib.domain.accounts.administration import (
    AccountChanges,
    Activation,
    NewAccount,
    NewPassword,
    NewUsername,
)
from chalicelib.domain.accounts.letters import LetterType
from chalicelib.domain.core.errors import Conflict, Forbidden, Invalid, NotFound
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.quotas import Quota
from chalicelib.domain.core.text import fold
from chalicelib.repos.accounts.accounts import by_oid, role_holder, role_holders
from chalicelib.repos.accounts.directory import account_entry
from chalicelib.repos.core.changes import Change, Removed, Unchanged

# Each former name is kept from everyone else for good, so nobody may run through them.
RENAMES = Quota("renames", 5, timedelta(days=1), "You can change your username 5 times a day.")


@retry_on_conflict
def create(ctx: Context, form: Input[NewAccount]) -> Account:
    ctx.actor.require_admin("create accounts")
    new = form.read()
    passwords.require_uncommon(ctx, new.password)
    unnamed = Account(
        oid=str(uuid4()),
        username=new.username,
        name="",
        emails=tuple(Email(address=address) for address in new.addresses),
        password_hash=passwords.hashed(new.password),
        must_change_password=new.must_change_password,
        language=new.language,
        time_zone=ctx.actor.time_zone,
        joined_time=ctx.now,
    )
    account = new.applied_to(unnamed)
    ctx.commit(*accounts.creating(ctx, account), *recorded(ctx, "account.created", account))
    return account


@retry_on_conflict
def update(ctx: Context, username: str, form: Input[AccountChanges]) -> Account:
    before = accounts.require_own_or_admin(ctx, username, "change it")
    changes, own = form.read(), before.oid == ctx.oid
    changes.require_current(before)
    account = changes.applied_to(before).with_emails(changes.emails_for(before))
    account = account.but(**changes.given("language"))
    if own and account.emails != before.emails:
        passwords.require_current_or_fresh(ctx, changes.current_password, "change your addresses")
    fields = ("name", "emails", "language")
    changed = ", ".join(name for name in fields if getattr(account, name) != getattr(before, name))
    ctx.commit(
        account,
        *emails.claiming(ctx, account.oid, before.emails, account.emails),
        *telling_of_addresses(ctx, before, account),
        *([] if own else recorded(ctx, "account.changed", account, changed)),
    )
    return account


@retry_on_conflict
def set_password(ctx: Context, username: str, form: Input[NewPassword]) -> Account:
    account = accounts.require_own_or_admin(ctx, username, "change its password")
    passwords.require_enabled(ctx)
    new = form.read()
    passwords.require_uncommon(ctx, new.password)
    if account.oid == ctx.oid:
        return _set_own_password(ctx, new)
    account = accounts.with_reset_password(account, new.password)
    account = account.but(must_change_password=new.must_change_password)
    ctx.commit(
        account,
        *recorded(ctx, "account.password_set", account),
        *telling(ctx, account, LetterType.PASSWORD_CHANGED),
    )
    return account


@retry_on_conflict
def rename(ctx: Context, username: str, form: Input[NewUsername]) -> Account:
    before = accounts.require_own_or_admin(ctx, username, "change its username")
    account = before.but(username=form.read().username)
    if account == before:
        return before
    changes = [account, *accounts.claiming_username(ctx, account)]
    if fold(account.username) != fold(before.username):
        changes += [*accounts.retiring_username(before), Removed(account_entry(before.username))]
        if before.oid == ctx.oid and not before.admin:
            changes.append(quotas.spending(ctx, RENAMES, before.oid))
    ctx.commit(*changes, *recorded(ctx, "account.renamed", account))
    return account


@retry_on_conflict
def set_active(ctx: Context, username: str, form: Input[Activation]) -> Account:
    account = accounts.require_own_or_admin(ctx, username, "suspend it")
    active = form.read().active
    if active == account.active:
        return account
    witness = None if active else keeping_an_admin(ctx, account)
    # What was cut off by a suspension does not come back with the account.
    account = account.signed_out().but(active=active)
    action = "account.reactivated" if active else "account.suspended"
    ctx.commit(account, witness, *recorded(ctx, action, account))
    return account


@retry_on_conflict
def set_role(ctx: Context, username: str, role_name: str, *, held: bool) -> Account:
    account, role = accounts.require_named(ctx, username), _role_named(role_name)
    ctx.actor.require_admin("give and take site roles")
    if role is SiteRole.ADMIN and account.oid == ctx.oid:
        raise Forbidden("Only another admin can change your admin role.", code="own_role")
    if held == (role in account.roles):
        return account
    roles = {*account.roles} ^ {role}
    account = account.but(roles=tuple(one for one in SiteRole if one in roles))
    ctx.commit(
        account,
        RoleHolder(role=role, oid=account.oid) if held else Removed(role_holder(role, account.oid)),
        *recorded(ctx, "account.role_granted" if held else "account.role_revoked", account, role),
    )
    return account


def recorded(ctx: Context, action: str, subject: Account, detail: str = "") -> list[Change]:
    """The audit entry, and the condition that the caller is still what they were when checked.

    So an admin who acts on another is sure to remain: of two who demote each other, one fails.
    """
    if not ctx.actor.active:
        raise Forbidden("This account is suspended. Ask a site admin.", code="suspended")
    return [audited(ctx, action, subject=subject.oid, detail=detail), Unchanged(ctx.actor)]


def keeping_an_admin(ctx: Context, leaving: Account) -> Change:
    """For an admin who suspends or deletes themselves: the condition that another one remains."""
    if not (leaving.admin and leaving.oid == ctx.oid):
        return None
    holders = by_oid(ctx.db, (one.oid for one in ctx.db.every(role_holders(SiteRole.ADMIN))))
    for other in holders.values():
        if other.oid != leaving.oid and other.admin and other.active:
            return Unchanged(other)
    raise Conflict("You are the only active admin. Appoint another first.", code="last_admin")


def _set_own_password(ctx: Context, new: NewPassword) -> Account:
    passwords.require_current(ctx, new.current_password, "change it")
    if ctx.actor.must_change_password and new.password == new.current_password:
        raise Invalid("Choose a password other than the one you were given.", field="password")
    account = accounts.with_password(ctx.actor, new.password)
    ctx.commit(
        account,
        accounts.keeping_session(ctx, account),
        *telling(ctx, account, LetterType.PASSWORD_CHANGED),
    )
    return account


def _role_named(name: str) -> SiteRole:
    try:
        return SiteRole(name)
    except ValueError:
        raise NotFound(f"The site roles are {', '.join(SiteRole)}.", code="no_such_role") from None
