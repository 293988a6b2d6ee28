"""The way from one notice to each person and channel."""

from datetime import datetime, timedelta
from typing import Annotated, Literal

from pydantic import Field

from chalicelib.domain.core.jobs import Pause as Pause
from chalicelib.domain.core.jobs import Sending, Work
from chalicelib.domain.core.models import Entity, Form, Model
from chalicelib.domain.core.notices import Notice
from chalicelib.domain.core.quotas import Quota
from chalicelib.domain.core.times import new_id
from chalicelib.domain.notifications.preferences import Channel

TRIALS = Quota(
    "notification_tests", 20, timedelta(hours=1), "That is a lot of tests. Try again later."
)


class ToPerson(Model):
    whose: Literal["person"] = "person"
    oid: str
    channel: Channel
    device_id: str | None = None
    """For push."""


class ToConnection(Model):
    whose: Literal["group"] = "group"
    gid: int
    id: str


Destination = Annotated[ToPerson | ToConnection, Field(discriminator="whose")]
"""It names no address. That is looked up for each attempt, so it is never in a job."""


class FanOut(Work):
    """A notice that has reached its audience up to a point."""

    kind = "fan_out"
    notifies = True
    notice: Notice
    after: str | None

    def summary(self) -> str:
        return self.notice.summary()


class Delivery(Sending):
    kind = "delivery"
    notifies = True
    id: str = Field(default_factory=new_id)
    notice: Notice
    to: Destination
    label: str
    """The destination, as an admin reads it."""
    entry_id: str | None = None
    """The same notice in the receiver's inbox, while that is unread."""
    hold_until: datetime | None = None
    """By then, a page that shows what it is about has said so."""

    def summary(self) -> str:
        return f"{self.notice.type} by {self.label}"


class Trial(Entity):
    """A test message that someone asked for, and what came of it."""

    oid: str
    id: str
    time: datetime
    state: Literal["pending", "sent", "failed"] = "pending"
    error: str | None = None


class SendTrial(Work):
    kind = "send_trial"
    notifies = True
    oid: str
    id: str
    to: Destination


class NewNotificationTest(Form):
    channel: Literal["email", "discord", "slack", "push"]
    device_id: str | None = Field(
        None, max_length=100, description="For `push`. By default, the newest device."
    )


class RetryFailures(Work):
    kind = "retry_failures"
    notifies = True
    before: str
    """A stamp. What fails again meanwhile is later, and stays listed."""
