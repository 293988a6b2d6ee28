"""What the web app does about AWS's limits."""

import pytest
from playwright.sync_api import expect

from tests.browser.live import topic_page


@pytest.mark.parametrize(
    ("status", "reply", "attempts"),
    [
        (500, {"message": "Internal server error"}, 3),
        (429, {"message": "Too Many Requests"}, 3),
        (503, {"message": "The database did not confirm it.", "code": "unconfirmed"}, 1),
    ],
)
def test_a_throttled_write_is_repeated_under_its_key(site, team, owner, status, reply, attempts):
    keys = []

    def refuse_twice(route):
        keys.append(route.request.headers["idempotency-key"])
        route.fulfill(status=status, json=reply) if len(keys) <= 2 else route.continue_()

    site.expect_refusals(status)
    page = owner.open(topic_page(team))
    page.route("**/messages", refuse_twice)
    page.get_by_role("main").get_by_role("textbox").fill("Hello")
    outcome = status if attempts == 1 else 201
    with page.expect_response(lambda one: one.url.endswith("/messages") and one.status == outcome):
        page.keyboard.press("Enter")
    if attempts == 1:
        expect(page.get_by_text(reply["message"])).to_be_visible()
    assert (len(keys), len(set(keys))) == (attempts, 1)


def test_a_socket_is_replaced_before_its_two_hours_with_nothing_read_again(team, owner, member):
    page, requests = member.page, []
    page.clock.install()
    with page.expect_websocket() as first:
        member.open(f"{team.path}/members")
    expect(page.get_by_role("main").get_by_text(owner.username)).to_be_visible()
    page.wait_for_timeout(1500)

    page.on("request", lambda request: requests.append(request.url.partition("/api")[2]))
    with first.value.expect_event("framereceived"):
        page.clock.fast_forward("01:56:00")
    with page.expect_websocket() as second:
        page.clock.fast_forward(15_000)
    page.wait_for_timeout(1000)
    with first.value.expect_event("close"):
        page.clock.fast_forward(10_000)
    assert requests == ["/live/tickets"]

    assert owner.put(team.path, {"name": "Renamed"}).ok
    expect(page.get_by_role("heading", name="Renamed")).to_be_visible()
    assert not second.value.is_closed()
