"""Open pages stay right by themselves: with the socket, without it, and through an outage."""

import re
from functools import partial

from playwright.sync_api import expect

from tests.api.groups.test_pictures import choose
from tests.browser.live import LiveSite, assert_accessible, topic_page
from tests.support.boards import Kanban
from tests.support.events import Calendar
from tests.support.groups import Team
from tests.support.rooms import Lab
from tests.support.server import Server, wait_until

OFFLINE = "Offline. Reconnecting…"
# Counted in the page, so that the count is final as soon as the clock has run.
COUNT_REQUESTS = """() => {
    const real = window.fetch;
    window.requests = [];
    window.fetch = (to, ...rest) => (requests.push(to.url ?? to), real(to, ...rest));
}"""


def connected(person, path):
    """A page whose socket is open, and whose clock is too slow for any poll to explain news."""
    page, frames = person.new_page(), []
    page.clock.install()
    page.on("websocket", lambda socket: socket.on("framereceived", frames.append))
    page.goto(path, wait_until="networkidle")
    wait_until(lambda: page.evaluate("true") and frames, "the socket")
    return page


def show(page, shown):
    page.evaluate(
        """(state) => {
            for (const [name, value] of [["visibilityState", state], ["hidden", state == "hidden"]])
                Object.defineProperty(document, name, {value, configurable: true});
            document.dispatchEvent(new Event("visibilitychange", {bubbles: true}));
        }""",
        "visible" if shown else "hidden",
    )


def has_settled(page):
    page.wait_for_timeout(2500)
    return page.evaluate("requests.splice(0)") == []


def say(team, text):
    assert team.owner.post(f"{team.general}/messages", {"text": text}).ok


def test_members_home_and_access_follow_other_peoples_changes(site, team, owner, outsider):
    # Both would poll each minute, which is longer than an expectation waits.
    members, home = connected(owner, f"{team.path}/members"), connected(outsider, "/")
    invitation = owner.post(f"{team.path}/invitations", {"username": outsider.username}).ok
    expect(home.get_by_role("button", name="Accept")).to_be_visible()
    assert outsider.post(f"/invitations/{invitation['id']}/accept").ok
    expect(home.get_by_role("navigation").get_by_text("Robotics")).to_be_visible()
    expect(members.get_by_role("main").get_by_text("Outsider", exact=True)).to_be_visible()

    board = Kanban(owner, gid=team.gid)
    task = board.add("Order motors", assignedUsers=[outsider.username], dueDate="2020-01-01")
    expect(home.get_by_text("Order motors").first).to_be_visible()
    assert board.change(task, title="Order wheels").ok
    expect(home.get_by_text("Order wheels").first).to_be_visible()

    site.expect_refusals(403, 404)
    assert owner.delete(f"{team.path}/users/{outsider.username}").ok
    expect(home.get_by_text("Robotics")).to_have_count(0)
    assert outsider.post("/auth/logout").status < 300
    expect(home).to_have_url(re.compile("/login"))


def test_a_notification_read_elsewhere_is_read_in_an_open_inbox(team, member):
    say(team, f"Look, @{member.username}")
    wait_until(lambda: member.get("/notifications/unread").ok["chats"])
    unread = connected(member, "/notifications").locator("li[data-unread=true]")
    expect(unread.filter(has_text="Look")).to_be_visible()
    assert member.post(f"{team.general}/read").ok
    expect(unread.filter(has_text="Look")).to_have_count(0)
    assert member.post("/notifications/read").ok
    expect(unread).to_have_count(0)


def test_names_pictures_and_muting_reach_other_tabs(team, owner, member):
    say(team, "Hello")
    chat, members = (connected(member, path) for path in (topic_page(team), f"{team.path}/members"))
    expect(chat.get_by_role("article")).to_contain_text("Owner")
    show(chat, False)
    assert owner.put("/users", {"name": "Captain"}).ok
    expect(members.get_by_role("main").get_by_text("Captain", exact=True)).to_be_visible()
    show(chat, True)
    expect(chat.get_by_role("article")).to_contain_text("Captain")

    assert choose(owner).ok
    for page in (chat, members):
        expect(page.locator(f"main img[src*='{owner.username}']")).to_be_visible()
    assert member.put(f"{team.general}/place", {"level": "muted"}).ok
    expect(chat.get_by_role("button", name="Notify me: Muted")).to_be_visible()
    say(team, "Still following")
    expect(chat.get_by_role("article")).to_contain_text(["Hello", "Still following"])


