"""A group's log."""

from datetime import datetime
from typing import Self

from pydantic import Field

from chalicelib.actions.core.context import Context
from chalicelib.actions.groups import log
from chalicelib.api.accounts.accounts import name_of, username_of
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import Body, Query
from chalicelib.api.http.routes import GROUP, Routes
from chalicelib.domain.core.paging import Page, Paging
from chalicelib.domain.groups.log import NewLogEntry

routes = Routes("Group log")


class LogEntryView(View):
    id: str
    time: datetime
    description: str = Field(description="Empty once retracted.")
    username: str | None
    name: str
    retracted: bool
    retracted_time: datetime | None

    @classmethod
    def of(cls, logged: log.Logged) -> Self:
        entry, author = logged
        return cls(
            id=entry.id,
            time=entry.time,
            description=entry.description,
            username=username_of(author),
            name=name_of(author),
            retracted=entry.retracted_time is not None,
            retracted_time=entry.retracted_time,
        )


@routes.get(GROUP + "/log")
def list_entries(ctx: Context, gid: int, paging: Query[Paging]) -> Page[LogEntryView]:
    """The group's history, oldest first."""
    return log.listed(ctx, gid, paging).map(LogEntryView.of)


@routes.post(GROUP + "/log", status=201, success="Added to the log.")
def add(ctx: Context, gid: int, body: Body[NewLogEntry]) -> LogEntryView:
    """Add an entry, which can never be edited. For managers."""
    return LogEntryView.of(log.add(ctx, gid, body))


@routes.delete(GROUP + "/log/{id}", success="Entry retracted.")
def retract(ctx: Context, gid: int, id: str) -> LogEntryView:
    """Erase an entry's text, leaving a mark in its place. For the owner."""
    return LogEntryView.of(log.retract(ctx, gid, id))
