"""Which events reach a person, and on which channels."""

from collections.abc import Mapping
from datetime import timedelta
from enum import StrEnum
from typing import Annotated, Self

from pydantic import AfterValidator, Field, StrictBool

from chalicelib.domain.core.models import Changes, Entity, Form
from chalicelib.domain.core.notices import NoticeType
from chalicelib.domain.core.quotas import Quota
from chalicelib.domain.notifications.calm import QuietHours, TimeOfDay
from chalicelib.domain.notifications.webhooks import Service, Webhook, WebhookAddress

SETTINGS_PAGE = "/account/notifications"


class Channel(StrEnum):
    INBOX = "inbox"
    EMAIL = "email"
    DISCORD = "discord"
    SLACK = "slack"
    PUSH = "push"


def _in_order(channels: tuple[Channel, ...]) -> tuple[Channel, ...]:
    return tuple(channel for channel in Channel if channel in channels)


def _without(channels: tuple[Channel, ...], one: Channel | None) -> tuple[Channel, ...]:
    return tuple(channel for channel in channels if channel != one)


Channels = Annotated[tuple[Channel, ...], Field(max_length=20), AfterValidator(_in_order)]

# What admins and managers are told for their information, which asks nothing of them.
_FOR_INFORMATION = {event for event in NoticeType if event.startswith(("ADMIN_", "GROUP_"))}
_DEFAULTS: dict[NoticeType, tuple[Channel, ...]] = {
    **dict.fromkeys(_FOR_INFORMATION, (Channel.INBOX,)),
    # Setting up a group would otherwise mail each member once for each topic.
    NoticeType.USER_ADDED_TO_TOPIC: (Channel.INBOX,),
    NoticeType.POSTED_IN_CHAT: (Channel.INBOX, Channel.PUSH),
    NoticeType.DAILY_SUMMARY: (Channel.EMAIL,),
}
"""Other events go to every channel."""
_LIKE_MENTIONS = (NoticeType.DIRECT_MESSAGE, NoticeType.REPLIED_IN_THREAD)
"""Before there were these, the choice for mentions was the choice for all that a chat sends."""
_FIRST_EVENT_TYPES = 30
"""How many the first release had. Stopping all mail saves a choice for each that there is."""

# Anyone can cause these, for a person who has never heard of them.
FROM_STRANGERS = {
    NoticeType.USER_INVITED_TO_GROUP,
    NoticeType.USER_ADDED_TO_GROUP,
    NoticeType.USER_ADDED_TO_TOPIC,
    NoticeType.USER_REMOVED_FROM_GROUP,
    NoticeType.BOARD_SHARED,
    NoticeType.TASK_ASSIGNED,
    NoticeType.TASK_DUE_SOON,
    NoticeType.TASK_COMMENTED,
    NoticeType.MENTIONED_IN_TASK,
    NoticeType.TASK_UNBLOCKED,
}
UNASKED_MAIL_FROM_ONE = Quota("unasked_mail_from", 10, timedelta(days=1), "Too much unasked mail.")
UNASKED_MAIL = UNASKED_MAIL_FROM_ONE._replace(name="unasked_mail", limit=30)


