"""Tasks, members and the booking log as spreadsheets. A file is whole, or it is refused."""

import secrets
import time
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime, timedelta
from io import BytesIO
from typing import NamedTuple

from chalicelib.actions.boards.access import on_board
from chalicelib.actions.boards.edits import labels_of
from chalicelib.actions.boards.tasks import usernames
from chalicelib.actions.core.context import Context
from chalicelib.actions.groups.access import in_group
from chalicelib.actions.rooms import listing, usage
from chalicelib.actions.rooms.listing import Shown
from chalicelib.actions.transfer import assignees, imports
from chalicelib.domain.accounts.accounts import DELETED_NAME, Account
from chalicelib.domain.boards.access import Level
from chalicelib.domain.core.collation import alphabetical
from chalicelib.domain.core.errors import TooLarge
from chalicelib.domain.core.jobs import Job
from chalicelib.domain.core.models import Input, given
from chalicelib.domain.core.paging import MAX_LIMIT
from chalicelib.domain.core.uploads import FilesDiscarded
from chalicelib.domain.groups.groups import GroupAccess, Member
from chalicelib.domain.rooms.forms import BookingFilter
from chalicelib.domain.rooms.usage import UsageWindow
from chalicelib.domain.transfer.exports import ExportOptions
from chalicelib.repos.accounts import accounts
from chalicelib.repos.boards import tasks
from chalicelib.repos.groups import groups

SEARCH_SECONDS = 20

_LINK_LASTS = timedelta(minutes=5)
_FILE_LASTS = timedelta(hours=1)
_BOOKING_COLUMNS = (
    *("start", "end", "time zone", "room", "room name", "group", "title", "description"),
    *("status", "reason", "author", "author name", "requested", "updated", "id"),
)


class Sheet(NamedTuple):
    filename: str
    content: bytes


def of_tasks(ctx: Context, board_id: str, options: Input[ExportOptions]) -> Sheet:
    """In the board's own order, so that importing the file gives the same board."""
    from chalicelib.formats.tables.tasks import COLUMNS, row_of

    board = on_board(ctx, board_id, Level.READ, "export it").board
    rank = {status.id: at for at, status in enumerate(board.statuses)}
    found = list(ctx.db.every(tasks.tasks(board_id)))
    found.sort(key=lambda task: (rank[task.status_on(board)], task.position))
    people, zone = usernames(ctx, found), ctx.actor.zone
    labels = labels_of(ctx, board_id)
    shown = (task.but(labels=labels.current(task.labels)) for task in found)
    rows = (row_of(task, board, people, zone) for task in shown)
    return _sheet(f"{board.name} tasks", list(COLUMNS), rows, options)


def of_members(ctx: Context, gid: int, options: Input[ExportOptions]) -> Sheet:
    from chalicelib.formats.tables.roster import COLUMNS

    access = in_group(ctx, gid)
    members = {member.oid: member for member in ctx.db.every(groups.members(gid))}
    found = accounts.by_oid(ctx.db, members).values()
    people = sorted(found, key=lambda account: alphabetical(account.username))
    rows = (_member_row(ctx, access, members[account.oid], account) for account in people)
    return _sheet(f"{access.group.name} members", list(COLUMNS), rows, options)


def of_bookings(ctx: Context, form: Input[BookingFilter], options: Input[ExportOptions]) -> Sheet:
    rows = (_booking_row(ctx, shown) for shown in _all_bookings(ctx, form.read()))
    return _sheet("Booking log", _BOOKING_COLUMNS, rows, options)


def of_room_usage(ctx: Context, window: Input[UsageWindow], options: Input[ExportOptions]) -> Sheet:
    headings = ["Room", "Name", "Time zone", "Hour", "Minutes booked", "Bookings", "No-shows"]
    rows = [
        [room.name, room.friendly_name, room.time_zone]
        + [str(number) for number in (one.hour, one.minutes, one.bookings, one.no_shows)]
        for room, hours in usage.report(ctx, window).rooms
        for one in hours
    ]
    return _sheet("room-usage", headings, rows, options)


def of_import(ctx: Context, id: str, options: Input[ExportOptions]) -> Sheet:
    lines = imports.report(ctx, id)
    rows = ([str(one.line), one.name, one.outcome, one.reason or ""] for one in lines)
    return _sheet("Import report", ("line", "name", "outcome", "reason"), rows, options)


def parked(ctx: Context, sheet: Sheet, disposition: str) -> str | None:
    """Where the storage itself serves the file for a while. None if it serves no files."""
    key, files = f"uploads/export-{secrets.token_hex(16)}", ctx.services.files
    if url := files.download_url(key, disposition, _LINK_LASTS):
        ctx.commit(Job.of(FilesDiscarded(prefix=key), due=ctx.now + _FILE_LASTS))
        files.write(key, BytesIO(sheet.content))
    return url


def _sheet(
    name: str, headings: Sequence[str], rows: Iterable[list[str]], options: Input[ExportOptions]
) -> Sheet:
    from chalicelib.formats.tables import csv_files, workbooks

    if options.read().format == "xlsx":
        return Sheet(f"{name}.xlsx", workbooks.written(headings, rows))
    return Sheet(f"{name}.csv", csv_files.written(headings, rows, options.read().delimiter))


def _member_row(ctx: Context, access: GroupAccess, member: Member, account: Account) -> list[str]:
    """An address is for managers, once its holder has accepted or taken part and it counts."""
    return [
        account.username,
        account.name,
        next(iter(assignees.counting_addresses(ctx, account)), "")
        if access.manages and member.engaged
        else "",
        ", ".join(member.roles),
        "yes" if member.engaged else "no",
        _local(ctx, member.joined_time),
    ]


def _all_bookings(ctx: Context, wanted: BookingFilter) -> Iterator[Shown]:
    ends, cursor = time.monotonic() + SEARCH_SECONDS, None
    while True:
        page = listing.search(ctx, given(wanted.but(limit=MAX_LIMIT, cursor=cursor)))
        yield from page.items
        if (cursor := page.next) is None:
            return
        if time.monotonic() > ends:
            raise TooLarge("The log is too long for one file. Export a shorter period or one room.")


def _booking_row(ctx: Context, shown: Shown) -> list[str]:
    booked = shown.access.booked
    request, author = booked.request, shown.people.get(booked.request.author_oid)
    return [
        _local(ctx, booked.period.start),
        _local(ctx, booked.period.end),
        ctx.actor.time_zone,
        request.room_name,
        request.room_friendly,
        request.group_name,
        request.title,
        request.description,
        booked.status,
        booked.reason or "",
        author.username if author else "",
        author.name if author else DELETED_NAME,
        _local(ctx, booked.created_at),
        _local(ctx, booked.updated_at),
        booked.id,
    ]


def _local(ctx: Context, moment: datetime) -> str:
    """The form that spreadsheets read as a time in every country."""
    return f"{moment.astimezone(ctx.actor.zone):%Y-%m-%d %H:%M}"
