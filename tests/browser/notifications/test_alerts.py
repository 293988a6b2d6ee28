"""The marks on the tab and in the sidebar, push, and the installed app."""

import json
import re
from urllib.parse import unquote

from playwright.sync_api import expect

from chalicelib.actions.notifications import devices
from tests.api.notifications.phones import Phone
from tests.api.notifications.steps import say
from tests.browser.live import PHONE, assert_accessible, topic_page
from tests.support.boards import Kanban
from tests.support.groups import Team
from tests.support.server import wait_until

# The real one would call its maker's push service.
SUBSCRIBING = """(given) => {
    const subscription = {toJSON: () => given, unsubscribe: async () => delete localStorage.push};
    PushManager.prototype.getSubscription = async () => localStorage.push ? subscription : null;
    PushManager.prototype.subscribe = async ({applicationServerKey}) => {
        localStorage.push = applicationServerKey;
        return subscription;
    };
}"""
SHOWN = """async () => (await (await navigator.serviceWorker.ready).getNotifications())
    .map(({title, body}) => [title, body])"""
TAP = """async () => {
    const [notification] = await registration.getNotifications();
    const tap = new NotificationEvent("notificationclick", {notification});
    await new Promise((resolve) => dispatchEvent(Object.assign(tap, {waitUntil: resolve})));
}"""
HIDE = """(hidden) => {
    const fix = (name, value) => Object.defineProperty(document, name, {value, configurable: true});
    fix("hidden", hidden);
    fix("visibilityState", hidden ? "hidden" : "visible");
    document.dispatchEvent(new Event("visibilitychange", {bubbles: true}));
}"""


def deliver(page, message):
    """Hands a message to the service worker, as the browser's push service would."""
    chromium, registrations = page.context.new_cdp_session(page), []
    chromium.on(
        "ServiceWorker.workerRegistrationUpdated",
        lambda event: registrations.extend(event["registrations"]),
    )
    chromium.send("ServiceWorker.enable")
    # Playwright hands over events only during a call.
    wait_until(lambda: page.title() and registrations)
    chromium.send(
        "ServiceWorker.deliverPushMessage",
        {
            "origin": page.evaluate("origin"),
            "registrationId": registrations[0]["registrationId"],
            "data": json.dumps(message),
        },
    )


def test_a_push_is_turned_on_shown_tapped_and_ended_by_signing_out(
    site, team, owner, member, hooks
):
    wait_until(lambda: member.get("/notifications").ok)
    phone = Phone.at(hooks, member)
    page = member.new_page(service_workers="allow", permissions=["notifications"])
    page.add_init_script(f"({SUBSCRIBING})({json.dumps(phone.subscription)})")
    page.goto("/")
    page.get_by_role("button", name="Turn on notifications").click()
    expect(page.get_by_text("Notifications are on for this device.")).to_be_visible()
    assert page.evaluate("localStorage.push") == phone.site_key

    page.goto("/account/notifications")
    expect(page.get_by_role("listitem").filter(has_text="This device")).to_contain_text("Chrome")
    page.get_by_label("An event is moved: Push").uncheck()
    page.get_by_role("switch", name="Daily mail of what you missed").check()
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("Saved.", exact=True)).to_be_visible()
    assert_accessible(page)
    saved = member.get("/users/notifications").ok
    assert (saved["push"]["EVENT_MOVED"], saved["daily_mail"]) == (False, "08:00")

    text = f"@{member.username} <b>doors open</b>"
    say(owner, team.general, text)
    [message] = wait_until(lambda: phone.messages)
    deliver(page, message)
    shown = wait_until(lambda: page.evaluate(SHOWN))
    assert shown == [["Owner mentioned you in General (Robotics)", text]]

    page.context.service_workers[0].evaluate(TAP)
    expect(page.get_by_role("article").filter(has_text="doors open")).to_be_visible()
    assert page.evaluate(SHOWN) == []

    page.get_by_role("button", name="Sign out").click()
    page.wait_for_url("**/login")
    assert page.evaluate("localStorage.push") is None
    ctx = site.context(member)
    assert devices.signed_in(ctx, ctx.actor) == []


def test_an_iphone_is_told_to_install_first(owner):
    page = owner.new_page(**PHONE, user_agent="Mozilla/5.0 (iPhone; CPU iPhone OS 18_0) Safari")
    page.add_init_script("delete window.PushManager")
    page.goto("/account/notifications")
    expect(page.get_by_text("tap Share, then Add to Home Screen")).to_be_visible()
    expect(page.get_by_role("button", name="Turn on notifications")).to_have_count(0)


