"""What an import needs of the place that it goes into, and that of a calendar and a group."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import IO, ClassVar, Generic, NamedTuple, TypeVar

from pydantic import ConfigDict, TypeAdapter

from chalicelib.actions.core.context import Context
from chalicelib.actions.groups import inviting
from chalicelib.actions.groups.access import in_group, in_topic_by_id, taking_part
from chalicelib.actions.transfer import event_imports
from chalicelib.domain.core.errors import AppError, Conflict, Forbidden
from chalicelib.domain.groups.invitations import Invitation, NewInvitation
from chalicelib.domain.transfer.event_imports import EventEntry, SkippedEntry, Stored
from chalicelib.domain.transfer.imports import (
    MAX_TEXT_FILE_BYTES,
    Entry,
    Import,
    ImportOptions,
    IntoCalendar,
    IntoGroup,
    Memo,
    ReportLine,
    Source,
)
from chalicelib.repos.core.changes import Change

C = TypeVar("C")

MOST_WRITES = 93
"""What a batch may come to. The import, its report, its job and the search index take the rest."""
ON_FIRST_USE = ConfigDict(defer_build=True, hide_input_in_errors=True)


class Batch(NamedTuple):
    lines: list[ReportLine]
    """For the first entries. The rest did not fit in this commit."""
    changes: list[Change]
    """A preview leaves them uncommitted."""
    memo: Memo


class Reading(NamedTuple):
    options: ImportOptions
    folder: str
    """The prefix of the import's working files."""
    memo: Memo
    """What an earlier reading of this file found out."""


class Importer(ABC, Generic[C]):
    """Making one checks that the caller may import there, so each step makes its own."""

    staged: TypeAdapter[Entry[C] | ReportLine]
    """Reads back an entry that was put aside."""
    at_once: ClassVar[int]
    """The most entries that `store` is given."""
    previewed_at_once: ClassVar[int | None] = None
    """More, if a preview need not keep to the size of a commit."""
    max_bytes: ClassVar[int] = MAX_TEXT_FILE_BYTES
    reports_all: ClassVar[bool] = True
    """Otherwise only a preview shows lines that have no reason."""

    @abstractmethod
    def read(self, file: IO[bytes], reading: Reading) -> Source[C]:
        """Raises for whatever is wrong with the file as a whole. It loads the format's module."""

    @abstractmethod
    def store(self, entries: Sequence[Entry[C]], run: Import) -> Batch:
        """What is already there is left alone, so that a repeat makes no duplicate."""


class InMemory(Importer[C]):
    """For files that are small enough to be read whole."""

    def read(self, file: IO[bytes], reading: Reading) -> Source[C]:
        return self.open(file.read(), reading.options)

    @abstractmethod
    def open(self, data: bytes, options: ImportOptions) -> Source[C]: ...


class EventImporter(InMemory[EventEntry]):
    staged = TypeAdapter(Entry[EventEntry] | ReportLine, config=ON_FIRST_USE)
    at_once = event_imports.BATCH

    def __init__(self, ctx: Context, target: IntoCalendar) -> None:
        self._ctx, self._access = ctx, in_topic_by_id(ctx, target.gid, target.topic_id)
        self._access.require_event_perm()

    def open(self, data: bytes, options: ImportOptions) -> Source[EventEntry]:
        from chalicelib.formats.calendar_files import read_calendar

        return read_calendar(data, options, event_imports.destination(self._ctx, self._access))

    def store(self, entries: Sequence[Entry[EventEntry]], run: Import) -> Batch:
        events = [entry.content for entry in entries]
        outcomes, changes = event_imports.storing(self._ctx, self._access, events)
        lines = [self._line(*pair) for pair in zip(entries, outcomes, strict=False)]
        return Batch(lines, [*changes, *taking_part(self._access)], run.memo)

    def _line(self, entry: Entry[EventEntry], outcome: Stored | SkippedEntry) -> ReportLine:
        if isinstance(outcome, SkippedEntry):
            return entry.became("skipped", outcome.reason)
        if isinstance(entry.content, SkippedEntry):
            return entry.became(outcome, entry.content.reason, "The event here is removed.")
        return entry.became(outcome)


class RosterImporter(InMemory[NewInvitation]):
    staged = TypeAdapter(Entry[NewInvitation] | ReportLine, config=ON_FIRST_USE)
    at_once = inviting.BATCH

    def __init__(self, ctx: Context, target: IntoGroup) -> None:
        self._ctx, self._access = ctx, in_group(ctx, target.gid)
        self._access.require_manager("invite people")

    def open(self, data: bytes, options: ImportOptions) -> Source[NewInvitation]:
        from chalicelib.formats.tables.roster import read_roster

        return read_roster(data, options)

    def store(self, entries: Sequence[Entry[NewInvitation]], run: Import) -> Batch:
        supposed = run.counts.get("created", 0) if run.options.dry_run else 0
        forms = [entry.content for entry in entries]
        most = inviting.left_today(self._ctx) - supposed
        results, changes = inviting.inviting(self._ctx, self._access, forms, most)
        lines = [self._line(*pair) for pair in zip(entries, results, strict=True)]
        return Batch(lines, changes, run.memo)

    def _line(self, entry: Entry[NewInvitation], result: Invitation | AppError) -> ReportLine:
        if isinstance(result, Invitation):
            return entry.became("created")
        # Only the owner invites managers, but a row for someone who is here asks for nothing.
        is_there = isinstance(result, Conflict) or (
            isinstance(result, Forbidden)
            and inviting.names_a_member(self._ctx, self._access.gid, entry.content)
        )
        return entry.became("unchanged") if is_there else entry.became("skipped", result.message)
