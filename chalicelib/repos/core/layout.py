"""The vocabulary in which a feature says where its entities live and how to find them."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any, Generic, Self, TypeVar

from chalicelib import discovery
from chalicelib.domain.core.models import Entity
from chalicelib.repos.store import Item, Key, Query

E = TypeVar("E", bound=Entity)
E_co = TypeVar("E_co", bound=Entity, covariant=True)

LAST = "\U0010ffff"
"""Sorts after every other character, so `prefix + LAST` ends the keys that have that prefix."""


@dataclass(frozen=True, slots=True)
class Ref(Generic[E_co]):
    """The address of one entity."""

    type: type[E_co]
    partition: str
    sort: str

    @property
    def key(self) -> Key:
        return Key(self.partition, self.sort)


@dataclass(frozen=True, slots=True)
class Span(Generic[E_co]):
    """The entities of one partition whose sort keys share a prefix.

    Bounds and cursors are what follows that prefix.
    """

    type: type[E_co]
    partition: str
    prefix: str
    lower: str = ""
    upper: str = LAST
    descending: bool = False
    index: bool = False

    def between(self, lower: str = "", upper: str = LAST) -> Self:
        """Both ends are included."""
        return replace(self, lower=lower, upper=upper)

    def reversed(self) -> Self:
        return replace(self, descending=not self.descending)

    def query(self, limit: int, cursor: str | None) -> Query:
        lower, upper = self.prefix + self.lower, self.prefix + self.upper
        after = self.prefix + cursor if cursor else None
        return Query(self.partition, lower, upper, limit, self.descending, after, self.index)

    def cursor(self, item: Item) -> str:
        return self.cursors([item])[0]

    def cursors(self, items: Iterable[Item]) -> list[str]:
        start = len(self.prefix)
        if self.index:
            return [(item.index_key or item.key).sort[start:] for item in items]
        return [item.key.sort[start:] for item in items]


@dataclass(frozen=True)
class Layout(Generic[E]):
    ref: Callable[[E], Ref[E]]
    index: Callable[[E], Key | None]
    expires: Callable[[E], datetime | None]
    mirrors: Callable[[E], Iterable[Entity]]
    sparse: bool = False

    def item(self, entity: E) -> Item:
        expires = self.expires(entity)
        return Item(
            self.ref(entity).key,
            entity.model_dump_json(exclude_defaults=self.sparse),
            entity.version,
            self.index(entity),
            None if expires is None else int(expires.timestamp()),
        )


_LAYOUTS: dict[type[Entity], Layout[Any]] = {}


def stored(
    entity_type: type[E],
    ref: Callable[[E], Ref[E]],
    *,
    index: Callable[[E], Key | None] = lambda _: None,
    expires: Callable[[E], datetime | None] = lambda _: None,
    mirrors: Callable[[E], Iterable[Entity]] = lambda _: (),
    sparse: bool = False,
) -> None:
    """Declare where entities of a type are kept.

    `mirrors` are small entities, written and removed with it, that list it in other partitions.
    Their keys must depend only on fields that never change.

    `sparse` leaves out the fields that have their defaults, which may then never change.
    """
    _LAYOUTS[entity_type] = Layout(ref, index, expires, mirrors, sparse)


def layout_of(entity: E) -> Layout[E]:
    if type(entity) not in _LAYOUTS:
        discovery.modules("chalicelib.repos")
    return _LAYOUTS[type(entity)]


def ref_of(entity: E) -> Ref[E]:
    return layout_of(entity).ref(entity)
