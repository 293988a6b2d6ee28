"""A real store that counts its round trips, can undo writes, and lets a test cut in.

It fails the test that writes a key of which the live hints know nothing.
"""

from contextlib import contextmanager

import pytest

from chalicelib.repos.live import hints
from chalicelib.repos.store import Check, Delete, Put, Store


class WatchedStore(Store):
    def __init__(self, inner):
        self.inner = inner
        self.calls = []
        self.written = []
        self._originals = None
        self._before_commit = None

    @contextmanager
    def round_trips(self):
        """Yields the list of calls made in the block. Queries side by side count as one."""
        self.calls = calls = []
        yield calls
        self.calls = []

    @contextmanager
    def undone(self):
        """Yields the keys written in the block, and puts their items back afterwards."""
        self._originals = originals = {}
        try:
            yield originals
        finally:
            self._originals = None
            for key, item in originals.items():
                self.inner.commit([Put(item) if item else Delete(key)])

    def before_next_commit(self, rival):
        """Run `rival` between an action's reads and its commit: a race with a known winner."""
        self._before_commit = rival

    def query_many(self, queries):
        self.calls.append("query")
        return self.inner.query_many(queries)

    def scan(self):
        self.calls.append("scan")
        return self.inner.scan()

    def sweep(self, now):
        self.inner.sweep(now)

    def close(self):
        self.inner.close()

    def _get_many(self, keys):
        self.calls.append("get")
        return list(self.inner.get_many(keys).values())

    def _commit(self, writes):
        rival, self._before_commit = self._before_commit, None
        if rival:
            rival()
        self.calls.append("commit")
        keys = [write.key for write in writes if not isinstance(write, Check)]
        for key in keys:
            if hints.of_key(key) is None:
                pytest.fail(
                    f"Give {key} a hint in repos/live/hints.py, or declare it silent there."
                )
        if self._originals is not None:
            found = self.inner.get_many(keys)
            for key in keys:
                self._originals.setdefault(key, found.get(key))
        self.inner.commit(writes)
        self.written.extend(keys)
