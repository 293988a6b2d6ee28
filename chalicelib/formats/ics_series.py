"""What only an imported series needs: a bound on work, and changes that hold from a date on."""

from calendar import monthrange
from collections.abc import Iterator, Mapping
from datetime import datetime, timedelta
from itertools import islice

from chalicelib.domain.calendar.events import DUSK, LONGEST_COUNTED, LONGEST_GAP, Event, Override
from chalicelib.domain.calendar.recurrence import Rule

MOST_FOLLOWING = 500
"""How many dates a change from a date on is written onto, one by one."""

_YEAR = timedelta(days=366)
_YEARS_SEARCHED = 150
_FREE_YEARS = 5
_MONTHLY = 12
_DATES_COMPARED = 30
_LEAP_YEAR = 2028


class Allowance:
    """How many years one file may have searched, day by day, for the dates of sparse rules."""

    def __init__(self) -> None:
        self._left = _YEARS_SEARCHED

    def covers(self, rule: Rule, first: datetime) -> bool:
        wanted = rule.count or 1
        found = sum(1 for _ in islice(rule.matches(first, first, first + _YEAR), wanted))
        is_plain = not (rule.byday or rule.byweekno or rule.byyearday or rule.bysetpos)
        if found and is_plain and rule.freq == "YEARLY":
            return True  # A birthday's years are quick to count.
        unknown = LONGEST_COUNTED if rule.count else LONGEST_GAP
        years = min(wanted // found, LONGEST_COUNTED // _YEAR) if found else unknown // _YEAR
        if years <= _FREE_YEARS * (4 if found >= _MONTHLY else 1):
            return True
        self._left -= years
        return self._left >= 0


def names_no_day(rule: Rule) -> bool:
    """Such as 30 February, which takes no search to rule out."""
    longest = max((monthrange(_LEAP_YEAR, month)[1] for month in rule.bymonth), default=31)
    return bool(rule.bymonthday) and min(map(abs, rule.bymonthday)) > longest


def usual(event: Event, key: str) -> Override:
    """All the details of an occurrence that has no exception."""
    details = {name: getattr(event, name) for name in Override.model_fields}
    return Override(**details | {"start": event.zone.instant(event.wall_of(key))})


def difference(event: Event, key: str, details: Override) -> Override:
    same = dict(usual(event, key))
    return details.but(**{name: None for name, value in details if value == same[name]})


class Onward:
    """A series' changes with RANGE=THISANDFUTURE. It stays one event, and its dates keep their ids.

    A short series gets an exception for each date that follows a change. A long one takes on the
    last change itself, and gets an exception for each date before that.
    """

    def __init__(self, event: Event, changes: Mapping[str, Override]) -> None:
        self._event, self._changes = event, dict(sorted(changes.items(), reverse=True))

    def at(self, key: str) -> Override:
        """All the details of an occurrence."""
        event = self._event
        since = next((one for one in self._changes if one <= key), None)
        if since is None:
            return usual(event, key)
        start = event.zone.instant(event.wall_of(key) + self._shift(since))
        return self._changes[since].but(start=start)

    def applied(self) -> tuple[Event, list[str], bool]:
        """The series, the keys of its exceptions, and whether it had to be cut short."""
        event = self._event
        if not self._changes:
            return event, [], False
        following = list(islice(_walls(event, min(self._changes)), MOST_FOLLOWING + 1))
        if len(following) <= MOST_FOLLOWING:
            return event, list(map(event.key_of, following)), False
        last = max(self._changes)
        keys = map(event.key_of, islice(_walls(event), MOST_FOLLOWING + 1))
        earlier = [key for key in keys if key < last]
        if len(earlier) <= MOST_FOLLOWING and (moved := self._taking_on(last)):
            return moved, earlier, False
        *kept, _ = following
        rule = event.rule and event.rule.ending(until=kept[-1])
        return event.but(rrule=str(rule)).settled(), list(map(event.key_of, kept)), True

    def _shift(self, key: str) -> timedelta:
        event, start = self._event, self._changes[key].start
        return event.zone.wall(start) - event.wall_of(key) if start else timedelta()

    def _taking_on(self, key: str) -> Event | None:
        """None if no rule gives the moved dates, as with the day after each first Monday."""
        event, shift, rule = self._event, self._shift(key), self._event.rule
        first, change = event.first_wall + shift, self._changes[key]
        if rule is None or change.all_day != event.all_day:
            return None
        rule = rule.shifted((first.date() - event.first_wall.date()).days)
        rule = rule.ending(until=event.last and event.last + shift)
        details = change.model_dump(exclude={"start"}, exclude_none=True)
        moved = event.starting_at(first).but(rrule=str(rule), drift=shift, **details).settled()
        before, after = (
            [it.key_of(wall) for wall in islice(_walls(it), _DATES_COMPARED)]
            for it in (event, moved)
        )
        return moved if before == after else None


def _walls(event: Event, key: str = "") -> Iterator[datetime]:
    lower = event.wall_of(key) if key else event.first_wall
    return event.walls(lower, min(lower + LONGEST_COUNTED, DUSK.replace(tzinfo=None)))
