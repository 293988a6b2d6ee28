"""Writes events and bookings as an iCalendar feed, and an event as a part of a mail."""

from collections.abc import Iterable, Iterator
from datetime import UTC, date, datetime, timedelta
from functools import lru_cache
from hashlib import sha256
from zoneinfo import ZoneInfo

from chalicelib.domain.calendar.events import DAY, Event, Occurrence
from chalicelib.domain.calendar.zones import Observance, Zone
from chalicelib.domain.core.notices import CalendarEntry
from chalicelib.domain.planning.feeds import FeedEntry
from chalicelib.domain.transfer.event_imports import UID_SUFFIX
from chalicelib.formats.ics_lines import escaped

_ZONES_AHEAD = 20
"""For how many more years a VTIMEZONE lists the changes of the clocks."""
_HEAD = ("BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//WeSchedule//Calendar//EN")
_OCTETS = 74
"""A line may have 75, with the space that continues it."""


def calendar(
    name: str, note: str, series: Iterable[Event], entries: Iterable[bytes], now: datetime
) -> bytes:
    """`series` are the events among the entries that repeat, and so name a zone."""
    head = _folded(
        *_HEAD,
        *_texts({"NAME": name, "X-WR-CALNAME": name, "X-WR-CALDESC": note}),
        "REFRESH-INTERVAL;VALUE=DURATION:PT1H",
        "X-PUBLISHED-TTL:PT1H",
    )
    # A calendar must hold at least one component.
    zones = _zones(series, now) or [_vtimezone(Zone(), 1970, now.year + _ZONES_AHEAD)]
    return b"".join([head, *zones, *entries, _folded("END:VCALENDAR")])


def entry(one: FeedEntry) -> bytes:
    return _folded(
        *_opening(one.id, one.sequence, one.updated_time, one.url),
        f"DTSTART:{_utc(one.start)}",
        *([f"DTEND:{_utc(one.end)}"] if one.end > one.start else []),
        *_texts({"SUMMARY": one.name, "DESCRIPTION": one.description, "LOCATION": one.location}),
        f"STATUS:{'TENTATIVE' if one.tentative else 'CONFIRMED'}",
        "END:VEVENT",
    )


def invitation(one: Event, url: str, organizer: str, attendee: str, now: datetime) -> bytes:
    """An RFC 5546 REQUEST, which adds the event or replaces an earlier form of it."""
    zones = _zones([one] if one.rrule else [], now)
    body = event(one, url, _parties(organizer, attendee))
    return b"".join([_folded(*_HEAD, "METHOD:REQUEST"), *zones, body, _folded("END:VCALENDAR")])


def cancellation(
    gone: CalendarEntry, name: str, organizer: str, attendee: str, now: datetime
) -> bytes:
    return _folded(
        *_HEAD,
        "METHOD:CANCEL",
        *_opening(gone.event_id, gone.sequence, now, ""),
        *_parties(organizer, attendee),
        f"DTSTART:{_utc(gone.start)}",
        *_texts({"SUMMARY": name}),
        "STATUS:CANCELLED",
        "END:VEVENT",
        "END:VCALENDAR",
    )


def event(one: Event, url: str, parties: Iterable[str] = ()) -> bytes:
    opening = [*_opening(one.id, one.version - 1, one.updated_time, url), *parties]
    details = (one.duration, one.all_day, one.name, one.description, one.location)
    main = Occurrence(one, "", one.start, *details)
    if one.rrule is None:
        return _folded(*opening, *_body(main), "END:VEVENT")
    lines = [*opening, *_body(main, one.first_wall), f"RRULE:{_rule(one)}"]
    lines += [_dated("EXDATE", one, one.wall_of(key)) for key in sorted(one.cancelled)]
    added = [key for key in sorted(one.overrides) if not one.in_rule(key)]
    lines += [*(_dated("RDATE", one, one.wall_of(key)) for key in added), "END:VEVENT"]
    for changed in filter(None, map(one.at, sorted(one.overrides))):
        original = _dated("RECURRENCE-ID", one, one.wall_of(changed.key))
        lines += [*opening, original, *_body(changed), "END:VEVENT"]
    return _folded(*lines)


def _parties(organizer: str, attendee: str) -> list[str]:
    """No answer is asked for by mail, since nobody would read it."""
    return [
        f"ORGANIZER;CN=WeSchedule:mailto:{organizer}",
        f"ATTENDEE;PARTSTAT=NEEDS-ACTION;RSVP=FALSE:mailto:{attendee}",
    ]


def _zones(series: Iterable[Event], now: datetime) -> list[bytes]:
    first_years: dict[Zone, int] = {}
    for event in series:
        if _tzid(event.zone) and not event.all_day:
            year = event.first_wall.year
            first_years[event.zone] = min(year, first_years.get(event.zone, year))
    return [
        _vtimezone(zone, year - 1, max(year, now.year) + _ZONES_AHEAD)
        for zone, year in first_years.items()
    ]


