"""Finding a time that suits a topic's members, and each person's working hours."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime, timedelta
from itertools import islice
from typing import NamedTuple

from chalicelib.actions.calendar import timeline
from chalicelib.actions.calendar.events import as_reader
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.rooms import availability
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.calendar.events import Event, Occurrence
from chalicelib.domain.calendar.zones import Zone
from chalicelib.domain.core.errors import Invalid
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.periods import Period
from chalicelib.domain.groups.topics import Seat, Topic
from chalicelib.domain.planning.free_times import (
    LONGEST_SEARCH,
    MAX_OCCURRENCES,
    MAX_PEOPLE,
    USUAL_SEARCH,
    Diary,
    Periods,
    TimeSearch,
    WorkingHours,
    WorkingHoursChanges,
    open_times,
    proposals,
)
from chalicelib.domain.rooms.rooms import Room
from chalicelib.repos.accounts import accounts
from chalicelib.repos.calendar import attendance
from chalicelib.repos.groups import groups, topics
from chalicelib.repos.planning import working_hours

_ROOMS_OFFERED = 3


class Proposal(NamedTuple):
    period: Period
    busy: list[Account]
    rooms: list[Room]


class Found(NamedTuple):
    proposals: list[Proposal]
    counted: list[Account]
    left_out: list[Account]


def my_hours(ctx: Context) -> WorkingHours:
    return _hours_of(ctx, ctx.actor.oid)


@retry_on_conflict
def set_my_hours(ctx: Context, form: Input[WorkingHoursChanges]) -> WorkingHours:
    old, changes = my_hours(ctx), form.read()
    changes.require_current(old)
    shifts = sorted(set(changes.shifts), key=lambda one: (one.weekday, one.start, one.end))
    hours = old.but(shifts=tuple(shifts))
    ctx.commit(hours)
    return hours


def find(ctx: Context, gid: int, name: str, form: Input[TimeSearch]) -> Found:
    access = as_reader(ctx, gid, name)
    access.require_event_perm()
    search = form.read()
    window = _window(search, ctx.now)
    counted, left_out = _people(ctx, access.topic)
    diaries = _diaries(ctx, counted, window)
    times = open_times(diaries, window, timedelta(minutes=search.duration), search.max_busy)
    rooms: dict[Period, list[Room]] = {}
    if search.room and times:
        capacity = search.capacity or len(counted) + len(left_out)
        rooms = availability.free_rooms(ctx, list(times), capacity)
        times = {period: busy for period, busy in times.items() if rooms.get(period)}
    by_oid = {account.oid: account for account in counted}
    proposed = [
        Proposal(one, [by_oid[oid] for oid in times[one]], rooms.get(one, [])[:_ROOMS_OFFERED])
        for one in proposals(times, Zone(name=access.actor.time_zone), search.limit)
    ]
    return Found(proposed, counted, left_out)


def _window(search: TimeSearch, now: datetime) -> Period:
    start = max(search.after or now, now)
    end = search.before or start + USUAL_SEARCH
    if end <= start:
        raise Invalid("before must be in the future.", field="before")
    if end - start > LONGEST_SEARCH:
        raise Invalid(f"Search at most {LONGEST_SEARCH.days} days at a time.", field="before")
    return Period(start, end)


def _people(ctx: Context, topic: Topic) -> tuple[list[Account], list[Account]]:
    """Those whose times the group may know, and those who have yet to accept or take part."""
    seated = list(islice(ctx.db.every(topics.members(topic.gid, topic.id)), MAX_PEOPLE + 1))
    if len(seated) > MAX_PEOPLE:
        raise Invalid(
            f"Finding a time works for topics of up to {MAX_PEOPLE} members.",
            code="too_many_people",
        )
    for oid in (one.oid for one in seated):
        ctx.db.expect(
            groups.member(topic.gid, oid), accounts.account(oid), working_hours.hours(oid)
        )
    counted: list[Account] = []
    left_out: list[Account] = []
    for one in seated:
        seat = Seat.of(ctx.db.get(groups.member(topic.gid, one.oid)), one)
        account = ctx.db.get(accounts.account(one.oid))
        if seat and account and account.active:
            (counted if seat.member.engaged or one.oid == ctx.oid else left_out).append(account)
    return counted, left_out


def _diaries(ctx: Context, people: Sequence[Account], window: Period) -> dict[str, Diary]:
    attending = _members_by_topic(ctx, people)
    events = timeline.events_in(ctx, list(attending), window.start, window.end)
    oids_of = {topic.id: oids for topic, oids in attending.items()}
    timed = _timed(events, window)
    # Few people decline, so reading each event's replies is cheaper than asking after each person.
    spans = [attendance.replies(event.gid, event.topic_id, event.id) for event, _ in timed]
    answers = {(reply.event_id, reply.oid): reply for reply in ctx.db.all_of(spans)}
    busy: defaultdict[str, list[Period]] = defaultdict(list)
    for event, occurrences in timed:
        periods = {one.key: Period(one.start, one.end) for one in occurrences}
        for oid in oids_of[event.topic_id]:
            reply = answers.get((event.id, oid))
            busy[oid] += [p for key, p in periods.items() if not reply or reply.answer(key) != "no"]
    return {
        one.oid: Diary(
            Periods(_hours_of(ctx, one.oid).periods(Zone(name=one.time_zone), window)),
            Periods(busy[one.oid]),
        )
        for one in people
    }


def _timed(events: Sequence[Event], window: Period) -> list[tuple[Event, list[Occurrence]]]:
    """A holiday or a deadline does not make anyone busy."""
    found, total = [], 0
    for event in events:
        occurrences = list(event.overlapping(window.start, window.end))
        total += len(occurrences)
        if total > MAX_OCCURRENCES:
            raise Invalid("There are too many events in this window. Search fewer days.")
        if timed := [one for one in occurrences if one.duration and not one.all_day]:
            found.append((event, timed))
    return found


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


def _hours_of(ctx: Context, oid: str) -> WorkingHours:
    return ctx.db.get(working_hours.hours(oid)) or WorkingHours(oid=oid)
