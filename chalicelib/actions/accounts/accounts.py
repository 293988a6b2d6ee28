"""Making an account, and keeping one's own profile."""

from uuid import uuid4

from chalicelib.actions.accounts import emails, passwords
from chalicelib.actions.accounts.security_mail import telling, telling_of_addresses
from chalicelib.actions.core.audit import audited
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.domain.accounts.accounts import (
    Account,
    Email,
    IdentityClaim,
    ProfileChanges,
    RetiredUsername,
    RoleHolder,
    SignUp,
    SiteRole,
    UsernameClaim,
)
from chalicelib.domain.accounts.first_admin import SiteClaim
from chalicelib.domain.accounts.letters import LetterType
from chalicelib.domain.core.errors import Conflict, Forbidden, NotFound, NotSignedIn
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.text import fold
from chalicelib.domain.core.validation import validated
from chalicelib.repos.accounts import accounts, sessions
from chalicelib.repos.core.changes import Absent, Change, Overwritten, Removed
from chalicelib.repos.core.layout import Ref


@retry_on_conflict
def sign_up(ctx: Context, form: Input[SignUp]) -> Account:
    account = admitted(ctx, form)
    ctx.commit(*creating(ctx, account))
    return account


def admitted(
    ctx: Context, form: Input[SignUp], *, invited: bool = False, verified: bool = False
) -> Account:
    """A new account with a password, if the site's settings let this person make one."""
    passwords.require_enabled(ctx)
    require_welcome(ctx, invited=invited)
    return within_domains(ctx, new_account(ctx, form.read(), verified=verified))


def require_welcome(ctx: Context, *, invited: bool) -> None:
    if ctx.settings.signup == "invitation" and not invited:
        raise Forbidden("You need an invitation to sign up here.", code="signup_closed")


def within_domains(ctx: Context, account: Account) -> Account:
    """An invitation makes no exception, because any member could send one."""
    if ctx.settings.signup != "domains":
        return account
    domains = ctx.settings.signup_domains
    if fold(account.email or "").rpartition("@")[2] not in domains:
        raise Forbidden(
            f"Sign up with an address at {' or '.join(domains)}.",
            code="email_domain",
            field="email",
        )
    return account.but(admitted_by_domain=True)


@retry_on_conflict
def create_admin(
    ctx: Context, *, username: str, email: str, password: str, name: str | None = None
) -> Account:
    """For the operator, who vouches for the address."""
    values = {"username": username, "email": email, "password": password, "name": name or username}
    account = new_admin(ctx, validated(SignUp, values))
    ctx.commit(*creating_admin(ctx, account), Overwritten(SiteClaim(oid=account.oid)))
    return account


def new_admin(ctx: Context, form: SignUp) -> Account:
    return new_account(ctx, form, verified=True).but(roles=(SiteRole.ADMIN,))


def creating_admin(ctx: Context, account: Account) -> list[Change]:
    entry = audited(ctx, "account.created", subject=account.oid, detail=SiteRole.ADMIN)
    return [*creating(ctx, account), entry]


def new_account(ctx: Context, form: SignUp, *, verified: bool = False) -> Account:
    passwords.require_uncommon(ctx, form.password)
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
    return [
        account,
        *claiming_username(ctx, account),
        *emails.claiming(ctx, account.oid, old=(), new=account.emails),
        *(RoleHolder(role=role, oid=account.oid) for role in account.roles),
        *(IdentityClaim(identity=identity, oid=account.oid) for identity in account.identities),
    ]


def claiming_username(ctx: Context, account: Account) -> list[Change]:
    """409 if the name is, or ever was, someone else's."""
    username = account.username
    claim_ref, retired_ref = holds_on(username)
    ctx.db.expect(retired_ref)
    claim, retired = ctx.db.get(claim_ref), ctx.db.get(retired_ref)
    if any(hold and hold.oid != account.oid for hold in (claim, retired)):
        raise Conflict(
            f"The username {username} is taken.", code="username_taken", field="username"
        )
    return [
        UsernameClaim(username=username, oid=account.oid, version=claim.version if claim else 0),
        Removed(retired) if retired else Absent(retired_ref),
    ]


def holds_on(username: str) -> tuple[Ref[UsernameClaim], Ref[RetiredUsername]]:
    """The two items that can keep a username from being taken."""
    digest = accounts.username_digest(username)
    return accounts.username_claim(username), accounts.retired_username(digest)


def retiring_username(account: Account) -> list[Change]:
    return [
        Removed(accounts.username_claim(account.username)),
        RetiredUsername(digest=accounts.username_digest(account.username), oid=account.oid),
    ]


def require_named(ctx: Context, username: str) -> Account:
    account = accounts.by_username(ctx.db, username)
    if account is None:
        raise NotFound(f"There is no account named {username}.", code="no_such_account")
    return account


def require_own_or_admin(ctx: Context, username: str, to: str) -> Account:
    account = require_named(ctx, username)
    if account.oid != ctx.oid and not ctx.actor.admin:
        raise Forbidden(f"Only the account's holder or a site admin can {to}.")
    return account


def require_own(ctx: Context, username: str, to: str) -> Account:
    account = require_named(ctx, username)
    if account.oid != ctx.oid:
        raise Forbidden(f"Only the account's holder can {to}.")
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
    account = before.named(changes.name or before.name)
    account = account.but(**changes.given("language", "theme", "time_zone"))
    moves_mail = changes.email and fold(changes.email) != fold(before.email or "")
    if moves_mail or changes.password:
        passwords.require_current(ctx, changes.current_password, "change your email or password")
    if changes.email:
        account = account.with_emails(emails.with_default(before.emails, changes.email))
    if changes.password:
        passwords.require_enabled(ctx)
        passwords.require_uncommon(ctx, changes.password)
        account = with_password(account, changes.password)
    ctx.commit(
        account,
        keeping_session(ctx, account),
        *emails.claiming(ctx, account.oid, before.emails, account.emails),
        *telling_of_addresses(ctx, before, account),
        *(telling(ctx, before, LetterType.PASSWORD_CHANGED) if changes.password else ()),
    )
    return account


def with_password(account: Account, password: str) -> Account:
    """Storing the result ends every session."""
    return account.without_sessions().but(
        password_hash=passwords.hashed(password), must_change_password=False
    )


def with_reset_password(account: Account, password: str) -> Account:
    """For when the old password may be in other hands: the API tokens end too."""
    return with_password(account, password).signed_out()


def keeping_session(ctx: Context, account: Account) -> Change:
    """Spares the caller's session when storing their account would end it."""
    if ctx.session is None or ctx.session.epoch == account.session_epoch:
        return None
    # Another request may have renewed or ended it since this one began.
    session = ctx.db.get(sessions.session(account.oid, ctx.session.id))
    if session is None or not session.holds_for(ctx.actor):
        raise NotSignedIn("This session has ended. Sign in again.", code="session_ended")
    return session.but(epoch=account.session_epoch)


def site_has_admin(ctx: Context) -> bool:
    return bool(ctx.db.page(accounts.role_holders(SiteRole.ADMIN), limit=1).items)