def test_a_new_name_reaches_tasks_events_and_bookings(admin, team, owner, member):
    board = Kanban(owner)
    board.share(member)
    task = board.add("Build", assignedUsers=[owner.username])
    Calendar(owner, team.general).plan("2031-03-11T15:00:00Z", "Standup")
    paths = [
        f"{board.page}/task/{task['id']}",
        f"{topic_page(team)}/calendar?date=2031-03-10",
        Lab(admin, team, "Renamed-1").pending(owner),
    ]
    on_task, on_event, on_booking = (connected(member, path) for path in paths)
    on_event.get_by_text("Standup").click()
    places = [
        on_task.get_by_role("button", name="Assigned to"),
        on_event.get_by_role("dialog"),
        on_booking.get_by_role("main"),
    ]
    for place in places:
        expect(place).to_contain_text("Owner")
    assert owner.put("/users", {"name": "Captain"}).ok
    for place in places:
        expect(place).to_contain_text("Captain")


def test_an_idle_tab_asks_for_nothing_and_a_hidden_one_reads_when_shown(team, owner, member):
    for path in ("/", topic_page(team)):
        page = connected(member, path)
        page.evaluate(COUNT_REQUESTS)
        wait_until(partial(has_settled, page), "the reads that follow connecting")
        for shown in (False, True):
            show(page, shown)
            for _ in range(40):
                page.clock.fast_forward("00:09")
                page.wait_for_timeout(10)
        assert page.evaluate("requests") == []

    show(page, False)
    say(team, f"Where are you, @{member.username}?")
    expect(page).to_have_title(re.compile(r"\(1\)"))
    assert not [url for url in page.evaluate("requests") if "/changes" in url]
    show(page, True)
    expect(page.get_by_role("article")).to_contain_text("Where are you")


def test_two_browsers_stay_right_through_a_blocked_socket_and_a_restart(browser, tmp_path):
    with Server(tmp_path) as server, LiveSite(browser, server) as site:
        site.expect_error("ERR_CONNECTION|ERR_EMPTY_RESPONSE|WebSocket|imported|preload CSS")
        team = Team(site.person("owner"))
        chat = topic_page(team)
        live = connected(team.add(site.person("live")), chat)
        blocked = team.add(site.person("blocked")).page
        blocked.route_web_socket(re.compile("/live"), lambda socket: socket.close())
        blocked.goto(chat)
        lost = connected(team.owner, chat)
        say(team, "Before")
        for page in (live, blocked):
            expect(page.get_by_role("article")).to_contain_text(["Before"])

        server.kill()
        lost.get_by_role("link", name="Rooms").click()
        expect(lost.get_by_role("alert")).to_be_visible()
        for page in (live, blocked, lost):
            expect(page.get_by_role("status").filter(has_text=OFFLINE)).to_be_visible()
        assert_accessible(live)

        # Written while no page could be told.
        with Server(tmp_path) as other, LiveSite(browser, other) as meanwhile:
            team.owner.site = meanwhile
            say(team, "During")
        team.owner.site = site
        server.start()
        for page in (live, blocked):
            expect(page.get_by_role("article")).to_contain_text(["Before", "During"])
            expect(page.get_by_role("status").filter(has_text=OFFLINE)).to_be_hidden()
        expect(lost.get_by_role("heading", name="Rooms", exact=True)).to_be_visible()
        say(team, "After")
        for page in (live, blocked):
            expect(page.get_by_role("article")).to_contain_text(["Before", "During", "After"])


def test_an_app_that_was_opened_offline_starts_by_itself(site, owner):
    site.expect_error("ERR_FAILED|cannot be reached")
    page = owner.new_page(service_workers="block")
    page.route("**/api/**", lambda route: route.abort())
    page.goto("/")
    expect(page.get_by_role("alert")).to_contain_text("cannot be reached")
    expect(page.get_by_role("status").filter(has_text=OFFLINE)).to_be_visible()
    page.unroute("**/api/**")
    expect(page.get_by_role("navigation", name="Main")).to_be_visible()
