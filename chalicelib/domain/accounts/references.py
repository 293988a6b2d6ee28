"""How a form refers to a person, or to a link that they were sent."""

from typing import Annotated, Self

from pydantic import Field, StringConstraints, model_validator

from chalicelib.domain.accounts.accounts import Address
from chalicelib.domain.core.models import Form
from chalicelib.domain.core.text import Name

Token = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=300)]


class AccountOrAddress(Form):
    username: Name | None = None
    email: Address | None = None

    @model_validator(mode="after")
    def _names_one(self) -> Self:
        if (self.username is None) == (self.email is None):
            raise ValueError("Send either a username or an email")
        return self


class LinkToken(Form):
    token: Token = Field(description="What follows the `#` in the link.")
