"""Exporting spreadsheets."""

from chalicelib.actions.core.context import Context
from chalicelib.actions.transfer import exports
from chalicelib.api.http.replies import MAX_PAGE_BYTES, Raw, attachment
from chalicelib.api.http.requests import Query
from chalicelib.api.http.routes import GROUP, Routes
from chalicelib.domain.rooms.forms import BookingFilter
from chalicelib.domain.rooms.usage import UsageWindow
from chalicelib.domain.transfer.exports import ExportOptions

routes = Routes("Import and export")

CSV = "text/csv"
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
SHEETS = (CSV, XLSX)


@routes.get("/v3/boards/{id}/export", produces=SHEETS)
def export_tasks(ctx: Context, id: str, options: Query[ExportOptions]) -> Raw:
    """All of a board's tasks, archived ones included. For those who have access by name."""
    return _download(ctx, exports.of_tasks(ctx, id, options))


@routes.get(GROUP + "/export", produces=SHEETS)
def export_members(ctx: Context, gid: int, options: Query[ExportOptions]) -> Raw:
    """The group's members, for any of them.

    Managers also get the addresses of those who have accepted.
    """
    return _download(ctx, exports.of_members(ctx, gid, options))


@routes.get("/requests/export", produces=SHEETS)
def export_bookings(
    ctx: Context, wanted: Query[BookingFilter], options: Query[ExportOptions]
) -> Raw:
    """All that `GET /requests` finds with the same filters. `limit` and `cursor` have no effect.

    For anyone, with the requests that they see.
    """
    return _download(ctx, exports.of_bookings(ctx, wanted, options))


@routes.get("/room-usage/export", produces=SHEETS)
def export_room_usage(
    ctx: Context, window: Query[UsageWindow], options: Query[ExportOptions]
) -> Raw:
    """`GET /room-usage`, with a row for each room and hour. For approvers and site admins."""
    return _download(ctx, exports.of_room_usage(ctx, window, options))


@routes.get("/imports/{id}/report", produces=SHEETS)
def export_report(ctx: Context, id: str, options: Query[ExportOptions]) -> Raw:
    """What became of every entry of an import. For the person who started it, for a day."""
    return _download(ctx, exports.of_import(ctx, id, options))


def _download(ctx: Context, sheet: exports.Sheet) -> Raw:
    """What Lambda's reply cannot hold is fetched from S3."""
    is_large = len(sheet.content) > MAX_PAGE_BYTES
    if is_large and (url := exports.parked(ctx, sheet, attachment(sheet.filename))):
        return Raw.redirect(url)
    content_type = XLSX if sheet.filename.endswith(".xlsx") else f"{CSV}; charset=utf-8"
    return Raw.download(sheet.content, content_type, sheet.filename)
