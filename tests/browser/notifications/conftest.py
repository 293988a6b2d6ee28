"""A server that may post to webhooks and a push service on loopback."""

import pytest

from tests.support.hooks import Hooks
from tests.support.server import Server


@pytest.fixture(scope="package")
def hooks():
    with Hooks() as running:
        yield running


@pytest.fixture(scope="package")
def server(tmp_path_factory, hooks):
    allowed = {"webhook_allow": hooks.prefix, "push_allow": hooks.prefix}
    with Server(tmp_path_factory.mktemp("notifications"), **allowed) as running:
        yield running
