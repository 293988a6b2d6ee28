"""What an edit changed in a task, in the words of its history."""

from collections.abc import Callable, Iterable

from chalicelib.domain.boards.tasks import ChangedField, FieldChange, Task, is_link
from chalicelib.domain.core.text import excerpt
from chalicelib.domain.core.times import iso

PEOPLE_FIELDS: set[ChangedField] = {"assignedUsers", "manager"}

_MOST_LISTED = 20


def _deliverable(task: Task) -> str | None:
    if task.deliverable is None or is_link(task.deliverable):
        return task.deliverable
    return f"attachment {task.deliverable}"


_VALUES: dict[ChangedField, Callable[[Task], Iterable[str | None]]] = {
    "title": lambda task: [task.title],
    "description": lambda task: [task.description],
    "assignees": lambda task: [task.assignees],
    "assignedUsers": lambda task: task.assigned_oids,
    "manager": lambda task: [task.manager_oid],
    "dueDate": lambda task: [iso(task.due) if task.due else None],
    "startDate": lambda task: [iso(task.start) if task.start else None],
    "repeat": lambda task: [task.repeat.rule if task.repeat else None],
    "waitsFor": lambda task: [f"#{number}" for number in task.waits_for],
    "deliverable": lambda task: [_deliverable(task)],
    "labels": lambda task: [label.name for label in task.labels],
    "checklist": lambda task: [f"{'☑' if x.done else '☐'} {x.text}" for x in task.checklist],
    "archived": lambda task: [str(task.archived).lower()],
}


def differences(old: Task, new: Task) -> list[FieldChange]:
    """The values that went and came, in every field but the status."""
    changes = []
    for field, values in _VALUES.items():
        before, after = list(values(old)), list(values(new))
        went, came = _only_in(before, after), _only_in(after, before)
        if went or came:
            changes.append(FieldChange(field=field, old=went, new=came))
    return changes


def _only_in(these: list[str | None], those: list[str | None]) -> tuple[str, ...]:
    others = set(those)
    return tuple(excerpt(value) for value in these if value and value not in others)[:_MOST_LISTED]