def _opening(id: str, sequence: int, updated: datetime, url: str) -> list[str]:
    return [
        "BEGIN:VEVENT",
        f"UID:{id}{UID_SUFFIX}",
        f"SEQUENCE:{sequence}",
        f"DTSTAMP:{_utc(updated)}",
        f"LAST-MODIFIED:{_utc(updated)}",
        *([f"URL:{url}"] if "://" in url else []),
    ]


def _body(one: Occurrence, wall: datetime | None = None) -> list[str]:
    """Only a series needs its wall clock. All else is in UTC, which every program reads alike."""
    if one.all_day:
        first, after_last = one.days
        times = [f"DTSTART;VALUE=DATE:{_day(first)}", f"DTEND;VALUE=DATE:{_day(after_last)}"]
    else:
        start = _dated("DTSTART", one.event, wall) if wall else f"DTSTART:{_utc(one.start)}"
        end = f"DURATION:PT{one.duration}M" if wall else f"DTEND:{_utc(one.end)}"
        times = [start, end] if one.duration else [start]
    texts = {"SUMMARY": one.name, "DESCRIPTION": one.description, "LOCATION": one.location}
    return [*times, *_texts(texts)]


def _rule(series: Event) -> str:
    """Always with UNTIL, since programs count differently when the start is off the rule."""
    rule = series.rule.ending() if series.rule else None
    if series.last is None:
        return str(rule)
    until = _day(series.last) if series.all_day else _utc(series.zone.instant(series.last))
    return f"{rule};UNTIL={until}"


def _dated(name: str, series: Event, wall: datetime) -> str:
    if series.all_day:
        return f"{name};VALUE=DATE:{_day(wall)}"
    tzid = _tzid(series.zone)
    return f"{name};TZID={tzid}:{_local(wall)}" if tzid else f"{name}:{_local(wall)}Z"


def _tzid(zone: Zone) -> str | None:
    if zone.iana_name is None:
        # Two files can mean different zones by one name.
        return f"Imported-{sha256(zone.model_dump_json().encode()).hexdigest()[:12]}"
    return None if zone.name == "UTC" else zone.name


@lru_cache(maxsize=256)
def _vtimezone(zone: Zone, first_year: int, last_year: int) -> bytes:
    lines = ["BEGIN:VTIMEZONE", f"TZID:{_tzid(zone) or zone.name}"]
    for one in zone.observances or _observances(ZoneInfo(zone.name), first_year, last_year):
        kind = "DAYLIGHT" if one.offset_to > one.offset_from else "STANDARD"
        lines += [
            f"BEGIN:{kind}",
            f"DTSTART:{_local(one.onset)}",
            f"TZOFFSETFROM:{_offset(one.offset_from)}",
            f"TZOFFSETTO:{_offset(one.offset_to)}",
            *([f"RRULE:{one.rrule}"] if one.rrule else []),
            f"END:{kind}",
        ]
    return _folded(*lines, "END:VTIMEZONE")


def _observances(zone: ZoneInfo, first_year: int, last_year: int) -> Iterator[Observance]:
    """zoneinfo does not list its transitions, so look for them, a week at a time."""

    def offset(instant: datetime) -> int:
        return int((instant.astimezone(zone).utcoffset() or timedelta()).total_seconds())

    time = datetime(first_year, 1, 1, tzinfo=UTC)
    current = offset(time)
    yield Observance(onset=time.replace(tzinfo=None), offset_from=current, offset_to=current)
    while time.year <= last_year:
        time += 7 * DAY
        if offset(time) != current:
            for step in (DAY, timedelta(hours=1), timedelta(minutes=1)):
                while offset(time - step) != current:
                    time -= step
            onset = time.replace(tzinfo=None) + timedelta(seconds=current)
            yield Observance(onset=onset, offset_from=current, offset_to=offset(time))
            current = offset(time)


def _offset(seconds: int) -> str:
    minutes, rest = divmod(abs(seconds), 60)
    text = f"{'-' if seconds < 0 else '+'}{minutes // 60:02d}{minutes % 60:02d}"
    return f"{text}{rest:02d}" if rest else text


def _texts(values: dict[str, str]) -> list[str]:
    return [f"{name}:{escaped(text)}" for name, text in values.items() if text]


def _folded(*lines: str) -> bytes:
    return b"".join(b"\r\n ".join(_pieces(line.encode())) + b"\r\n" for line in lines)


def _pieces(line: bytes) -> Iterator[bytes]:
    """Never cut inside a character, nor inside an escape, for which some readers drop the event."""
    start = 0
    while len(line) - start > _OCTETS:
        end = start + _OCTETS
        while line[end] & 0xC0 == 0x80:
            end -= 1
        end -= (end - start - len(line[start:end].rstrip(b"\\"))) % 2
        yield line[start:end]
        start = end
    yield line[start:]


def _utc(instant: datetime) -> str:
    return _local(instant.astimezone(UTC)) + "Z"


def _local(wall: datetime) -> str:
    return f"{wall:%Y%m%dT%H%M%S}"


def _day(day: date) -> str:
    return f"{day:%Y%m%d}"
