"""Importing files."""

from typing import Self

from pydantic import Field

from chalicelib.actions.core.context import Context
from chalicelib.actions.transfer import imports
from chalicelib.api.http.replies import Reply, View
from chalicelib.api.http.requests import Query, RawBody
from chalicelib.api.http.routes import GROUP, TOPIC, Routes
from chalicelib.api.http.wording import Explanation
from chalicelib.domain.transfer.imports import (
    EntryOutcome,
    FileFormat,
    Import,
    ImportOptions,
    ImportState,
    IntoBoard,
    IntoChats,
    IntoGroup,
)
from chalicelib.domain.transfer.mappings import TableMapping

routes = Routes("Import and export")

_RUNNING = 202


class ImportLineView(View):
    line: int = Field(description="Where the entry starts. For Trello and chats, its number.")
    name: str
    outcome: EntryOutcome
    reason: Explanation | None = Field(
        description="Why it was skipped, or what was changed on the way."
    )


class ImportView(View):
    """Each name is one word, so it is the same under /v3."""

    id: str
    preview: bool = Field(description="If so, nothing is stored, and the counts say what would be.")
    format: FileFormat
    state: ImportState
    error: Explanation | None = Field(description="Why it failed. What came in before that stays.")
    total: int
    processed: int
    created: int
    updated: int
    unchanged: int
    skipped: int
    notes: list[Explanation] = Field(description="About the file as a whole.")
    mapping: TableMapping | None = Field(
        description="How a table or Trello's lists were understood. The parameters `columns`, "
        "`values` and `header` correct it."
    )
    report: list[ImportLineView] = Field(
        description="The first 100 entries that have a reason, and the first 100 that have none. "
        "`GET /imports/{id}/report` has all."
    )

    @classmethod
    def of(cls, run: Import) -> Self:
        return cls(
            id=run.id,
            preview=run.options.dry_run,
            format=run.format,
            state=run.state,
            error=run.error,
            total=run.total,
            processed=run.processed,
            created=run.counts.get("created", 0),
            updated=run.counts.get("updated", 0),
            unchanged=run.counts.get("unchanged", 0),
            skipped=run.counts.get("skipped", 0),
            notes=list(run.notes),
            mapping=run.mapping,
            report=[ImportLineView(**dict(line)) for line in run.shown],
        )


@routes.post(TOPIC + "/import", other_statuses=(_RUNNING,), success="File read.")
def import_events(
    ctx: Context, gid: int, topic: str, query: Query[ImportOptions], file: RawBody
) -> Reply[ImportView]:
    """Add the events of an .ics file, a zip of them or a table. For those who may plan events.

    202 means that it goes on: poll `GET /imports/{id}`.
    """
    return _reply(imports.start(ctx, imports.into_calendar(ctx, gid, topic), query, file))


@routes.post("/v3/boards/{id}/import", other_statuses=(_RUNNING,))
def import_tasks(
    ctx: Context, id: str, query: Query[ImportOptions], file: RawBody
) -> Reply[ImportView]:
    """Add the tasks of a table or a Trello export to a board. For those who may add tasks.

    202 means that it goes on: poll `GET /imports/{id}`.
    """
    return _reply(imports.start(ctx, IntoBoard(board_id=id), query, file))


@routes.post(GROUP + "/import", other_statuses=(_RUNNING,), success="File read.")
def import_roster(
    ctx: Context, gid: int, query: Query[ImportOptions], file: RawBody
) -> Reply[ImportView]:
    """Invite the people of a table to a group. For managers.

    202 means that it goes on: poll `GET /imports/{id}`.
    """
    return _reply(imports.start(ctx, IntoGroup(gid=gid), query, file))


@routes.post(GROUP + "/import/chat", other_statuses=(_RUNNING,), success="File read.")
def import_chat(
    ctx: Context, gid: int, query: Query[ImportOptions], file: RawBody
) -> Reply[ImportView]:
    """Add a Slack export's zip, or DiscordChatExporter's JSON or a zip of it. For managers.

    202 means that it goes on: poll `GET /imports/{id}`.
    """
    return _reply(imports.start(ctx, IntoChats(gid=gid), query, file))


@routes.get("/imports/{id}")
def read(ctx: Context, id: str) -> ImportView:
    """How far an import has got. For the person who started it, for a day."""
    return ImportView.of(imports.read(ctx, id))


def _reply(run: Import) -> Reply[ImportView]:
    return Reply(ImportView.of(run), status=_RUNNING if run.state == "running" else None)
