"""Door displays: a tablet shows what is on now and next, by a link that needs no sign-in."""

import secrets
from datetime import datetime, timedelta
from typing import NamedTuple

from chalicelib.actions.core.audit import audited
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.rooms.rooms import require_room
from chalicelib.actions.rooms.schedules import holders
from chalicelib.domain.core.errors import Conflict, NotFound
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.periods import Period
from chalicelib.domain.core.times import new_id
from chalicelib.domain.rooms.bookings import Booked
from chalicelib.domain.rooms.rooms import MAX_DISPLAYS, Display, DisplayKey, NewDisplay, Room
from chalicelib.repos.accounts import accounts
from chalicelib.repos.rooms import rooms

_LOOKS_AHEAD = timedelta(days=7)


class Door(NamedTuple):
    room: Room
    display: Display
    time: datetime
    closed: bool
    now: Booked | None
    next: Booked | None
    check_in: Booked | None = None


def managed(ctx: Context, name: str) -> Room:
    room = require_room(ctx, name)
    ctx.actor.require_admin("manage door displays")
    return room


@retry_on_conflict
def create(ctx: Context, name: str, form: Input[NewDisplay]) -> tuple[Room, Display]:
    room, new = managed(ctx, name), form.read()
    if len(room.displays) >= MAX_DISPLAYS:
        raise Conflict(f"A room has at most {MAX_DISPLAYS} displays.", code="too_many_displays")
    display = Display(
        id=new_id(),
        name=new.name,
        key=secrets.token_urlsafe(24),
        show_titles=new.show_titles,
        maker_oid=ctx.actor.oid,
        created_at=ctx.now,
    )
    ctx.commit(
        room.but(displays=(*room.displays, display)),
        audited(ctx, "room.display_added", detail=room.name),
    )
    return room, display


@retry_on_conflict
def revoke(ctx: Context, name: str, id: str) -> None:
    room = managed(ctx, name)
    others = tuple(display for display in room.displays if display.id != id)
    if others == room.displays:
        raise NotFound("This room has no such display.", code="no_such_display")
    ctx.commit(room.but(displays=others), audited(ctx, "room.display_revoked", detail=room.name))


def door(ctx: Context, name: str, form: Input[DisplayKey]) -> Door:
    room = ctx.db.get(rooms.room(name))
    display = _unlocked(ctx, room, form.read().key) if room else None
    if room is None or display is None:
        raise NotFound("This link no longer works. Ask an admin for one.", code="no_such_display")
    time = ctx.now
    coming = holders(ctx, room, [Period(time, time + _LOOKS_AHEAD)])
    expected = next((one for one in coming if one.booking.takes_check_in(time)), None)
    running = coming.pop(0) if coming and coming[0].period.start <= time else None
    closed = bool(room.closed(Period(time, time + timedelta(seconds=1))))
    return Door(room, display, time, closed, running, coming[0] if coming else None, expected)


def _unlocked(ctx: Context, room: Room, key: str) -> Display | None:
    matches = (d for d in room.displays if secrets.compare_digest(d.key.encode(), key.encode()))
    display = next(matches, None)
    if display is None:
        return None
    ctx.db.expect(rooms.schedule(room.id))
    maker = ctx.db.get(accounts.account(display.maker_oid))
    return display if maker and maker.active and maker.admin else None
