"""Going back through the sources of a search, by the index where there is one.

The first reads of all sources are made side by side. After that a source is read further only when
it is the one whose newest items are still unknown, and only while the budget lasts.
"""

import heapq
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import reduce
from itertools import islice
from operator import and_, or_
from typing import Generic, NamedTuple, TypeVar

from chalicelib.actions.core.context import Context
from chalicelib.actions.search import indexing
from chalicelib.actions.search.binding import required, sheets_of
from chalicelib.domain.core.models import Entity
from chalicelib.domain.core.paging import MAX_LIMIT, Page
from chalicelib.domain.core.searched import INDEXED_AT_ONCE, Rewritten
from chalicelib.domain.core.times import stamp
from chalicelib.domain.search import volumes
from chalicelib.domain.search.catalogue import Packed, Part, Parts, first_of, past
from chalicelib.domain.search.sheets import Line, Sheet, Wanted
from chalicelib.repos.core import searched
from chalicelib.repos.core.layout import LAST, Ref, Span
from chalicelib.repos.search import index, sources
from chalicelib.repos.search.sources import Source

W = TypeVar("W")

FIRST_ITEMS = 20_000
"""Shared among the stretches that are not indexed. Most are tails, and far shorter than this."""
FURTHER_PAGES = 6
FURTHER_SHEETS = 512
_FEWEST_FIRST_ITEMS, _MOST_FIRST_ITEMS = 5, 2 * INDEXED_AT_ONCE
_MOST_NOTES = 20
# With few sheets to read, the word is rare and all will be needed. With many, the newest may do.
_FEW_SHEETS, _FIRST_SHEETS, _MOST_SHEETS = 16, 2, 64

Stretch = tuple[str, str]


class BudgetSpent(Exception):
    pass


@dataclass
class Reader(Generic[W]):
    """One source, from its newest key back."""

    source: Source
    where: W
    wanted: Wanted
    lower: str = ""
    before: str = LAST
    finished: bool = False
    parts: Parts = ()
    direct: list[Stretch] = field(default_factory=list)
    """What is read from the items themselves, whatever the index says."""
    proposed: list[tuple[int, int]] = field(default_factory=list)
    """The index of a part and a set of its sheets, newest first."""

    @property
    def span(self) -> Span[Entity]:
        return self.source.span

    @property
    def name(self) -> str:
        return f"{self.span.partition}#{self.span.prefix}"

    def reaches(self, first: str, last: str) -> bool:
        return first < self.before and last >= self.lower


class Step(NamedTuple, Generic[W]):
    """A reader has come this far back. What it stopped at may be a match."""

    reader: Reader[W]
    cursor: str | None
    """None at its end."""
    time: str = LAST
    found: Entity | None = None
    proposed: Ref[Entity] | None = None
    """The index says that this matched. It may since have changed or gone."""


