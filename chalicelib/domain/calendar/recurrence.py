"""Recurrence rules (RFC 5545), on the wall clock.

dateutil always walks from a series' first day, and cannot be stopped while it looks for a match
that never comes. Here any stretch of a series costs only the days in it. Tests compare the two.
"""

import re
from calendar import isleap, monthrange
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, time, timedelta
from functools import lru_cache
from itertools import product
from typing import Self

WEEKDAYS = ("MO", "TU", "WE", "TH", "FR", "SA", "SU")
FREQUENCIES = ("HOURLY", "DAILY", "WEEKLY", "MONTHLY", "YEARLY")
MAX_COUNT = 10_000
MAX_PER_DAY = 48

_LISTS = {
    "BYMONTH": (1, 12),
    "BYWEEKNO": (-53, 53),
    "BYYEARDAY": (-366, 366),
    "BYMONTHDAY": (-31, 31),
    "BYHOUR": (0, 23),
    "BYMINUTE": (0, 59),
    "BYSECOND": (0, 59),
    "BYSETPOS": (-366, 366),
}
_PARTS = {"FREQ", "INTERVAL", "COUNT", "UNTIL", "WKST", "BYDAY", *_LISTS}


@dataclass(frozen=True)
class Rule:
    freq: str
    interval: int = 1
    count: int | None = None
    until: datetime | None = None
    """In UTC if it has a zone, otherwise on the wall clock."""
    wkst: int = 0
    byday: tuple[tuple[int, int], ...] = ()
    """Pairs of an ordinal (0 for every one) and a weekday (0 for Monday)."""
    bymonth: tuple[int, ...] = ()
    byweekno: tuple[int, ...] = ()
    byyearday: tuple[int, ...] = ()
    bymonthday: tuple[int, ...] = ()
    byhour: tuple[int, ...] = ()
    byminute: tuple[int, ...] = ()
    bysecond: tuple[int, ...] = ()
    bysetpos: tuple[int, ...] = ()

    def __str__(self) -> str:
        until = self.until
        parts = {
            "FREQ": self.freq,
            "INTERVAL": self.interval > 1 and self.interval,
            "COUNT": self.count,
            "UNTIL": until and f"{until:%Y%m%dT%H%M%S}{'Z' if until.tzinfo else ''}",
            "BYDAY": ",".join(f"{nth or ''}{WEEKDAYS[day]}" for nth, day in self.byday),
            **{name: ",".join(map(str, getattr(self, name.lower()))) for name in _LISTS},
            "WKST": self.wkst and WEEKDAYS[self.wkst],
        }
        return ";".join(f"{name}={value}" for name, value in parts.items() if value)

    def ending(self, *, count: int | None = None, until: datetime | None = None) -> Self:
        return replace(self, count=count, until=until)

    def shifted(self, days: int) -> Self:
        """The rule for the same series some days later, as far as weekdays can say it."""
        if self.freq not in {"DAILY", "WEEKLY"} or not self.byday:
            return self
        byday = tuple(sorted((0, (day + days) % 7) for _, day in self.byday))
        wkst = (self.wkst + days) % 7 if self.interval > 1 else self.wkst
        return replace(self, byday=byday, wkst=wkst)

    def matches(self, first: datetime, lower: datetime, upper: datetime) -> Iterator[datetime]:
        """The times from `lower` to `upper`, both included, of a series that starts at `first`.

        COUNT and UNTIL are the caller's to apply, through `upper`.
        """
        rule = self._completed(first)
        low, high = max(lower, first), upper
        for start, end in rule._periods(first.date(), low.date(), high.date()):
            if not rule.bysetpos:
                start, end = max(start, low.date()), min(end, high.date())
            days = [day for day in _days(start, end) if rule._falls_on(day)]
            yield from (found for found in rule._times(first, days) if low <= found <= high)

    def _completed(self, first: datetime) -> Self:
        """What a rule leaves unsaid is as in its first occurrence."""
        rule = replace(
            self,
            byhour=self.byhour or (tuple(range(24)) if self.freq == "HOURLY" else (first.hour,)),
            byminute=self.byminute or (first.minute,),
            bysecond=self.bysecond or (first.second,),
        )
        if self.byday or self.bymonthday or self.byyearday:
            return rule
        if self.freq == "WEEKLY" or self.byweekno:
            return replace(rule, byday=((0, first.weekday()),))
        if self.freq == "YEARLY":
            return replace(rule, bymonthday=(first.day,), bymonth=self.bymonth or (first.month,))
        return replace(rule, bymonthday=(first.day,)) if self.freq == "MONTHLY" else rule

    def _periods(self, first: date, low: date, high: date) -> Iterator[tuple[date, date]]:
        """The first and last day of each day, week, month or year in which the rule is active."""
        step = 1 if self.freq == "HOURLY" else self.interval
        lowest = self._period_of(low)
        lowest += (self._period_of(first) - lowest) % step
        for period in range(lowest, self._period_of(high) + 1, step):
            yield self._start_of(period), self._start_of(period + 1) - timedelta(days=1)

    def _period_of(self, day: date) -> int:
        match self.freq:
            case "YEARLY":
                return day.year
            case "MONTHLY":
                return day.year * 12 + day.month - 1
            case "WEEKLY":
                return (day.toordinal() - 1 - self.wkst) // 7
        return day.toordinal()

    def _start_of(self, period: int) -> date:
        match self.freq:
            case "YEARLY":
                return date(period, 1, 1)
            case "MONTHLY":
                return date(period // 12, period % 12 + 1, 1)
            case "WEEKLY":
                return date.fromordinal(period * 7 + 1 + self.wkst)
        return date.fromordinal(period)

    def _falls_on(self, day: date) -> bool:
        if self.bymonth and day.month not in self.bymonth:
            return False
        if self.bymonthday and not _among(self.bymonthday, *_in_month(day)):
            return False
        if self.byday and not self._is_its_weekday(day):
            return False
        if self.byyearday and not _among(self.byyearday, *_in_year(day)):
            return False
        return not self.byweekno or _among(self.byweekno, *_week_in_year(day, self.wkst))

    def _is_its_weekday(self, day: date) -> bool:
        weekday = day.weekday()
        ordinals = [nth for nth, wanted in self.byday if wanted == weekday]
        if not ordinals or 0 in ordinals:
            return bool(ordinals)
        number, length = _in_month(day) if self.freq == "MONTHLY" or self.bymonth else _in_year(day)
        return (number + 6) // 7 in ordinals or -((length - number) // 7 + 1) in ordinals

    def _times(self, first: datetime, days: list[date]) -> Iterator[datetime]:
        if not days:
            return
        clock = [time(*parts) for parts in product(self.byhour, self.byminute, self.bysecond)]
        if self.freq == "HOURLY":
            hours = (days[0] - first.date()).days * 24 - first.hour
            clock = [one for one in clock if (hours + one.hour) % self.interval == 0]
        total = len(days) * len(clock)
        chosen = {at - 1 if at > 0 else total + at for at in self.bysetpos if abs(at) <= total}
        for index in sorted(chosen) if self.bysetpos else range(total):
            yield datetime.combine(days[index // len(clock)], clock[index % len(clock)])


@lru_cache(maxsize=2048)
def parse_rule(text: str) -> Rule:
    """Raises `ValueError` with a phrase that follows the field's name."""
    parts = _parts(text)
    if parts.get("FREQ") in {"SECONDLY", "MINUTELY"}:
        raise ValueError("repeats too often: FREQ may be HOURLY at the most")
    if parts.get("FREQ") not in FREQUENCIES:
        raise ValueError(f"needs a FREQ of {', '.join(FREQUENCIES)}, as in FREQ=WEEKLY;COUNT=10")
    lists = {
        name.lower(): tuple(sorted({_number(name, one, *span) for one in parts[name].split(",")}))
        for name, span in _LISTS.items()
        if name in parts
    }
    weekdays = parts["BYDAY"].split(",") if "BYDAY" in parts else []
    rule = Rule(
        parts["FREQ"],
        _number("INTERVAL", parts.get("INTERVAL", "1"), 1, 1000),
        _number("COUNT", parts["COUNT"], 1, MAX_COUNT) if "COUNT" in parts else None,
        _until(parts["UNTIL"]) if "UNTIL" in parts else None,
        _weekday(parts.get("WKST", "MO"))[1],
        tuple(sorted({_weekday(one) for one in weekdays})),
        **lists,
    )
    _require_sense(rule)
    return rule


def _parts(text: str) -> dict[str, str]:
    parts: dict[str, str] = {}
    for part in filter(None, "".join(text.upper().split()).removeprefix("RRULE:").split(";")):
        name, _, value = part.partition("=")
        if name not in _PARTS:
            raise ValueError(f"has the unknown part {name[:20]}")
        if name in parts:
            raise ValueError(f"has {name} twice")
        parts[name] = value
    return parts


def _require_sense(rule: Rule) -> None:
    hours = len(rule.byhour) or (24 if rule.freq == "HOURLY" else 1)
    if hours * (len(rule.byminute) or 1) * (len(rule.bysecond) or 1) > MAX_PER_DAY:
        raise ValueError(f"repeats too often: at most {MAX_PER_DAY} times a day")
    if rule.count and rule.until:
        raise ValueError("may have COUNT or UNTIL, but not both")
    if rule.freq not in {"MONTHLY", "YEARLY"} and any(nth for nth, _ in rule.byday):
        raise ValueError("may number its weekdays only when it is MONTHLY or YEARLY")
    if rule.byweekno and rule.freq != "YEARLY":
        raise ValueError("may have BYWEEKNO only when it is YEARLY")
    if rule.bysetpos and rule.freq == "HOURLY":
        raise ValueError("cannot have BYSETPOS when it is HOURLY")


def _number(name: str, text: str, least: int, most: int) -> int:
    number = int(text) if re.fullmatch(r"[+-]?[0-9]{1,6}", text) else most + 1
    if not least <= number <= most or (number == 0 and least < 0):
        zero = ", and not 0" if least < 0 else ""
        raise ValueError(f"needs {name} to be from {least} to {most}{zero}")
    return number


def _weekday(text: str) -> tuple[int, int]:
    if text[-2:] not in WEEKDAYS:
        raise ValueError(f"needs weekdays to be among {', '.join(WEEKDAYS)}")
    nth = _number("a weekday's number", text[:-2], -53, 53) if text[:-2] else 0
    return nth, WEEKDAYS.index(text[-2:])


def _until(text: str) -> datetime:
    try:
        if not re.fullmatch(r"[0-9]{8}(T[0-9]{6}Z?)?", text):
            raise ValueError(text)
        until = datetime.fromisoformat(text if "T" in text else text + "T235959")
    except ValueError:
        raise ValueError("needs UNTIL to be like 20271231 or 20271231T235959Z") from None
    # Some programs write the year 9999 for "never", where adding an offset would overflow.
    if not 1000 <= until.year <= 9000:
        until = until.replace(year=min(max(until.year, 1000), 9000), day=1)
    return until.astimezone(UTC) if until.tzinfo else until


def _days(start: date, end: date) -> Iterator[date]:
    return map(date.fromordinal, range(start.toordinal(), end.toordinal() + 1))


def _among(wanted: tuple[int, ...], number: int, length: int) -> bool:
    """Negative numbers count from the end."""
    return number in wanted or number - length - 1 in wanted


def _in_month(day: date) -> tuple[int, int]:
    return day.day, monthrange(day.year, day.month)[1]


def _in_year(day: date) -> tuple[int, int]:
    return day.timetuple().tm_yday, 365 + isleap(day.year)


def _week_in_year(day: date, wkst: int) -> tuple[int, int]:
    """A week belongs to the year that has its fourth day."""
    number, length = _in_year(day + timedelta(days=3 - (day.weekday() - wkst) % 7))
    week = (number + 6) // 7
    return week, week + (length - number) // 7
