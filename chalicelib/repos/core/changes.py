"""What a commit can hold, and the writes that each comes to."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime

from chalicelib.domain.core.jobs import Job, Work
from chalicelib.domain.core.models import Entity
from chalicelib.repos.core.layout import Ref, layout_of, ref_of
from chalicelib.repos.store import ABSENT, Check, Delete, Item, Put, Write


@dataclass(frozen=True)
class Removed:
    """Delete an entity if it is unchanged, with its mirrors; or whatever is at a ref."""

    target: Entity | Ref[Entity]


@dataclass(frozen=True)
class Unchanged:
    """Write nothing, but require that an entity is as it was read."""

    entity: Entity


@dataclass(frozen=True)
class Absent:
    """Write nothing, but require that nothing is at a ref."""

    ref: Ref[Entity]


@dataclass(frozen=True)
class Overwritten:
    """Store an entity whatever is there now."""

    entity: Entity


Change = Entity | Work | Removed | Unchanged | Absent | Overwritten | None
"""A bare entity is stored if its version is current. Work is queued. None is skipped."""


def writes_for(changes: Iterable[Change], now: datetime) -> list[Write]:
    writes = [write for change in changes for write in _writes(change, now)]
    # A conditional write already makes the check that another part of the action asked for.
    guarded = {(w.key, w.expect) for w in writes if not isinstance(w, Check)}
    checks = {w: None for w in writes if isinstance(w, Check) and (w.key, w.expect) not in guarded}
    return [*(write for write in writes if not isinstance(write, Check)), *checks]


def stored_as(entity: Entity) -> Item:
    return layout_of(entity).item(entity)


def _writes(change: Change, now: datetime) -> Iterator[Write]:
    match change:
        case Entity():
            yield from _puts(change, expect=change.version)
        case Overwritten(entity):
            yield from _puts(entity, expect=None)
        case Work():
            yield from _puts(Job.of(change, due=now), expect=ABSENT)
        case Removed(Ref() as ref):
            yield Delete(ref.key)
        case Removed(Entity() as entity):
            yield Delete(ref_of(entity).key, entity.version)
            yield from (Delete(ref_of(mirror).key) for mirror in layout_of(entity).mirrors(entity))
        case Unchanged(entity):
            yield Check(ref_of(entity).key, entity.version)
        case Absent(ref):
            yield Check(ref.key, ABSENT)


def _puts(entity: Entity, expect: int | None) -> Iterator[Write]:
    yield Put(stored_as(entity.but(version=entity.version + 1)), expect)
    for mirror in layout_of(entity).mirrors(entity):
        yield from _puts(mirror, expect=None)
