"""moto on a loopback port, standing in for AWS."""

import json
import logging
import threading
from collections import defaultdict
from contextlib import contextmanager
from copy import copy
from functools import partial
from unittest.mock import patch

from botocore.awsrequest import AWSResponse
from moto.core import DEFAULT_ACCOUNT_ID
from moto.core.utils import camelcase_to_underscores
from moto.dynamodb.exceptions import DynamodbException
from moto.dynamodb.models import DynamoDBBackend
from moto.dynamodb.models.table import Table
from moto.dynamodb.responses import DynamoHandler
from moto.server import DomainDispatcherApplication, create_backend_app
from werkzeug.serving import make_server

SERVES_ONE_AT_A_TIME = True
"""The rehearsal runs the races again, on an emulator that does not."""

_turn = threading.Lock()


def _transact(backend, writes, _original=DynamoDBBackend.transact_write_items):
    """To be able to roll back, moto would deep-copy the table once for each write."""
    snapshots = {}

    def snapshot_once(table, _memo):
        if table.name not in snapshots:
            snapshots[table.name] = _snapshot(table)
        return snapshots[table.name]

    Table.__deepcopy__ = snapshot_once
    try:
        return _original(backend, writes)
    finally:
        del Table.__deepcopy__


def _snapshot(table):
    """The store only puts and deletes whole items, so the copy may share them."""
    saved = copy(table)
    saved.items = defaultdict(
        dict, {key: items.copy() for key, items in table.items.items() if items}
    )
    if table.stream_shard:
        saved.stream_shard = copy(table.stream_shard)
        saved.stream_shard.table, saved.stream_shard.items = saved, [*table.stream_shard.items]
    return saved


def _unsorted_items(table):
    return [item for partition in table.items.values() for item in partition.values()]


def _query(table, *arguments, _original=Table.query, **options):
    """moto would sort the whole table, although it then sorts what it has found."""
    view = copy(table)
    view.all_items = partial(_unsorted_items, table)
    return _original(view, *arguments, **options)


@contextmanager
def emulator():
    """Yields the endpoint. Calls take turns, because moto's transactions are not atomic."""
    application = DomainDispatcherApplication(create_backend_app)

    def one_at_a_time(environ, start_response):
        with _turn:
            return list(application(environ, start_response))

    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    server = make_server("127.0.0.1", 0, one_at_a_time, threaded=True)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    try:
        with (
            patch.object(DynamoDBBackend, "transact_write_items", _transact),
            patch.object(Table, "query", _query),
        ):
            yield f"http://127.0.0.1:{server.port}"
    finally:
        server.shutdown()


def skip_http(store):
    """Hand the store's requests straight to moto's handlers, since HTTP is most of a call's cost.

    A request that moto refuses has changed nothing. It goes on by HTTP, so that botocore raises
    its own error.
    """
    client = store._connection.client

    def answer(model, params, **_):
        handler = DynamoHandler()
        handler.current_account, handler.region = DEFAULT_ACCOUNT_ID, client.meta.region_name
        handler.body = json.loads(params["body"])
        try:
            with _turn:
                reply = getattr(handler, camelcase_to_underscores(model.name))().result
        except DynamodbException:
            return None
        members = {
            name: value
            for name, value in reply.items()
            if name in model.output_shape.members and value is not None
        }
        return AWSResponse(params["url"], 200, {}, None), members

    if SERVES_ONE_AT_A_TIME:
        client.meta.events.register_last("before-call.dynamodb", answer)
    return store
