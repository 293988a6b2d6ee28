"""A person's notification settings, test messages, and unsubscribing."""

from typing import Literal, Self

from pydantic import Field

from chalicelib.actions.core.context import Context
from chalicelib.actions.notifications import channel_checks, preferences, unsubscribing
from chalicelib.api.http.replies import Raw, View
from chalicelib.api.http.requests import Body, Query
from chalicelib.api.http.routes import Auth, Routes
from chalicelib.api.http.wording import Explanation
from chalicelib.domain.core.notices import NoticeType
from chalicelib.domain.notifications.calm import QuietHours
from chalicelib.domain.notifications.deliveries import NewNotificationTest, Trial
from chalicelib.domain.notifications.preferences import Channel, NotificationChanges, Unsubscription
from chalicelib.domain.notifications.webhooks import Service

routes = Routes("Notifications", prefix="notifications")


class NotificationSettingsView(View):
    email: str | None = Field(
        description="Where mail goes: the default address or, where mail is really sent, the "
        "first verified one. Null if there is none."
    )
    sends_mail: bool = Field(description="False if the site only writes its mail to files.")
    discord_webhook: str | None = Field(description="Masked.")
    slack_webhook: str | None = Field(description="Masked.")
    switched_off: dict[Service, Explanation] = Field(
        description="The dead webhooks, each with its reason."
    )
    events: dict[NoticeType, tuple[Channel, ...]] = Field(
        description="The channels of every event type. By default `ADMIN_*` and `GROUP_*` go to "
        "the inbox only, and the others to every channel that the person has. It never lists "
        "`push`."
    )
    push: dict[NoticeType, bool] = Field(
        description="Whether each event type goes to the person's devices. Until that is chosen, "
        "it does unless the event is switched off or has only the inbox."
    )
    quiet_hours: QuietHours | None = Field(
        description="Nothing is sent during them. What is still unread follows at their end."
    )
    daily_mail: str | None = Field(description="When a summary of what was missed is sent.")
    version: int

    @classmethod
    def of(cls, settings: preferences.Settings) -> Self:
        preferences = settings.preferences
        webhooks = preferences.webhooks.values()
        masked = {webhook.service: webhook.masked for webhook in webhooks}
        return cls(
            email=settings.mail_address,
            sends_mail=settings.sends_mail,
            discord_webhook=masked.get(Service.DISCORD),
            slack_webhook=masked.get(Service.SLACK),
            switched_off={one.service: one.problem for one in webhooks if one.problem},
            events={event: preferences.channels(event) for event in NoticeType},
            push={event: preferences.pushes(event) for event in NoticeType},
            quiet_hours=preferences.quiet_hours,
            daily_mail=preferences.daily_mail,
            version=preferences.version,
        )


class NotificationTestView(View):
    id: str
    state: Literal["pending", "sent", "failed"]
    error: Explanation | None = Field(description="Why it failed.")

    @classmethod
    def of(cls, trial: Trial) -> Self:
        return cls(id=trial.id, state=trial.state, error=trial.error)


@routes.get("/users/notifications")
def read_settings(ctx: Context) -> NotificationSettingsView:
    """The caller's webhooks, and the channels of every event type."""
    return NotificationSettingsView.of(preferences.read(ctx))


@routes.put("/users/notifications", success="Notification settings saved.")
def update_settings(ctx: Context, body: Body[NotificationChanges]) -> NotificationSettingsView:
    """Set the caller's webhooks, quiet hours, daily mail, or the channels of some event types."""
    return NotificationSettingsView.of(preferences.update(ctx, body))


@routes.post("/users/notifications/tests", status=201, success="The test is on its way.")
def send_test(ctx: Context, body: Body[NewNotificationTest]) -> NotificationTestView:
    """Queue a test message on one of the caller's channels. Poll it for the result."""
    return NotificationTestView.of(channel_checks.of_channel(ctx, body))


@routes.get("/users/notifications/tests/{id}")
def read_test(ctx: Context, id: str) -> NotificationTestView:
    """What came of a test that the caller sent, on a channel or a group's connection."""
    return NotificationTestView.of(channel_checks.read(ctx, id))


@routes.post("/unsubscribe", auth=Auth.NONE, success="You are unsubscribed.")
def unsubscribe(ctx: Context, query: Query[Unsubscription]) -> None:
    """Stop one type of mail, or all. This is the one-click address, so any body is ignored."""
    unsubscribing.unsubscribe(ctx, query)


@routes.get("/unsubscribe", auth=Auth.NONE, status=302, produces="text/plain")
def open_unsubscribe_page(query: Query[Unsubscription]) -> Raw:
    """Lead a browser to the page that asks. It changes nothing, since scanners follow links."""
    return Raw.redirect(unsubscribing.link_for(query.read()))
