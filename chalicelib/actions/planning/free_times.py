"""Finding a time that suits a topic's members, and each person's working hours."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime, timedelta
from itertools import islice
from typing import NamedTuple

from chalicelib.actions.calendar.events import as_reader
from chalicelib.actions.core import quotas
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.groups.access import taking_part
from chalicelib.actions.planning import diaries
from chalicelib.actions.rooms import availability
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.calendar.zones import Zone
from chalicelib.domain.core.errors import Invalid, TooOften
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.notices import Notice, NoticeType, People, Scope, person
from chalicelib.domain.core.periods import Period
from chalicelib.domain.core.text import fold
from chalicelib.domain.groups.topics import Seat, Topic, TopicAccess
from chalicelib.domain.planning.free_times import (
    ASKED,
    LONGEST_SEARCH,
    MAX_PEOPLE,
    USUAL_SEARCH,
    Asking,
    Periods,
    TimeSearch,
    WorkingHours,
    WorkingHoursChanges,
    heat_map,
    open_times,
    proposals,
)
from chalicelib.domain.planning.personal_calendars import SETTINGS_PAGE
from chalicelib.domain.rooms.rooms import Room
from chalicelib.repos.accounts import accounts
from chalicelib.repos.core.changes import Change
from chalicelib.repos.core.quotas import usage
from chalicelib.repos.groups import groups, topics
from chalicelib.repos.planning import working_hours

ROOMS_OFFERED = 3


class Proposal(NamedTuple):
    period: Period
    busy: list[Account]
    rooms: list[Room]


class Found(NamedTuple):
    proposals: list[Proposal]
    counted: list[Account]
    left_out: list[Account]
    unknown: Sequence[Account] = ()
    heat: Sequence[tuple[Period, list[str]]] = ()
    """Each half hour, with the oids of those who are busy in it."""


def my_hours(ctx: Context) -> WorkingHours:
    oid = ctx.actor.oid
    return ctx.db.get(working_hours.hours(oid)) or WorkingHours(oid=oid)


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
    search, zone = form.read(), Zone(name=access.actor.time_zone)
    window = _window(search, ctx.now)
    counted, left_out = _people(ctx, access.topic)
    required = _named([*counted, *left_out], search.required, "required")
    optional = _named([*counted, *left_out], search.optional, "optional")
    if required:
        counted = [one for one in counted if one.oid in required | optional]
        left_out = [one for one in left_out if one.oid in required | optional]
    found = diaries.of(ctx, counted, window, search.hours_rule)
    wanted, length = search.hours(window, zone), timedelta(minutes=search.duration)
    times = open_times(found, window, length, search.max_busy, optional, Periods(wanted))
    rooms: dict[Period, list[Room]] = {}
    if search.room and times:
        capacity = search.capacity or len(counted) + len(left_out)
        rooms = availability.free_rooms(ctx, list(times), capacity)
        times = {period: busy for period, busy in times.items() if rooms.get(period)}
    by_oid = {account.oid: account for account in counted}
    proposed = [
        Proposal(one, [by_oid[oid] for oid in times[one]], rooms.get(one, [])[:ROOMS_OFFERED])
        for one in proposals(times, zone, search.limit, optional)
    ]
    unknown = [one for one in counted if not found[one.oid].known]
    heat = heat_map(found, wanted, window) if search.heat else []
    return Found(proposed, counted, left_out, unknown, heat)


@retry_on_conflict
def ask(ctx: Context, gid: int, name: str, form: Input[Asking]) -> list[Account]:
    """Returns those who are asked, which leaves out whom this topic has asked today."""
    access = as_reader(ctx, gid, name)
    access.require_event_perm()
    usernames = form.read().usernames
    counted, left_out = _people(ctx, access.topic)
    named = _named([*counted, *left_out], usernames, "usernames") - {access.actor.oid}
    subjects = {oid: f"{access.topic.id}#{oid}" for oid in named}
    ctx.db.expect(*(usage(ASKED.name, subject) for subject in subjects.values()))
    spent: dict[str, Change] = {}
    for oid, subject in subjects.items():
        with suppress(TooOften):
            spent[oid] = quotas.spending(ctx, ASKED, subject)
    ctx.commit(
        *spent.values(),
        _asking(access, [one.oid for one in counted if one.oid in spent], SETTINGS_PAGE),
        # Nothing that they enter counts until they accept, which the group's page offers.
        _asking(access, [one.oid for one in left_out if one.oid in spent], f"/groups/{gid}"),
        *taking_part(access),
    )
    return [one for one in (*counted, *left_out) if one.oid in spent]


def _asking(access: TopicAccess, oids: Sequence[str], link: str) -> Notice | None:
    if not oids:
        return None
    place = {"group_name": access.group.name, "group_id": str(access.gid)}
    return Notice(
        type=NoticeType.AVAILABILITY_REQUESTED,
        to=People(oids=tuple(oids)),
        context=place | {"topic": access.topic.name} | person(access.actor, "changer"),
        link=link,
        scope=Scope(gid=access.gid, topic_id=access.topic.id),
    )


def _named(members: Sequence[Account], usernames: Sequence[str], field: str) -> set[str]:
    oids = {fold(one.username): one.oid for one in members}
    for username in usernames:
        if fold(username) not in oids:
            raise Invalid(f"{username} is not in this topic.", field=field)
    return {oids[fold(username)] for username in usernames}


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
        ctx.db.expect(groups.member(topic.gid, oid), accounts.account(oid))
    counted: list[Account] = []
    left_out: list[Account] = []
    for one in seated:
        seat = Seat.of(ctx.db.get(groups.member(topic.gid, one.oid)), one)
        account = ctx.db.get(accounts.account(one.oid))
        if seat and account and account.active:
            (counted if seat.member.engaged or one.oid == ctx.oid else left_out).append(account)
    return counted, left_out
