"""Requests for rooms."""

from datetime import datetime
from typing import Self

from pydantic import Field

from chalicelib.actions.core.context import Context
from chalicelib.actions.rooms import (
    access,
    availability,
    bookings,
    check_in,
    decisions,
    event_dates,
    listing,
)
from chalicelib.actions.rooms.listing import Shown
from chalicelib.api.accounts.accounts import name_of, username_of
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import Body, Query
from chalicelib.api.http.routes import Routes
from chalicelib.api.http.wording import Explanation
from chalicelib.domain.calendar.ties import BookingStatus
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.paging import Page
from chalicelib.domain.core.periods import Period
from chalicelib.domain.rooms.bookings import (
    CHECK_IN_OPENS,
    Booking,
    BookingMove,
    HistoryEntry,
    Placement,
)
from chalicelib.domain.rooms.forms import (
    BookingChanges,
    BookingDecision,
    BookingFilter,
    DecisionScope,
    NewBookingRequest,
    PreviewedTimes,
    RequestingGroup,
)

REQUEST = "/requests/{id}"

routes = Routes("Room requests", access.first_reads)


class PeriodView(View):
    start_date: datetime
    end_date: datetime

    @classmethod
    def of(cls, period: Period) -> Self:
        return cls(start_date=period.start, end_date=period.end)


class PlacementView(View):
    room: str
    start_date: datetime
    end_date: datetime

    @classmethod
    def of(cls, placement: Placement | None) -> Self | None:
        if placement is None:
            return None
        start, end = placement.period
        return cls(room=placement.room, start_date=start, end_date=end)


class BookingHistoryView(View):
    time: datetime
    action: BookingMove
    status: BookingStatus = Field(description="What it led to.")
    username: str | None
    name: str | None = Field(description="Null where no person acted, as after a deletion.")
    reason: str | None
    own_request: bool = Field(description="Whether the author decided their own request.")
    before: PlacementView | None
    after: PlacementView | None

    @classmethod
    def of(cls, entry: HistoryEntry, shown: Shown) -> Self:
        oid = entry.act.by_oid
        account = shown.people.get(oid or "")
        decides = entry.move in {BookingMove.APPROVE, BookingMove.DENY}
        return cls(
            time=entry.act.time,
            action=entry.move,
            status=entry.status,
            username=username_of(account),
            name=name_of(account) if oid else None,
            reason=entry.act.reason,
            own_request=decides and oid == shown.access.request.author_oid,
            before=PlacementView.of(entry.before),
            after=PlacementView.of(entry.after),
        )


class BookingSeriesView(View):
    id: str = Field(description="`GET /requests?series=` lists its weeks.")
    week: int
    weeks: int = Field(description="How many it has, without those that were skipped.")


class BookingEventView(View):
    topic: str
    id: str


class CheckInView(View):
    opens: datetime
    deadline: datetime
    time: datetime | None = Field(description="When somebody checked in.")
    no_show: bool = Field(description="Whether nobody did, so that the booking was cancelled.")

    @classmethod
    def of(cls, booking: Booking) -> Self | None:
        state, opens = booking.check_in, booking.period.start - CHECK_IN_OPENS
        if state is None or not (booking.status.holds or state.missed):
            return None
        return cls(opens=opens, deadline=state.deadline, time=state.time, no_show=state.missed)


class BookingView(View):
    id: str
    status: BookingStatus
    group: int
    group_name: str
    room: str
    room_friendly: str
    title: str
    description: str
    start_date: datetime
    end_date: datetime
    author: str | None = Field(description="A username, or null once the account is deleted.")
    author_name: str
    approvers: list[str] = Field(description="The usernames of those who are asked.")
    reason: str | None
    created_at: datetime
    updated_at: datetime
    previous: PlacementView | None = Field(
        description="What had been approved, while a change to it waits for a decision."
    )
    series: BookingSeriesView | None
    event: BookingEventView | None = Field(description="Null for staff from outside the group.")
    clashes: list[str] = Field(
        description="The pending requests that approving this one would deny. Only for those who "
        "decide it, and in a list only with `queue=approval`."
    )
    waitlisted: bool = Field(description="It is `pending`, and waits for its time to come free.")
    waitlist_place: int | None = Field(description="From 1, among those that wait for its time.")
    check_in: CheckInView | None = Field(description="Null unless its approval asked for one.")
    can_check_in: bool
    can_approve: bool
    can_deny: bool
    can_edit: bool
    can_cancel: bool
    history: list[BookingHistoryView]
    version: int = Field(description="The weeks of a series share it.")

    @classmethod
    def of(cls, shown: Shown) -> Self:
        booked = shown.access.booked
        request, booking = booked
        author = shown.people.get(request.author_oid)
        series = event = None
        if request.is_series:
            weeks = len(request.bookings)
            series = BookingSeriesView(id=request.id, week=booking.week, weeks=weeks)
        if shown.topic and booking.event:
            event = BookingEventView(topic=shown.topic.name, id=booking.event.event_id)
        return cls(
            id=booked.id,
            status=booking.status,
            group=request.gid,
            group_name=request.group_name,
            room=request.room_name,
            room_friendly=request.room_friendly,
            title=request.title,
            description=request.description,
            start_date=booking.period.start,
            end_date=booking.period.end,
            author=username_of(author),
            author_name=name_of(author),
            approvers=[approver.username for approver in shown.approvers],
            reason=booked.reason,
            created_at=booked.created_at,
            updated_at=booked.updated_at,
            previous=PlacementView.of(booking.approved),
            series=series,
            event=event,
            clashes=shown.clashes,
            waitlisted=booking.waiting,
            waitlist_place=shown.waitlist_place,
            check_in=CheckInView.of(booking),
            can_check_in=shown.takes_check_in,
            can_approve=BookingMove.APPROVE in shown.moves,
            can_deny=BookingMove.DENY in shown.moves,
            can_edit=BookingMove.EDIT in shown.moves,
            can_cancel=BookingMove.CANCEL in shown.moves,
            history=[BookingHistoryView.of(entry, shown) for entry in booked.history],
            version=request.version,
        )


