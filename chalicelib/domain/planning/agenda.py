"""The stretch of time that an agenda covers."""

from datetime import datetime, timedelta

from pydantic import Field

from chalicelib.domain.calendar.forms import EventWindow
from chalicelib.domain.core.errors import Invalid
from chalicelib.domain.core.periods import Period
from chalicelib.domain.core.times import Instant

USUAL_LENGTH = timedelta(days=14)
LONGEST = timedelta(days=366)


class AgendaWindow(EventWindow):
    after: Instant | None = Field(None, description="Now, if left out.")
    before: Instant | None = Field(None, description="Two weeks after the start, if left out.")
    personal: bool = Field(False, description="Also list the events of the caller's own calendars.")

    def period(self, now: datetime) -> Period:
        start = self.after or now
        end = self.before or start + USUAL_LENGTH
        if end < start:
            raise Invalid("before is in the past, so send after as well.", field="before")
        if end - start > LONGEST:
            raise Invalid(f"An agenda covers at most {LONGEST.days} days.", field="before")
        return Period(start, end)
