"""The store as one SQLite file."""

import os
import sqlite3
import threading
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from functools import cache
from itertools import chain
from pathlib import Path

from chalicelib.domain.core.errors import Unavailable
from chalicelib.observability import logger
from chalicelib.repos import disk
from chalicelib.repos.store import (
    ABSENT,
    Delete,
    Found,
    Item,
    Key,
    LostRace,
    Put,
    Query,
    Store,
    Write,
)

_SCHEMA = """
PRAGMA journal_mode = WAL;
CREATE TABLE IF NOT EXISTS items (
    pk TEXT NOT NULL,
    sk TEXT NOT NULL,
    version INTEGER NOT NULL,
    ipk TEXT,
    isk TEXT,
    ttl INTEGER,
    data TEXT NOT NULL,
    PRIMARY KEY (pk, sk)
) WITHOUT ROWID;
CREATE INDEX IF NOT EXISTS by_index ON items (ipk, isk) WHERE ipk IS NOT NULL;
CREATE INDEX IF NOT EXISTS by_ttl ON items (ttl) WHERE ttl IS NOT NULL;
"""
_COLUMNS = "pk, sk, version, ipk, isk, ttl, data"
# A commit is one INSERT into this view. So it is atomic by itself, and never holds the database's
# write lock while it waits for Python's, which under load would make every writer queue for both.
_CONNECTION_SETUP = f"""
PRAGMA synchronous = FULL;
PRAGMA temp_store = MEMORY;
CREATE TEMP VIEW writes AS SELECT NULL AS kind, NULL AS expect, {_COLUMNS} FROM items;
CREATE TEMP TRIGGER apply_write INSTEAD OF INSERT ON writes BEGIN
    SELECT RAISE(ABORT, 'lost race') WHERE NEW.expect != coalesce(
        (SELECT version FROM items WHERE pk = NEW.pk AND sk = NEW.sk), {ABSENT}
    );
    DELETE FROM items WHERE NEW.kind = 'delete' AND pk = NEW.pk AND sk = NEW.sk;
    REPLACE INTO items ({_COLUMNS})
        SELECT NEW.pk, NEW.sk, NEW.version, NEW.ipk, NEW.isk, NEW.ttl, NEW.data
        WHERE NEW.kind = 'put';
END;
"""
_KEYS_PER_SELECT = 250
_LOCK_WAIT_SECONDS = 10
# Every read makes these, and a named tuple's own constructor takes three times as long.
_new = tuple.__new__

Row = tuple[str, str, int, str | None, str, int | None, str]