class ProspectView(View):
    week: int
    start_date: datetime
    end_date: datetime
    code: str | None = Field(description="The error that this week would meet, if any.")
    message: Explanation | None

    @classmethod
    def of(cls, prospect: availability.Prospect) -> Self:
        booking, problem = prospect
        return cls(
            week=booking.week or 1,
            start_date=booking.period.start,
            end_date=booking.period.end,
            code=problem.code if problem else None,
            message=problem.message if problem else None,
        )


@routes.get("/requests")
def list_requests(ctx: Context, query: Query[BookingFilter]) -> Page[BookingView]:
    """The requests of the caller's groups; for admins, approvers and card holders, all.

    A search that has read a great deal may return a short or empty page with a `Link`.
    """
    return listing.search(ctx, query).map(BookingView.of)


@routes.post("/requests", status=201)
def create(
    ctx: Context, group: Body[RequestingGroup], body: Body[NewBookingRequest]
) -> BookingView:
    """Ask for a room, for a group that the caller is in. A series answers with its first week.

    If an approved booking is in the way, the 409 also has `clashes` and `next_free_slots`.
    """
    bookings.require_requester(ctx, group)
    return BookingView.of(bookings.create(ctx, body))


@routes.post("/requests/preview")
def preview(ctx: Context, body: Body[PreviewedTimes]) -> list[ProspectView]:
    """The weeks that a request would have, each with what stands in its way. Changes nothing."""
    return [ProspectView.of(prospect) for prospect in event_dates.preview(ctx, body)]


@routes.get(REQUEST)
def read(ctx: Context, id: str) -> BookingView:
    """One request with its history. For its group, admins, approvers and card holders."""
    return BookingView.of(listing.read(ctx, id))


@routes.patch(REQUEST)
def update(ctx: Context, id: str, body: Body[BookingChanges]) -> BookingView:
    """Change a request. A new time or room sends it back to pending.

    For its author, the group's managers and site admins.
    """
    return BookingView.of(bookings.update(ctx, id, body))


@routes.post(REQUEST + "/approve")
def approve(
    ctx: Context, id: str, query: Query[DecisionScope], body: Body[BookingDecision]
) -> BookingView:
    """Approve a pending request and deny those that overlap it.

    For the room's approvers and site admins.
    """
    return BookingView.of(decisions.approve(ctx, id, _decision(query, body)))


@routes.post(REQUEST + "/deny")
def deny(
    ctx: Context, id: str, query: Query[DecisionScope], body: Body[BookingDecision]
) -> BookingView:
    """Deny a request. For the room's approvers, and once it is approved for site admins only."""
    return BookingView.of(decisions.deny(ctx, id, _decision(query, body)))


@routes.post(REQUEST + "/cancel")
def cancel(
    ctx: Context, id: str, query: Query[DecisionScope], body: Body[BookingDecision]
) -> BookingView:
    """Cancel a request. For its author, the group's managers and site admins."""
    return BookingView.of(decisions.cancel(ctx, id, _decision(query, body)))


@routes.post(REQUEST + "/check-in")
def arrive(ctx: Context, id: str) -> BookingView:
    """Check in, so that the room is not released. For the group and the room's approvers."""
    return BookingView.of(check_in.check_in(ctx, id))


def _decision(query: Input[DecisionScope], body: Input[BookingDecision]) -> Input[BookingDecision]:
    """As with events, `scope` may be in the query or in the body."""
    return Input(lambda: body.read().but(scope=query.read().scope or body.read().scope))
