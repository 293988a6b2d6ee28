"""The approvers' report of use and no-shows."""

from collections import defaultdict
from itertools import islice
from typing import NamedTuple

from chalicelib.actions.core.context import Context
from chalicelib.actions.rooms.rooms import require_room
from chalicelib.actions.rooms.schedules import load
from chalicelib.domain.accounts.accounts import SiteRole
from chalicelib.domain.core.errors import Forbidden, Invalid
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.periods import Period
from chalicelib.domain.rooms.bookings import Booking
from chalicelib.domain.rooms.forms import window_of
from chalicelib.domain.rooms.rooms import Room
from chalicelib.domain.rooms.usage import (
    LONGEST_REPORT,
    MAX_REPORTED,
    USUAL_REPORT,
    HourOfDay,
    UsageWindow,
    by_hour,
)
from chalicelib.repos.rooms import bookings, rooms


class Usage(NamedTuple):
    window: Period
    rooms: list[tuple[Room, list[HourOfDay]]]


def report(ctx: Context, form: Input[UsageWindow]) -> Usage:
    if not (ctx.actor.admin or SiteRole.APPROVER in ctx.actor.roles):
        raise Forbidden("Only approvers and site admins can see how rooms are used.")
    asked = form.read()
    end = asked.before or ctx.now
    window = window_of(asked.after or end - USUAL_REPORT, end, LONGEST_REPORT)
    some = [require_room(ctx, asked.room)] if asked.room else rooms.by_name(ctx.db)
    shelf = rooms.partition(some[0].id) if asked.room else bookings.LOG
    listed = ctx.db.every(bookings.listings(shelf, *window))
    within = (one.request_id for one in listed if one.span.overlaps(window))
    ids = list(islice(within, MAX_REPORTED + 1))
    if len(ids) > MAX_REPORTED:
        message = f"That time has over {MAX_REPORTED:,} requests. Choose less time, or one room."
        raise Invalid(message, code="too_many_requests", field="after")
    by_room: dict[str, list[Booking]] = defaultdict(list)
    for _, request in load(ctx, ids).values():
        by_room[request.room_id] += request.bookings
    return Usage(window, [(room, by_hour(by_room[room.id], window, room.zone)) for room in some])
