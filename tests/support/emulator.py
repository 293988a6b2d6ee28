"""moto on a loopback port, standing in for AWS."""

import logging
import threading
from collections import defaultdict
from contextlib import contextmanager
from copy import copy
from unittest.mock import patch

from moto.dynamodb.models.table import Table
from moto.server import DomainDispatcherApplication, create_backend_app
from werkzeug.serving import make_server

SERVES_ONE_AT_A_TIME = True
"""The rehearsal runs the races again, on an emulator that does not."""


def _snapshot(table, _memo):
    """moto deep-copies a table once for each write of a transaction, to be able to roll back.

    The store only puts and deletes whole items, so the copy may share them.
    """
    saved = copy(table)
    saved.items = defaultdict(dict, {key: copy(items) for key, items in table.items.items()})
    if table.stream_shard:
        saved.stream_shard = copy(table.stream_shard)
        saved.stream_shard.table, saved.stream_shard.items = saved, [*table.stream_shard.items]
    return saved


@contextmanager
def emulator():
    """Yields the endpoint. Calls take turns, because moto's transactions are not atomic."""
    application = DomainDispatcherApplication(create_backend_app)
    turn = threading.Lock()

    def one_at_a_time(environ, start_response):
        with turn:
            return list(application(environ, start_response))

    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    server = make_server("127.0.0.1", 0, one_at_a_time, threaded=True)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    try:
        with patch.object(Table, "__deepcopy__", _snapshot, create=True):
            yield f"http://127.0.0.1:{server.port}"
    finally:
        server.shutdown()
