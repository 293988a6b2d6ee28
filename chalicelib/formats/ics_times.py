"""Reads iCalendar's times, and finds the zones that they name."""

import re
from datetime import datetime, time, timedelta
from math import ceil
from typing import NamedTuple, cast

from icalendar import vDuration, vUTCOffset
from icalendar.timezone.windows_to_olson import WINDOWS_TO_OLSON

from chalicelib.domain.calendar.recurrence import parse_rule
from chalicelib.domain.calendar.zones import Observance, Zone
from chalicelib.domain.core.text import excerpt
from chalicelib.domain.core.times import FIRST_YEAR, LAST_YEAR, zone_names
from chalicelib.formats.ics_lines import Component, Property

_TIME = re.compile(r"[0-9]{8}(T[0-9]{4}([0-9]{2})?)?Z?")
_MOST_OBSERVANCES = 400
_MOST_RULES = 40


class Moment(NamedTuple):
    wall: datetime
    zone: Zone
    is_date: bool
    minutes: int | None = None
    """Of a period."""

    @property
    def instant(self) -> datetime:
        return self.zone.instant(self.wall)

    def wall_in(self, zone: Zone) -> datetime:
        return self.wall if self.is_date or zone == self.zone else zone.wall(self.instant)


class Zones:
    """The zones of one VCALENDAR. `home` is for dates, and for times that name none."""

    def __init__(self, calendar: Component, fallback: Zone) -> None:
        self._defined = {
            child.text("TZID"): child for child in calendar.children if child.name == "VTIMEZONE"
        }
        self._found: dict[str, Zone | None] = {}
        self.declared = self._named(calendar.text("X-WR-TIMEZONE"))
        self.home = self.declared or fallback

    def moments(self, name: str, found: Property) -> list[Moment]:
        return [self._period(name, found._replace(value=part)) for part in found.value.split(",")]

    def moment(self, name: str, found: Property) -> Moment:
        text = found.value.partition("/")[0].strip().upper()
        wall = _wall(name, text)
        if not FIRST_YEAR <= wall.year <= LAST_YEAR:
            raise ValueError(f"Its {name} is outside the years {FIRST_YEAR} to {LAST_YEAR}.")
        if "T" not in text:
            return Moment(wall, self.home, is_date=True)
        if text.endswith("Z"):
            return Moment(wall, Zone(), is_date=False)
        zone = self._named(found.tzid) if found.tzid else self.home
        if zone is None:
            tzid = excerpt(found.tzid or "", 60)
            raise ValueError(f"Its time zone {tzid} is unknown, and the file does not define it.")
        return Moment(wall, zone, is_date=False)

    def _period(self, name: str, found: Property) -> Moment:
        start, end = self.moment(name, found), found.value.partition("/")[2]
        if not end:
            return start
        if "P" in end.upper():
            span = length(end)
        else:
            span = self.moment(name, found._replace(value=end)).instant - start.instant
        return start._replace(minutes=max(0, ceil(span.total_seconds() / 60)))

    def _named(self, tzid: str) -> Zone | None:
        if tzid not in self._found:
            self._found[tzid] = _known(tzid) or _private(tzid, self._defined.get(tzid.strip()))
        return self._found[tzid]


def length(text: str) -> timedelta:
    try:
        return cast(timedelta, vDuration.from_ical(text.strip().upper()))  # type: ignore[no-untyped-call]
    except (ValueError, OverflowError):
        raise ValueError("Its DURATION is not one such as PT1H30M.") from None


def _wall(name: str, text: str) -> datetime:
    try:
        if not _TIME.fullmatch(text):
            raise ValueError(text)
        return datetime.fromisoformat(text.removesuffix("Z"))
    except ValueError:
        raise ValueError(f"Its {name} is not a date or a time: {excerpt(text, 40)}") from None


def _known(tzid: str) -> Zone | None:
    """Also Windows' names, and IANA's behind a prefix such as /mozilla.org/20070129_1/."""
    parts = tzid.strip().split("/")[-3:]
    names = [WINDOWS_TO_OLSON.get(tzid.strip()), *("/".join(parts[at:]) for at in range(3))]
    return next((Zone(name=name) for name in names if name and name in zone_names()), None)


def _private(tzid: str, definition: Component | None) -> Zone | None:
    try:
        parts = definition.children if definition else []
        observances = tuple(one for part in parts for one in _observances(part))
    except ValueError:
        return None
    too_many = sum(one.rrule is not None for one in observances) > _MOST_RULES
    if too_many or not 0 < len(observances) <= _MOST_OBSERVANCES:
        return None
    return Zone(name=excerpt(tzid, 100), observances=observances)


def _observances(part: Component) -> list[Observance]:
    first = Observance(
        onset=_onset(part.text("DTSTART")),
        offset_from=_offset(part.text("TZOFFSETFROM")),
        offset_to=_offset(part.text("TZOFFSETTO")),
    )
    dates = [one for line in part.all("RDATE") for one in line.value.split(",")]
    others = [first.but(onset=_onset(one)) for one in dates[: _MOST_OBSERVANCES + 1]]
    if text := part.text("RRULE"):
        rule = parse_rule(text)
        if rule.count:
            last_year = min(first.onset.year + rule.count - 1, LAST_YEAR)
            rule = rule.ending(
                until=datetime.combine(first.onset.replace(last_year, 12, 31), time())
            )
        first = first.but(rrule=str(rule))
        if rule.freq != "YEARLY" or len(list(first.latest(first.onset.year + 2))) > 4:
            raise ValueError("Clocks change at most once a year by one rule.")
    return [first, *others]


def _onset(text: str) -> datetime:
    wall = _wall("DTSTART", text.strip())
    return wall.replace(year=min(max(wall.year, 1601), LAST_YEAR))


def _offset(text: str) -> int:
    return int(vUTCOffset.from_ical(text).total_seconds())  # type: ignore[no-untyped-call]
