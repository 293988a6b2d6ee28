"""The store as one SQLite file."""

import os
import sqlite3
import threading
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path

from chalicelib.domain.errors import Unavailable
from chalicelib.observability import logger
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
_KEYS_PER_SELECT = 250
_LOCK_WAIT_SECONDS = 10

Row = tuple[str, str, int, str | None, str, int | None, str]


class SqliteStore(Store):
    def __init__(self, path: Path) -> None:
        self._path = path
        self._local = threading.local()
        # SQLite waits for its lock by sleeping, so this process's threads queue here instead.
        self._writing = threading.Lock()
        if not path.exists():
            path.touch(mode=0o600)
        with closing(self._connect()) as connection:
            connection.executescript(_SCHEMA)

    def query_many(self, queries: Sequence[Query]) -> list[Found]:
        with self._connection() as connection:
            return [_query(connection, query) for query in queries]

    def scan(self) -> Iterator[Item]:
        # One statement on its own connection reads one snapshot, whatever is written meanwhile.
        with closing(self._connect()) as connection:
            yield from map(_item, connection.execute(f"SELECT {_COLUMNS} FROM items"))

    def sweep(self, now: int) -> None:
        with self._connection() as connection:
            select = "SELECT pk, sk FROM items WHERE ttl < ? LIMIT 500"
            expired = connection.execute(select, [now]).fetchall()
        if expired:
            with self._transaction() as connection:
                delete = "DELETE FROM items WHERE pk = ? AND sk = ? AND ttl < ?"
                connection.executemany(delete, [(*key, now) for key in expired])

    def close(self) -> None:
        if connection := vars(self._local).pop(str(os.getpid()), None):
            connection.close()

    def _get_many(self, keys: Sequence[Key]) -> list[Item]:
        items: list[Item] = []
        with self._connection() as connection:
            for start in range(0, len(keys), _KEYS_PER_SELECT):
                some = keys[start : start + _KEYS_PER_SELECT]
                rows = connection.execute(
                    f"SELECT {_COLUMNS} FROM (VALUES {', '.join(['(?, ?)'] * len(some))})"
                    " CROSS JOIN items ON pk = column1 AND sk = column2",
                    [part for key in some for part in key],
                )
                items.extend(map(_item, rows.fetchall()))
        return items

    def _commit(self, writes: Sequence[Write]) -> None:
        with self._transaction() as connection:
            for write in writes:
                _apply(connection, write)

    @contextmanager
    def _transaction(self) -> Iterator[sqlite3.Connection]:
        with self._writing, self._connection() as connection:
            connection.execute("BEGIN IMMEDIATE")
            try:
                yield connection
                connection.commit()
            except BaseException:
                connection.rollback()
                raise

    @contextmanager
    def _connection(self) -> Iterator[sqlite3.Connection]:
        # A connection belongs to one thread, and must not be used across a fork.
        connections, process = vars(self._local), str(os.getpid())
        try:
            if process not in connections:
                connections[process] = self._connect()
            yield connections[process]
        except sqlite3.OperationalError as error:
            logger.error("The database refused an operation", reason=str(error))
            full = error.sqlite_errorcode == sqlite3.SQLITE_FULL
            cause = "The server's disk is full" if full else "The database is not available"
            raise Unavailable(f"{cause}. Try again shortly.", seconds=5) from error

    def _connect(self) -> sqlite3.Connection:
        connection = sqlite3.connect(self._path, timeout=_LOCK_WAIT_SECONDS, isolation_level=None)
        connection.execute("PRAGMA synchronous = FULL")
        return connection


def _query(connection: sqlite3.Connection, query: Query) -> Found:
    partition, sort = ("ipk", "isk") if query.on_index else ("pk", "sk")
    lower, upper = query.bounds
    rows = connection.execute(
        f"SELECT {_COLUMNS} FROM items"
        f" WHERE {partition} = ? AND {sort} BETWEEN ? AND ? AND {sort} IS NOT ?"
        f" ORDER BY {sort} {'DESC' if query.descending else 'ASC'} LIMIT ?",
        [query.partition, lower, upper, query.after, query.limit + 1],
    )
    with closing(rows):
        return Found.take(map(_item, rows), query.limit)


def _apply(connection: sqlite3.Connection, write: Write) -> None:
    if write.expect is not None:
        select = "SELECT version FROM items WHERE pk = ? AND sk = ?"
        row = connection.execute(select, write.key).fetchone()
        if (row[0] if row else ABSENT) != write.expect:
            raise LostRace
    if isinstance(write, Put):
        item = write.item
        connection.execute(
            f"REPLACE INTO items ({_COLUMNS}) VALUES (?, ?, ?, ?, ?, ?, ?)",
            [*item.key, item.version, *(item.index_key or (None, None)), item.expires, item.data],
        )
    elif isinstance(write, Delete):
        connection.execute("DELETE FROM items WHERE pk = ? AND sk = ?", write.key)


def _item(row: Row) -> Item:
    pk, sk, version, ipk, isk, ttl, data = row
    return Item(Key(pk, sk), data, version, None if ipk is None else Key(ipk, isk), ttl)
