"""What an admin, or its holder, sends to make or change an account."""

from typing import Annotated, Self

from pydantic import (
    AfterValidator,
    AliasChoices,
    Field,
    StrictBool,
    StringConstraints,
    model_validator,
)

from chalicelib.domain.accounts.accounts import (
    Account,
    Address,
    CurrentPassword,
    Email,
    Password,
    Username,
)
from chalicelib.domain.core.errors import Invalid
from chalicelib.domain.core.languages import LANGUAGE_FIELD, Language
from chalicelib.domain.core.models import Changes, Form
from chalicelib.domain.core.text import MAX_NAME, Name, OneLine, Tidied, fold

MAX_EMAILS = 10


def _distinct(addresses: list[str]) -> list[str]:
    if len(set(map(fold, addresses))) < len(addresses):
        raise ValueError("must not hold an address twice")
    return addresses


Addresses = Annotated[
    list[Address],
    Field(max_length=MAX_EMAILS, description="The default address first."),
    AfterValidator(_distinct),
]
_EMAILS_FIELD = AliasChoices("emails", "email_addresses")
NamePart = Annotated[str, StringConstraints(max_length=MAX_NAME), Tidied, OneLine]


class Naming(Form):
    name: Name | None = None
    first_name: NamePart | None = None
    last_name: NamePart | None = None

    def applied_to(self, account: Account) -> Account:
        """Whichever differ take effect, so a client can send back what it read with one changed."""
        old_first, old_last = account.first_and_last_name
        first = old_first if self.first_name is None else self.first_name
        last = old_last if self.last_name is None else self.last_name
        if (first, last) == (old_first, old_last):
            return account.named(self.name or account.name)
        name = self.name if self.name and self.name != account.name else f"{first} {last}".strip()
        if not 0 < len(name) <= MAX_NAME:
            raise Invalid(
                f"first_name and last_name must together have 1 to {MAX_NAME} characters.",
                field="first_name",
            )
        return account.but(name=name, name_parts=(first, last))


class NewAccount(Naming):
    username: Username
    password: Password
    emails: Addresses = Field([], validation_alias=_EMAILS_FIELD)
    email: Address | None = Field(None, description="The default address, before any `emails`.")
    language: Language = Field("en", validation_alias=LANGUAGE_FIELD)
    must_change_password: StrictBool = Field(
        True,
        description="Whether the holder must choose a new password before doing anything else.",
    )

    @model_validator(mode="after")
    def _is_named(self) -> Self:
        if not (self.name or self.first_name or self.last_name):
            raise ValueError("Send name, or first_name and last_name")
        return self

    @model_validator(mode="after")
    def _has_few_enough_addresses(self) -> Self:
        if len(self.addresses) > MAX_EMAILS:
            raise ValueError(f"Send at most {MAX_EMAILS} addresses in email and emails together")
        return self

    @property
    def addresses(self) -> list[str]:
        if self.email is None:
            return self.emails
        return [self.email, *(one for one in self.emails if fold(one) != fold(self.email))]


class AccountChanges(Naming, Changes):
    emails: Addresses | None = Field(
        None,
        validation_alias=_EMAILS_FIELD,
        description="Replaces the whole list, even with an empty one. The default address comes "
        "first. An address that stays keeps its verification.",
    )
    language: Language | None = Field(None, validation_alias=LANGUAGE_FIELD)
    current_password: CurrentPassword = None

    def emails_for(self, account: Account) -> tuple[Email, ...]:
        """An address that stays keeps its verification."""
        if self.emails is None:
            return account.emails
        verified = {fold(email.address) for email in account.emails if email.verified}
        return tuple(Email(address=one, verified=fold(one) in verified) for one in self.emails)


class NewPassword(Form):
    password: Password
    current_password: str | None = Field(None, max_length=128, description="For one's own.")
    must_change_password: StrictBool = Field(
        True,
        description="For someone else's: whether they must choose a new one before doing "
        "anything else.",
    )


class NewUsername(Form):
    username: Username


class Activation(Form):
    active: StrictBool = Field(description="False suspends the account.")
