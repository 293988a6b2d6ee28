"""Making, changing and deleting an event: one occurrence, the rest of a series, or all of it."""

from datetime import UTC, datetime, time, timedelta
from itertools import islice
from math import ceil

from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.calendar.events import (
    DAY_MINUTES,
    LONGEST_GAP,
    MAX_EXCEPTIONS,
    MAX_SERIES_MINUTES,
    Event,
    EventChange,
    Occurrence,
    Override,
)
from chalicelib.domain.calendar.forms import EditScope, EventChanges, NewEvent
from chalicelib.domain.calendar.recurrence import Rule, parse_rule
from chalicelib.domain.calendar.zones import Zone
from chalicelib.domain.core.errors import Invalid
from chalicelib.domain.core.times import FIRST_YEAR, LAST_YEAR, new_id
from chalicelib.domain.groups.topics import Topic

NEVER_MATCHES = "rule_never_matches"

_DETAILS = ("name", "description", "location", "duration", "all_day")


def planned(topic: Topic, author: Account, when: datetime, form: NewEvent, now: datetime) -> Event:
    zone = Zone(name=form.time_zone or author.time_zone)
    start = when.astimezone(UTC) if when.tzinfo else zone.instant(when)
    event = Event(
        gid=topic.gid,
        topic_id=topic.id,
        id=new_id(),
        author_oid=author.oid,
        updated_time=now,
        zone=zone,
        start=start,
        duration=whole_days(form.duration) if form.all_day else form.duration,
        **form.model_dump(include={*_DETAILS, "rrule", "reminders"} - {"duration"}),
    )
    if form.all_day:
        event = event.starting_at(datetime.combine(zone.wall(start).date(), time()))
    elif when.tzinfo is None:
        event = event.starting_at(when)
    until = event.rule.until if event.rule else None
    if until and until < (event.start if until.tzinfo else event.first_wall):
        raise Invalid("The rule's UNTIL is before the event's start.", field="rrule")
    return checked(event)


def edited(target: Occurrence, scope: EditScope, form: EventChanges, editor: Zone) -> EventChange:
    """`editor` is the zone for a time that has no offset, unless the form names one."""
    event, key = target.event, target.key
    zone = Zone(name=form.time_zone) if form.time_zone else event.zone
    wanted = _wanted(target, form, zone, editor)
    of_series = _series_changes(event, form, zone)
    if event.rrule is None:
        changed = event.but(**wanted.model_dump(exclude_none=True), **of_series)
        return EventChange(before=event, after=checked(changed))
    if scope == "this":
        if of_series:
            raise Invalid(
                "The rule, time zone and reminders belong to the whole series. "
                "To change them, send scope=following or scope=all.",
                code="needs_series_scope",
            )
        return EventChange(before=event, after=checked(_overridden(event, key, wanted)), key=key)
    head = _head(event, key) if scope == "following" else None
    if head is None:
        return EventChange(before=event, after=_all(event, target, wanted, of_series), key=key)
    sequel = _all(_tail(event, key), target, wanted, of_series)
    return EventChange(before=event, after=head, sequel=sequel, key=key)


def deleted(target: Occurrence, scope: EditScope) -> EventChange:
    event, key = target.event, target.key
    rest = None
    if event.rrule and scope == "following":
        rest = _head(event, key)
    elif event.rrule and scope == "this":
        overrides = {other: one for other, one in event.overrides.items() if other != key}
        rest = event.but(cancelled=event.cancelled | {key}, overrides=overrides)
        _require_few_exceptions(rest)
    after = rest if rest and rest.at("") else None
    return EventChange(before=event, after=after, key=key, is_deletion=True)


def whole_days(minutes: int) -> int:
    return max(1, ceil(minutes / DAY_MINUTES)) * DAY_MINUTES


