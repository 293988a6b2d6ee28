"""Which events reach a person, and on which channels."""

from datetime import timedelta
from enum import StrEnum
from typing import Annotated

from pydantic import AfterValidator, Field

from chalicelib.domain.core.models import Changes, Entity, Form
from chalicelib.domain.core.notices import NoticeType
from chalicelib.domain.core.quotas import Quota
from chalicelib.domain.notifications.webhooks import Service, Webhook, WebhookAddress

SETTINGS_PAGE = "/account/notifications"


class Channel(StrEnum):
    INBOX = "inbox"
    EMAIL = "email"
    DISCORD = "discord"
    SLACK = "slack"


def _in_order(channels: tuple[Channel, ...]) -> tuple[Channel, ...]:
    return tuple(channel for channel in Channel if channel in channels)


Channels = Annotated[tuple[Channel, ...], Field(max_length=20), AfterValidator(_in_order)]

# What admins and managers are told for their information, which asks nothing of them.
_FOR_INFORMATION = {event for event in NoticeType if event.startswith(("ADMIN_", "GROUP_"))}

# Anyone can cause these, for a person who has never heard of them.
FROM_STRANGERS = {
    NoticeType.USER_INVITED_TO_GROUP,
    NoticeType.USER_ADDED_TO_GROUP,
    NoticeType.USER_REMOVED_FROM_GROUP,
    NoticeType.BOARD_SHARED,
    NoticeType.TASK_ASSIGNED,
    NoticeType.TASK_DUE_SOON,
}
UNASKED_MAIL_FROM_ONE = Quota("unasked_mail_from", 10, timedelta(days=1), "Too much unasked mail.")
UNASKED_MAIL = UNASKED_MAIL_FROM_ONE._replace(name="unasked_mail", limit=30)


class Preferences(Entity):
    oid: str
    webhooks: dict[Service, Webhook] = Field(default_factory=dict)
    events: dict[NoticeType, tuple[Channel, ...]] = Field(default_factory=dict)
    """Only what the person has chosen. Other events follow the defaults."""

    def channels(self, event: NoticeType) -> tuple[Channel, ...]:
        default = (Channel.INBOX,) if event in _FOR_INFORMATION else tuple(Channel)
        return self.events.get(event, default)

    def without_mail(self, *events: NoticeType) -> "Preferences":
        kept = {
            event: tuple(channel for channel in self.channels(event) if channel != Channel.EMAIL)
            for event in events
        }
        return self.but(events=self.events | kept)


_WEBHOOK_FIELD = "A new address; null or empty to remove it; its masked form to keep it."


class NotificationChanges(Changes):
    discord_webhook: WebhookAddress | None = Field(None, repr=False, description=_WEBHOOK_FIELD)
    slack_webhook: WebhookAddress | None = Field(None, repr=False, description=_WEBHOOK_FIELD)
    events: dict[NoticeType, Channels] | None = Field(
        None, description="Event types that are left out stay as they are."
    )


class Unsubscription(Form):
    token: str = Field(max_length=200, description="From the link in a mail.")
    type: NoticeType
    all: bool = Field(False, description="Stop mail for every event type, not only this one.")
