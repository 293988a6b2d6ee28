"""Notes, in the commit that makes it, each change to words that a search can find.

No feature has to remember the index: it only declares, beside `stored`, what its entities say.
"""

import secrets
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any, Generic, TypeVar

from chalicelib.domain.core.jobs import Job
from chalicelib.domain.core.models import Entity
from chalicelib.domain.core.searched import (
    INDEXED_AT_ONCE,
    IndexBehind,
    KeyRange,
    Rewritten,
    Words,
)
from chalicelib.domain.core.times import new_timed_id
from chalicelib.repos.core.changes import Change, Overwritten, Removed
from chalicelib.repos.core.layout import Ref, Span, ref_of, stored
from chalicelib.repos.store import Key

E = TypeVar("E", bound=Entity)

INDEX = "INDEX#"
"""Begins the sort keys of a partition's index."""

# Each commit of an import puts the job off again, so that it indexes once, at the end.
_MANY, _AFTER_MANY = 10, timedelta(seconds=10)


@dataclass(frozen=True)
class _Searched(Generic[E]):
    words: Callable[[E], Words | None]
    at: Callable[[E], Key]
    appended: Callable[[E], int | None]


_SEARCHED: dict[type[Entity], _Searched[Any]] = {}


def searched(
    entity_type: type[E],
    words: Callable[[E], Words | None],
    *,
    at: Callable[[E], Key] = lambda it: ref_of(it).key,
    appended: Callable[[E], int | None] = lambda _: None,
) -> None:
    """Declare what a search finds in entities of a type.

    `at` is the key by which it is read, if that is a pointer's and not its own.

    `appended` gives a number for a new entity whose key follows all others of its kind. Such a one
    is in the tail that searches read anyway, so it costs no write. Every so many start the job.
    """
    _SEARCHED[entity_type] = _Searched(words, at, appended)


def words_of(entity: Entity | None) -> Words | None:
    return _SEARCHED[type(entity)].words(entity) if entity and type(entity) in _SEARCHED else None


def notes(partition: str) -> Span[Rewritten]:
    return Span(Rewritten, partition, f"{INDEX}NOTE#")


def indexing(partition: str, due: datetime) -> Change:
    """A partition has one job. A run that is under way loses its next commit, and starts anew."""
    work = IndexBehind(partition=partition)
    return Overwritten(Job.of(work, due, work.job_id).but(version=secrets.randbits(48)))


def noting(keys: Iterable[Key], now: datetime) -> list[Change]:
    """The changes which say that the words at these keys are new, different or gone."""
    places: defaultdict[str, list[str]] = defaultdict(list)
    for partition, sort in keys:
        places[partition].append(sort)
    changes: list[Change] = []
    for partition, sorts in places.items():
        note = Rewritten(partition=partition, id=new_timed_id(now), ranges=_ranges(sorts))
        changes += [note, indexing(partition, now + _AFTER_MANY if len(sorts) > _MANY else now)]
    return changes


def following_from(
    changes: Sequence[Change], as_read: Callable[[Ref[Entity]], Entity | None], now: datetime
) -> list[Change]:
    """What must be committed with some changes. `as_read` gives an entity as it was, if known."""
    rewritten: set[Key] = set()
    grown: set[str] = set()
    for entity, removed in _searched_among(changes):
        kind = _SEARCHED[type(entity)]
        new = {} if removed else _said(entity)
        if not entity.version and (number := kind.appended(entity)) is not None:
            if number and number % INDEXED_AT_ONCE == 0:
                grown.add(kind.at(entity).partition)
        elif (before := as_read(ref_of(entity))) and before.version == entity.version:
            old = _said(before)
            rewritten.update(key for key in old | new if old.get(key) != new.get(key))
        elif entity.version or new:
            rewritten.add(kind.at(entity))
    grown -= {key.partition for key in rewritten}
    return [*noting(rewritten, now), *(indexing(partition, now) for partition in grown)]


def _searched_among(changes: Sequence[Change]) -> Iterator[tuple[Entity, bool]]:
    """Also says whether each is removed."""
    for change in changes:
        match change:
            case Removed(Entity() as entity) | Overwritten(entity) | (Entity() as entity) if (
                type(entity) in _SEARCHED
            ):
                yield entity, isinstance(change, Removed)


def _said(entity: Entity) -> dict[Key, Words]:
    words = words_of(entity)
    return {_SEARCHED[type(entity)].at(entity): words} if words else {}


def _ranges(sorts: list[str]) -> tuple[KeyRange, ...]:
    kinds: defaultdict[str, list[str]] = defaultdict(list)
    for sort in sorts:
        kind, _, rest = sort.partition("#")
        kinds[f"{kind}#"].append(rest)
    return tuple(KeyRange(prefix=x, first=min(kinds[x]), last=max(kinds[x])) for x in kinds)


stored(Rewritten, lambda it: Ref(Rewritten, it.partition, notes(it.partition).prefix + it.id))
