"""Reading requests: one, the log, the queues, and what other features show of them."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from chalicelib.actions.core.context import Context
from chalicelib.actions.groups.access import in_group
from chalicelib.actions.rooms.access import BookingAccess, access_to, in_booking
from chalicelib.actions.rooms.notices import asked
from chalicelib.actions.rooms.schedules import Loaded, live_in, load
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.calendar.ties import BookingStatus, EventTie
from chalicelib.domain.core.errors import Invalid
from chalicelib.domain.core.models import Entity, Input
from chalicelib.domain.core.paging import MAX_LIMIT, Page
from chalicelib.domain.core.periods import Period
from chalicelib.domain.groups.topics import Topic
from chalicelib.domain.rooms.bookings import MAX_WEEKS, Booked, BookingMove
from chalicelib.domain.rooms.forms import BookingFilter
from chalicelib.domain.rooms.rooms import Room, gives_cards, is_staff
from chalicelib.domain.rooms.schedules import Listing
from chalicelib.repos.accounts import accounts
from chalicelib.repos.core.layout import Ref, Span
from chalicelib.repos.groups import groups, topics
from chalicelib.repos.rooms import bookings, rooms

# What one search may read. Past it, the page ends early and its link leads on.
_ROUNDS = 10


class Shown(NamedTuple):
    access: BookingAccess
    people: dict[str, Account]
    """Everyone whom it names, by oid."""
    approvers: list[Account]
    moves: list[BookingMove]
    """Those that the caller could make now."""
    topic: Topic | None
    clashes: list[str]
    """The other pending requests that approving it would deny. Only where it is to be decided."""
    waitlist_place: int | None = None
    takes_check_in: bool = False


class _Place(NamedTuple):
    """Where a search has got to: after this week of the request at this position."""

    position: str
    week: int = MAX_WEEKS

    def __str__(self) -> str:
        return f"{self.position}.{self.week}"

    @classmethod
    def parse(cls, cursor: str) -> "_Place":
        position, _, week = cursor.rpartition(".")
        if not (position and week.isascii() and week.isdigit()):
            raise Invalid("cursor must come from a Link header.", field="cursor")
        return cls(position, int(week))


def read(ctx: Context, id: str) -> Shown:
    return shown(ctx, [in_booking(ctx, id)], with_clashes=True)[0]


def search(ctx: Context, form: Input[BookingFilter]) -> Page[Shown]:
    """Members see their groups' requests, and staff the whole log."""
    wanted = form.read()
    if wanted.queue and wanted.after is None:
        wanted = wanted.but(after=ctx.now)
    place = _Place.parse(wanted.cursor) if wanted.cursor else None
    found: list[tuple[_Place, BookingAccess]] = []
    if wanted.series:
        found, place = list(_matches(ctx, wanted, [wanted.series], place)), None
    else:
        spans = [bookings.listings(s, wanted.after, wanted.before) for s in _shelves(ctx, wanted)]
        for turn in range(_ROUNDS):
            size = MAX_LIMIT if turn else wanted.limit + 1
            listed, end = _next_listings(ctx, spans, wanted.order == "desc", place, size)
            ids = [x.request_id for x in listed if wanted.admits_place(x.gid, x.room_name, x.span)]
            found += _matches(ctx, wanted, ids, place)
            place = end
            if place is None or len(found) > wanted.limit:
                break
    if len(found) > wanted.limit:
        found = found[: wanted.limit]
        place = found[-1][0]
    items = shown(ctx, [access for _, access in found], with_clashes=wanted.queue == "approval")
    return Page(items, str(place) if place else None, cursors=[str(at) for at, _ in found])


def of_groups(ctx: Context, gids: Iterable[int], period: Period) -> list[Booked]:
    """The groups' pending and approved bookings that overlap a period, in time order."""
    listed = ctx.db.all_of([bookings.listings(bookings.group_shelf(gid), *period) for gid in gids])
    requests = load(ctx, (one.request_id for one in listed if one.span.overlaps(period)))
    found = [booked for _, request in requests.values() for booked in Booked.all_in(request)]
    live = [booked for booked in found if booked.status.live and booked.period.overlaps(period)]
    return sorted(live, key=lambda booked: booked.period)


def of_room(ctx: Context, room: Room, period: Period) -> list[Booked]:
    """The room's pending and approved bookings that overlap a period, in time order."""
    return live_in(ctx, [room.id], [period])


def tied_to(ctx: Context, events: Iterable[EventTie]) -> dict[EventTie, Booked]:
    """In one round trip, and one more if any of the events has a booking."""
    ties = ctx.db.get_all(map(bookings.tie, events))
    for tie in ties:
        room_refs = rooms.room(tie.room_name), rooms.schedule(tie.room_id)
        ctx.db.expect(groups.group(tie.event.gid), accounts.account(tie.author_oid), *room_refs)
    requests = load(ctx, (tie.request_id for tie in ties))
    found = [booked for _, request in requests.values() for booked in Booked.all_in(request)]
    wanted = {tie.event for tie in ties}
    return {booked.event: booked for booked in found if booked.event and booked.event in wanted}


