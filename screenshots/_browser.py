"""A Chromium that is quick to start and stays off the network."""

import shutil
from collections.abc import Iterator
from contextlib import closing, contextmanager

from playwright.sync_api import Browser, sync_playwright

# Chromium starts processes for each window's address bar, which doubles the cost of a short visit.
_UNUSED = "WebUIOmniboxPopup,WebUIOmniboxAimPopup,SpareRendererForSitePerProcess"
# The flag replaces Playwright's own list, which keeps the browser steady and off the network.
_PLAYWRIGHTS = (
    "AvoidCorsURLLoaderRestartOnRedirect,AvoidUnnecessaryBeforeUnloadCheckSync,"
    "DestroyProfileOnBrowserClose,HttpsFirstBalancedModeAutoEnable,HttpsUpgrades,LensOverlay,"
    "MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PaintHolding,"
    "SuppressFullscreenFromUnfocusedView,ThirdPartyStoragePartitioning,Translate"
)
# A page lives for seconds, so optimizing its scripts and collecting its garbage early never pay.
_V8 = "--max-opt=1 --min-semi-space-size=32 --single-threaded-gc"
_FLAGS = ["--disable-gpu", f"--js-flags={_V8}", f"--disable-features={_UNUSED},{_PLAYWRIGHTS}"]


@contextmanager
def chromium() -> Iterator[Browser]:
    installed = filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"]))
    with sync_playwright() as playwright:
        # With none on PATH, Playwright uses the one that it has installed.
        browser = playwright.chromium.launch(executable_path=next(installed, None), args=_FLAGS)
        with closing(browser):
            yield browser
