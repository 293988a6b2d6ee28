"""Writing volumes: binding neighbours into one, filling its pages, and clearing old ones away.

Each function returns one step's changes, or none if it has nothing to do. Pages are written and
removed beside the step, each by itself, which on DynamoDB costs half. No search reads them then.
"""

from collections.abc import Sequence

from chalicelib.actions.core.context import Context
from chalicelib.domain.core.models import Entity
from chalicelib.domain.core.times import new_id
from chalicelib.domain.search import volumes
from chalicelib.domain.search.catalogue import Catalogue, Packed, Part, Parts, to_bind
from chalicelib.domain.search.sheets import Sheet, packed
from chalicelib.repos.core.changes import Change, Removed, Unchanged
from chalicelib.repos.core.layout import Ref, Span, ref_of
from chalicelib.repos.search import index
from chalicelib.repos.search.sources import Place
from chalicelib.repos.store import LostRace

_REMOVED_PER_STEP = 1000
_REPLACED_AT_ONCE = 25


def binding(ctx: Context, catalogue: Catalogue, place: Place, sizes: Sequence[int]) -> list[Change]:
    for span in (source.span for source in place.sources):
        if run := to_bind(catalogue.of(span.prefix), sizes):
            parts = catalogue.of(span.prefix)[slice(*run)]
            lasts = [last for some in sheets_of(ctx, span, parts) for last in some]
            bound = Part(last=lasts[-1], sheets=len(lasts), volume=new_id()[:10])
            contents = index.contents(span.partition, bound.volume)
            listed = index.holding(contents, packed("\n".join(lasts).encode()))
            return [catalogue.spliced(span.prefix, *run, [bound]), listed]
    return []


def writing(ctx: Context, catalogue: Catalogue, place: Place) -> list[Change]:
    for span in (source.span for source in place.sources):
        for at, part in enumerate(catalogue.of(span.prefix)):
            if part.is_outdated:
                current = part.but(pages=_write(ctx, catalogue, span, part), changed=())
                return [catalogue.spliced(span.prefix, at, at + 1, [current])]
    return []


def clearing(ctx: Context, catalogue: Catalogue) -> list[Change]:
    spans = [index.volume(catalogue.partition, id) for id in catalogue.dropped]
    pages = ctx.db.pages(spans, _REMOVED_PER_STEP)
    ctx.db.commit_each([Removed(ref_of(one)) for page in pages for one in page.items])
    left = tuple(id for id, page in zip(catalogue.dropped, pages, strict=True) if page.next)
    return [catalogue.but(dropped=left)] if spans else []


def sheets_of(ctx: Context, span: Span[Entity], parts: Parts) -> list[list[str]]:
    """The last key of each sheet, for each of these parts."""
    refs = {part.volume: index.contents(span.partition, part.volume) for part in parts}
    refs.pop("", None)
    lasts = dict(zip(refs, map(index.lasts_in, required(ctx, list(refs.values()))), strict=True))
    return [lasts.get(part.volume, [part.last]) for part in parts]


def required(ctx: Context, refs: Sequence[Ref[Packed]]) -> list[Packed]:
    """What a catalogue names. If any is gone, the catalogue has changed since it was read."""
    found = ctx.db.get_all(refs)
    if len(found) < len(refs):
        raise LostRace
    return found


def _write(ctx: Context, catalogue: Catalogue, span: Span[Entity], part: Part) -> int:
    """Only the pages that differ, which after an edit are few. Returns how many it has."""
    (lasts,) = sheets_of(ctx, span, [part])
    sheets = required(ctx, [index.sheet(span, last) for last in lasts])
    pages = volumes.pages_for((Sheet(one.data) for one in sheets), part.pages)
    stored = {ref_of(one): one for one in ctx.db.every(index.volume(span.partition, part.volume))}
    stored.pop(index.contents(span.partition, part.volume), None)
    new: list[Change] = []
    replaced: list[Change] = []
    for number, data in enumerate(pages):
        ref = index.page(span.partition, part.volume, number)
        if (old := stored.pop(ref, None)) is None:
            new.append(index.holding(ref, data))
        elif old.data != data:
            replaced.append(old.but(data=data))
    replaced += map(Removed, stored.values())
    ctx.db.commit_each(new)
    for start in range(0, len(replaced), _REPLACED_AT_ONCE):
        # A run that has been overtaken must not put older pages back.
        ctx.db.commit([*replaced[start : start + _REPLACED_AT_ONCE], Unchanged(catalogue)])
    return len(pages)
