"""How much of a partition is indexed, and in which sheets and volumes."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import Self

from pydantic import Field

from chalicelib.domain.core.backfills import Backfill
from chalicelib.domain.core.models import Entity, Model

VOLUME_SHEETS = (512, 64, 8)
"""Neighbours are bound together when they reach one of these sizes. With more sizes a search would
read less, and each message would be written more often."""


class Part(Model):
    """The keys after the part before it, up to `last`: a gap, a sheet or a volume of sheets."""

    last: str
    sheets: int = 0
    volume: str = ""
    pages: int = 0
    """Zero until the volume has been written."""
    changed: tuple[int, ...] = ()
    """Its sheets that have been rewritten since its pages were."""

    @property
    def is_gap(self) -> bool:
        return not self.sheets

    @property
    def is_outdated(self) -> bool:
        return bool(self.volume) and (bool(self.changed) or not self.pages)

    @property
    def unlisted(self) -> int:
        """The set of its sheets for which no page answers."""
        return sum(1 << at for at in self.changed) if self.pages else (1 << self.sheets) - 1


Parts = Sequence[Part]


class Catalogue(Entity):
    partition: str
    parts: dict[str, tuple[Part, ...]] = Field(default_factory=dict)
    """In order, by the prefix of their keys. What follows the last is the tail."""
    dropped: tuple[str, ...] = ()
    """Volumes whose pages are still to be removed."""

    def of(self, prefix: str) -> Parts:
        return self.parts.get(prefix, ())

    def spliced(self, prefix: str, start: int, end: int, new: Parts) -> Self:
        old = self.of(prefix)
        gone = {part.volume for part in old[start:end]} - {part.volume for part in new} - {""}
        parts = self.parts | {prefix: (*old[:start], *new, *old[end:])}
        return self.but(parts=parts, dropped=(*self.dropped, *sorted(gone)))


class Packed(Entity):
    """A sheet, or a volume's page or table of contents."""

    partition: str
    name: str
    data: str


class IndexEverything(Backfill):
    kind = "index_everything"
    accounts: bool = False
    """Whether the groups are done."""
    cursor: str | None = None


def past(cursor: str) -> str:
    """Sorts after a key, and before the next."""
    return f"{cursor} "


def first_of(parts: Parts, at: int) -> str:
    """Where a part begins, or after the last of them the tail."""
    return past(parts[at - 1].last) if at else ""


def part_at(parts: Parts, cursor: str) -> int:
    return bisect_left(parts, cursor, key=lambda part: part.last)


def to_bind(parts: Parts, sizes: Sequence[int]) -> tuple[int, int] | None:
    """The first run of neighbours that are together as large as a size which none of them has."""
    for size in sizes:
        start = sheets = 0
        for at, part in enumerate(parts):
            sheets += part.sheets
            if part.is_gap or part.sheets >= size:
                start, sheets = at + 1, 0
            elif sheets >= size:
                return start, at + 1
    return None