def test_unread_chat_shows_on_a_hidden_tab_a_collapsed_group_and_the_bar(owner, outsider):
    *_, last = teams = [Team(owner, f"Team {number}") for number in range(1, 7)]
    for team in teams:
        team.add(outsider)
    page = outsider.new_page(**PHONE)
    page.goto("/notifications", wait_until="networkidle")
    expect(page).to_have_title("Notifications · WeSchedule")
    page.evaluate(HIDE, True)

    def icon():
        return unquote(page.locator("link[rel=icon]").get_attribute("href"))

    say(owner, last.general, "Morning")
    expect(page).to_have_title("• Notifications · WeSchedule")
    assert "<circle" in icon()
    for _ in range(2):
        say(owner, last.general, f"@{outsider.username} are you in?")
    expect(page).to_have_title("(2) Notifications · WeSchedule")
    assert ">2</text>" in icon()

    page.evaluate(HIDE, False)
    expect(page.get_by_role("link", name="Chat 2 unread for you")).to_be_visible()
    page.get_by_role("button", name="Menu").tap()
    expect(page.get_by_role("link", name="Team 6 2 unread for you")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("button", name="Topics of Team 6").tap()
    page.get_by_role("link", name="General 2 unread for you").tap()

    expect(page).to_have_title(re.compile(r"^General"))
    assert icon() == "/icon.svg"
    expect(page.get_by_role("link", name="Inbox 6 unread")).to_be_visible()


def test_the_task_event_or_chat_on_screen_is_not_pushed(team, owner, member, hooks):
    wait_until(lambda: member.get("/notifications").ok)
    plans = team.add_topic("Plans", member)
    phone = Phone.of(hooks, member)
    board = Kanban(owner, gid=team.gid)
    task = board.add("Wire it")
    page = member.page
    page.goto(f"{board.page}/task/{task['id']}", wait_until="networkidle")
    with page.expect_response("**/notifications/*/read"):
        assert board.change(task, assignedUsers=[member.username]).ok

    launch = {"name": "Launch", "duration": 60}
    event = owner.post(f"{team.general}/events/2099-01-05T18:00:00Z", launch).ok
    page.goto(f"{topic_page(team)}/calendar?event={event['id']}", wait_until="networkidle")
    expect(page.get_by_role("dialog")).to_contain_text("Launch")
    with page.expect_response("**/notifications/*/read"):
        assert owner.put(f"{team.general}/events/{event['id']}", {"time": "2099-01-06T18:00Z"}).ok

    page.goto(topic_page(team), wait_until="networkidle")
    say(owner, team.general, f"@{member.username} seen")
    expect(page.get_by_role("article").filter(has_text="seen")).to_be_visible()
    say(owner, plans, f"@{member.username} unseen")
    assert wait_until(lambda: phone.bodies) == [f"@{member.username} unseen"]


def test_a_chat_that_is_read_to_its_end_is_not_counted_again(team, owner, member):
    plans = team.add_topic("Plans", member)
    page = member.page
    page.goto(topic_page(team), wait_until="networkidle")
    link = page.get_by_role("navigation").get_by_role("link", name="Plans")
    asked = []
    page.on("request", lambda request: asked.append(request.url))

    for text in ("First", "Second"):
        say(owner, plans, text)
        expect(link).to_contain_text("1")
        asked.clear()
        with page.expect_response("**/Plans/read"):
            link.click()
        expect(link).not_to_contain_text("1")
        page.get_by_role("navigation").get_by_role("link", name="General").click()
        say(owner, team.general, f"After {text}")
        expect(page.get_by_role("article").filter(has_text=f"After {text}")).to_be_visible()
        page.wait_for_timeout(1000)  # A recount would follow the parting within 400 ms.
        assert [url for url in asked if "/api/unread" in url] == []
    assert [url for url in asked if "/connections" in url] == []

    # What the reader does elsewhere just afterwards is no echo of that reading.
    last = member.get(f"{plans}/messages").ok[-1]["id"]
    assert member.post(f"{plans}/messages/{last}/unread").ok
    expect(link).to_contain_text("1")


def test_marks_clear_at_once_without_a_socket(team, owner, member):
    say(owner, team.general, f"@{member.username} look")
    page = member.page
    page.route_web_socket(re.compile(""), lambda socket: None)
    wait_until(lambda: member.get("/notifications/unread").ok["chats"])
    page.goto("/notifications")
    expect(page).to_have_title("(1) Notifications · WeSchedule")
    page.get_by_role("link", name="General 1 unread for you").click()
    # Sooner than the next poll would.
    expect(page).to_have_title(re.compile(r"^General"), timeout=10_000)


def test_the_app_can_be_installed_and_opens_without_its_server(site, owner):
    site.expect_error("net::ERR_|WebSocket|cannot be reached")
    page = owner.new_page(service_workers="allow")
    page.goto("/notifications")
    wait_until(lambda: page.evaluate("navigator.serviceWorker.controller !== null"))
    page.reload(wait_until="networkidle")

    problems = page.context.new_cdp_session(page).send("Page.getInstallabilityErrors")
    assert {one["errorId"] for one in problems["installabilityErrors"]} <= {"in-incognito"}
    kept = page.evaluate(
        """async () => {
            const cache = await caches.open((await caches.keys())[0]);
            return (await cache.keys()).map(({url}) => new URL(url).pathname);
        }"""
    )
    assert "/index.html" in kept
    assert [path for path in kept if path.startswith("/api")] == []

    site.server.kill()
    try:
        page.goto("/account")
        expect(page.get_by_text("The server cannot be reached.")).to_be_visible()
    finally:
        site.server.start()


def test_a_page_of_an_earlier_release_offers_to_reload(site, owner):
    site.expect_refusals(404)
    site.expect_error("dynamically imported module|Unable to preload")
    page = owner.page
    page.goto("/", wait_until="networkidle")
    upgraded = page.request.get("/").text().replace("/assets/app-", "/assets/app-next-")
    page.route(site.url + "/", lambda route: route.fulfill(body=upgraded))
    page.route("**/assets/*", lambda route: route.fulfill(status=404))

    page.get_by_role("link", name="Notifications").click()
    expect(page.get_by_text("A new version is ready.")).to_be_visible()
    page.unroute_all()
    page.get_by_role("button", name="Reload").click()
    expect(page.get_by_role("heading", name="Notifications")).to_be_visible()
