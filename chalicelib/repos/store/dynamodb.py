"""The store as one DynamoDB table."""

import random
import secrets
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import TypeVar

from botocore.exceptions import BotoCoreError, ClientError
from pynamodb.attributes import NumberAttribute, UnicodeAttribute
from pynamodb.connection import Connection
from pynamodb.exceptions import PynamoDBException, VerboseClientError
from pynamodb.expressions.condition import Condition
from pynamodb.indexes import AllProjection, GlobalSecondaryIndex
from pynamodb.models import Model
from pynamodb.transactions import TransactWrite

from chalicelib.domain.core.errors import Unavailable, Unconfirmed
from chalicelib.observability import logger
from chalicelib.repos.store import (
    ABSENT,
    Check,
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

T = TypeVar("T")
U = TypeVar("U")

INDEX = "index"
_KEYS_PER_BATCH = 100
_BATCH_ATTEMPTS = _WRITE_ATTEMPTS = 7
_THREADS = 16
_CONNECT_SECONDS, _READ_SECONDS, _RETRIES = 2, 5, 3
_RACES = {
    "ConditionalCheckFailed",
    "ConditionalCheckFailedException",
    "TransactionConflict",
    "TransactionConflictException",
}
_MAY_HAVE_WRITTEN = {"InternalServerError", "TransactionInProgressException"}
# The SDK retries none of these. A conflict says nothing of the conditions, which are tried anew.
_LEFT_TO_US = {
    *("ProvisionedThroughputExceeded", "ThrottlingError"),
    *("TransactionConflict", "TransactionConflictException", "TransactionInProgressException"),
}


class Row(Model):
    pk = UnicodeAttribute(hash_key=True)
    sk = UnicodeAttribute(range_key=True)
    data = UnicodeAttribute(null=True)
    version = NumberAttribute(null=True)
    ipk = UnicodeAttribute(null=True)
    isk = UnicodeAttribute(null=True)
    ttl = NumberAttribute(null=True)
    by = UnicodeAttribute(null=True)


def _rows_of(table: str) -> type[Row]:
    """PynamoDB ties a model class to one table, and the table's name is a setting."""

    class Index(GlobalSecondaryIndex[Row]):  # type: ignore[no-untyped-call]
        class Meta:
            index_name = INDEX
            projection = AllProjection()

        ipk = UnicodeAttribute(hash_key=True)
        isk = UnicodeAttribute(range_key=True)

    class TableRow(Row):
        class Meta:
            table_name = table
            billing_mode = "PAY_PER_REQUEST"
            stream_view_type = "KEYS_ONLY"
            connect_timeout_seconds = _CONNECT_SECONDS
            read_timeout_seconds = _READ_SECONDS
            max_retry_attempts = _RETRIES
            max_pool_connections = 2 * _THREADS

        by_index = Index()

    return TableRow


def create_table(name: str) -> None:
    """Make a table on an emulator. On AWS, the CloudFormation stack makes it."""
    _rows_of(name).create_table(wait=True)


class DynamoDbStore(Store):
    def __init__(self, table: str) -> None:
        self._table = table
        self._rows = _rows_of(table)
        # Transactions and batches share the model's client, and so its connections and timeouts.
        self._connection: Connection = self._rows._get_connection().connection

    def query_many(self, queries: Sequence[Query]) -> list[Found]:
        return _side_by_side(self._query, queries)

    def commit_each(self, writes: Sequence[Write]) -> None:
        _side_by_side(self.commit, [[write] for write in writes])

    def scan(self) -> Iterator[Item]:
        with _translated_errors():
            yield from map(_item, self._rows.scan(consistent_read=True))

    def sweep(self, now: int) -> None:
        """DynamoDB drops expired items by itself."""

    def close(self) -> None:
        """A client holds nothing that needs releasing."""

    def _query(self, query: Query) -> Found:
        lower, upper = query.bounds
        if lower > upper:
            return Found([], more=False)
        sort = Row.isk if query.on_index else Row.sk
        # One more tells whether there is a next page, and another makes up for `after` itself.
        wanted = query.limit + (1 if query.after is None else 2)
        with _translated_errors():
            rows = self._rows.query(
                query.partition,
                sort.between(lower, upper) if lower else sort <= upper,
                consistent_read=not query.on_index,
                index_name=INDEX if query.on_index else None,
                scan_index_forward=not query.descending,
                limit=wanted,
            )
            later = (row for row in rows if (row.isk if query.on_index else row.sk) != query.after)
            return Found.take(map(_item, later), query.limit)

    def _get_many(self, keys: Sequence[Key]) -> list[Item]:
        batches = [keys[at : at + _KEYS_PER_BATCH] for at in range(0, len(keys), _KEYS_PER_BATCH)]
        return [_item(row) for rows in _side_by_side(self._get_rows, batches) for row in rows]

    def _get_rows(self, keys: Sequence[Key]) -> list[Row]:
        # `Model.batch_get` would resend unprocessed keys at once and without end.
        wanted = [{"pk": {"S": key.partition}, "sk": {"S": key.sort}} for key in keys]
        rows: list[Row] = []
        for attempt in range(_BATCH_ATTEMPTS):
            with _translated_errors():
                request = {self._table: {"Keys": wanted, "ConsistentRead": True}}
                reply = self._connection.dispatch("BatchGetItem", {"RequestItems": request})
            found = reply["Responses"].get(self._table, [])
            rows.extend(map(self._rows.from_raw_data, found))
            wanted = reply.get("UnprocessedKeys", {}).get(self._table, {}).get("Keys", [])
            if not wanted:
                return rows
            _back_off(attempt)
        raise _unavailable("UnprocessedKeys")

    def _commit(self, writes: Sequence[Write]) -> None:
        # The SDK repeats a call that got no clear answer, and the repeat may then trip over what
        # the first call wrote. So every item is marked with the commit that wrote it.
        mark = secrets.token_urlsafe(9)
        with _translated_errors(writing=True):
            try:
                self._write_patiently(writes, mark)
            except (PynamoDBException, BotoCoreError) as error:
                if not (_may_have_written(error) and self._has_written(writes, mark, error)):
                    raise

    def _write(self, writes: Sequence[Write], mark: str) -> None:
        match writes:
            # A lone write needs no transaction, which would cost double.
            case [Put(item, expect)]:
                self._row(item, mark).save(_condition(expect))
            case [Delete(key, expect)]:
                self._rows(*key).delete(_condition(expect))
            case _:
                self._transact(writes, mark)

    def _write_patiently(self, writes: Sequence[Write], mark: str) -> None:
        for attempt in range(_WRITE_ATTEMPTS - 1):
            try:
                return self._write(writes, mark)
            except PynamoDBException as error:
                if not (_codes(error) and _codes(error) <= _LEFT_TO_US):
                    raise
                if _may_have_written(error) and self._has_written(writes, mark, error):
                    return None
            _back_off(attempt)
        return self._write(writes, mark)

    def _transact(self, writes: Sequence[Write], mark: str) -> None:
        with TransactWrite(connection=self._connection, client_request_token=mark) as transaction:
            for write in writes:
                match write:
                    case Put(item, expect):
                        transaction.save(self._row(item, mark), _condition(expect))
                    case Delete(key, expect):
                        transaction.delete(self._rows(*key), _condition(expect))
                    case Check(key, expect):
                        transaction.condition_check(self._rows, *key, _condition(expect))

    def _has_written(self, writes: Sequence[Write], mark: str, error: Exception) -> bool:
        """Look whether a commit that seemed to fail was applied. False leaves its error to tell."""
        lost = bool(_codes(error) & _RACES)
        try:
            rows = self._get_rows([write.key for write in writes])
        except Unavailable:
            if lost:
                raise Unconfirmed from error
            return False
        match writes:
            case [Delete()]:
                return not rows
            case [Put(item)] if lost and any(row.version > item.version for row in rows):
                raise Unconfirmed from error  # It has been written again, whoever won.
        return any(row.by == mark for row in rows)

    def _row(self, item: Item, mark: str) -> Row:
        ipk, isk = item.index_key or (None, None)
        return self._rows(
            *item.key,
            data=item.data,
            version=item.version,
            ipk=ipk,
            isk=isk,
            ttl=item.expires,
            by=mark,
        )


def _item(row: Row) -> Item:
    index = Key(row.ipk, row.isk) if row.ipk else None
    expires = None if row.ttl is None else int(row.ttl)
    return Item(Key(row.pk, row.sk), row.data, int(row.version), index, expires)


def _condition(expect: int | None) -> Condition | None:
    if expect is None:
        return None
    return Row.pk.does_not_exist() if expect == ABSENT else Row.version == expect


def _side_by_side(call: Callable[[T], U], arguments: Sequence[T]) -> list[U]:
    if len(arguments) <= 1:
        return [call(argument) for argument in arguments]
    with ThreadPoolExecutor(_THREADS) as threads:
        return list(threads.map(call, arguments))


def _back_off(attempt: int) -> None:
    time.sleep(random.uniform(0, 0.02 * 2**attempt))


def _cause(error: BaseException) -> BaseException:
    """botocore's own error, from under PynamoDB's wrappers."""
    if isinstance(error, PynamoDBException) and error.cause:
        error = error.cause
    if isinstance(error, VerboseClientError) and error.__cause__:
        error = error.__cause__
    return error


def _codes(error: Exception) -> set[str]:
    """Empty if DynamoDB did not answer."""
    cause = _cause(error)
    if not isinstance(cause, ClientError):
        return set()
    reasons = {reason["Code"] for reason in cause.response.get("CancellationReasons", [])}
    return reasons - {"None"} or {cause.response["Error"]["Code"]}


def _may_have_written(error: Exception) -> bool:
    cause = _cause(error)
    if isinstance(cause, ClientError) and cause.response["ResponseMetadata"]["RetryAttempts"]:
        return True
    return _codes(error) <= _MAY_HAVE_WRITTEN


@contextmanager
def _translated_errors(*, writing: bool = False) -> Iterator[None]:
    try:
        yield
    except (PynamoDBException, ClientError, BotoCoreError) as error:
        codes = _codes(error)
        if codes & _RACES:
            raise LostRace from error
        reason = ", ".join(sorted(codes)) or type(_cause(error)).__name__
        if writing and codes <= _MAY_HAVE_WRITTEN:
            logger.error("DynamoDB did not confirm a write", reason=reason)
            raise Unconfirmed from error
        raise _unavailable(reason) from error


def _unavailable(reason: str) -> Unavailable:
    logger.error("DynamoDB refused an operation", reason=reason)
    return Unavailable(f"The database is not available ({reason}). Try again shortly.", seconds=2)
