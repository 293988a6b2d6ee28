import pytest

from tests.support.hooks import Hooks


@pytest.fixture
def hooks(site):
    """Discord and Slack on loopback, which the site is allowed to post to."""
    with Hooks() as server:
        site.configure(webhook_allow=server.prefix)
        yield server
