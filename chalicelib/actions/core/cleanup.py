"""Finishes a deletion. It took effect in one small commit; here each feature clears up after it."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from enum import IntEnum
from typing import Any, TypeVar

from chalicelib.actions.core.context import Context
from chalicelib.actions.core.jobs import STEP_WRITES, Step, done, go_on, handles
from chalicelib.domain.core.jobs import Deletion
from chalicelib.repos.core.changes import Change, Removed

D = TypeVar("D", bound=Deletion)
Cleaner = Callable[[Context, D], Sequence[Change]]


class Stage(IntEnum):
    FIRST = 1
    """Remove what writers' commits depend on, so that nothing new arrives."""
    MIDDLE = 2
    LATE = 3
    """Remove what the cleaners in the middle still had to read."""
    LAST = 4
    """Empty the partition, now that nobody needs it to find things elsewhere."""


_CLEANERS: defaultdict[type[Deletion], list[tuple[Stage, Cleaner[Any]]]] = defaultdict(list)


def cleans(deletion: type[D], stage: Stage = Stage.MIDDLE) -> Callable[[Cleaner[D]], Cleaner[D]]:
    """Register a function that returns the next batch of changes, or none when it is finished.

    It is called again after each batch, so it keeps no cursor: a batch must remove whatever
    made the function return it. A batch comes to at most `STEP_WRITES` writes.
    """

    def register(cleaner: Cleaner[D]) -> Cleaner[D]:
        handles(deletion)(_clean)
        _CLEANERS[deletion].append((stage, cleaner))
        _CLEANERS[deletion].sort(key=lambda entry: entry[0])
        return cleaner

    return register


def emptying(ctx: Context, partition: str) -> list[Change]:
    """The next batch in removing every item of a partition."""
    return [Removed(ref) for ref in ctx.db.refs_in(partition, STEP_WRITES)]


def _clean(ctx: Context, deletion: Deletion) -> Step:
    for _, cleaner in _CLEANERS[type(deletion)]:
        if changes := cleaner(ctx, deletion):
            return go_on(deletion, *changes)
    return done()
