"""One server and one Chromium for all browser tests, which use the built web app.

`site` is a `LiveSite` here, so `owner`, `team`, `member` and the other shared fixtures give people
who have a `page` as well as the API. A test that needs other settings starts a server of its own:

    with Server(tmp_path, signup="invitation") as server, LiveSite(browser, server) as site:
"""

import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.live import LiveSite
from tests.support.server import ROOT, Server

expect.set_options(timeout=30_000)

# Chromium starts processes for each window's address bar, which doubles the cost of a short test.
_UNUSED = "WebUIOmniboxPopup,WebUIOmniboxAimPopup,SpareRendererForSitePerProcess"
# The flag replaces Playwright's own list, which keeps the browser steady and off the network.
_PLAYWRIGHTS = (
    "AvoidCorsURLLoaderRestartOnRedirect,AvoidUnnecessaryBeforeUnloadCheckSync,"
    "DestroyProfileOnBrowserClose,HttpsFirstBalancedModeAutoEnable,HttpsUpgrades,LensOverlay,"
    "MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PaintHolding,"
    "SuppressFullscreenFromUnfocusedView,ThirdPartyStoragePartitioning,Translate"
)
_FLAGS = ["--disable-gpu", f"--disable-features={_UNUSED},{_PLAYWRIGHTS}"]


@pytest.fixture(scope="package")
def browser():
    assert (ROOT / "web/dist/index.html").exists(), "Build the web app first: `npm run build`."
    installed = filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"]))
    with sync_playwright() as playwright:
        # With none on PATH, Playwright uses the one that it has installed.
        chromium = playwright.chromium.launch(executable_path=next(installed, None), args=_FLAGS)
        yield chromium
        chromium.close()


@pytest.fixture(scope="package")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("browser")) as running:
        yield running


@pytest.fixture
def site(browser, server):
    with LiveSite(browser, server) as live:
        yield live


@pytest.fixture
def visitor(site):
    """A page on which nobody is signed in."""
    return site.new_page()