def checked(event: Event) -> Event:
    """The event as it can be stored, or the reason why it cannot."""
    if not FIRST_YEAR <= event.first_wall.year <= LAST_YEAR:
        raise Invalid(f"time must be in the years {FIRST_YEAR} to {LAST_YEAR}.", field="time")
    rule = event.rule
    if rule is None:
        return event.but(
            skipped_start=None, last=None, drift=timedelta(), cancelled=frozenset(), overrides={}
        )
    durations = [event.duration, *(one.duration or 0 for one in event.overrides.values())]
    if max(durations) > MAX_SERIES_MINUTES:
        days = MAX_SERIES_MINUTES // DAY_MINUTES
        raise Invalid(f"An event that repeats may last at most {days} days.", field="duration")
    if event.all_day and _sets_the_time(rule):
        raise Invalid("An all-day event cannot repeat by hour, minute or second.", field="rrule")
    if _first_match(rule, event.first_wall, event.first_wall) is None:
        raise Invalid("This rule never falls on any date.", field="rrule", code=NEVER_MATCHES)
    _require_few_exceptions(event)
    return event.settled()


def _wanted(target: Occurrence, form: EventChanges, zone: Zone, editor: Zone) -> Override:
    """What the form would make different about this occurrence."""
    all_day = target.all_day if form.all_day is None else form.all_day
    duration = target.duration if form.duration is None else form.duration
    start = target.start
    if form.time and form.time.tzinfo is None:
        start = (zone if all_day or form.time_zone else editor).instant(form.time)
    elif form.time and form.time != target.start:
        start = form.time.astimezone(UTC)
    elif all_day:
        start = zone.instant(target.event.zone.wall(start))
    if all_day:
        start, duration = _midnight(zone, start), whole_days(duration)
    values = form.given(*_DETAILS) | {"start": start, "duration": duration}
    different = {name: value for name, value in values.items() if value != getattr(target, name)}
    return Override.model_validate(different)


def _series_changes(event: Event, form: EventChanges, zone: Zone) -> dict[str, object]:
    values: dict[str, object] = {"zone": zone, **form.given("reminders")}
    if "rrule" in form.model_fields_set:
        values["rrule"] = form.rrule
    return {name: value for name, value in values.items() if value != getattr(event, name)}


def _overridden(event: Event, key: str, wanted: Override) -> Event:
    override = event.overrides.get(key, Override()).but(**wanted.model_dump(exclude_none=True))
    return event.but(overrides=event.overrides | {key: override})


def _all(event: Event, target: Occurrence, wanted: Override, of_series: dict[str, object]) -> Event:
    """Change a whole series, moving it as far on the wall clock as `target` is moved."""
    details = wanted.model_dump(exclude_none=True, exclude={"start"})
    changed = event.but(**details, **of_series)
    start = wanted.start or target.start
    if changed.rrule is None:
        shown = {name: getattr(target, name) for name in _DETAILS}
        return checked(changed.but(**shown | details, start=start))
    if changed.all_day:
        changed = changed.but(duration=whole_days(changed.duration))
    shift = changed.zone.wall(start) - event.zone.wall(target.start)
    changed = checked(_shifted(event, changed, shift))
    changed = changed.but(
        cancelled=frozenset(filter(changed.in_rule, event.cancelled)),
        overrides={
            key: _carried(one, changed, details, start if key == target.key else None)
            for key, one in event.overrides.items()
            if changed.in_rule(key) or not event.in_rule(key)
        },
    )
    if changed.at("") is None:
        raise Invalid("That would leave the series with no dates.", field="rrule")
    return changed


