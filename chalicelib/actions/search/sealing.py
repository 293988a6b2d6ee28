"""Writing sheets: for what has none, and anew for what has changed.

Each function returns one step's changes, or none if it has nothing to do.
"""

from bisect import bisect_left
from collections.abc import Sequence

from chalicelib.actions.core.context import Context
from chalicelib.actions.core.jobs import STEP_WRITES
from chalicelib.actions.search.binding import sheets_of
from chalicelib.domain.core.models import Entity
from chalicelib.domain.core.paging import Page
from chalicelib.domain.core.searched import KeyRange, Rewritten
from chalicelib.domain.search.catalogue import Catalogue, Part, first_of, part_at, past
from chalicelib.domain.search.sheets import Line, Sheet, divided, fit_on_a_sheet
from chalicelib.repos.core import searched
from chalicelib.repos.core.changes import Change, Overwritten, Removed
from chalicelib.repos.core.layout import LAST, Span
from chalicelib.repos.search import index, sources
from chalicelib.repos.search.sources import Place

_ITEMS_PER_STEP = 2048
_SHEETS_PER_STEP = 64
_REWRITTEN_PER_STEP = 8


def filling(ctx: Context, catalogue: Catalogue, place: Place) -> list[Change]:
    """Seal the start of a gap, or of a tail that has grown long."""
    gaps = []
    for source in place.sources:
        parts = catalogue.of(source.span.prefix)
        at = next((at for at, part in enumerate(parts) if part.is_gap), len(parts))
        last = parts[at].last if at < len(parts) else LAST
        gaps.append((source, at, source.span.between(first_of(parts, at), last)))
    pages = ctx.db.pages([span for _, _, span in gaps], _ITEMS_PER_STEP)
    for (source, at, span), page in zip(gaps, pages, strict=True):
        if span.upper != LAST or page.next or len(page.items) >= source.worth_a_sheet:
            return _sealed(ctx, catalogue, at, span, page)
    return []


def following_notes(ctx: Context, catalogue: Catalogue, place: Place) -> list[Change]:
    """Drop the notes on what is not indexed, or else take the first one a little further."""
    notes = ctx.db.page(searched.notes(catalogue.partition), STEP_WRITES - 1).items
    left = [_on_sheets(catalogue, note) for note in notes]
    if idle := [note for note, ranges in zip(notes, left, strict=True) if not ranges]:
        return [Removed(note) for note in idle]
    if not notes:
        return []
    keys, *others = left[0]
    span = next(one.span for one in place.sources if one.span.prefix == keys.prefix)
    reached, changes = _rewritten(ctx, catalogue, span, keys)
    if reached < keys.last:
        others.append(keys.but(first=past(reached)))
    return [*changes, notes[0].but(ranges=tuple(others)) if others else Removed(notes[0])]


def _on_sheets(catalogue: Catalogue, note: Rewritten) -> list[KeyRange]:
    """Those of its ranges that reach a sheet, each from the first part that has one."""
    found = []
    for keys in note.ranges:
        parts = catalogue.of(keys.prefix)
        reached = range(part_at(parts, keys.first), min(part_at(parts, keys.last) + 1, len(parts)))
        if (at := next((at for at in reached if not parts[at].is_gap), None)) is not None:
            found.append(keys.but(first=max(keys.first, first_of(parts, at))))
    return found


def _rewritten(
    ctx: Context, catalogue: Catalogue, span: Span[Entity], keys: KeyRange
) -> tuple[str, list[Change]]:
    """Write the first sheets of a range again. Also returns the last key that they cover."""
    parts = catalogue.of(span.prefix)
    at = part_at(parts, keys.first)
    part, (lasts,) = parts[at], sheets_of(ctx, span, [parts[at]])
    firsts = [first_of(parts, at), *map(past, lasts)]
    ends = bisect_left(lasts, keys.first), min(bisect_left(lasts, keys.last) + 1, len(lasts))
    chosen = range(*ends)[:_REWRITTEN_PER_STEP]
    ctx.db.expect(*(index.sheet(span, lasts[n]) for n in chosen))
    pages = ctx.db.pages([span.between(firsts[n], lasts[n]) for n in chosen])
    changes: list[Change] = []
    changed, overgrown = set(part.changed), set()
    for n, page in zip(chosen, pages, strict=True):
        ref, lines = index.sheet(span, lasts[n]), _lines(ctx, page)
        if page.next or not fit_on_a_sheet(lines):
            overgrown.add(n)
            changes.append(Removed(ref))
        elif (old := ctx.db.get(ref)) and old.data != (data := Sheet.pack(lines)):
            changed.add(n)
            changes.append(old.but(data=data))
    new = [part.but(changed=tuple(sorted(changed))) if part.volume else part]
    if overgrown:
        # Its sheets would be numbered differently, so the volume comes apart and is bound anew.
        new = [Part(last=last, sheets=int(n not in overgrown)) for n, last in enumerate(lasts)]
    return lasts[chosen[-1]], [*changes, catalogue.spliced(span.prefix, at, at + 1, new)]


def _sealed(
    ctx: Context, catalogue: Catalogue, at: int, span: Span[Entity], page: Page[Entity]
) -> list[Change]:
    is_tail = span.upper == LAST
    sheets = list(divided(_lines(ctx, page)))
    reached = page.next or (page.cursors[-1] if is_tail else span.upper)
    lasts = [*(lines[-1].cursor for lines in sheets[:-1]), reached][:_SHEETS_PER_STEP]
    new = [Part(last=last, sheets=1) for last in lasts]
    filled = lasts[-1] == span.upper
    return [
        catalogue.spliced(span.prefix, at, at + filled, new),
        *(
            Overwritten(index.holding(index.sheet(span, last), Sheet.pack(lines)))
            for last, lines in zip(lasts, sheets, strict=False)
        ),
    ]


def _lines(ctx: Context, page: Page[Entity]) -> Sequence[Line]:
    said = map(searched.words_of, sources.meant_by(ctx.db, page.items))
    return [Line.of(at, words) for at, words in zip(page.cursors, said, strict=True) if words]
