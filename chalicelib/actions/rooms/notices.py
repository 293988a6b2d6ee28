"""Who hears of what happens to a request. Each new entry in its history is announced once."""

from collections.abc import Iterator
from functools import cached_property

from chalicelib.actions.core.context import Context
from chalicelib.domain.accounts.accounts import DELETED_NAME, Account, SiteRole
from chalicelib.domain.calendar.ties import BookingStatus
from chalicelib.domain.core.notices import (
    ADMINS,
    Audience,
    Notice,
    NoticeType,
    People,
    Scope,
    person,
)
from chalicelib.domain.core.text import excerpt
from chalicelib.domain.core.times import iso
from chalicelib.domain.rooms.bookings import Booked, BookingMove, BookingRequest, HistoryEntry
from chalicelib.domain.rooms.rooms import Room
from chalicelib.repos.accounts import accounts
from chalicelib.repos.rooms import rooms

_NOBODY = {"changer_utorid": "", "changer_full_name": "WeSchedule"}
_DELETED = {"utorid": "", "full_name": DELETED_NAME}


def asked(ctx: Context, request: BookingRequest, room: Room) -> list[Account]:
    """The approvers whom a request waits for: all of the room's, unless a picked one is left."""
    found = ctx.db.get_all(map(accounts.account, room.approver_oids))
    approvers = list(filter(room.has_approver, found))
    return [one for one in approvers if one.oid in request.asked_oids] or approvers


class Herald:
    """Makes the notices of one action, which may change many requests."""

    def __init__(self, ctx: Context, *, author_is_told: bool = False) -> None:
        """`author_is_told`: the action tells the author of a new status in words of its own."""
        self._ctx = ctx
        self._author_is_told = author_is_told

    def news(self, request: BookingRequest, known: list[HistoryEntry]) -> Iterator[Notice]:
        entries = [entry for entry in request.history if entry not in known]
        rescheduled = any(entry.move is BookingMove.RESCHEDULE for entry in entries)
        # Weeks that follow their events one by one are still one piece of news.
        alike: dict[tuple[BookingMove, BookingStatus], HistoryEntry] = {}
        for entry in entries:
            earlier = alike.get((entry.move, entry.status))
            weeks = earlier.weeks + entry.weeks if earlier else entry.weeks
            alike[entry.move, entry.status] = entry.but(weeks=weeks)
        for entry in alike.values():
            if not (rescheduled and entry.move is BookingMove.EDIT):
                yield from self._announce(request, entry)

    def to_author(
        self, event: NoticeType, booked: Booked, by_oid: str | None, **more: str
    ) -> Notice:
        request = booked.request
        author = People(oids=(request.author_oid,))
        scope = None if request.group_deleted else Scope(gid=request.gid)
        return self._notice(event, author, booked, by_oid, **more).but(scope=scope)

    def to_approvers(self, booked: Booked) -> Notice:
        """Admins stand in for a room that has no approver."""
        room = self._ctx.db.get(rooms.room(booked.room_name))
        oids = tuple(one.oid for one in asked(self._ctx, booked.request, room)) if room else ()
        to = People(oids=oids) if oids else ADMINS
        return self._notice(NoticeType.BOOKING_APPROVAL_REQUESTED, to, booked, None)

    def _announce(self, request: BookingRequest, entry: HistoryEntry) -> Iterator[Notice]:
        weeks = [booking for booking in request.bookings if booking.week in entry.weeks]
        if not weeks:
            return
        booked, by = Booked(request, weeks[0]), entry.act.by_oid
        if entry.move is BookingMove.REQUEST:
            yield self._notice(NoticeType.ADMIN_BOOKING_CREATED, ADMINS, booked, by)
        elif entry.move in {BookingMove.EDIT, BookingMove.RESCHEDULE}:
            yield self._notice(NoticeType.ADMIN_BOOKING_UPDATED, ADMINS, booked, by)
        else:
            yield from self._status_changed(booked, entry)
        undecided = [booking for booking in weeks if booking.awaits_approval]
        if undecided and entry.move in {BookingMove.REQUEST, BookingMove.RESCHEDULE}:
            yield self.to_approvers(Booked(request, undecided[0]))

    def _status_changed(self, booked: Booked, entry: HistoryEntry) -> Iterator[Notice]:
        by, reason = entry.act.by_oid, entry.act.reason or ""
        yield self._notice(
            NoticeType.ADMIN_BOOKING_STATUS_CHANGED, ADMINS, booked, by, reason=reason
        )
        if not (entry.move is BookingMove.CANCEL and by == booked.request.author_oid):
            notice = self.to_author(NoticeType.BOOKING_STATUS_CHANGED, booked, by, reason=reason)
            # With no audience, it still reaches the group's connections.
            yield notice.but(to=People(oids=())) if self._author_is_told else notice
        if booked.status is BookingStatus.NEED_TCARD:
            yield self._notice(NoticeType.ROOM_ACCESS_REQUESTED, self._card_givers, booked, by)

    @cached_property
    def _card_givers(self) -> People:
        # One audience, so that someone with both roles hears once.
        spans = [accounts.role_holders(role) for role in (SiteRole.TCARD, SiteRole.ADMIN)]
        return People(oids=tuple(sorted({holder.oid for holder in self._ctx.db.all_of(spans)})))

    def _notice(
        self, event: NoticeType, to: Audience, booked: Booked, by_oid: str | None, **more: str
    ) -> Notice:
        people = accounts.by_oid(self._ctx.db, [booked.request.author_oid, by_oid])
        author, changer = people.get(booked.request.author_oid), people.get(by_oid or "")
        context = {
            **(person(author) if author else _DELETED),
            **(person(changer, "changer") if changer else _NOBODY),
            "room": booked.room_name,
            "room_friendly": booked.room_friendly,
            "group_name": booked.group_name,
            "group_id": str(booked.gid),
            "booking_id": booked.id,
            "title": booked.title,
            "description": excerpt(booked.description, 2000),
            "start_time": iso(booked.period.start),
            "end_time": iso(booked.period.end),
            "status": booked.status.value,
            **more,
        }
        return Notice(type=event, to=to, context=context, link=f"/requests/{booked.id}")
