"""An event asks for its room, and its booking follows it if the mover may change both."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from chalicelib.actions.calendar import hooks
from chalicelib.actions.calendar.hooks import FOLLOWER_WRITES
from chalicelib.actions.calendar.timeline import tie_to
from chalicelib.actions.core.cleanup import cleans
from chalicelib.actions.core.context import Context
from chalicelib.actions.core.jobs import Step, done, go_on, handles
from chalicelib.actions.rooms.access import access_to
from chalicelib.actions.rooms.approvals import placing
from chalicelib.actions.rooms.bookings import requesting, rescheduled
from chalicelib.actions.rooms.listing import tied_to
from chalicelib.actions.rooms.notices import Herald
from chalicelib.actions.rooms.schedules import Loaded, load, room_of, saving
from chalicelib.domain.calendar.events import EventChange, Occurrence
from chalicelib.domain.calendar.forms import NewEvent
from chalicelib.domain.calendar.ties import EventTie
from chalicelib.domain.core.errors import Conflict, Invalid
from chalicelib.domain.core.jobs import TopicDeleted
from chalicelib.domain.core.notices import NoticeType
from chalicelib.domain.core.periods import Period
from chalicelib.domain.core.validation import validated
from chalicelib.domain.groups.topics import TopicAccess
from chalicelib.domain.rooms.bookings import Act, Booked, BookingMove, BookingRequest
from chalicelib.domain.rooms.forms import NewBookingRequest
from chalicelib.domain.rooms.rooms import Room
from chalicelib.domain.rooms.schedules import EVENT_DELETED, EventFate, FollowEvent
from chalicelib.repos.core.changes import Absent, Change, Removed, writes_for
from chalicelib.repos.groups import groups
from chalicelib.repos.rooms import bookings

_AT_ONCE = 16
"""More bookings than a commit could hold."""


@dataclass(frozen=True)
class _Draft:
    """What following has come to so far. Several ties may be weeks of one request."""

    requests: dict[str, Loaded] = field(default_factory=dict)
    moves: tuple[tuple[Room, Period], ...] = ()
    notices: tuple[Change, ...] = ()

    def storing(self, stored: BookingRequest, request: BookingRequest) -> "_Draft":
        return replace(self, requests=self.requests | {stored.id: Loaded(stored, request)})

    def changes(self, ctx: Context) -> list[Change]:
        old = [one.stored for one in self.requests.values()]
        new = [one.current for one in self.requests.values()]
        changes = list(self.notices)
        for room in {room.id: room for room, _ in self.moves}.values():
            periods = [period for to, period in self.moves if to.id == room.id]
            new, placed = placing(ctx, room, new, periods)
            changes += placed
        return [*saving(Herald(ctx), old, new), *changes]


@hooks.requesting_room.answer
def _requesting(
    ctx: Context, access: TopicAccess, occurrence: Occurrence, new: NewEvent
) -> Sequence[Change]:
    if not occurrence.duration:
        raise Invalid("A room can be requested only for an event with a duration.", field="room")
    request = {
        "group": access.gid,
        "room": new.room,
        "title": occurrence.name,
        # The event's description is for the topic, and a request is read by the whole group.
        "description": "",
        "start_date": occurrence.start,
        "end_date": occurrence.end,
        "repeat_with_event": occurrence.event.rrule is not None,
        "skip_weeks": list(new.room_skip_weeks),
        "waitlist": new.room_waitlist,
    }
    form = validated(NewBookingRequest, request)
    _, changes = requesting(ctx, access, form, tie_to(occurrence), occurrence)
    return changes


@hooks.bookings_of.answer
def _bookings_of(ctx: Context, ties: Sequence[EventTie]) -> Iterable[tuple[EventTie, Booked]]:
    return tied_to(ctx, ties).items()


@hooks.consequences.answer
def _follow_event(ctx: Context, access: TopicAccess, change: EventChange) -> list[Change]:
    event = change.before
    ties = [one.event for one in ctx.db.every(bookings.ties(event.gid, event.topic_id, event.id))]
    if not ties:
        # A request that is being tied to it at this moment would otherwise be left behind.
        named = f"{event.id}_{change.key}" if change.key else event.id
        tie = EventTie(gid=event.gid, topic_id=event.topic_id, event_id=named)
        return [Absent(bookings.tie(tie))]
    fates = [fate for tie in ties if (fate := _fate(tie, change))]
    changes, left = _following(ctx, _in_turn(fates), strict=True)
    return [*changes, FollowEvent(by_oid=access.actor.oid, fates=left) if left else None]


@handles(FollowEvent)
def _follow_further(ctx: Context, work: FollowEvent) -> Step:
    ctx.oid = work.by_oid
    changes, left = _following(ctx, work.fates, strict=False)
    return go_on(work.but(fates=left), *changes) if left else done(*changes)


@cleans(TopicDeleted)
def _untie(ctx: Context, deleted: TopicDeleted) -> list[Change]:
    ties = ctx.db.page(bookings.ties(deleted.gid, deleted.topic_id), _AT_ONCE).items
    changes, _ = _following(ctx, [EventFate(tie=one.event) for one in ties], strict=False)
    return changes or [Removed(tie) for tie in ties]


def _fate(tie: EventTie, change: EventChange) -> EventFate | None:
    """None if the change leaves this occurrence as it was."""
    was = change.before.at(tie.event_id.partition("_")[2])
    now = change.outcome(tie.event_id)
    if was is None or now is None:
        return EventFate(tie=tie)
    if (was.id, was.start, was.end) == (now.id, now.start, now.end):
        return None
    return EventFate(
        tie=tie,
        becomes=tie.but(event_id=now.id),
        move=(Period(was.start, was.end), Period(now.start, now.end)),
    )


def _in_turn(fates: list[EventFate]) -> list[EventFate]:
    """Where a series moves onto its own later dates, the last must make way first."""
    moves = [fate.move for fate in fates if fate.move]
    onto_next = any(now.overlaps(later) for (_, now), (later, _) in pairwise(moves))
    return fates[::-1] if onto_next else fates


def _following(
    ctx: Context, fates: Sequence[EventFate], *, strict: bool
) -> tuple[list[Change], tuple[EventFate, ...]]:
    """The changes for as many fates as fit in a commit, and the fates that are left.

    If `strict`, a booking that cannot move refuses the event's move. In a job it is too late
    for that, and its author is told.
    """
    if ctx.oid and fates:
        ctx.db.expect(groups.member(fates[0].tie.gid, ctx.oid))
    tied = tied_to(ctx, [fate.tie for fate in fates[:_AT_ONCE]])
    loaded = load(ctx, (booked.request.id for booked in tied.values()))
    own_ids = [booked.id for booked in tied.values() if _may_change(ctx, loaded, booked)]
    draft = _Draft()
    changes: list[Change] = []
    for count, fate in enumerate(fates):
        if count == _AT_ONCE:
            return changes, tuple(fates[count:])
        if booked := tied.get(fate.tie):
            stored, request = draft.requests.get(booked.request.id) or loaded[booked.request.id]
            request = request.tied(booked.booking, fate.becomes)
            draft = draft.storing(stored, request)
            booked = Booked(request, request.week(booked.booking.week))
            draft = _followed(ctx, draft, booked, fate, own_ids, strict)
            more = draft.changes(ctx)
            if changes and len(writes_for(more, ctx.now)) >= FOLLOWER_WRITES:
                return changes, tuple(fates[count:])
            changes = more
    return changes, ()


def _may_change(ctx: Context, loaded: dict[str, Loaded], booked: Booked) -> bool:
    if ctx.visitor is None:
        return False
    access = access_to(ctx, loaded[booked.request.id], booked.booking)
    return access.refusal(BookingMove.EDIT) is None


def _followed(
    ctx: Context, draft: _Draft, booked: Booked, fate: EventFate, own_ids: list[str], strict: bool
) -> _Draft:
    request, booking = booked
    stored = draft.requests[request.id].stored
    period = fate.applied_to(booking.period)
    if booking.refusal(BookingMove.EDIT, ctx.now) or period == booking.period:
        return draft
    room = room_of(ctx, request)
    if room and booked.id in own_ids:
        if period is None:
            act = Act(time=ctx.now, by_oid=ctx.oid, reason=EVENT_DELETED)
            return draft.storing(stored, request.moved(BookingMove.CANCEL, [booking], act))
        try:
            # They move together, so one may take the place that another leaves.
            [moved] = rescheduled(ctx, booked, room, period, own_ids)
            return replace(draft.storing(stored, moved), moves=(*draft.moves, (room, period)))
        except (Conflict, Invalid) as refusal:
            if strict:
                message = f"The event's room booking cannot move with it. {refusal.message}"
                raise type(refusal)(message, code=refusal.code, details=refusal.details) from None
    told = Herald(ctx).to_author(NoticeType.BOOKING_EVENT_CHANGED, booked, ctx.oid)
    return replace(draft, notices=(*draft.notices, told))
