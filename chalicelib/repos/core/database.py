"""The store as one request sees it: typed, and with each item read at most once."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import Any, TypeVar

from chalicelib.domain.core.models import Entity
from chalicelib.domain.core.paging import MAX_LIMIT, Page, Paging
from chalicelib.domain.core.times import Clock
from chalicelib.repos.core import searched
from chalicelib.repos.core.changes import Change, Overwritten, writes_for
from chalicelib.repos.core.layout import LAST, Ref, Span
from chalicelib.repos.core.memo import Memo
from chalicelib.repos.store import ABSENT, MAX_WRITES, Found, Item, Key, Put, Query, Store, Write

E = TypeVar("E", bound=Entity)
_Address = tuple[str, str]
"""Equal to a `Key`, and much quicker to make. A request asks for dozens, most of them again."""

_DECODED = Memo[str, Any](capacity=1_000_000)
"""Shared entities by their stored text, of which it holds this many characters."""
_FEWEST_FOR_A_RANGE = 4


class Database:
    def __init__(self, store: Store, clock: Clock) -> None:
        self._store = store
        self._clock = clock
        self._expected: list[_Address] = []
        self._items: dict[_Address, Item | None] = {}
        self._entities: dict[_Address, Entity] = {}

    def expect(self, *refs: Ref[Entity]) -> None:
        """Have the next read bring these along, so that getting them costs no round trip."""
        self._expected += [(ref.partition, ref.sort) for ref in refs]

    def get(self, ref: Ref[E]) -> E | None:
        key = ref.partition, ref.sort
        if key not in self._items:
            self._fetch([key])
        return self._entity(ref.type, key)

    def get_all(self, refs: Iterable[Ref[E]]) -> list[E]:
        """Those that exist, in the order asked for, in one round trip."""
        wanted = [(ref.type, (ref.partition, ref.sort)) for ref in refs]
        if unread := [key for _, key in wanted if key not in self._items]:
            self._fetch(unread)
        return [entity for kind, key in wanted if (entity := self._entity(kind, key)) is not None]

    def read_ahead(self, refs: Iterable[Ref[Entity]]) -> None:
        """Fetch many small items that will be asked for, trading a round trip for fewer units.

        DynamoDB charges for each key of a get, but for a range only by its size. So items of one
        type and partition are first sought as a range, of at most twice their number.
        """
        alike: defaultdict[tuple[type, str], set[str]] = defaultdict(set)
        for ref in refs:
            alike[ref.type, ref.partition].add(ref.sort)
        ranges = [
            Query(partition, min(sorts), max(sorts), limit=2 * len(sorts))
            for (_, partition), sorts in alike.items()
            if len(sorts) >= _FEWEST_FOR_A_RANGE
        ]
        for found in self._store.query_many(ranges) if ranges else ():
            for item in found.items:
                self._items.setdefault(item.key, item)
        keys = ((partition, sort) for (_, partition), sorts in alike.items() for sort in sorts)
        if unread := [key for key in keys if key not in self._items]:
            self._fetch(unread)

    def page(self, span: Span[E], limit: int = MAX_LIMIT, cursor: str | None = None) -> Page[E]:
        return self._page(span, self._store.query(span.query(limit, cursor)))

    def paged(self, span: Span[E], paging: Paging) -> Page[E]:
        return self.page(span, paging.limit, paging.cursor)

    def pages(
        self, spans: Sequence[Span[E]], limit: int = MAX_LIMIT, cursors: Sequence[str | None] = ()
    ) -> list[Page[E]]:
        """A page of each span, read side by side: the first, or the one after its cursor."""
        queries = [span.query(limit, cursor) for span, cursor in zip_longest(spans, cursors)]
        found = self._store.query_many(queries) if queries else []
        return [self._page(span, one) for span, one in zip(spans, found, strict=True)]

    def every(self, span: Span[E]) -> Iterator[E]:
        """The whole span, page after page. For spans whose length is bounded, and for jobs."""
        return self._from(self.page(span), span)

    def all_of(self, spans: Sequence[Span[E]]) -> list[E]:
        """Several whole spans, each of bounded length, read side by side."""
        firsts = zip(self.pages(spans), spans, strict=True)
        return [entity for first, span in firsts for entity in self._from(first, span)]

    def refs_in(self, partition: str, limit: int, prefix: str = "") -> list[Ref[Entity]]:
        """The first items of a partition, whatever their types, for deleting them."""
        found = self._store.query(Query(partition, prefix, prefix + LAST, limit))
        return [Ref(Entity, *item.key) for item in found.items]

    def commit(self, changes: Sequence[Change]) -> list[Write]:
        """Apply the changes atomically, and advance the `version` of each entity stored."""
        now = self._clock.now()
        writes = [self._over_expired(write) for write in writes_for(changes, now)]
        notes = writes_for(searched.following_from(changes, self._as_read, now), now)
        if len(writes) + len(notes) > MAX_WRITES:
            # A note of a change that then fails is harmless, and a change without one is not.
            self._store.commit_each(notes)
        else:
            writes += notes
        self._store.commit(writes)
        for write in writes:
            self._entities.pop(write.key, None)
            if isinstance(write, Put):
                self._items[write.key] = write.item
            else:
                self._items.pop(write.key, None)
        for change in changes:
            entity = change.entity if isinstance(change, Overwritten) else change
            if isinstance(entity, Entity):
                vars(entity)["version"] += 1
        return writes

    def commit_each(self, changes: Sequence[Change]) -> None:
        """Apply any number of changes that do not depend on each other, and are not read again."""
        self._store.commit_each(writes_for(changes, self._clock.now()))

    def forget(self) -> None:
        """Read everything anew from here on."""
        self._items.clear()
        self._entities.clear()

    def _as_read(self, ref: Ref[Entity]) -> Entity | None:
        return self._entity(ref.type, ref.key) if ref.key in self._items else None

    def _from(self, page: Page[E], span: Span[E]) -> Iterator[E]:
        yield from page.items
        while page.next:
            page = self.page(span, cursor=page.next)
            yield from page.items

    def _fetch(self, keys: list[_Address]) -> None:
        keys += [key for key in self._expected if key not in self._items]
        self._expected.clear()
        found = self._store.get_many(list(map(Key._make, keys)))
        self._items.update(dict.fromkeys(keys))
        self._items.update(found.items())

    def _entity(self, kind: type[E], key: _Address) -> E | None:
        known = self._entities.get(key)
        if known is not None and isinstance(known, kind):
            return known
        item = self._items[key]
        if item is None or self._expired(item):
            return None
        entity = _decoded(kind, [item])[0] if kind.shared else kind.model_validate_json(item.data)
        self._entities[key] = entity
        return entity

    def _page(self, span: Span[E], found: Found) -> Page[E]:
        live = [item for item in found.items if item.expires is None or not self._expired(item)]
        return Page(
            _decoded(span.type, live),
            next=span.cursor(found.items[-1]) if found.more else None,
            cursors=span.cursors(live),
        )

    def _expired(self, item: Item) -> bool:
        return item.expires is not None and item.expires <= self._clock.now().timestamp()

    def _over_expired(self, write: Write) -> Write:
        """An expired item was read as absent, but the store still has it."""
        lingering = self._items.get(write.key)
        if write.expect == ABSENT and lingering is not None and self._expired(lingering):
            if isinstance(write, Put):
                return Put(write.item, lingering.version)
            return write._replace(expect=lingering.version)
        return write


def _decoded(kind: type[E], items: Sequence[Item]) -> list[E]:
    if not kind.shared:
        return [kind.model_validate_json(item.data) for item in items]
    return [
        known
        if type(known := _DECODED.get(item.data)) is kind
        else _DECODED.keep(item.data, kind.model_validate_json(item.data), len(item.data))
        for item in items
    ]