class Preferences(Entity):
    oid: str
    webhooks: dict[Service, Webhook] = Field(default_factory=dict)
    events: dict[NoticeType, tuple[Channel, ...]] = Field(default_factory=dict)
    """Only what the person has chosen. Other events follow the defaults."""
    push: dict[NoticeType, bool] = Field(default_factory=dict)
    """Apart from `events`, because a client may know nothing of push."""
    quiet_hours: QuietHours | None = None
    daily_mail: str | None = None
    schedule: int = 0
    """Rises when `daily_mail` changes, which ends the job that waits for the earlier time."""

    def channels(self, event: NoticeType) -> tuple[Channel, ...]:
        """All but push."""
        if (chosen := self._chosen(event)) is not None:
            return chosen
        default = _DEFAULTS.get(event, tuple(Channel))
        # Whoever stopped all mail meant the event types that were added since, too.
        stopped = len(self.events) >= _FIRST_EVENT_TYPES and not any(
            Channel.EMAIL in chosen for chosen in self.events.values()
        )
        return _without(_without(default, Channel.PUSH), Channel.EMAIL if stopped else None)

    def pushes(self, event: NoticeType) -> bool:
        """Where only other channels were chosen: if the event is on, and may leave the inbox."""
        if event in self.push:
            return self.push[event]
        default, chosen = _DEFAULTS.get(event, tuple(Channel)), self._chosen(event)
        if chosen in {None, _without(default, Channel.PUSH)}:
            return Channel.PUSH in default
        return not self._is_off(event) and chosen != (Channel.INBOX,)

    def wants(self, event: NoticeType, channel: Channel) -> bool:
        return self.pushes(event) if channel is Channel.PUSH else channel in self.channels(event)

    def choosing(
        self, events: Mapping[NoticeType, tuple[Channel, ...]], push: Mapping[NoticeType, bool]
    ) -> Self:
        listed = {event: _without(channels, Channel.PUSH) for event, channels in events.items()}
        new, chosen = self._saving(listed), {**self.push, **push}
        for event, channels in events.items():
            if Channel.PUSH in channels:
                chosen[event] = True
            elif chosen.get(event) and new._is_off(event) and not self._is_off(event):
                del chosen[event]
        return new.but(push=chosen)

    def _chosen(self, event: NoticeType) -> tuple[Channel, ...] | None:
        like = NoticeType.MENTIONED_IN_CHAT if event in _LIKE_MENTIONS else event
        return self.events.get(event, self.events.get(like))

    def _saving(self, events: dict[NoticeType, tuple[Channel, ...]]) -> Self:
        """A new choice for mentions is for them alone."""
        apart = _LIKE_MENTIONS if NoticeType.MENTIONED_IN_CHAT in events else ()
        return self.but(events=self.events | {one: self.channels(one) for one in apart} | events)

    def _is_off(self, event: NoticeType) -> bool:
        """A webhook that they do not have was never theirs to untick."""
        reachable = {Channel.INBOX, Channel.EMAIL, *map(Channel, self.webhooks)}
        return reachable.isdisjoint(self.channels(event))

    def without_mail(self, *events: NoticeType) -> "Preferences":
        kept = {event: _without(self.channels(event), Channel.EMAIL) for event in events}
        push = {event: self.pushes(event) for event in events}
        new = self._saving(kept).but(push=self.push | push)
        return new.summarizing_at(None) if new._is_off(NoticeType.DAILY_SUMMARY) else new

    def summarizing_at(self, time_of_day: str | None) -> Self:
        if time_of_day == self.daily_mail:
            return self
        new, summary = self, NoticeType.DAILY_SUMMARY
        if time_of_day and self._is_off(summary):
            new = self.choosing({summary: _DEFAULTS[summary]}, {summary: self.pushes(summary)})
        return new.but(daily_mail=time_of_day, schedule=self.schedule + 1)


_WEBHOOK_FIELD = "A new address; null or empty to remove it; its masked form to keep it."


class NotificationChanges(Changes):
    discord_webhook: WebhookAddress | None = Field(None, repr=False, description=_WEBHOOK_FIELD)
    slack_webhook: WebhookAddress | None = Field(None, repr=False, description=_WEBHOOK_FIELD)
    events: dict[NoticeType, Channels] | None = Field(
        None,
        description="Event types that are left out stay as they are. Listing `push` switches it "
        "on. Leaving it out does not switch it off, unless that takes an event's last channel.",
    )
    push: dict[NoticeType, StrictBool] | None = Field(
        None, description="Switches push on or off, for the event types that it names."
    )
    quiet_hours: QuietHours | None = Field(None, description="Null for none.")
    daily_mail: TimeOfDay | None = Field(
        None, description="When to send `DAILY_SUMMARY`, as `HH:MM`. Null for never."
    )


class Unsubscription(Form):
    token: str = Field(max_length=200, description="From the link in a mail.")
    type: NoticeType
    all: bool = Field(False, description="Stop mail for every event type, not only this one.")