class SqliteStore(Store):
    def __init__(self, path: Path) -> None:
        self._path = path
        self._local = threading.local()
        # SQLite waits for its lock by sleeping, so this process's threads queue here instead.
        self._writing = threading.Lock()
        if not path.exists():
            path.touch(mode=0o600)
        with closing(self._open()) as connection:
            connection.executescript(_SCHEMA)

    def query_many(self, queries: Sequence[Query]) -> list[Found]:
        with self._connection() as connection:
            return [_query(connection, query) for query in queries]

    def scan(self) -> Iterator[Item]:
        # One statement on its own connection reads one snapshot, whatever is written meanwhile.
        try:
            with closing(self._open()) as connection:
                yield from map(_item, connection.execute(f"SELECT {_COLUMNS} FROM items"))
        except sqlite3.OperationalError as error:
            raise self._unavailable(error) from error

    def sweep(self, now: int) -> None:
        expired = "SELECT pk, sk FROM items WHERE ttl < ? LIMIT 500"
        with self._connection() as connection:
            # Looking first spares an idle server from taking the write lock.
            if connection.execute(expired, [now]).fetchall():
                with self._writing:
                    connection.execute(f"DELETE FROM items WHERE (pk, sk) IN ({expired})", [now])

    def close(self) -> None:
        if connection := vars(self._local).pop(str(os.getpid()), None):
            connection.close()

    def _get_many(self, keys: Sequence[Key]) -> list[Item]:
        items: list[Item] = []
        with self._connection() as connection:
            for start in range(0, len(keys), _KEYS_PER_SELECT):
                some = keys[start : start + _KEYS_PER_SELECT]
                items += map(_item, connection.execute(_select(len(some)), [*chain(*some)]))
        return items

    def _commit(self, writes: Sequence[Write]) -> None:
        insert = f"INSERT INTO writes VALUES {_placeholders(len(writes), 9)}"
        values = [value for write in writes for value in _write_row(write)]
        try:
            with self._connection() as connection, self._writing:
                connection.execute(insert, values)
        except sqlite3.IntegrityError as error:
            if error.sqlite_errorcode == sqlite3.SQLITE_CONSTRAINT_TRIGGER:
                raise LostRace from None
            raise

    @contextmanager
    def _connection(self) -> Iterator[sqlite3.Connection]:
        # A connection belongs to one thread, and must not be used across a fork.
        connections, process = vars(self._local), str(os.getpid())
        try:
            if process not in connections:
                connection = self._open()
                connection.executescript(_CONNECTION_SETUP)
                connections[process] = connection
            yield connections[process]
        except sqlite3.OperationalError as error:
            raise self._unavailable(error) from error

    def _unavailable(self, error: sqlite3.OperationalError) -> Unavailable:
        full = error.sqlite_errorcode == sqlite3.SQLITE_FULL or disk.is_full(self._path.parent)
        cause = "The server's disk is full" if full else "The database is not available"
        logger.error("The database refused an operation", reason=f"{cause}: {error}")
        return Unavailable(f"{cause}. Try again shortly.", seconds=5)

    def _open(self) -> sqlite3.Connection:
        return sqlite3.connect(self._path, timeout=_LOCK_WAIT_SECONDS, isolation_level=None)


def _query(connection: sqlite3.Connection, query: Query) -> Found:
    partition, sort = ("ipk", "isk") if query.on_index else ("pk", "sk")
    lower, upper = query.bounds
    rows = connection.execute(
        f"SELECT {_COLUMNS if query.on_index else 'sk, version, ipk, isk, ttl, data'} FROM items"
        f" WHERE {partition} = ? AND {sort} BETWEEN ? AND ? AND {sort} IS NOT ?"
        f" ORDER BY {sort} {'DESC' if query.descending else 'ASC'} LIMIT ?",
        [query.partition, lower, upper, query.after, query.limit + 1],
    )
    with closing(rows):
        items = map(_item, rows) if query.on_index else _items_of(query.partition, rows)
        return Found.take(items, query.limit)


def _items_of(pk: str, rows: sqlite3.Cursor) -> Iterator[Item]:
    for sk, version, ipk, isk, ttl, data in rows:
        yield _new(Item, (_new(Key, (pk, sk)), data, version, ipk and Key(ipk, isk), ttl))


@cache
def _select(keys: int) -> str:
    return (
        f"SELECT {_COLUMNS} FROM (VALUES {_placeholders(keys, 2)})"
        " CROSS JOIN items ON pk = column1 AND sk = column2"
    )


def _placeholders(rows: int, columns: int) -> str:
    return ", ".join([f"({', '.join('?' * columns)})"] * rows)


def _write_row(write: Write) -> tuple[str | int | None, ...]:
    if isinstance(write, Put):
        key, data, version, index_key, expires = write.item
        return "put", write.expect, *key, version, *(index_key or (None, None)), expires, data
    kind = "delete" if isinstance(write, Delete) else "check"
    return kind, write.expect, *write.key, None, None, None, None, None


def _item(row: Row) -> Item:
    pk, sk, version, ipk, isk, ttl, data = row
    return _new(Item, (_new(Key, (pk, sk)), data, version, ipk and Key(ipk, isk), ttl))
