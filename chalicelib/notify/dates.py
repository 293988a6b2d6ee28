"""Times as a reader writes them, in their zone and with their names for days and months."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, datetime
from zoneinfo import ZoneInfo


@dataclass(frozen=True)
class Dates:
    """A value is an ISO 8601 time, or the date of something that lasts all day in every zone."""

    zone: ZoneInfo
    words: Mapping[str, str]

    def moment(self, value: str) -> str:
        moment = self._local(value)
        if not isinstance(moment, datetime):
            return self._day(moment)
        return f"{self._day(moment)}, {moment:%H:%M} {_zone_name(moment)}"

    def period(self, start: str, end: str) -> str:
        first, last = self._local(start), self._local(end)
        if start == end:
            return self.moment(start)
        if (
            isinstance(first, datetime)
            and isinstance(last, datetime)
            and (first.date(), first.utcoffset()) == (last.date(), last.utcoffset())
        ):
            return f"{self._day(first)}, {first:%H:%M}–{last:%H:%M} {_zone_name(last)}"
        return f"{self.moment(start)} – {self.moment(end)}"

    def _local(self, value: str) -> date:
        if "T" not in value:
            return date.fromisoformat(value)
        return datetime.fromisoformat(value).astimezone(self.zone)

    def _day(self, day: date) -> str:
        weekday = self.words["weekdays"].split()[day.weekday()]
        return f"{weekday} {day.day} {self.words['months'].split()[day.month - 1]} {day.year}"


def _zone_name(time: datetime) -> str:
    """Many zones have no letters of their own, only an offset such as -03."""
    name = time.tzname() or ""
    return name if name.isalpha() else f"UTC{name}"
