"""The one seam between the application and its data.

It is as narrow as DynamoDB makes cheap: keys, ordered ranges and conditional commits.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from chalicelib.domain.core.errors import TooLarge

MAX_WRITES = 100
MAX_ITEM_BYTES = 400 * 1024
MAX_COMMIT_BYTES = 4 * 1024 * 1024
MAX_PARTITION_KEY_BYTES = 2048
MAX_SORT_KEY_BYTES = 1024
MAX_QUERY_BYTES = 1024 * 1024
ABSENT = 0

_LOOSE_WRITES = 50

# Attribute names, numbers and the mark of the commit, which DynamoDB counts toward an item's size.
_ITEM_OVERHEAD = 64


class Key(NamedTuple):
    partition: str
    sort: str

    @property
    def is_storable(self) -> bool:
        return (
            0 < len(self.partition.encode()) <= MAX_PARTITION_KEY_BYTES
            and 0 < len(self.sort.encode()) <= MAX_SORT_KEY_BYTES
        )


class Item(NamedTuple):
    key: Key
    data: str
    version: int
    index_key: Key | None = None
    """Its place in the index. Sort keys there must be unique within their partition."""
    expires: int | None = None
    """Epoch seconds. The store may keep it for days longer, so readers check."""

    @property
    def size(self) -> int:
        texts = (*self.key, *(self.index_key or ()), self.data)
        return _ITEM_OVERHEAD + sum(len(text.encode()) for text in texts)


class Put(NamedTuple):
    item: Item
    expect: int | None = None
    """The version that must be stored now: `ABSENT` for none, None for any."""

    @property
    def key(self) -> Key:
        return self.item.key


class Delete(NamedTuple):
    key: Key
    expect: int | None = None


class Check(NamedTuple):
    key: Key
    expect: int


Write = Put | Delete | Check


class Query(NamedTuple):
    """Items of one partition whose sort keys lie from `lower` to `upper`, both included."""

    partition: str
    lower: str
    upper: str
    limit: int
    descending: bool = False
    after: str | None = None
    """Leave out this sort key and all that come before it in the order of reading."""
    on_index: bool = False
    """Read the index, which may lag behind the table."""

    @property
    def bounds(self) -> tuple[str, str]:
        """The range that is left from `after` on."""
        if self.after is None:
            return self.lower, self.upper
        if self.descending:
            return self.lower, min(self.upper, self.after)
        return max(self.lower, self.after), self.upper


class Found(NamedTuple):
    items: list[Item]
    more: bool
    """Whether the limit, or `MAX_QUERY_BYTES`, left items out."""

    @classmethod
    def take(cls, items: Iterator[Item], limit: int) -> "Found":
        taken: list[Item] = []
        size = 0
        for item in items:
            if len(taken) == limit or size >= MAX_QUERY_BYTES:
                return cls(taken, more=True)
            taken.append(item)
            size += len(item.data) if item.data.isascii() else len(item.data.encode())
        return cls(taken, more=False)


class LostRace(Exception):
    """A commit's condition did not hold, and nothing was written."""


class Store(ABC):
    """Every method raises `Unavailable` when the storage cannot be reached or is full."""

    def get(self, key: Key) -> Item | None:
        return self.get_many([key]).get(key)

    def get_many(self, keys: Sequence[Key]) -> dict[Key, Item]:
        """Read consistently. Keys with no item are left out."""
        storable = [key for key in dict.fromkeys(keys) if key.is_storable]
        return {item.key: item for item in self._get_many(storable)} if storable else {}

    def query(self, query: Query) -> Found:
        return self.query_many([query])[0]

    @abstractmethod
    def query_many(self, queries: Sequence[Query]) -> list[Found]:
        """Run queries side by side."""

    def commit(self, writes: Sequence[Write]) -> None:
        """Apply all the writes, durably, or raise `LostRace` and apply none."""
        if writes:
            _enforce_limits(writes)
            self._commit(writes)

    def commit_each(self, writes: Sequence[Write]) -> None:
        """Apply any number of writes, in no order. If it raises, some may have been applied."""
        for start in range(0, len(writes), _LOOSE_WRITES):
            self.commit(writes[start : start + _LOOSE_WRITES])

    @abstractmethod
    def scan(self) -> Iterator[Item]:
        """Every item, in no order. For backups and migrations, never for a request."""

    @abstractmethod
    def sweep(self, now: int) -> None:
        """Drop some of the items that expired before `now`."""

    @abstractmethod
    def close(self) -> None:
        """Release the calling thread's connection. The next call opens a new one."""

    @abstractmethod
    def _get_many(self, keys: Sequence[Key]) -> list[Item]: ...

    @abstractmethod
    def _commit(self, writes: Sequence[Write]) -> None: ...


def _enforce_limits(writes: Sequence[Write]) -> None:
    """DynamoDB's limits hold for both stores, so that a laptop refuses what the cloud would."""
    if len(writes) > MAX_WRITES:
        raise ValueError(f"A commit holds at most {MAX_WRITES} writes, not {len(writes)}.")
    if len({write.key for write in writes}) < len(writes):
        raise ValueError("A commit may touch an item only once.")
    items = [write.item for write in writes if isinstance(write, Put)]
    keys = [write.key for write in writes] + [item.index_key for item in items if item.index_key]
    if not all(key.is_storable for key in keys):
        raise ValueError("A key is empty or too long.")
    sizes = [item.size for item in items]
    if max(sizes, default=0) > MAX_ITEM_BYTES or sum(sizes) > MAX_COMMIT_BYTES:
        raise TooLarge("That is too much to store in one piece. Shorten it or split it up.")
