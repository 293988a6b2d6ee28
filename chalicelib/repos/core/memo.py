"""Results that one request leaves for the next, in a bounded piece of the process's memory."""

from typing import TypeVar

K = TypeVar("K")
V = TypeVar("V")


class Memo(dict[K, V]):
    """For pure functions only: the key holds all that the value depends on, so none goes stale.

    When it is full it starts again from nothing, which spares a hit any bookkeeping. Threads need
    no lock, since a lost entry is only worked out again.
    """

    def __init__(self, capacity: int) -> None:
        self._capacity = self._room = capacity

    def keep(self, key: K, value: V, size: int) -> V:
        if size > self._room:
            self.clear()
            self._room = self._capacity
        self._room -= size
        self[key] = value
        return value