def _shifted(old: Event, new: Event, shift: timedelta) -> Event:
    first = old.first_wall + shift
    if new.all_day:
        first = datetime.combine(first.date(), time())
    shift = first - old.first_wall
    rule = parse_rule(new.rrule or "")
    if new.rrule == old.rrule:
        if not shift and new.zone == old.zone:
            return new.starting_at(first)
        rule = rule.shifted((first.date() - old.first_wall.date()).days)
        if rule.until and old.last:
            rule = rule.ending(until=_until(new.zone, old.last + shift))
        if _fits(parse_rule(old.rrule or ""), old.first_wall) and not _fits(rule, first):
            raise Invalid(
                "The series' rule does not allow that time. Send a new rrule with it.",
                field="rrule",
            )
    elif not _fits(rule, first):
        # From "second Tuesday" to "third Wednesday", the first date moves by a step of its own.
        earliest = datetime.combine(min(first, old.first_wall).date(), time())
        first = _first_match(rule, datetime.combine(earliest, first.time()), earliest) or first
    return new.starting_at(first).but(rrule=str(rule), drift=old.drift + shift)


def _carried(
    override: Override, series: Event, details: dict[str, object], start: datetime | None
) -> Override:
    """An exception gives up what was changed for all, and keeps a time of its own."""
    own_start = override.start and (start or override.start)
    carried = override.but(**dict.fromkeys(details), start=own_start)
    if own_start and (series.all_day if carried.all_day is None else carried.all_day):
        duration = carried.duration and whole_days(carried.duration)
        return carried.but(start=_midnight(series.zone, own_start), duration=duration)
    return carried


def _head(event: Event, key: str) -> Event | None:
    """The part of a series before an occurrence, if anything is left of it."""
    rule, split = parse_rule(event.rrule or ""), event.wall_of(key)
    last = min(split - timedelta(seconds=1), event.last or split)
    cancelled = {other for other in event.cancelled if other < key}
    if split <= event.first_wall:
        cancelled.add(event.key_of(event.first_wall))
    head = event.but(
        rrule=str(rule.ending(until=_until(event.zone, last))),
        cancelled=frozenset(cancelled),
        overrides={other: one for other, one in event.overrides.items() if other < key},
    ).settled()
    return head if head.at("") else None


def _tail(event: Event, key: str) -> Event:
    """The part of a series from an occurrence on, as a new series with the same keys."""
    rule, split = parse_rule(event.rrule or ""), event.wall_of(key)
    first = next(event.walls(split, split + LONGEST_GAP), None)
    if first is None:
        first, rule = split, Rule("DAILY", count=1)
    elif rule.count:
        earlier = islice(event.walls(event.first_wall, first), rule.count)
        rule = rule.ending(count=rule.count - sum(wall < first for wall in earlier))
    return (
        event.starting_at(first)
        .but(
            id=new_id(),
            version=0,
            card_id=None,
            rrule=str(rule),
            cancelled=frozenset(other for other in event.cancelled if other >= key),
            overrides={other: one for other, one in event.overrides.items() if other >= key},
        )
        .settled()
    )


def _until(zone: Zone, wall: datetime) -> datetime:
    """In UTC, as RFC 5545 asks, unless it is a time that the clocks skip and UTC cannot name."""
    instant = zone.instant(wall)
    return instant if zone.wall(instant) == wall else wall


def _first_match(rule: Rule, first: datetime, lower: datetime) -> datetime | None:
    return next(rule.matches(first, lower, lower + LONGEST_GAP), None)


def _fits(rule: Rule, first: datetime) -> bool:
    return any(rule.matches(first, first, first))


def _sets_the_time(rule: Rule) -> bool:
    return rule.freq == "HOURLY" or any((*rule.byhour, *rule.byminute, *rule.bysecond))


def _midnight(zone: Zone, instant: datetime) -> datetime:
    return zone.instant(datetime.combine(zone.wall(instant).date(), time()))


def _require_few_exceptions(event: Event) -> None:
    if len(event.cancelled) + len(event.overrides) > MAX_EXCEPTIONS:
        raise Invalid(
            f"A series may have at most {MAX_EXCEPTIONS:,} changed or deleted occurrences. "
            "Change this and the following ones instead.",
            code="too_many_exceptions",
        )
