"""Every page of the demo is accessible, fits a phone, and logs no error."""

import re

import pytest

from tests.browser.live import PHONE, LiveSite, assert_accessible
from tests.browser.tour import Tour, assert_fits_a_thumb, assert_no_sideways_scrolling
from tests.support.server import ROOT, Server

_BY_ROLE = ("/groups/", "/board/", "/requests/", "/rooms/")
_FROM_MAIL = ["/join", "/reset-password", "/verify-email", "/unsubscribe", "/poll", "/sso"]


@pytest.fixture
def demo(browser, tmp_path):
    with Server(tmp_path, demo=True) as server, LiveSite(browser, server) as site:
        yield site


def signed_in(demo, username, **options):
    page = demo.new_page(**options)
    credentials = {
        "username": username,
        "password": re.search(r"demo-\w{8}", demo.server.output)[0],
    }
    assert page.request.post("/api/auth/login", data=credentials).ok
    return page


def routes():
    """A pattern for each route that a feature declares."""
    for feature in (ROOT / "web/src").rglob("feature.tsx"):
        for path in re.findall(r'path: "(/[^"]*)"', feature.read_text()):
            required = re.sub(r"/(:\w+|\*)\?", "", path)
            yield re.sub(r":\w+", "[^/]+", required)


def test_every_page_of_the_demo(demo, subtests):
    visited = set()

    def inspect(page, *starts, skip=visited):
        for kind in Tour(page).pages(*starts, skip=skip):
            with subtests.test(kind):
                assert_accessible(page)
                assert_no_sideways_scrolling(page)
                if page.viewport_size == PHONE["viewport"]:
                    assert_fits_a_thumb(page)
            visited.add(kind)
        page.close()

    # The most controls and the longest strings meet the narrowest screen.
    owner = signed_in(demo, "maya", **PHONE, color_scheme="dark")
    assert owner.request.put("/api/users", data={"language": "es"}).ok
    admin = signed_in(demo, "admin", **PHONE)
    boards = owner.request.get("/api/v3/boards").json()
    public = next(f"/board/{one['id']}" for one in boards if one["visibility"] == "PUBLIC")
    door = admin.request.get("/api/rooms/B-104/displays").json()[0]["path"]

    inspect(owner, "/")
    inspect(admin, "/", "/rooms/B-104", "/people/tom")
    inspect(signed_in(demo, "priya", **PHONE), "/bookings/approvals")
    inspect(signed_in(demo, "omar", **PHONE), "/bookings/cards")
    inspect(
        demo.new_page(**PHONE), "/login", "/login/code", "/first-admin", public, door, *_FROM_MAIL
    )
    # Where a member's controls differ from the owner's, they look again: wide, and in the light.
    alike = {kind for kind in visited if not kind.startswith(_BY_ROLE) or "?" in kind}
    inspect(signed_in(demo, "tom"), "/", skip=alike)

    assert not [route for route in routes() if not any(re.fullmatch(route, k) for k in visited)]