def shown(ctx: Context, some: Sequence[BookingAccess], *, with_clashes: bool) -> list[Shown]:
    oids = [entry.act.by_oid for one in some for entry in one.request.history]
    oids += [oid for one in some if one.room for oid in one.room.approver_oids]
    ctx.db.expect(*filter(None, map(_topic_ref, some)))
    people = accounts.by_oid(ctx.db, oids)
    now = ctx.now
    to_decide = [one for one in some if with_clashes and _decides(one)]
    compared = [*to_decide, *(one for one in some if one.booking.waiting)]
    periods = [one.room.padded(one.booking.period) for one in compared if one.room]
    rivals = live_in(ctx, {one.request.room_id for one in compared if one.room}, periods)

    def show(one: BookingAccess) -> Shown:
        offered = BookingMove.APPROVE, BookingMove.DENY, BookingMove.CANCEL, BookingMove.EDIT
        moves = [m for m in offered if not (one.booking.refusal(m, now) or one.refusal(m))]
        topic = _topic_ref(one)
        competing = [rival for rival in rivals if _competes(one, rival)]
        ahead = [x for x in competing if x.waitlisted and x.request.turn < one.request.turn]
        return Shown(
            one,
            people,
            approvers=asked(ctx, one.request, one.room) if one.room else [],
            moves=[m for m in moves if not (m is BookingMove.APPROVE and one.booking.waiting)],
            topic=ctx.db.get(topic) if topic else None,
            clashes=[
                x.id for x in competing if with_clashes and _decides(one) and not x.waitlisted
            ],
            waitlist_place=len(ahead) + 1 if one.booking.waiting else None,
            takes_check_in=one.booking.takes_check_in(now) and not one.check_in_refusal(),
        )

    return [show(one) for one in some]


def _topic_ref(one: BookingAccess) -> Ref[Topic] | None:
    event = one.booking.event
    return topics.topic(event.gid, event.topic_id) if event and one.group else None


def _decides(one: BookingAccess) -> bool:
    room = one.room
    return one.booking.awaits_approval and room is not None and room.is_decided_by(one.actor)


def _competes(one: BookingAccess, rival: Booked) -> bool:
    same_room = rival.request.room_id == one.request.room_id
    is_other = rival.request.id != one.request.id
    clashes = one.room is not None and one.room.clash(rival.period, [one.booking.period])
    return same_room and is_other and clashes


def _shelves(ctx: Context, wanted: BookingFilter) -> list[str]:
    """The shortest lists that hold all that is wanted."""
    actor = ctx.actor
    if not is_staff(actor):
        if wanted.group is not None:
            return [bookings.group_shelf(in_group(ctx, wanted.group).gid)]
        links = [] if wanted.queue else ctx.db.every(groups.links(actor.oid))
        return [bookings.group_shelf(link.gid) for link in links]
    if wanted.queue == "card":
        return [bookings.QUEUES[BookingStatus.NEED_TCARD]]
    if wanted.queue == "approval" or wanted.status == [BookingStatus.PENDING]:
        return [bookings.QUEUES[BookingStatus.PENDING]]
    if wanted.group is not None and ctx.db.get(groups.group(wanted.group)):
        return [bookings.group_shelf(wanted.group)]
    room = ctx.db.get(rooms.room(wanted.room)) if wanted.room else None
    return [rooms.partition(room.id) if room else bookings.LOG]


def _next_listings(
    ctx: Context, spans: Sequence[Span[Listing]], descending: bool, place: _Place | None, size: int
) -> tuple[list[Listing], _Place | None]:
    """Merge the shelves from a place on. Also returns where they end, unless that is the end."""
    if place and descending:
        spans = [span.between(span.lower, min(span.upper, place.position)) for span in spans]
    elif place:
        spans = [span.between(max(span.lower, place.position), span.upper) for span in spans]
    pages = ctx.db.pages([span.reversed() if descending else span for span in spans], size)
    merged = sorted(
        (one for page in pages for one in page.items), key=bookings.position, reverse=descending
    )
    # Past the first end of an unfinished page, its shelf may hold something that was not read.
    ends = {page.next for page in pages if page.next}
    for count, listing in enumerate(merged, start=1):
        if bookings.position(listing) in ends or count == size < len(merged):
            return merged[:count], _Place(bookings.position(listing))
    return merged, None


def _matches(
    ctx: Context, wanted: BookingFilter, ids: Sequence[str], place: _Place | None
) -> Iterator[tuple[_Place, BookingAccess]]:
    stored = ctx.db.get_all(map(bookings.request, ids))
    members: list[Ref[Entity]] = [groups.member(one.gid, ctx.actor.oid) for one in stored]
    ctx.db.expect(*members)
    requests = load(ctx, ids).values()
    candidates = [
        (_Place(bookings.position_of(loaded.stored), booking.week), access_to(ctx, loaded, booking))
        for loaded in requests
        if _has_text(ctx, wanted, loaded)
        for booking in loaded.current.bookings
        if wanted.admits(Booked(loaded.current, booking))
    ]
    if wanted.queue == "approval":
        accounts.by_oid(ctx.db, (o for _, x in candidates if x.room for o in x.room.approver_oids))
    for at, access in candidates:
        is_past = place is not None and at.position == place.position and at.week <= place.week
        if access.reads and not is_past and _is_queued(ctx, wanted, access):
            yield at, access


def _has_text(ctx: Context, wanted: BookingFilter, loaded: Loaded) -> bool:
    it = loaded.current
    author = ctx.db.get(accounts.account(it.author_oid))
    names = (author.username, author.name) if author else ()
    places = it.group_name, it.room_name, it.room_friendly
    return wanted.finds(it.title, it.description, *places, *names)


def _is_queued(ctx: Context, wanted: BookingFilter, one: BookingAccess) -> bool:
    actor = one.actor
    if wanted.queue == "card":
        author = ctx.db.get(accounts.account(one.request.author_oid))
        waits = author is not None and one.booking.status is BookingStatus.NEED_TCARD
        return waits and gives_cards(actor)
    if wanted.queue == "approval":
        if one.room is None or not _decides(one):
            return False
        return actor.admin or actor.oid in {x.oid for x in asked(ctx, one.request, one.room)}
    return True
