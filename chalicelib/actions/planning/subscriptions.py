"""Following a calendar's secret address. A job fetches it, and queues its own next turn."""

import re
from datetime import datetime, timedelta
from typing import NamedTuple

from chalicelib.actions.core import quotas
from chalicelib.actions.core.cleanup import cleans
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.core.jobs import Step, done, handles
from chalicelib.actions.planning import personal_calendars
from chalicelib.actions.planning.personal_calendars import calling_off, filling, mine
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.core.errors import AppError, Conflict, Invalid
from chalicelib.domain.core.jobs import AccountDeleted, Job
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.notices import Notice, NoticeType, People
from chalicelib.domain.core.times import new_id
from chalicelib.domain.planning.personal_calendars import (
    MAX_FILE_BYTES,
    READINGS,
    REFRESHED_EVERY,
    SETTINGS_PAGE,
    NewSubscription,
    PersonalCalendar,
    Reading,
    RefreshCalendar,
    Subscription,
)
from chalicelib.network.fetching import Fetcher, FetchError
from chalicelib.repos.accounts import accounts
from chalicelib.repos.core.changes import Change, Removed, Unchanged
from chalicelib.repos.planning import personal_calendars as stored

_VALIDATORS = {"etag": "If-None-Match", "last-modified": "If-Modified-Since"}
_VALIDATOR = re.compile(r"[ -~]{1,200}")
_TOLD_AT_MOST_EVERY = timedelta(days=1)


class _Outcome(NamedTuple):
    validators: dict[str, str]
    reading: Reading | None = None
    problem: str | None = None


@retry_on_conflict
def subscribe(ctx: Context, form: Input[NewSubscription]) -> PersonalCalendar:
    new, calendars, vault = form.read(), mine(ctx), ctx.services.vault
    try:
        host = Fetcher(ctx.settings.calendar_allow).target(new.url).host
    except FetchError as error:
        raise Invalid(str(error), code="address_not_allowed", field="url") from None
    if any(
        one.subscription and vault.open(one.subscription.address) == new.url
        for one in calendars.all
    ):
        raise Conflict("You follow this address already.", code="already_subscribed", field="url")
    subscription = Subscription(address=vault.seal(new.url), host=host, job_id="")
    return _fetch_soon(ctx, PersonalCalendar(id=new_id(), name=new.name or ""), subscription)


@retry_on_conflict
def refresh(ctx: Context, id: str) -> PersonalCalendar:
    calendar = mine(ctx).require(id)
    if calendar.subscription is None:
        raise Conflict("This calendar came from a file. Import a newer file to replace it.")
    return _fetch_soon(ctx, calendar, calendar.subscription)


def _fetch_soon(
    ctx: Context, old: PersonalCalendar, subscription: Subscription
) -> PersonalCalendar:
    calendars = mine(ctx)
    job = Job.of(RefreshCalendar(oid=calendars.oid, id=old.id), ctx.now)
    calendar = old.but(subscription=subscription.but(job_id=job.id, waiting=True))
    ctx.commit(
        calendars.saving(calendar),
        calling_off(old),
        job,
        quotas.spending(ctx, READINGS, calendars.oid),
        Unchanged(ctx.actor),
    )
    return calendar


@handles(RefreshCalendar)
def _refresh(ctx: Context, work: RefreshCalendar) -> Step:
    ctx.db.expect(stored.calendars(work.oid))
    owner = ctx.db.get(accounts.account(work.oid))
    asked = stored.calendars_of(ctx.db, work.oid).find(work.id)
    if not (owner and asked and asked.subscription):
        return done()
    outcome = _fetched(ctx, owner, asked.id, asked.subscription)
    # Fetching takes long enough for the owner's other calendars to have changed.
    ctx.db.forget()
    calendars, now = stored.calendars_of(ctx.db, work.oid), ctx.now
    calendar = calendars.find(work.id)
    if calendar is None:
        return done()
    changes: list[Change] = []
    if outcome.reading:
        calendar, changes = filling(ctx, owner.oid, calendar, outcome.reading)
    following = Job.of(work, now + REFRESHED_EVERY)
    subscription = asked.subscription.but(
        job_id=following.id, waiting=False, validators=outcome.validators, problem=outcome.problem
    )
    if outcome.problem is None:
        calendar = calendar.but(read_time=now)
    elif _is_news(asked.subscription, now):
        subscription = subscription.but(told_time=now)
        changes.append(_broken(owner, calendar, outcome.problem))
    return done(calendars.saving(calendar.but(subscription=subscription)), following, *changes)


@cleans(AccountDeleted)
def _stop_following(ctx: Context, deleted: AccountDeleted) -> list[Change]:
    calendars = ctx.db.get(stored.calendars(deleted.oid))
    return [Removed(calendars), *map(calling_off, calendars.all)] if calendars else []


def _fetched(ctx: Context, owner: Account, id: str, subscription: Subscription) -> _Outcome:
    known = subscription.validators
    if not owner.active:
        return _Outcome(known, problem="Your account is suspended.")
    try:
        address = ctx.services.vault.open(subscription.address)
        headers = {"Accept": "text/calendar, */*;q=0.5", **known}
        reply = Fetcher(ctx.settings.calendar_allow).get(address, headers, MAX_FILE_BYTES)
        if reply.status == 304 and known:
            return _Outcome(known)
        if reply.status != 200:
            return _Outcome(known, problem=_refusal(subscription.host, reply.status))
        reading = personal_calendars.read(ctx, owner, id, reply.body)
    except (FetchError, AppError) as error:
        return _Outcome(known, problem=str(error))
    validators = {
        sent: reply.headers[given]
        for given, sent in _VALIDATORS.items()
        if _VALIDATOR.fullmatch(reply.headers.get(given, ""))
    }
    return _Outcome(validators, reading)


def _refusal(host: str, status: int) -> str:
    gone = " The address may have been reset, or may need a sign-in."
    return f"{host} answered {status}." + (gone if status in {401, 403, 404, 410} else "")


def _is_news(before: Subscription, now: datetime) -> bool:
    """A feed that stays broken is reported once, and one that comes and goes once a day."""
    told = before.told_time
    return before.problem is None and (told is None or now - told >= _TOLD_AT_MOST_EVERY)


def _broken(owner: Account, calendar: PersonalCalendar, problem: str) -> Notice:
    return Notice(
        type=NoticeType.CALENDAR_FEED_BROKEN,
        to=People(oids=(owner.oid,)),
        context={"title": calendar.label, "reason": problem},
        link=SETTINGS_PAGE,
    )
