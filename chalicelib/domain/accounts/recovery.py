"""Proving by mail that an address is one's own: to verify it, or to choose a new password."""

from datetime import timedelta
from typing import Literal

from pydantic import Field

from chalicelib.domain.accounts.accounts import Address, Password
from chalicelib.domain.accounts.letters import LetterType
from chalicelib.domain.accounts.references import AccountOrAddress, LinkToken
from chalicelib.domain.core.jobs import Sending, Work
from chalicelib.domain.core.models import Form
from chalicelib.domain.core.times import new_id

RESET_LIFETIME = timedelta(hours=1)
VERIFICATION_LIFETIME = timedelta(days=2)


class ResetRequested(Work):
    """The account is looked up only in the background, so the reply cannot depend on it."""

    kind = "reset_requested"
    username: str | None
    address: str | None


class AccountLinkDue(Sending):
    """A link that has passed the limits on mail. It is made as it is sent, and never stored."""

    kind = "account_link_due"
    id: str = Field(default_factory=new_id)
    type: Literal[LetterType.PASSWORD_RESET, LetterType.EMAIL_VERIFICATION]
    oid: str
    address: str

    def summary(self) -> str:
        return f"{self.type} by email to {self.address}"


class ResetRequest(AccountOrAddress):
    pass


class ResetConfirmation(LinkToken):
    password: Password


class VerificationRequest(Form):
    email: Address | None = Field(None, description="By default, the first that is not verified.")
