"""One server and one Chromium for all browser tests, which use the built web app.

`site` is a `LiveSite` here, so `owner`, `team`, `member` and the other shared fixtures give people
who have a `page` as well as the API. A test that needs other settings starts a server of its own:

    with Server(tmp_path, signup="invitation") as server, LiveSite(browser, server) as site:
"""

import time

import pytest
from playwright.sync_api import expect

from screenshots import chromium
from tests.browser.live import LiveSite
from tests.support.server import ROOT, Server

expect.set_options(timeout=30_000)


def pytest_collection_modifyitems(items):
    """A test that fails runs once more. The summary counts each rerun."""
    for item in items:
        if item.path.is_relative_to(ROOT / "tests/browser"):
            item.add_marker(pytest.mark.flaky(reruns=1))


@pytest.fixture(autouse=True)
def _within_one_day():
    """These tests run on the real clock, so none starts in the last minute before midnight UTC."""
    if (left := -time.time() % 86_400) < 60:
        time.sleep(left)


@pytest.fixture(scope="package")
def browser():
    assert (ROOT / "web/dist/index.html").exists(), "Build the web app first: `npm run build`."
    with chromium() as launched:
        yield launched


@pytest.fixture(scope="package")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("browser")) as running:
        yield running


@pytest.fixture
def site(browser, server, request, tmp_path_factory):
    if getattr(request.node, "execution_count", 1) > 1:
        # The first attempt has taken the names that the test will ask for.
        server.kill()
        server.data = server.settings["data"] = tmp_path_factory.mktemp("again")
        server.start()
    with LiveSite(browser, server) as live:
        yield live


@pytest.fixture
def visitor(site):
    """A page on which nobody is signed in."""
    return site.new_page()
