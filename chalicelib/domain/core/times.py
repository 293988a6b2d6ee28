"""Instants, time zones, and the ids and keys that sort by time."""

import re
import secrets
from datetime import UTC, datetime
from functools import cache
from importlib.resources import files
from time import sleep
from typing import Annotated, Any
from zoneinfo import ZoneInfo

from pydantic import AfterValidator, BeforeValidator, ValidationInfo

FIRST_YEAR = 1900
LAST_YEAR = 2999

# In a query string, the + of an offset arrives as a space unless the client encoded it.
_LOST_PLUS = re.compile(r"(T[\d:.]+) (\d\d:?\d\d)$")


class Clock:
    def now(self) -> datetime:
        return datetime.now(UTC)

    def wait(self, seconds: float) -> None:
        sleep(seconds)


def stamp(time: datetime) -> str:
    """A fixed-width UTC form that sorts as the times do and is safe in a URL."""
    return time.astimezone(UTC).strftime("%Y%m%dT%H%M%S%fZ")


def from_stamp(text: str) -> datetime:
    return datetime.fromisoformat(f"{text[:15]}.{text[15:21]}Z")


def iso(time: datetime) -> str:
    return time.astimezone(UTC).isoformat().replace("+00:00", "Z")


def new_id() -> str:
    return secrets.token_hex(10)


def new_timed_id(time: datetime) -> str:
    """A unique id that sorts by time."""
    return f"{stamp(time)}-{secrets.token_hex(4)}"


def parse_instant(value: str | datetime, zone: ZoneInfo) -> datetime:
    """Read an ISO 8601 time as UTC. One with no offset is a time in `zone`."""
    try:
        time = value if isinstance(value, datetime) else datetime.fromisoformat(value.strip())
    except ValueError:
        raise ValueError("must be an ISO 8601 time, such as 2027-03-22T19:00:00+01:00") from None
    if not FIRST_YEAR <= time.year <= LAST_YEAR:
        raise ValueError(f"must be in the years {FIRST_YEAR} to {LAST_YEAR}")
    return (time if time.tzinfo else time.replace(tzinfo=zone)).astimezone(UTC)


def _instant(value: Any, info: ValidationInfo) -> datetime:
    zone = info.context["zone"] if info.context else ZoneInfo("UTC")
    if isinstance(value, datetime):
        return parse_instant(value, zone)
    return parse_instant(_LOST_PLUS.sub(r"\1+\2", str(value)), zone)


@cache
def zone_names() -> frozenset[str]:
    # The package's list, not the system's, so that every installation accepts the same names.
    return frozenset(files("tzdata").joinpath("zones").read_text().split())


def _known_zone(name: str) -> str:
    if name not in zone_names():
        raise ValueError("must be an IANA time zone, such as Europe/Berlin")
    return name


Instant = Annotated[datetime, BeforeValidator(_instant)]
"""A time that a caller sends. Entities and views hold plain UTC datetimes."""

ZoneName = Annotated[str, AfterValidator(_known_zone)]
