"""When people are busy, from their groups' events, their own calendars and their working hours."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice

from chalicelib.actions.calendar import timeline
from chalicelib.actions.core.context import Context
from chalicelib.actions.planning import personal_calendars
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.calendar.events import Event, Occurrence
from chalicelib.domain.calendar.zones import Zone
from chalicelib.domain.core.errors import Invalid
from chalicelib.domain.core.periods import Period
from chalicelib.domain.groups.topics import Seat, Topic
from chalicelib.domain.planning.free_times import (
    MAX_OCCURRENCES,
    MAX_OWN_OCCURRENCES,
    Diary,
    HoursRule,
    Periods,
    WorkingHours,
)
from chalicelib.repos.calendar import attendance
from chalicelib.repos.groups import groups, topics
from chalicelib.repos.planning import working_hours
from chalicelib.repos.planning.personal_calendars import calendars, calendars_of


def of(
    ctx: Context, people: Sequence[Account], window: Period, rule: HoursRule
) -> dict[str, Diary]:
    for one in people:
        ctx.db.expect(working_hours.hours(one.oid), calendars(one.oid))
    in_groups, on_their_own = _in_groups(ctx, people, window), _on_their_own(ctx, people, window)

    def diary(person: Account) -> Diary:
        oid = person.oid
        saved = ctx.db.get(working_hours.hours(oid))
        hours = rule.applied_to(saved, usual=WorkingHours(oid=oid))
        has_calendar = any(one.speaks_for(ctx.now) for one in calendars_of(ctx.db, oid).all)
        return Diary(
            Periods(hours.periods(Zone(name=person.time_zone), window) if hours else [window]),
            Periods(in_groups[oid] + on_their_own[oid]),
            known=saved is not None or has_calendar,
        )

    return {one.oid: diary(one) for one in people}


def _on_their_own(
    ctx: Context, people: Sequence[Account], window: Period
) -> defaultdict[str, list[Period]]:
    busy: defaultdict[str, list[Period]] = defaultdict(list)
    seen: defaultdict[str, int] = defaultdict(int)
    for kept in personal_calendars.events_in(ctx, [one.oid for one in people], window):
        # Bounded for each person, so that nobody's file can refuse a search to everyone.
        room = MAX_OWN_OCCURRENCES - seen[kept.oid]
        found = list(islice(kept.own.event.overlapping(*window), room))
        seen[kept.oid] += len(found)
        busy[kept.oid] += [Period(one.start, one.end) for one in found if kept.makes_busy(one)]
    return busy


def _in_groups(
    ctx: Context, people: Sequence[Account], window: Period
) -> defaultdict[str, list[Period]]:
    attending = _members_by_topic(ctx, people)
    events = timeline.events_in(ctx, list(attending), window.start, window.end)
    oids_of = {topic.id: oids for topic, oids in attending.items()}
    timed = list(_timed(events, window))
    # Few people decline, so reading each event's replies is cheaper than asking after each person.
    spans = [attendance.replies(event.gid, event.topic_id, event.id) for event, _ in timed]
    answers = {(reply.event_id, reply.oid): reply for reply in ctx.db.all_of(spans)}
    busy: defaultdict[str, list[Period]] = defaultdict(list)
    for event, occurrences in timed:
        periods = {one.key: Period(one.start, one.end) for one in occurrences}
        for oid in oids_of[event.topic_id]:
            reply = answers.get((event.id, oid))
            busy[oid] += [p for key, p in periods.items() if not reply or reply.answer(key) != "no"]
    return busy


def _timed(events: Sequence[Event], window: Period) -> Iterator[tuple[Event, list[Occurrence]]]:
    """A group's holiday or deadline does not make anyone busy."""
    total = 0
    for event in events:
        occurrences = list(event.overlapping(window.start, window.end))
        total += len(occurrences)
        if total > MAX_OCCURRENCES:
            raise Invalid("There are too many events in this window. Search fewer days.")
        if timed := [one for one in occurrences if one.duration and not one.all_day]:
            yield event, timed


def _members_by_topic(ctx: Context, people: Sequence[Account]) -> dict[Topic, list[str]]:
    """Every topic, in any group, that any of these people is in."""
    in_group: defaultdict[int, list[str]] = defaultdict(list)
    for link in ctx.db.all_of([groups.links(one.oid) for one in people]):
        in_group[link.gid].append(link.oid)
    listed = ctx.db.all_of([topics.topics(gid) for gid in in_group])
    places = [(topic, oid) for topic in listed for oid in in_group[topic.gid]]
    for topic, oid in places:
        ctx.db.expect(groups.member(topic.gid, oid), topics.member(topic.gid, topic.id, oid))
    found: defaultdict[Topic, list[str]] = defaultdict(list)
    for topic, oid in places:
        member = ctx.db.get(groups.member(topic.gid, oid))
        if Seat.of(member, ctx.db.get(topics.member(topic.gid, topic.id, oid))):
            found[topic].append(oid)
    return found
