"""Search: names first, then everything else from the newest back, within a budget.

The index only proposes. Every hit is read as it is now, from a place that the caller may see now.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import timedelta

from chalicelib.actions.accounts.accounts import require_named
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.groups.access import memberships
from chalicelib.actions.search.hits import Hit as Hit
from chalicelib.actions.search.hits import Presenter, Where
from chalicelib.actions.search.names import named
from chalicelib.actions.search.reading import FIRST_ITEMS as FIRST_ITEMS
from chalicelib.actions.search.reading import FURTHER_PAGES as FURTHER_PAGES
from chalicelib.actions.search.reading import BudgetSpent, Reader, Reading, Step
from chalicelib.actions.search.scope import Scope
from chalicelib.domain.boards.tasks import Attachment, Comment, Task
from chalicelib.domain.calendar.events import Event
from chalicelib.domain.chat.messages import Message
from chalicelib.domain.core.errors import Invalid
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.paging import Page
from chalicelib.domain.core.times import new_id, stamp
from chalicelib.domain.planning.polls import Poll
from chalicelib.domain.rooms.bookings import BookingRequest
from chalicelib.domain.search.search import Bookmark, SearchQuery
from chalicelib.domain.search.sheets import FILE_MARK, Wanted, person_mark
from chalicelib.domain.search.terms import Terms
from chalicelib.repos.accounts import accounts
from chalicelib.repos.chat import authors
from chalicelib.repos.core.layout import LAST
from chalicelib.repos.core.searched import words_of
from chalicelib.repos.search import search, sources

BOOKMARK_KEPT = timedelta(hours=1)
Searched = Message | Event | Task | Comment | Attachment | Poll | BookingRequest

_NAMES = "names"
"""In a bookmark, how many of the names have been given."""
_MOST_CHECKED = 2000
_FEWEST_CHECKED_AT_ONCE = 10

Cursors = dict[str, str | None]


@retry_on_conflict
def find(ctx: Context, form: Input[SearchQuery]) -> Page[Hit]:
    query = form.read()
    terms, scope = Terms(query.q), Scope(ctx, query)
    left = _bookmark(ctx, query.cursor).cursors if query.cursor else None
    readers = _readers(ctx, query, terms, scope, left)
    cursors: Cursors = {}
    hits: list[Hit] = []
    if left is None or _NAMES in left:
        given = int((left or {}).get(_NAMES) or 0)
        hits = named(ctx, query, terms, scope)[given:]
        if len(hits) > query.limit:
            hits, cursors[_NAMES] = hits[: query.limit], str(given + query.limit)
    if not cursors:
        steps = Reading(ctx, readers).newest_first()
        hits += _checked(ctx, query, Presenter(ctx, query, terms), steps, query.limit - len(hits))
    cursors |= {reader.name: reader.before for reader in readers if not reader.finished}
    return Page(hits, _bookmarked(ctx, cursors))


def _readers(
    ctx: Context, query: SearchQuery, terms: Terms, scope: Scope, left: Cursors | None
) -> list[Reader[Where]]:
    wanted = Wanted(terms, [_marks_of(ctx, query.by)] if query.by else [])
    with_file = replace(wanted, marks=[*wanted.marks, [FILE_MARK]])
    readers = []
    for source, where in scope.sources():
        only_files = query.has_file or source.kinds & query.wanted == {"file"}
        reader = Reader(source, where, with_file if only_files else wanted)
        if source.timed:
            reader.lower = stamp(query.after) if query.after else ""
            reader.before = stamp(query.before) if query.before else LAST
        if left is None or reader.name in left:
            reader.before = min(reader.before, (left or {}).get(reader.name) or LAST)
            readers.append(reader)
    return readers


def _marks_of(ctx: Context, username: str) -> list[str]:
    """A person's own, and those of the imported authors that they have claimed."""
    oid = require_named(ctx, username).oid
    imported = ctx.db.all_of([authors.of_group(one.gid) for one in memberships(ctx)])
    claimed = [one.id for one in imported if one.claim and one.claim.oid == oid]
    return [person_mark(one) for one in (oid, *claimed)]


def _checked(
    ctx: Context, query: SearchQuery, presenter: Presenter, steps: Iterator[Step[Where]], most: int
) -> list[Hit]:
    """The next hits. Each reader is left where the next page must begin."""
    hits: list[Hit] = []
    checked = 0
    while checked < _MOST_CHECKED:
        # One more than fits tells whether there is a next page.
        count = max(most - len(hits) + 1, _FEWEST_CHECKED_AT_ONCE if checked else 0)
        if not (batch := _with_matches(steps, count)):
            break
        checked += count
        for step, hit in zip(batch, _hits_at(ctx, query, presenter, batch), strict=True):
            if hit and len(hits) == most:
                return hits
            hits += [hit] if hit else []
            step.reader.before, step.reader.finished = step.cursor or "", step.cursor is None
    return hits


def _with_matches(steps: Iterator[Step[Where]], count: int) -> list[Step[Where]]:
    batch = []
    with suppress(BudgetSpent):
        for step in steps:
            batch.append(step)
            count -= bool(step.found or step.proposed)
            if not count:
                break
    return batch


def _hits_at(
    ctx: Context, query: SearchQuery, presenter: Presenter, steps: Sequence[Step[Where]]
) -> Iterator[Hit | None]:
    ctx.db.expect(*(step.proposed for step in steps if step.proposed))
    stored = [ctx.db.get(step.proposed) if step.proposed else step.found for step in steps]
    found = sources.meant_by(ctx.db, stored)
    presenter.fetch_for(found)
    person = accounts.by_username(ctx.db, query.by) if query.by else None
    for step, entity in zip(steps, found, strict=True):
        words, hit = words_of(entity), None
        if entity and words and (step.found or step.reader.wanted.is_in(words)):
            hit = presenter.hit(entity, step.reader.where)
        # A claim on an imported author need not cover all that they wrote.
        if hit and words and person and not (person.oid in words.people or hit.author == person):
            hit = None
        yield hit


def _bookmark(ctx: Context, id: str) -> Bookmark:
    bookmark = ctx.db.get(search.bookmark(ctx.actor.oid, id))
    if bookmark is None:
        raise Invalid("This search has expired. Start it again.", field="cursor")
    return bookmark


def _bookmarked(ctx: Context, cursors: Cursors) -> str | None:
    if not cursors:
        return None
    bookmark = Bookmark(
        oid=ctx.actor.oid, id=new_id(), cursors=cursors, expires=ctx.now + BOOKMARK_KEPT
    )
    ctx.commit(bookmark)
    return bookmark.id
