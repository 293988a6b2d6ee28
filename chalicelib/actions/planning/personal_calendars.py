"""Importing, listing and reading a person's own calendars. `subscriptions` follows addresses."""

from collections.abc import Iterable, Iterator
from contextlib import closing
from threading import Semaphore
from typing import NamedTuple

from chalicelib.actions.core import quotas, uploads
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.calendar.events import Occurrence
from chalicelib.domain.core.errors import Conflict, Invalid
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.periods import Period
from chalicelib.domain.core.times import new_id
from chalicelib.domain.planning.personal_calendars import (
    MAX_FILE_BYTES,
    READINGS,
    CalendarChanges,
    FileOptions,
    OwnEvent,
    PersonalCalendar,
    PersonalCalendars,
    Reading,
)
from chalicelib.repos.core import jobs
from chalicelib.repos.core.changes import Change, Overwritten, Removed, Unchanged
from chalicelib.repos.planning import personal_calendars as stored

# A file that is being read takes a few times its size in memory.
_readers = Semaphore(2)


class Kept(NamedTuple):
    """An event, with whose it is and the calendar that has it."""

    oid: str
    calendar: PersonalCalendar
    own: OwnEvent

    def makes_busy(self, occurrence: Occurrence) -> bool:
        return self.calendar.busy and self.own.takes_time(occurrence)


def mine(ctx: Context) -> PersonalCalendars:
    return stored.calendars_of(ctx.db, ctx.actor.oid)


def import_file(ctx: Context, form: Input[FileOptions], body: Input[bytes]) -> PersonalCalendar:
    options = form.read()
    id = mine(ctx).require(options.replace).id if options.replace else new_id()
    data = _file(ctx, options, body.read())
    quotas.spend(ctx, READINGS, ctx.actor.oid)
    return _store_file(ctx, id, options, read(ctx, ctx.actor, id, data))


@retry_on_conflict
def update(ctx: Context, id: str, form: Input[CalendarChanges]) -> PersonalCalendar:
    calendars = mine(ctx)
    calendar = calendars.require(id).but(**form.read().given("name", "busy"))
    ctx.commit(calendars.saving(calendar))
    return calendar


@retry_on_conflict
def remove(ctx: Context, id: str) -> None:
    calendars = mine(ctx)
    calendar = calendars.require(id)
    ctx.commit(calendars.without(id), *_dropping(calendars.oid, calendar, 0), calling_off(calendar))


def events_in(ctx: Context, oids: Iterable[str], window: Period) -> Iterator[Kept]:
    """These people's events that may touch a window, in two round trips."""
    wanted = [
        (listed.oid, calendar, stored.sheet(listed.oid, calendar.id, number))
        for listed in ctx.db.get_all(map(stored.calendars, oids))
        for calendar in listed.all
        for number, span in enumerate(calendar.sheets)
        if span.overlaps(window)
    ]
    ctx.db.expect(*(ref for _, _, ref in wanted))
    for oid, calendar, ref in wanted:
        if sheet := ctx.db.get(ref):
            yield from (
                Kept(oid, calendar, one) for one in sheet.events if one.span.overlaps(window)
            )


def read(ctx: Context, owner: Account, calendar_id: str, data: bytes) -> Reading:
    # Slow to import, and only reading a file needs it.
    from chalicelib.formats import ics_personal

    with _readers:
        return ics_personal.read(data, calendar_id, owner.time_zone, ctx.now)


def filling(
    ctx: Context, oid: str, old: PersonalCalendar, reading: Reading
) -> tuple[PersonalCalendar, list[Change]]:
    """The calendar with new events, and the changes that store them. Its list guards them."""
    new, sheets = old.holding(oid, reading, ctx.now)
    if (new.digest, new.sheets) == (old.digest, old.sheets):
        return new, []
    return new, [*map(Overwritten, sheets), *_dropping(oid, old, len(sheets))]


def calling_off(calendar: PersonalCalendar) -> Change:
    return Removed(jobs.job(calendar.subscription.job_id)) if calendar.subscription else None


def _file(ctx: Context, options: FileOptions, body: bytes) -> bytes:
    if body and options.upload:
        raise Invalid("Send either a body or an upload, not both.")
    if not options.upload:
        return body
    upload = uploads.arrived(ctx, options.upload, MAX_FILE_BYTES)
    with closing(ctx.services.files.open(upload.key)) as file:
        return file.read()


@retry_on_conflict
def _store_file(ctx: Context, id: str, options: FileOptions, reading: Reading) -> PersonalCalendar:
    calendars = mine(ctx)
    old = calendars.require(id) if options.replace else PersonalCalendar(id=id, name="")
    if old.subscription:
        raise Conflict("That calendar follows an address, so a file cannot replace it.")
    calendar, sheets = filling(ctx, calendars.oid, old.but(name=options.name or old.name), reading)
    files = (one for one in calendars.all if one.subscription is None and not options.replace)
    if same := next((one for one in files if one.digest == calendar.digest), None):
        return same
    # The file has what the calendar leaves out, so it does not wait a day to be discarded.
    used = uploads.using_up(uploads.own(ctx, options.upload)) if options.upload else []
    ctx.commit(calendars.saving(calendar), *sheets, *used, Unchanged(ctx.actor))
    return calendar


def _dropping(oid: str, calendar: PersonalCalendar, first: int) -> list[Change]:
    numbers = range(first, len(calendar.sheets))
    return [Removed(stored.sheet(oid, calendar.id, number)) for number in numbers]
