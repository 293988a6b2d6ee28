"""Bringing a file in: what it is read into, how far it has got, and what became of each entry."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import Generic, Literal, Self, TypeVar

from pydantic import AliasChoices, Field

from chalicelib.domain.core.errors import Invalid, TooLarge
from chalicelib.domain.core.jobs import Work
from chalicelib.domain.core.models import Entity, Form, Model
from chalicelib.domain.core.text import MAX_NAME, excerpt
from chalicelib.domain.core.uploads import MEGABYTE
from chalicelib.domain.transfer.mappings import Corrections, TableMapping

C = TypeVar("C")

MAX_ENTRIES = 20_000
MAX_TEXT_FILE_BYTES = 16 * MEGABYTE
"""For tables and calendars. A Trello export, mostly skipped, may be as large as an upload."""
KEPT = timedelta(days=1)
LINES_SHOWN = 100

_LONGEST_REASON = 600

FileFormat = Literal["ics", "csv", "xlsx", "trello", "slack", "discord"]
EntryOutcome = Literal["created", "updated", "unchanged", "skipped"]
ImportState = Literal["running", "done", "failed"]
DateOrder = Literal["dmy", "mdy", "ymd"]


class ImportOptions(Form):
    # Both spellings, so that a client of /v3 who asks for a preview never gets the real thing.
    dry_run: bool = Field(
        False,
        validation_alias=AliasChoices("dry_run", "dryRun"),
        description="Report what would happen, and store nothing. `dryRun` works too.",
    )
    upload: str | None = Field(
        None,
        max_length=100,
        description="In place of a body, for a file over 4 MB: the `id` from `POST /uploads`. "
        "One upload serves for both the preview and the import.",
    )
    encoding: str | None = Field(
        None, max_length=40, description="Such as `windows-1250`, if the file leaves it in doubt."
    )
    date_order: DateOrder | None = Field(
        None,
        validation_alias=AliasChoices("date_order", "dateOrder"),
        description="How to read a table's dates, if it leaves that in doubt.",
    )
    columns: Corrections | None = Field(
        None,
        description="A JSON object from a column's heading or number to its field, or to null to "
        'leave it unread: `{"Topic": "title", "3": null}`. Other columns are recognised as usual.',
    )
    values: Corrections | None = Field(
        None,
        description="A JSON object from a status or role in the file to the one that it becomes: "
        '`{"Teacher": "manager"}`.',
    )
    header: int | None = Field(
        None, ge=0, le=1000, description="The line of a table's headings, or 0 if it has none."
    )


class Ambiguous(Invalid):
    """The file can be read in several ways, and a query parameter chooses one."""

    def __init__(
        self, message: str, parameter: str, line: int, value: str, readings: dict[str, str]
    ) -> None:
        """`readings` says what the value comes to with each choice."""
        choices = [{"value": choice, "reading": reading} for choice, reading in readings.items()]
        super().__init__(
            message,
            code=f"ambiguous_{parameter}",
            field=parameter,
            details={"parameter": parameter, "line": line, "value": value, "choices": choices},
        )


def require_few_enough(count: int, what: str) -> None:
    if count > MAX_ENTRIES:
        raise TooLarge(f"A file may have at most {MAX_ENTRIES:,} {what}. Split it up.")


class ReportLine(Model):
    line: int
    name: str
    outcome: EntryOutcome
    reason: str | None = None


def report_line(line: int, name: str, outcome: EntryOutcome, *reasons: str) -> ReportLine:
    reason = excerpt(" ".join(reasons), _LONGEST_REASON) or None
    return ReportLine(line=line, name=excerpt(name, MAX_NAME), outcome=outcome, reason=reason)


class Entry(Model, Generic[C]):
    """An event, a task or a person, as read from the file and ready to be stored."""

    line: int
    name: str
    content: C
    notes: tuple[str, ...] = ()
    """Sentences about what was changed or left out on the way."""

    def became(self, outcome: EntryOutcome, *notes: str) -> ReportLine:
        own = self.notes if outcome in {"created", "updated"} else ()
        return report_line(self.line, self.name, outcome, *own, *notes)


class Memo(Model):
    """What one step of an import leaves for the next."""

    statuses: tuple[str, ...] = ()
    """Those that the board is to have before any task is added."""
    begun: bool = False
    """The next entry's task has been created, but not all of its comments."""
    supposed: dict[str, int] = Field(default_factory=dict)
    """In a preview, how many tasks each status would have gained so far, by its name."""
    lengths: tuple[int, ...] = ()
    """While a chat's export is being read, how many entries each channel has."""
    unannounced: str = ""
    """The topic that has gained history of which its open pages know nothing yet."""


@dataclass(frozen=True)
class Source(Generic[C]):
    """A file that has been opened. What cannot be stored comes as its line of the report."""

    format: FileFormat
    length: int
    entries: Callable[[int], Iterator[Entry[C] | ReportLine]]
    """From an index on."""
    notes: tuple[str, ...] = ()
    memo: Memo = field(default_factory=Memo)
    mapping: TableMapping | None = None


class IntoCalendar(Model):
    kind: Literal["calendar"] = "calendar"
    gid: int
    topic_id: str


class IntoBoard(Model):
    kind: Literal["board"] = "board"
    board_id: str


class IntoGroup(Model):
    kind: Literal["group"] = "group"
    gid: int


class IntoChats(Model):
    kind: Literal["chats"] = "chats"
    gid: int


Target = IntoCalendar | IntoBoard | IntoGroup | IntoChats


class Import(Entity):
    """Each step rewrites it in the commit that stores the entries, so none is taken twice."""

    oid: str
    id: str
    time: datetime
    target: Target = Field(discriminator="kind")
    options: ImportOptions
    format: FileFormat
    notes: tuple[str, ...]
    memo: Memo
    mapping: TableMapping | None = None
    total: int
    staged: int = 0
    """How many entries have been read and put aside. Storing begins once all are."""
    counts: dict[EntryOutcome, int] = Field(default_factory=dict)
    shown: tuple[ReportLine, ...] = ()
    """The first lines that have a reason, and the first that have none."""
    state: ImportState = "running"
    error: str | None = None

    @property
    def processed(self) -> int:
        return sum(self.counts.values())

    def after(self, lines: Sequence[ReportLine], memo: Memo, to_show: Iterable[ReportLine]) -> Self:
        shown, held = list(self.shown), Counter(one.reason is None for one in self.shown)
        for line in to_show:
            held[line.reason is None] += 1
            if held[line.reason is None] <= LINES_SHOWN:
                shown.append(line)
        counts = Counter(self.counts) + Counter(line.outcome for line in lines)
        state = "done" if counts.total() == self.total else "running"
        return self.but(counts=dict(counts), shown=tuple(shown), memo=memo, state=state)


class ReportPart(Entity):
    """The lines of one step."""

    oid: str
    import_id: str
    start: int
    lines: tuple[ReportLine, ...]
    time: datetime


class ImportStarted(Work):
    kind = "import_started"
    oid: str
    id: str

    def summary(self) -> str:
        return f"Import {self.id}"
