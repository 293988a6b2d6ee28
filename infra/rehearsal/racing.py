"""A pytest plugin: run only the suite's races on DynamoDB, against an emulator that is running."""

import os
from contextlib import nullcontext

from tests.support import emulator

_ENDPOINT = os.environ["AWS_ENDPOINT_URL"]

emulator.emulator = lambda: nullcontext(_ENDPOINT)
emulator.SERVES_ONE_AT_A_TIME = False


def pytest_collection_modifyitems(items):
    items[:] = [
        item
        for item in items
        if "at_once" in item.function.__code__.co_names
        and hasattr(item, "callspec")
        and item.callspec.params.get("store") == "dynamodb"
    ]
