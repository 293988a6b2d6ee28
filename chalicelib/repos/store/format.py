"""The version of the stored format, which the store itself records."""

from collections.abc import Callable
from contextlib import suppress

from chalicelib.domain.core.errors import SetupError
from chalicelib.repos.store import ABSENT, Item, Key, LostRace, Put, Store

FORMAT_VERSION = 2
FORMAT_KEY = Key("SITE", "FORMAT")
RESTORING_KEY = Key("SITE", "RESTORING")


def _only_adds(_store: Store) -> None:
    """Nothing moves. The number rises because the older release would misread what is new."""


MIGRATIONS: dict[int, Callable[[Store], None]] = {1: _only_adds}
"""Each takes a store from that version to the next. It must be safe to stop and to repeat."""


def stored_format(store: Store) -> int | None:
    marker = store.get(FORMAT_KEY)
    return None if marker is None else int(marker.data)


def ensure_format(store: Store) -> None:
    """Mark a new store, migrate an older one, and refuse a newer one."""
    while True:
        markers = store.get_many([FORMAT_KEY, RESTORING_KEY])
        if RESTORING_KEY in markers:
            raise SetupError("A restore has not finished. Wait for it, or run it again.")
        marker = markers.get(FORMAT_KEY)
        if marker is None:
            _record(store, FORMAT_VERSION, over=ABSENT)
            continue
        found = int(marker.data)
        if found == FORMAT_VERSION:
            return
        require_readable(found)
        MIGRATIONS[found](store)
        _record(store, found + 1, over=marker.version)


def require_readable(found: int) -> None:
    if found > FORMAT_VERSION:
        raise SetupError(
            f"The data is in format {found}, and this release reads up to format"
            f" {FORMAT_VERSION}. Upgrade WeSchedule."
        )


def _record(store: Store, version: int, over: int) -> None:
    # If another process got there first, the caller reads what that one wrote.
    with suppress(LostRace):
        store.commit([Put(Item(FORMAT_KEY, str(version), over + 1), expect=over)])
