"""When a repeating task is next due. Its rule is an event's, and its due date is the start."""

from datetime import datetime, time
from itertools import islice
from typing import Self

from chalicelib.domain.calendar.events import LONGEST_GAP
from chalicelib.domain.calendar.recurrence import parse_rule
from chalicelib.domain.calendar.zones import Zone
from chalicelib.domain.core.errors import Invalid
from chalicelib.domain.core.models import Model
from chalicelib.domain.core.times import LAST_YEAR

END_OF_DAY = time(23, 59)


class Repeat(Model):
    rule: str
    """Its COUNT is of this task and those still to come."""
    zone: Zone
    status_id: str
    """Where the next task begins."""

    def start(self, due: datetime | None, now: datetime) -> datetime:
        """On the wall clock. A task with no due date counts as due today."""
        return self.zone.wall(due) if due else datetime.combine(self.zone.wall(now), END_OF_DAY)

    def require_a_date(self, due: datetime | None, now: datetime) -> None:
        first = self.start(due, now)
        if not any(parse_rule(self.rule).matches(first, first, first + LONGEST_GAP)):
            raise Invalid("repeat falls on no date in the next 41 years.", field="repeat")

    def following(self, due: datetime | None, now: datetime) -> tuple[Self, datetime] | None:
        """The next task's repeat and wall-clock due date. Dates already past are left out."""
        rule, first = parse_rule(self.rule), self.start(due, now)
        after = max(first, self.zone.wall(now))
        last = min(after + LONGEST_GAP, after.replace(LAST_YEAR, 12, 31))
        if rule.until:
            last = min(last, self.zone.wall(rule.until) if rule.until.tzinfo else rule.until)
        walls = rule.matches(first, first if rule.count else after, last)
        later = islice((wall for wall in walls if wall > first), rule.count and rule.count - 1)
        for passed, wall in enumerate(later, start=1):
            if wall > after:
                rest = rule.ending(count=rule.count - passed) if rule.count else rule
                return self.but(rule=str(rest)), wall
        return None
