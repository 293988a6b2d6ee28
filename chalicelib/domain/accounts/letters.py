"""Mail that is part of a flow. It goes to an address, and nobody can unsubscribe from it."""

from datetime import datetime, timedelta
from enum import StrEnum
from typing import Literal, Self

from pydantic import Field, model_validator

from chalicelib.domain.core.jobs import Sending
from chalicelib.domain.core.models import Entity
from chalicelib.domain.core.times import new_id


class LetterType(StrEnum):
    EMAIL_VERIFICATION = "EMAIL_VERIFICATION"
    PASSWORD_RESET = "PASSWORD_RESET"
    EMAIL_INVITATION = "EMAIL_INVITATION"
    PASSWORD_CHANGED = "PASSWORD_CHANGED"
    EMAIL_CHANGED = "EMAIL_CHANGED"
    API_TOKEN_CREATED = "API_TOKEN_CREATED"
    IDENTITY_LINKED = "IDENTITY_LINKED"
    PASSKEY_ADDED = "PASSKEY_ADDED"
    PASSKEY_REMOVED = "PASSKEY_REMOVED"
    TOTP_ENABLED = "TOTP_ENABLED"
    TOTP_DISABLED = "TOTP_DISABLED"
    RECOVERY_CODES_REPLACED = "RECOVERY_CODES_REPLACED"
    SECOND_FACTORS_RESET = "SECOND_FACTORS_RESET"


_ACCOUNT_LINK = {"utorid", "full_name", "expiry_time"}
_CHANGE = {"utorid", "full_name", "change_time"}

FIELDS: dict[LetterType, set[str]] = {
    LetterType.EMAIL_VERIFICATION: _ACCOUNT_LINK,
    LetterType.PASSWORD_RESET: _ACCOUNT_LINK,
    LetterType.EMAIL_INVITATION: {
        "group_name",
        "inviter_utorid",
        "inviter_full_name",
        "expiry_time",
    },
    LetterType.PASSWORD_CHANGED: _CHANGE,
    LetterType.EMAIL_CHANGED: _CHANGE | {"addresses"},
    LetterType.API_TOKEN_CREATED: _CHANGE | {"name"},
    LetterType.IDENTITY_LINKED: _CHANGE,
    LetterType.PASSKEY_ADDED: _CHANGE | {"name"},
    LetterType.PASSKEY_REMOVED: _CHANGE | {"name"},
    LetterType.TOTP_ENABLED: _CHANGE,
    LetterType.TOTP_DISABLED: _CHANGE,
    LetterType.RECOVERY_CODES_REPLACED: _CHANGE,
    LetterType.SECOND_FACTORS_RESET: _CHANGE,
}


class Letter(Sending):
    """Whoever commits one has decided that the address may be written to, and how often."""

    kind = "letter"
    notifies = True
    id: str = Field(default_factory=new_id)
    type: LetterType
    address: str
    context: dict[str, str]
    link: str = Field(repr=False)
    """The path of the page that the action button opens."""
    language: str = "en"
    time_zone: str = "UTC"

    def summary(self) -> str:
        return f"{self.type} by email to {self.address}"

    @model_validator(mode="after")
    def _has_its_fields(self) -> Self:
        if missing := FIELDS[self.type] - self.context.keys():
            raise ValueError(f"{self.type} lacks {sorted(missing)}")
        return self


BounceReason = Literal["bounce", "complaint"]
_NOT_MAILED_FOR = {"bounce": timedelta(days=90), "complaint": timedelta(days=365)}


class Bounce(Entity):
    """An address that gets no mail of any kind, because it refused some or called it spam."""

    address: str
    reason: BounceReason
    time: datetime

    @property
    def until(self) -> datetime:
        """Not for ever: a mailbox may come to exist, and its owner be locked out."""
        return self.time + _NOT_MAILED_FOR[self.reason]
