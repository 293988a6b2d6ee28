"""Times of day, in a person's own zone, at which they are left alone or brought up to date."""

from datetime import UTC, datetime, time, timedelta
from typing import Annotated, Self
from zoneinfo import ZoneInfo

from pydantic import Field, StringConstraints, model_validator

from chalicelib.domain.core.jobs import Work
from chalicelib.domain.core.models import Form

TimeOfDay = Annotated[str, StringConstraints(pattern=r"^([01][0-9]|2[0-3]):[0-5][0-9]$")]


def next_at(time_of_day: str, now: datetime, zone: ZoneInfo) -> datetime:
    """When the clock in `zone` next shows that time."""
    today = datetime.combine(now.astimezone(zone), time.fromisoformat(time_of_day), zone)
    # In the hour that a change of the clocks repeats, today's may come a second time.
    moments = (today, today.replace(fold=1), today + timedelta(days=1))
    return next(moment for one in moments if (moment := one.astimezone(UTC)) > now)


class SummaryDue(Work):
    """It queues its own successor, so a restore must bring it back."""

    kind = "summary_due"
    oid: str
    schedule: int


class QuietHours(Form):
    start: TimeOfDay = Field(description="`HH:MM` in the account's time zone.")
    end: TimeOfDay = Field(description="If it is before `start`, on the next day.")

    def ending(self, now: datetime, zone: ZoneInfo) -> datetime | None:
        """When they end, if they are under way."""
        clock = now.astimezone(zone).strftime("%H:%M")
        if self.start < self.end:
            quiet = self.start <= clock < self.end
        else:
            quiet = not self.end <= clock < self.start
        return next_at(self.end, now, zone) if quiet else None

    @model_validator(mode="after")
    def _take_time(self) -> Self:
        if self.start == self.end:
            raise ValueError("must end at another time than they start")
        return self
