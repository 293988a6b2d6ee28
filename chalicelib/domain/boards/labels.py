"""A board's labels.

A task keeps a copy of each label that it has. A copy stands until the board's label is edited, so
renaming, recolouring or deleting a label is one write, however many tasks have it.
"""

from collections.abc import Iterable
from hashlib import sha256
from typing import Self

from pydantic import Field

from chalicelib.domain.boards.boards import Color, short_id
from chalicelib.domain.core.errors import Conflict, NotFound
from chalicelib.domain.core.models import Changes, Entity, Model
from chalicelib.domain.core.text import Name, fold

MAX_BOARD_LABELS = 300

_PALETTE = (
    *("#228be6", "#f76707", "#2f9e44", "#ae3ec9", "#e03131", "#15aabf", "#fab005", "#e64980"),
    *("#7950f2", "#82c91e", "#12b886", "#a9713c", "#364fc7", "#ffa8a8", "#5c940d", "#862e9c"),
)
# Odd, so that its multiples pass through every colour before one comes again.
_STRIDE = 0x9E3779


class Label(Model):
    name: str
    color: str | None = None
    id: str | None = None
    """None on a task that was labelled before its board kept a list, or when the list was full."""
    version: int = 1


class Labels(Entity):
    shared = True
    board_id: str
    all: tuple[Label, ...] = ()
    gathered: tuple[str, ...] = ()
    """The ids, each made from a name, of the labels that were found on tasks and not on a list."""

    @classmethod
    def gathering(cls, board_id: str, found: Iterable[Label]) -> Self:
        """The list of a board that had none, from its tasks' labels."""
        distinct: dict[str, Label] = {}
        for label in found:
            known = distinct.get(id := _id_of(label.name))
            if known is None or (label.color and not known.color):
                distinct[id] = label.but(id=id)
        kept = list(distinct.values())[:MAX_BOARD_LABELS]
        for at, label in enumerate(kept):
            kept[at] = label.but(color=label.color or _unused_color(kept))
        return cls(board_id=board_id, all=tuple(kept), gathered=tuple(distinct)[: len(kept)])

    def named(self, name: str) -> Label | None:
        folded = fold(name)
        return next((label for label in self.all if fold(label.name) == folded), None)

    def require(self, id: str) -> Label:
        for label in self.all:
            if label.id == id:
                return label
        raise NotFound(f"This board has no label with the id {id}.", code="no_such_label")

    def current(self, copies: Iterable[Label]) -> tuple[Label, ...]:
        """A task's labels as they are now."""
        return tuple(filter(None, map(self._current, copies)))

    def adding(self, name: str, color: str | None) -> tuple[Self, Label]:
        label = Label(id=short_id(8), name=name, color=color or _unused_color(self.all))
        if len(self.all) >= MAX_BOARD_LABELS:
            full = f"A board has at most {MAX_BOARD_LABELS} labels. Delete one first."
            raise Conflict(full, code="board_full")
        self._require_free_name(label)
        return self.but(all=(*self.all, label)), label

    def replacing(self, label: Label) -> Self:
        self._require_free_name(label)
        return self.but(all=tuple(label if one.id == label.id else one for one in self.all))

    def without(self, label: Label) -> Self:
        return self.but(all=tuple(one for one in self.all if one.id != label.id))

    def copying(self, wanted: Iterable[Label]) -> tuple[Self, tuple[Label, ...]]:
        """The list with any new names on it, and the copies for a task to keep."""
        labels, copies = self, []
        for one in wanted:
            known = labels.named(one.name)
            if known is None and len(labels.all) < MAX_BOARD_LABELS:
                labels, known = labels.adding(one.name, one.color)
            copies.append(known.but(color=one.color or known.color) if known else one)
        return labels, tuple(copies)

    def _current(self, copy: Label) -> Label | None:
        id = copy.id or _id_of(copy.name)
        label = next((one for one in self.all if one.id == id), None)
        if label is None:
            was_listed = copy.id or id in self.gathered
            return None if was_listed else copy
        return copy if copy.version == label.version else label

    def _require_free_name(self, label: Label) -> None:
        namesake = self.named(label.name)
        if namesake and namesake.id != label.id:
            taken = f"This board already has a label named {namesake.name}."
            raise Conflict(taken, code="label_exists", field="name")


class LabelChanges(Changes):
    name: Name | None = None
    color: Color | None = Field(None, description="Every task with the label gets it.")


def _id_of(name: str) -> str:
    return sha256(fold(name).encode()).hexdigest()[:12]


def _unused_color(labels: Iterable[Label]) -> str:
    used = {label.color for label in labels}
    further = (f"#{n * _STRIDE % 2**24:06x}" for n in range(1, MAX_BOARD_LABELS + 1))
    return next(color for colors in (_PALETTE, further) for color in colors if color not in used)
