"""The iCalendar parts of a mail, by which the receiver's own calendar follows an event."""

from typing import TYPE_CHECKING

from chalicelib.actions.calendar.notices import link_to
from chalicelib.actions.calendar.timeline import tie_to
from chalicelib.actions.core.context import Context
from chalicelib.actions.rooms.listing import tied_to
from chalicelib.domain.core.notices import CalendarEntry, Notice
from chalicelib.repos.calendar import events

if TYPE_CHECKING:
    from chalicelib.notify.mail.message import CalendarPart


def of(ctx: Context, notice: Notice, address: str) -> tuple["CalendarPart", ...]:
    """Each has its whole event as it is now, so mail that comes out of order does no harm."""
    scope = notice.scope
    if not (notice.calendar and scope and scope.gid and scope.topic_id):
        return ()
    # Both are slow to import.
    from chalicelib.formats import ics_writer
    from chalicelib.notify.mail.message import CalendarPart

    ids = [entry.event_id for entry in notice.calendar]
    found = events.by_id(ctx.db, scope.gid, scope.topic_id, ids)
    firsts = {id: first for id, event in found.items() if (first := event.at(""))}
    rooms = tied_to(ctx, [tie_to(one) for one in firsts.values() if not one.event.rrule])
    parties = ctx.services.mailer.sender.addr_spec, address

    def part(entry: CalendarEntry) -> CalendarPart:
        first = firsts.get(entry.event_id)
        if first is None:
            name = notice.context["title"]
            return CalendarPart("CANCEL", ics_writer.cancellation(entry, name, *parties, ctx.now))
        event, booked = first.event, rooms.get(tie_to(first))
        if booked and booked.status.holds and not event.location:
            event = event.but(location=booked.room_friendly)
        url = ctx.services.link(link_to(first))
        return CalendarPart("REQUEST", ics_writer.invitation(event, url, *parties, ctx.now))

    return tuple(map(part, notice.calendar))
