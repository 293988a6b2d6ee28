import gzip

from playwright.sync_api import expect

from tests.browser.live import assert_accessible, topic_page
from tests.support.server import ROOT

HOME_BUDGET, CHAT_BUDGET = 200_000, 220_000


def test_the_first_view_stays_within_its_budget_of_javascript(site, team, owner):
    assert owner.post(f"{team.general}/messages", {"text": "Hello"}).ok
    requested = set()
    owner.page.on("request", lambda request: requested.add(request.url.removeprefix(site.url)))
    for path, budget in [("/", HOME_BUDGET), (topic_page(team), CHAT_BUDGET)]:
        requested.clear()
        owner.page.goto(path, wait_until="networkidle")
        scripts = [ROOT / f"web/dist{url}" for url in requested if url.endswith(".js")]
        sizes = {script.name: len(gzip.compress(script.read_bytes())) for script in scripts}
        assert 0 < sum(sizes.values()) < budget, (path, sizes)


def test_a_site_without_an_admin_says_how_to_make_one(visitor):
    # Other tests make admins on the shared server.
    def without_admin(route):
        route.fulfill(json=route.fetch().json() | {"has_admin": False})

    visitor.route("**/api/site", without_admin)
    visitor.goto("/")
    expect(visitor.get_by_role("note")).to_contain_text("weschedule admin create")


def test_the_api_can_be_browsed(visitor):
    visitor.goto("/api/docs")
    expect(visitor.get_by_text("Group log")).to_be_visible()
    assert_accessible(visitor)
