"""Making an account, and keeping one's own profile."""

from uuid import uuid4

from chalicelib.actions import emails, passwords
from chalicelib.actions.audit import audited
from chalicelib.actions.context import Context, retry_on_conflict
from chalicelib.domain.accounts import (
    Account,
    Email,
    ProfileChanges,
    RoleHolder,
    SignUp,
    SiteRole,
    UsernameClaim,
)
from chalicelib.domain.errors import Conflict, NotFound
from chalicelib.domain.models import Input
from chalicelib.domain.text import fold
from chalicelib.domain.validation import validated
from chalicelib.repos import accounts
from chalicelib.repos.changes import Change


@retry_on_conflict
def sign_up(ctx: Context, form: Input[SignUp]) -> Account:
    account = new_account(ctx, form.read())
    ctx.commit(*creating(ctx, account))
    return account


@retry_on_conflict
def create_admin(
    ctx: Context, *, username: str, email: str, password: str, name: str | None = None
) -> Account:
    """For the operator, who vouches for the address."""
    values = {"username": username, "email": email, "password": password, "name": name or username}
    account = new_account(ctx, validated(SignUp, values), verified=True).but(
        roles=(SiteRole.ADMIN,)
    )
    entry = audited(ctx, "account.created", subject=account.oid, detail=SiteRole.ADMIN)
    ctx.commit(*creating(ctx, account), entry)
    return account


def new_account(ctx: Context, form: SignUp, *, verified: bool = False) -> Account:
    return Account(
        oid=str(uuid4()),
        username=form.username,
        name=form.name,
        emails=(Email(address=form.email, verified=verified),),
        password_hash=passwords.hashed(form.password),
        language=form.language,
        time_zone=form.time_zone,
        joined_time=ctx.now,
    )


def creating(ctx: Context, account: Account) -> list[Change]:
    """The changes that store a new account. 409 if its username or an address is taken."""
    ctx.db.expect(*(accounts.email_claim(email.address) for email in account.emails))
    if ctx.db.get(accounts.username_claim(account.username)):
        raise Conflict(
            f"The username {account.username} is taken.", code="username_taken", field="username"
        )
    return [
        account,
        UsernameClaim(username=account.username, oid=account.oid),
        *emails.claiming(ctx, account.oid, old=(), new=account.emails),
        *(RoleHolder(role=role, oid=account.oid) for role in account.roles),
    ]


def require_named(ctx: Context, username: str) -> Account:
    account = accounts.by_username(ctx.db, username)
    if account is None:
        raise NotFound(f"There is no account named {username}.", code="no_such_account")
    return account


def look_up(ctx: Context, address: str) -> Account:
    ctx.actor.require_admin("look up an account by its email")
    account = emails.owner(ctx, address)
    if account is None:
        raise NotFound("No account has that email address.", code="no_such_account")
    return account


@retry_on_conflict
def update_profile(ctx: Context, form: Input[ProfileChanges]) -> Account:
    before, changes = ctx.actor, form.read()
    changes.require_current(before)
    account = before.but(**changes.given("name", "language", "theme", "time_zone"))
    moves_mail = changes.email and fold(changes.email) != fold(before.email or "")
    if moves_mail or changes.password:
        passwords.require_current(ctx, changes.current_password, "change your email or password")
    if changes.email:
        account = account.but(emails=emails.with_default(before.emails, changes.email))
    kept_session = None
    if changes.password:
        account = with_password(account, changes.password)
        kept_session = ctx.session and ctx.session.but(epoch=account.session_epoch)
    ctx.commit(
        account, kept_session, *emails.claiming(ctx, account.oid, before.emails, account.emails)
    )
    return account


def with_password(account: Account, password: str) -> Account:
    """Storing the result ends every session."""
    return account.but(
        password_hash=passwords.hashed(password), session_epoch=account.session_epoch + 1
    )


def site_has_admin(ctx: Context) -> bool:
    return bool(ctx.db.page(accounts.role_holders(SiteRole.ADMIN), limit=1).items)
