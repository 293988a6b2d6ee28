"""One agenda across every group and board, and what needs the caller's attention."""

from datetime import date, datetime
from typing import Literal, Self

from pydantic import Field

from chalicelib.actions.boards.assignments import BoardTask
from chalicelib.actions.calendar.notices import link_to
from chalicelib.actions.calendar.timeline import Shown
from chalicelib.actions.core.context import Context
from chalicelib.actions.groups import invitations
from chalicelib.actions.planning import agenda
from chalicelib.api.calendar.events import EventView, TiedBookingView
from chalicelib.api.groups.invitations import InvitationView
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import Query
from chalicelib.api.http.routes import Routes
from chalicelib.domain.core.models import given
from chalicelib.domain.core.paging import Page, Paging
from chalicelib.domain.planning.agenda import AgendaWindow
from chalicelib.domain.rooms.bookings import Booked

routes = Routes("Agenda")


class PersonalEventView(View):
    calendar_id: str
    calendar: str = Field(description="Its name.")
    location: str
    start_day: date | None = Field(description="An all-day event's first day, in any zone.")
    end_day: date | None = Field(description="The day after its last.")
    busy: bool = Field(description="Whether others see the caller as busy then.")


class AgendaItemView(View):
    kind: Literal["event", "booking", "task", "personal"] = Field(
        description="`personal` comes only if it is asked for."
    )
    id: str
    name: str
    time: datetime = Field(description="Its start, or when a task is due.")
    end_time: datetime
    link: str = Field(description="The path of its page in the web app.")
    gid: int | None
    group_name: str | None
    topic_id: str | None = None
    topic: str | None = None
    board_name: str | None = None
    event: EventView | None = None
    booking: TiedBookingView | None = Field(None, description="Itself, or an event's booking.")
    personal: PersonalEventView | None = None

    @classmethod
    def of(cls, item: agenda.AgendaItem) -> Self:
        if isinstance(item, Shown):
            return cls._of_event(item)
        if isinstance(item, agenda.Personal):
            return cls._of_personal(item)
        return cls._of_booking(item) if isinstance(item, Booked) else cls._of_task(item)

    @classmethod
    def _of_event(cls, shown: Shown) -> Self:
        event, access = EventView.of(shown), shown.access
        return cls(
            kind="event",
            id=event.id,
            name=event.name,
            time=event.time,
            end_time=event.end_time,
            link=link_to(shown.occurrence),
            gid=access.gid,
            group_name=access.group.name,
            topic_id=access.topic.id,
            topic=access.topic.name,
            event=event,
            booking=event.booking,
        )

    @classmethod
    def _of_personal(cls, personal: agenda.Personal) -> Self:
        occurrence, kept = personal
        start_day, end_day = occurrence.days if occurrence.all_day else (None, None)
        return cls(
            kind="personal",
            id=occurrence.id,
            name=occurrence.name,
            time=occurrence.start,
            end_time=occurrence.end,
            link=f"/calendar?date={occurrence.days[0]}",
            gid=None,
            group_name=None,
            personal=PersonalEventView(
                calendar_id=kept.calendar.id,
                calendar=kept.calendar.label,
                location=occurrence.location,
                start_day=start_day,
                end_day=end_day,
                busy=kept.makes_busy(occurrence),
            ),
        )

    @classmethod
    def _of_booking(cls, booked: Booked) -> Self:
        return cls(
            kind="booking",
            id=booked.id,
            name=booked.title,
            time=booked.period.start,
            end_time=booked.period.end,
            link=f"/requests/{booked.id}",
            gid=booked.gid,
            group_name=booked.group_name,
            booking=TiedBookingView.of(booked),
        )

    @classmethod
    def _of_task(cls, found: BoardTask) -> Self:
        access, task = found
        due = task.due or task.created
        return cls(
            kind="task",
            id=task.id,
            name=task.title,
            time=due,
            end_time=due,
            link=task.path,
            gid=access.board.gid,
            group_name=access.group.name if access.group else None,
            board_name=access.board.name,
        )


class UnreadTopicView(View):
    gid: int
    group_name: str
    topic_id: str
    topic: str
    unread: int

    @classmethod
    def of(cls, unread: agenda.Unread) -> Self:
        group, topic = unread.access.group, unread.access.topic
        return cls(
            gid=group.gid,
            group_name=group.name,
            topic_id=topic.id,
            topic=topic.name,
            unread=unread.messages,
        )


class AttentionView(View):
    unread: list[UnreadTopicView]
    overdue: list[AgendaItemView] = Field(description="The caller's open tasks that are past due.")
    invitations: list[InvitationView] = Field(description="The first page of `GET /invitations`.")
    to_approve: list[AgendaItemView] = Field(
        description="The first page of `GET /requests?queue=approval`."
    )
    to_give_access: list[AgendaItemView] = Field(
        description="The first page of `GET /requests?queue=card`."
    )


@routes.get("/agenda")
def list_items(ctx: Context, window: Query[AgendaWindow]) -> Page[AgendaItemView]:
    """The caller's events, their groups' bookings and their tasks' due dates, in time order."""
    return agenda.listed(ctx, window).map(AgendaItemView.of)


@routes.get("/agenda/attention")
def attention(ctx: Context) -> AttentionView:
    """Unread topics, overdue tasks, and whatever waits for the caller's decision."""
    return AttentionView(
        unread=[UnreadTopicView.of(one) for one in agenda.unread_topics(ctx)],
        overdue=[AgendaItemView.of(one) for one in agenda.overdue_tasks(ctx)],
        invitations=invitations.mine(ctx, given(Paging())).map(InvitationView.of).items,
        to_approve=[AgendaItemView.of(one) for one in agenda.awaiting_decision(ctx, "approval")],
        to_give_access=[AgendaItemView.of(one) for one in agenda.awaiting_decision(ctx, "card")],
    )
