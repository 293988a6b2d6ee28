"""The index's first level: the folded words of some dozens of neighbouring items, compressed.

Reading a sheet costs an eighth of reading its items, and tells exactly which of them match.
"""

import zlib
from base64 import b64decode, b64encode
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

from chalicelib.domain.core.searched import INDEXED_AT_ONCE, Words
from chalicelib.domain.core.text import searchable
from chalicelib.domain.core.times import stamp
from chalicelib.domain.search.terms import Terms

FILE_MARK = "+f+"
_CHARACTERS = 20_000
_MAY_GROW = 3
"""How many times its first size a sheet may become before it is divided."""


def person_mark(oid: str) -> str:
    return f"@{zlib.crc32(oid.encode()):08x}"


def packed(data: bytes) -> str:
    return b64encode(zlib.compress(data)).decode()


def unpacked(text: str) -> bytes:
    return zlib.decompress(b64decode(text))


class Line(NamedTuple):
    """One item on a sheet."""

    cursor: str
    time: str
    marks: str
    """What filters ask for, with spaces between."""
    text: str

    @classmethod
    def of(cls, cursor: str, words: Words) -> Self:
        text = " ".join(searchable("\n".join(words.texts)).split())
        return cls(cursor, stamp(words.time), _marks(words), text)


@dataclass(frozen=True)
class Wanted:
    terms: Terms
    marks: Sequence[Sequence[str]] = ()
    """A line must have one mark out of each of these."""

    def admits(self, line: Line) -> bool:
        return self._is_marked(line.marks) and self.terms.are_in_folded(line.text)

    def is_in(self, words: Words) -> bool:
        return self.terms.are_in(words.texts) and self._is_marked(_marks(words))

    def _is_marked(self, marks: str) -> bool:
        return all(any(mark in marks for mark in some) for some in self.marks)


class Sheet:
    def __init__(self, data: str) -> None:
        self._text = unpacked(data).decode()

    @staticmethod
    def pack(lines: Iterable[Line]) -> str:
        return packed("\n".join(map("\t".join, lines)).encode())

    @property
    def first_time(self) -> str | None:
        return self._text.split("\t", 2)[1] if self._text else None

    def lines(self, having: str = "") -> list[Line]:
        rows = self._text.split("\n") if having in self._text else []
        return [Line(*row.split("\t")) for row in rows if row and having in row]

    def matching(self, wanted: Wanted) -> list[Line]:
        longest = max(wanted.terms.words, key=len, default="")
        return [line for line in self.lines(longest) if wanted.admits(line)]


def fit_on_a_sheet(lines: Sequence[Line]) -> bool:
    return len(lines) == 1 or _fullness(lines) <= _MAY_GROW


def divided(lines: Sequence[Line]) -> Iterator[Sequence[Line]]:
    """A sheet's worth at a time, and at least once. A small remainder joins the last."""
    start, filled, left = 0, 0.0, _fullness(lines)
    for at, line in enumerate(lines):
        if filled >= 1 and left >= 0.5:
            yield lines[start:at]
            start, filled = at, 0.0
        filled, left = filled + _fullness([line]), left - _fullness([line])
    yield lines[start:]


def _fullness(lines: Sequence[Line]) -> float:
    return sum(max(1 / INDEXED_AT_ONCE, len(line.text) / _CHARACTERS) for line in lines)


def _marks(words: Words) -> str:
    return " ".join([*map(person_mark, words.people), *[FILE_MARK] * words.has_file])
