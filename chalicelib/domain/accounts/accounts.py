"""People: who they are, how they are named, and what they may do across the site."""

import unicodedata
from collections.abc import Iterable
from datetime import datetime
from enum import StrEnum
from typing import Annotated, Literal, Self
from zoneinfo import ZoneInfo

from pydantic import AfterValidator, Field, StrictBool, StringConstraints

from chalicelib.domain.core.errors import Forbidden
from chalicelib.domain.core.jobs import Work
from chalicelib.domain.core.languages import LANGUAGE_FIELD, Language
from chalicelib.domain.core.models import Changes, Entity, Form, Model
from chalicelib.domain.core.text import Name, Tidied
from chalicelib.domain.core.times import ZoneName

DELETED_NAME = "Deleted user"
MIN_PASSWORD = 8


def is_username_character(character: str) -> bool:
    return character in "._-" or unicodedata.category(character)[0] in "LMN"


def _valid_username(username: str) -> str:
    if not all(map(is_username_character, username)):
        raise ValueError("may hold only letters, digits, dots, hyphens and underscores")
    if not any(character.isalnum() for character in username):
        raise ValueError("must hold a letter or a digit")
    return username


def _valid_address(address: str) -> str:
    # Slow to import, and few requests carry an address.
    from email_validator import EmailNotValidError, validate_email

    try:
        validate_email(address, check_deliverability=False, test_environment=True)
    except EmailNotValidError as error:
        raise ValueError(f"is not a valid address. {error}") from None
    return address


Username = Annotated[Name, AfterValidator(_valid_username)]
Address = Annotated[str, StringConstraints(max_length=254), Tidied, AfterValidator(_valid_address)]
Password = Annotated[str, StringConstraints(min_length=MIN_PASSWORD, max_length=128)]
Remember = Annotated[
    StrictBool, Field(description="Keep the session for 30 days from its last use, not 24 hours.")
]
Theme = Literal["system", "light", "dark"]


class SiteRole(StrEnum):
    ADMIN = "admin"
    APPROVER = "approver"
    TCARD = "tcard"


class Email(Model):
    address: str
    verified: bool = False


class SsoMethod(StrEnum):
    OIDC = "oidc"
    SHIBBOLETH = "shibboleth"


class Identity(Model):
    """Who someone is to a single sign-on provider."""

    method: SsoMethod
    issuer: str
    subject: str


class Account(Entity):
    oid: str
    username: str
    name: str
    name_parts: tuple[str, str] | None = None
    """The first and the last name, if they were given apart."""
    emails: tuple[Email, ...] = ()
    """The default address comes first."""
    password_hash: str | None = Field(None, repr=False)
    must_change_password: bool = False
    totp: bool = False
    """Whether a password or a provider opens it only together with a one-time code."""
    identities: tuple[Identity, ...] = ()
    """At most one for each method."""
    admitted_by_domain: bool = False
    """Its first address is what let it in, so it can do nothing until that is verified."""
    roles: tuple[SiteRole, ...] = ()
    language: str = "en"
    theme: Theme = "system"
    time_zone: str = "UTC"
    joined_time: datetime
    active: bool = True
    session_epoch: int = 0
    """A session holds while it has this same number, so one write ends them all."""
    token_epoch: int = 0
    """The same for API tokens, which outlive their owner's own change of password."""

    @property
    def first_and_last_name(self) -> tuple[str, str]:
        first, _, last = self.name.rpartition(" ")
        return self.name_parts or ((first, last) if first else (last, ""))

    @property
    def must_verify_email(self) -> bool:
        return self.admitted_by_domain and not any(email.verified for email in self.emails)

    @property
    def email(self) -> str | None:
        return self.emails[0].address if self.emails else None

    @property
    def admin(self) -> bool:
        return SiteRole.ADMIN in self.roles

    @property
    def role(self) -> str:
        """The most powerful of the account's site roles."""
        return next((role.value for role in SiteRole if role in self.roles), "student")

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)

    def named(self, name: str) -> Self:
        return self if name == self.name else self.but(name=name, name_parts=None)

    def with_emails(self, emails: Iterable[Email]) -> Self:
        addresses = tuple(emails)
        if addresses == self.emails:
            return self
        return self.but(emails=addresses, admitted_by_domain=False)

    def without_sessions(self) -> Self:
        """Storing the result ends every session."""
        return self.but(session_epoch=self.session_epoch + 1)

    def signed_out(self) -> Self:
        """Storing the result ends every session and API token."""
        return self.without_sessions().but(token_epoch=self.token_epoch + 1)

    def require_admin(self, to: str) -> None:
        if not self.admin:
            raise Forbidden(f"Only a site admin can {to}.")


class UsernameClaim(Entity):
    username: str
    oid: str


class RetiredUsername(Entity):
    """Keeps a former username from anyone but its last holder, without spelling it out."""

    digest: str
    oid: str


class IdentityClaim(Entity):
    identity: Identity
    oid: str


class EmailClaim(Entity):
    address: str
    oid: str
    verified: bool = False


class RoleHolder(Entity):
    """Lists an account under one of its site roles."""

    role: SiteRole
    oid: str


class AddressAdded(Work):
    """An account gave an address that it has yet to verify."""

    kind = "address_added"
    oid: str
    address: str


class SignUp(Form):
    username: Username
    email: Address
    name: Name
    password: Password
    language: Language = Field("en", validation_alias=LANGUAGE_FIELD)
    time_zone: ZoneName = "UTC"
    remember: Remember = False


CurrentPassword = Annotated[
    str | None,
    Field(max_length=128, description="The caller's. A sign-in of the last 10 minutes does too."),
]


class Confirmation(Form):
    current_password: CurrentPassword = None


class ProfileChanges(Changes):
    name: Name | None = None
    email: Address | None = None
    language: Language | None = Field(None, validation_alias=LANGUAGE_FIELD)
    theme: Theme | None = None
    time_zone: ZoneName | None = None
    password: Password | None = None
    current_password: str | None = Field(
        None, max_length=128, description="Needed to change the email or the password."
    )
