"""Webhook addresses: which ones the site will post to, and how they are kept from view."""

import re
from collections.abc import Sequence
from enum import StrEnum
from typing import Annotated, Self
from urllib.parse import urlsplit

from pydantic import Field, StringConstraints

from chalicelib.domain.core import addresses
from chalicelib.domain.core.backfills import Backfill
from chalicelib.domain.core.errors import Invalid
from chalicelib.domain.core.models import Model, Sealed

WebhookAddress = Annotated[str, StringConstraints(strip_whitespace=True, max_length=500)]

DISCORD_ADDRESS = re.compile(
    r"https://(?:ptb\.|canary\.)?discord(?:app)?\.com/api(?:/v\d{1,2})?"
    r"(?P<hook>/webhooks/\d+/[\w-]+)/?(?:\?(?P<query>[\w=&]*))?",
    re.ASCII,
)
_SLACK_ADDRESS = re.compile(r"https://hooks\.slack(?:-gov)?\.com/services(?:/\w+){3}/?", re.ASCII)
# No credentials, escapes or dot segments, which a server may resolve to outside the prefix.
_PLAIN_ADDRESS = re.compile(
    r"https?://(?:[\w.-]+|\[[0-9a-f:]+\])(?::\d{1,5})?(?:/(?!\.)[\w.~-]*)*(?:\?[\w.~=&-]*)?",
    re.ASCII,
)


class Service(StrEnum):
    DISCORD = "discord"
    SLACK = "slack"

    @property
    def label(self) -> str:
        return self.value.title()


_OWN_ADDRESSES = {
    Service.DISCORD: (DISCORD_ADDRESS, "https://discord.com/api/webhooks/ID/TOKEN"),
    Service.SLACK: (_SLACK_ADDRESS, "https://hooks.slack.com/services/T0/B0/SECRET"),
}


def is_accepted(service: Service, address: str, prefixes: Sequence[str]) -> bool:
    return bool(_OWN_ADDRESSES[service][0].fullmatch(address)) or is_listed(address, prefixes)


def is_listed(address: str, prefixes: Sequence[str]) -> bool:
    """Whether it lies under a prefix that the operator has allowed."""
    return bool(_PLAIN_ADDRESS.fullmatch(address)) and addresses.is_listed(address, prefixes)


class Webhook(Model):
    service: Service
    address: str = Field(repr=False)
    """Only its masked form, if there is `sealed`."""
    sealed: Sealed | None = None
    problem: str | None = None
    """Why it was switched off."""

    @property
    def masked(self) -> str:
        parts = urlsplit(self.address)
        return f"{parts.scheme}://{parts.netloc}/********"

    @classmethod
    def checked(cls, service: Service, address: str, prefixes: Sequence[str], field: str) -> Self:
        if not is_accepted(service, address, prefixes):
            raise Invalid(
                f"That is not a {service.label} webhook address, which looks like "
                f"{_OWN_ADDRESSES[service][1]}. Only the site's operator can allow other hosts.",
                code="webhook_not_allowed",
                field=field,
            )
        return cls(service=service, address=address)


class SealWebhooks(Backfill):
    """Encrypts the addresses that were stored plain: people's, and then groups'."""

    kind = "seal_webhooks"
    people_done: bool = False
    after: str | None = None
