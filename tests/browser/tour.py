"""Finds the app's pages by following its links, so that a new page is tested unasked."""

import re
from collections import deque
from urllib.parse import parse_qs, urlsplit

_NAMED = re.compile(r"/(groups|topics|people|rooms|requests|board|task)/[^/]+")
_LINKS = """() => [...document.querySelectorAll("a[href^='/']:not([href^='/api/'], [download])")]
    .map((link) => link.getAttribute("href"))"""
_AT_REST = """async () => {
    await new Promise((done) => setTimeout(() => requestAnimationFrame(done), 25));
    return !!document.querySelector("h1") && !document.querySelector(".mantine-Loader-root");
}"""
_SCROLLING_SIDEWAYS = """(width) => {
    // Tabs, code, tables, a board's columns, and the rooms' hours.
    const meantTo = "main nav, pre, :has(> table), :has(> section + section), [role=application]";
    const scrolls = (one) => one.scrollWidth > one.clientWidth + 1
        && /auto|scroll/.test(getComputedStyle(one).overflowX);
    const page = document.documentElement;
    return [...document.querySelectorAll("body *")]
        .filter((one) => scrolls(one) && !one.matches(meantTo))
        .concat(page.scrollWidth > width ? [page] : [])
        .map((one) => one.cloneNode().outerHTML);
}"""

# Links in running text, and the cells of a grid of times, are as large as their content.
_TOO_SMALL = """() => {
    const fields = "textarea, select, input:not([type=checkbox], [type=radio], [type=file])";
    const reach = (one) => {
        const { width, height } = one.getBoundingClientRect();
        const halo = getComputedStyle(one, "::after");
        return Math.min(
            Math.max(width, parseFloat(halo.width) || 0),
            Math.max(height, parseFloat(halo.height) || 0));
    };
    const shown = (selector) => [...document.querySelectorAll(selector)].filter((one) =>
        one.checkVisibility({ visibilityProperty: true, opacityProperty: true })
        && !one.closest("[role=application], [role=grid], [aria-hidden=true]"));
    return [
        ...shown("button, nav a, .mantine-Button-root").filter((one) => reach(one) < 43.5),
        ...shown(fields).filter((one) => parseFloat(getComputedStyle(one).fontSize) < 16),
    ].map((one) => one.outerHTML.slice(0, 300));
}"""


def assert_fits_a_thumb(page):
    """Buttons and tabs answer over 44 px each way, and no field is so small that iOS zooms."""
    too_small = page.evaluate(_TOO_SMALL)
    assert not too_small, (page.url, too_small)


def assert_no_sideways_scrolling(page):
    assert not page.evaluate(_SCROLLING_SIDEWAYS, page.viewport_size["width"]), page.url


def kind_of(address):
    """Addresses that differ only in their ids are one kind of page."""
    parts = urlsplit(address)
    return "?".join([_NAMED.sub(r"/\1/*", parts.path), *sorted(parse_qs(parts.query))])


class Tour:
    def __init__(self, page):
        self.page = page
        self._loading = set()
        self._events = 0
        page.on("request", self._started)
        page.on("requestfinished", self._ended)
        page.on("requestfailed", self._ended)

    def pages(self, *starts, skip=()):
        """Show these pages, then one of each other kind that they lead to. Yields their kinds."""
        waiting = deque(starts)
        known = {*skip, *map(kind_of, starts)}
        while waiting:
            address = waiting.popleft()
            self.show(address)
            for link in self.page.evaluate(_LINKS):
                if kind_of(link) not in known:
                    known.add(kind_of(link))
                    waiting.append(link)
            yield kind_of(address)

    def show(self, address):
        """Go there as a link does, without loading the app again, and wait for all of the page."""
        if self.page.url == "about:blank":
            self.page.goto(address)
        else:
            self.page.evaluate("(address) => history.pushState(null, '', address)", address)
        for _ in range(600):
            before = self._events
            if self.page.evaluate(_AT_REST) and not self._loading and self._events == before:
                return
        raise AssertionError(f"{address} never finished loading.")

    def _started(self, request):
        self._loading.add(request)
        self._events += 1

    def _ended(self, request):
        self._loading.discard(request)
        self._events += 1
