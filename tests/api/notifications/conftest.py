import pytest

from tests.support.hooks import Hooks


@pytest.fixture
def hooks(site):
    """Discord, Slack and a push service on loopback, which the site is allowed to post to."""
    with Hooks() as server:
        site.configure(webhook_allow=server.prefix, push_allow=server.prefix)
        yield server
