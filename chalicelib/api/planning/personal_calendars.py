"""The calendars that a person keeps elsewhere."""

from datetime import datetime
from typing import Literal, Self

from pydantic import Field

from chalicelib.actions.core.context import Context
from chalicelib.actions.planning import personal_calendars, subscriptions
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import Body, Query, RawBody
from chalicelib.api.http.routes import Routes
from chalicelib.api.http.wording import Explanation
from chalicelib.domain.core.paging import Page, Paging, sliced
from chalicelib.domain.planning.personal_calendars import (
    CalendarChanges,
    FileOptions,
    NewSubscription,
    PersonalCalendar,
)

routes = Routes("Personal calendars")

CALENDARS = "/users/calendars"


class PersonalCalendarView(View):
    id: str
    name: str
    host: str | None = Field(description="All that shows of its address. Null for a file.")
    state: Literal["fetching", "ok", "broken"] = Field(
        description="A broken one keeps its events, and is tried again every hour."
    )
    problem: Explanation | None = Field(description="Why the last fetch failed.")
    busy: bool = Field(description="Whether its events make the caller busy.")
    events: int = Field(description="A series counts as one.")
    notes: list[Explanation] = Field(description="What was left out, and why.")
    read_time: datetime | None = Field(description="When it was last known to be up to date.")

    @classmethod
    def of(cls, calendar: PersonalCalendar) -> Self:
        followed = calendar.subscription
        problem = followed.problem if followed else None
        return cls(
            id=calendar.id,
            name=calendar.label,
            host=followed.host if followed else None,
            state="fetching" if followed and followed.waiting else "broken" if problem else "ok",
            problem=problem,
            busy=calendar.busy,
            events=calendar.event_count,
            notes=list(calendar.notes),
            read_time=calendar.read_time,
        )


@routes.get(CALENDARS)
def list_calendars(ctx: Context, paging: Query[Paging]) -> Page[PersonalCalendarView]:
    """The caller's own calendars. `GET /agenda?personal=true` has their events."""
    return sliced(personal_calendars.mine(ctx).all, paging.read()).map(PersonalCalendarView.of)


@routes.post(CALENDARS, status=201)
def subscribe(ctx: Context, body: Body[NewSubscription]) -> PersonalCalendarView:
    """Follow an iCalendar address. A job fetches it at once, and then every hour."""
    return PersonalCalendarView.of(subscriptions.subscribe(ctx, body))


@routes.post(CALENDARS + "/import", status=201)
def import_file(ctx: Context, query: Query[FileOptions], file: RawBody) -> PersonalCalendarView:
    """Keep an .ics file as a calendar. Importing the same events again gives the same calendar."""
    return PersonalCalendarView.of(personal_calendars.import_file(ctx, query, file))


@routes.put(CALENDARS + "/{id}")
def update(ctx: Context, id: str, body: Body[CalendarChanges]) -> PersonalCalendarView:
    """Rename a calendar, or say whether it makes the caller busy."""
    return PersonalCalendarView.of(personal_calendars.update(ctx, id, body))


@routes.post(CALENDARS + "/{id}/refresh", status=202)
def refresh(ctx: Context, id: str) -> PersonalCalendarView:
    """Have a calendar's address fetched now. Its `state` is `fetching` until that is done."""
    return PersonalCalendarView.of(subscriptions.refresh(ctx, id))


@routes.delete(CALENDARS + "/{id}")
def remove(ctx: Context, id: str) -> None:
    """Forget a calendar, its address and its events."""
    personal_calendars.remove(ctx, id)
