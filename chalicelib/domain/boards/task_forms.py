"""What callers send to make and change tasks."""

import re
from datetime import datetime
from typing import Annotated, Any, Literal
from urllib.parse import urlsplit

from pydantic import AfterValidator, BeforeValidator, Field, StrictBool, StringConstraints

from chalicelib.domain.boards.boards import CAMEL, Color, Note
from chalicelib.domain.boards.tasks import is_link
from chalicelib.domain.calendar.forms import RuleText
from chalicelib.domain.core.models import Changes, Form, Version
from chalicelib.domain.core.text import Name, NonBlankText, OneLine, Text, Tidied, excerpt
from chalicelib.domain.core.times import Instant

MAX_TITLE = 500
MAX_ASSIGNED = 20
MAX_LABELS = 20
MAX_CHECKLIST = 200
MAX_AWAITED = 10

_FROM_MESSAGE = 120
_KEPT_UNLESS_SENT = {"start_date", "repeat", "waits_for"}
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_DATE = re.compile(r"\s*\d{4}-\d\d-\d\d\s*")


def _end_of_day(value: Any) -> Any:
    return f"{value.strip()}T23:59" if isinstance(value, str) and _DATE.fullmatch(value) else value


def _id_or_name(value: Any) -> Any:
    return value.get("id") or value.get("name") or "" if isinstance(value, dict) else value


def _named(value: Any) -> Any:
    return {"name": value} if isinstance(value, str) else value


def _to_do(value: Any) -> Any:
    return {"text": value} if isinstance(value, str) else value


def _safe_link(text: str) -> str:
    if is_link(text):
        parts = urlsplit(text)
        if parts.scheme not in {"http", "https"} or not parts.hostname:
            raise ValueError("must be an http or https link, or the id of an attachment")
    return text


Title = Annotated[str, StringConstraints(min_length=1, max_length=MAX_TITLE), Tidied, OneLine]
StatusName = Annotated[Name, BeforeValidator(_id_or_name)]
Id = Annotated[str, StringConstraints(min_length=1, max_length=100)]
Due = Annotated[Instant, BeforeValidator(_end_of_day, json_schema_input_type=datetime)]
Deliverable = Annotated[
    str, StringConstraints(max_length=2000), Tidied, OneLine, AfterValidator(_safe_link)
]


class LabelForm(Form):
    name: Name
    color: Color | None = Field(
        None, description="By default the board's colour for it, or for a new label an unused one."
    )


class ChecklistItemForm(Form):
    text: Title
    done: StrictBool = False


class BetweenTasks(Form):
    after: Id = Field(description="The task above.")
    before: Id = Field(description="The task below.")


Place = Literal["top", "bottom"] | BetweenTasks
LabelOrName = Annotated[LabelForm, BeforeValidator(_named, json_schema_input_type=LabelForm | str)]
ItemOrText = Annotated[
    ChecklistItemForm, BeforeValidator(_to_do, json_schema_input_type=ChecklistItemForm | str)
]


class TaskFields(Form):
    model_config = CAMEL
    description: Text = Field("", description="Markdown.")
    status: StatusName | None = Field(None, description="An id or a name. Null is the first.")
    assignees: Note = Field("", description="Free text, for people who have no account.")
    assigned_users: tuple[Name, ...] = Field(
        (), max_length=MAX_ASSIGNED, description="Usernames of people who have access by name."
    )
    manager: Name | None = Field(
        None, description="The username of someone who has access by name."
    )
    due_date: Due | None = Field(
        None, description="A date alone means 23:59 on that day, in the caller's zone."
    )
    start_date: Instant | None = Field(
        None, description="Not after `dueDate`. A date alone means the start of that day."
    )
    repeat: RuleText | None = Field(
        None,
        description="A rule as an event's `rrule`, such as `FREQ=WEEKLY;BYDAY=MO`, which starts at "
        "`dueDate` in the caller's zone. Finishing the task makes the next one, once.",
    )
    waits_for: tuple[Id, ...] = Field(
        (), max_length=MAX_AWAITED, description="The ids of tasks on the same board."
    )
    deliverable: Deliverable | None = Field(
        None, description="An http or https link, or the id of one of the task's attachments."
    )
    labels: tuple[LabelOrName, ...] = Field(
        (), max_length=MAX_LABELS, description="A name alone can stand for a label."
    )
    checklist: tuple[ItemOrText, ...] = Field(
        (), max_length=MAX_CHECKLIST, description="A text alone can stand for an item."
    )
    archived: StrictBool = Field(
        False, description="An archived task is left out of lists, unless they ask for it."
    )
    place: Place | None = Field(
        None,
        description="Where in its status it goes. By default a new arrival goes last. 409 "
        "`stale_order` if the two tasks named are not in that order in the status.",
    )


class NewTask(TaskFields):
    title: Title


class TaskChanges(TaskFields, Changes):
    """Fields that are left out stay as they are, and null clears one."""

    title: Title | None = None


class WholeTask(NewTask):
    """Fields that are left out go back to their defaults.

    Only `startDate`, `repeat` and `waitsFor` stay as they are.
    """

    version: Version | None = Field(None, description="If sent and stale, the write gets 409.")

    def as_changes(self) -> TaskChanges:
        kept = _KEPT_UNLESS_SENT - self.model_fields_set
        return TaskChanges.model_construct(**{x: value for x, value in self if x not in kept})


class TaskFromMessage(Form):
    board_id: Id | None = Field(None, description="By default, a private board is chosen.")
    title: Title | None = Field(
        None, description="By default, the message's first line, up to 120 characters."
    )


def title_from(message: str) -> str:
    first_line = message.strip().splitlines()[0]
    return excerpt(" ".join(_CONTROL.sub(" ", first_line).split()), _FROM_MESSAGE) or "…"


class NewComment(Form):
    text: NonBlankText


class CommentChanges(Changes):
    text: NonBlankText