class Reading(Generic[W]):
    def __init__(self, ctx: Context, readers: Sequence[Reader[W]]) -> None:
        self._ctx, self._db, self._readers = ctx, ctx.db, readers
        self._pages_left, self._sheets_left = FURTHER_PAGES, FURTHER_SHEETS

    def newest_first(self) -> Iterator[Step[W]]:
        """Raises `BudgetSpent` where it must stop short."""
        self._find_what_is_indexed()
        self._look_up()
        firsts = iter(self._first_pages())
        self._fetch_first_sheets()
        each = [self._steps(one, list(islice(firsts, len(one.direct)))) for one in self._readers]
        return heapq.merge(*each, key=lambda step: step.time, reverse=True)

    def _find_what_is_indexed(self) -> None:
        partitions = list(dict.fromkeys(reader.span.partition for reader in self._readers))
        # A note goes only after the index has followed it, so the notes are read first.
        pages = self._db.pages([searched.notes(one) for one in partitions], _MOST_NOTES)
        notes = dict(zip(partitions, pages, strict=True))
        self._db.expect(*map(index.catalogue, partitions))
        for reader in self._readers:
            partition = reader.span.partition
            catalogue = self._db.get(index.catalogue(partition))
            if catalogue and not notes[partition].next:
                reader.parts = catalogue.of(reader.span.prefix)
            reader.direct = _not_indexed(reader, notes[partition].items)

    def _look_up(self) -> None:
        asked = [
            (reader, at, part, lookups if part.pages else [])
            for reader, lookups in ((one, volumes.lookups(one.wanted)) for one in self._readers)
            for at, part in reversed(list(enumerate(reader.parts)))
            if not part.is_gap and reader.reaches(first_of(reader.parts, at), part.last)
        ]
        for reader, _, part, lookups in asked:
            self._db.expect(*(_page(reader, part, term) for terms in lookups for term in terms))
        for reader, at, part, lookups in asked:
            sets = [reduce(or_, (self._having(reader, part, x) for x in one)) for one in lookups]
            if sheets := reduce(and_, sets, (1 << part.sheets) - 1) | part.unlisted:
                reader.proposed.append((at, sheets))

    def _having(self, reader: Reader[W], part: Part, term: bytes) -> int:
        (page,) = required(self._ctx, [_page(reader, part, term)])
        return volumes.sheets_with(term, page.data)

    def _first_pages(self) -> list[Page[Entity]]:
        pairs = [(reader, stretch) for reader in self._readers for stretch in reader.direct]
        share = FIRST_ITEMS // max(len(pairs), 1)
        pages = self._db.pages(
            [reader.span.between(*stretch).reversed() for reader, stretch in pairs],
            min(max(share, _FEWEST_FIRST_ITEMS), _MOST_FIRST_ITEMS),
            [reader.before for reader, _ in pairs],
        )
        sources.meant_by(self._db, [item for page in pages for item in page.items])
        long = zip(pairs, pages, strict=True)
        behind = {x.span.partition for (x, _), y in long if len(y.items) == _MOST_FIRST_ITEMS}
        indexing.start(self._ctx, behind)
        return pages

    def _fetch_first_sheets(self) -> None:
        for reader in self._readers:
            left = _first_count(reader)
            for at, sheets in reader.proposed:
                if left > 0 and (volume := reader.parts[at].volume):
                    self._db.expect(index.contents(reader.span.partition, volume))
                left -= sheets.bit_count()
        firsts = (islice(self._sheets(one), _first_count(one)) for one in self._readers)
        self._db.get_all([ref for some in firsts for ref, _ in some])

    def _steps(self, reader: Reader[W], firsts: list[Page[Entity]]) -> Iterator[Step[W]]:
        direct = map(self._directly, [reader] * len(firsts), reader.direct, firsts)
        each = self._by_index(reader), *direct
        yield from heapq.merge(*each, key=lambda step: step.cursor or "", reverse=True)
        yield Step(reader, None)

    def _directly(
        self, reader: Reader[W], stretch: Stretch, page: Page[Entity]
    ) -> Iterator[Step[W]]:
        while True:
            time = LAST
            meant = sources.meant_by(self._db, page.items)
            for cursor, entity in zip(page.cursors, meant, strict=True):
                if (words := searched.words_of(entity)) and reader.wanted.is_in(words):
                    yield Step(reader, cursor, stamp(words.time), found=entity)
            if page.next is None:
                return
            if last := next(filter(None, map(searched.words_of, reversed(meant))), None):
                time = stamp(last.time)
            yield Step(reader, page.next, time)
            self._pages_left -= 1
            if self._pages_left < 0:
                raise BudgetSpent
            page = self._db.page(reader.span.between(*stretch).reversed(), MAX_LIMIT, page.next)

    def _by_index(self, reader: Reader[W]) -> Iterator[Step[W]]:
        span, sheets, count = reader.span, self._sheets(reader), _first_count(reader)
        some = list(islice(sheets, count))
        while some:
            stored = required(self._ctx, [ref for ref, _ in some])
            for (_, first), one in zip(some, stored, strict=True):
                sheet = Sheet(one.data)
                for line in reversed(sheet.matching(reader.wanted)):
                    if _is_for_the_index(reader, line):
                        ref = Ref(span.type, span.partition, span.prefix + line.cursor)
                        yield Step(reader, line.cursor, line.time, proposed=ref)
                if first:
                    yield Step(reader, first, sheet.first_time or LAST)
            count = min(2 * count, _MOST_SHEETS)
            some = list(islice(sheets, count))
            self._sheets_left -= len(some)
            if some and self._sheets_left < 0:
                raise BudgetSpent

    def _sheets(self, reader: Reader[W]) -> Iterator[tuple[Ref[Packed], str]]:
        """Those that may hold a match, newest first, each with its first key."""
        for at, sheets in reader.proposed:
            (lasts,) = sheets_of(self._ctx, reader.span, [reader.parts[at]])
            for n in volumes.members(sheets):
                first = past(lasts[n - 1]) if n else first_of(reader.parts, at)
                if reader.reaches(first, lasts[n]):
                    yield index.sheet(reader.span, lasts[n]), first


def _not_indexed(reader: Reader[W], notes: Sequence[Rewritten]) -> list[Stretch]:
    """The tail, the gaps and what has changed, joined where they overlap."""
    parts, prefix = reader.parts, reader.span.prefix
    stretches = [(first_of(parts, len(parts)), LAST)]
    stretches += [(first_of(parts, at), one.last) for at, one in enumerate(parts) if one.is_gap]
    stretches += [(x.first, x.last) for note in notes for x in note.ranges if x.prefix == prefix]
    joined: list[Stretch] = []
    for first, last in sorted(one for one in stretches if reader.reaches(*one)):
        if joined and first <= joined[-1][1]:
            first, earlier_last = joined.pop()
            last = max(last, earlier_last)
        joined.append((max(first, reader.lower), last))
    return joined


def _is_for_the_index(reader: Reader[W], line: Line) -> bool:
    is_read_directly = any(first <= line.cursor <= last for first, last in reader.direct)
    return reader.reaches(line.cursor, line.cursor) and not is_read_directly


def _first_count(reader: Reader[W]) -> int:
    count = sum(sheets.bit_count() for _, sheets in reader.proposed)
    return count if count <= _FEW_SHEETS else _FIRST_SHEETS


def _page(reader: Reader[W], part: Part, term: bytes) -> Ref[Packed]:
    return index.page(reader.span.partition, part.volume, volumes.page_of(term, part.pages))
