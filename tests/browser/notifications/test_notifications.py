from playwright.sync_api import expect

from tests.browser.live import PHONE, assert_accessible, topic_page
from tests.support.hooks import SECRET, UNKNOWN_WEBHOOK
from tests.support.mail import mail_in
from tests.support.server import wait_until

SETTINGS = "/users/notifications"


def mention(team, person, text="are you in?"):
    assert team.owner.post(f"{team.general}/messages", {"text": f"@{person.username} {text}"}).ok


def test_the_bell_leads_to_the_inbox_and_on_to_the_message(team, member):
    mention(team, member, "<b>are you in?</b>")
    wait_until(lambda: member.get("/notifications/unread").ok["unread"] == 2)
    page = member.open("/")

    page.get_by_role("link", name="Notifications, 2 unread").click()
    expect(page.get_by_text("<b>are you in?</b>")).to_be_visible()
    page.get_by_role("link", name="Owner mentioned you in General").click()
    expect(page.get_by_role("article").filter(has_text="are you in?")).to_be_visible()

    page.get_by_role("link", name="Notifications, 1 unread").click()
    page.get_by_role("button", name="Mark all as read").click()
    expect(page.get_by_role("link", name="Notifications", exact=True)).to_be_visible()
    expect(page.get_by_role("button", name="Mark as read")).to_have_count(0)


def test_connecting_testing_and_choosing_a_channel(site, owner, hooks):
    site.expect_refusals(400)
    hook = hooks.new("discord")
    hook.answers = [UNKNOWN_WEBHOOK]
    page = owner.open("/account/notifications")

    page.get_by_role("button", name="Connect Discord").click()
    page.get_by_label("Webhook address").fill("https://other.example/hook")
    page.get_by_role("dialog").get_by_role("button", name="Save").click()
    expect(page.get_by_text("That is not a Discord webhook address")).to_be_visible()
    page.get_by_label("Webhook address").fill(hook.url)
    page.get_by_role("dialog").get_by_role("button", name="Save").click()

    row = page.get_by_role("listitem").filter(has_text="Discord")
    row.get_by_role("button", name="Send a test").click()
    expect(row.get_by_role("status")).to_contain_text("Discord answered 404")
    row.get_by_role("button", name="Send a test").click()
    expect(row.get_by_role("status")).to_contain_text("The test was sent.")
    assert len(hook.texts) == 1
    assert SECRET not in page.content()

    page.get_by_label("Someone mentions you: Email").uncheck()
    page.get_by_label("Someone mentions you: Inbox").uncheck()
    wait_until(
        lambda: owner.get(SETTINGS).ok["events"]["MENTIONED_IN_CHAT"] == ["discord", "slack"]
    )
    assert_accessible(page)


def test_a_manager_connects_a_topic_and_it_shows(team, owner, member, hooks):
    hook = hooks.new("slack")
    page = owner.open(f"{team.path}/settings")

    page.get_by_role("button", name="Connect a channel").click()
    dialog = page.get_by_role("dialog")
    dialog.get_by_text("Slack", exact=True).click()
    dialog.get_by_label("Webhook address").fill(hook.url)
    dialog.get_by_label("Name").fill("#rover")
    dialog.get_by_label("Messages that mention someone").check()
    assert_accessible(page)
    dialog.get_by_role("combobox", name="Topics").click()
    page.get_by_role("option", name="General").click()
    dialog.get_by_label("Name").click()
    dialog.get_by_role("button", name="Save").click()
    expect(page.get_by_text("Slack · 5 kinds of news · General")).to_be_visible()

    mention(team, member)
    assert "are you in?" in wait_until(lambda: hook.texts)[0]
    page.goto(topic_page(team))
    page.get_by_role("button", name="Connected to Slack").click()
    expect(page.get_by_text("#rover")).to_be_visible()
    assert_accessible(page)


def test_a_mail_fits_a_phone_and_its_link_unsubscribes_without_signing_in(site, team, member):
    mention(team, member, "<img src=x> " + "w" * 200)
    [mail] = wait_until(
        lambda: [m for m in mail_in(site.server.data, member.email) if "mentioned" in m.subject]
    )
    page = site.new_page(**PHONE)
    page.set_content(mail.html)
    expect(page.get_by_text("<img src=x>")).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["viewport"]["width"]
    assert_accessible(page)

    page.get_by_role("link", name="Stop mail like this").click()
    expect(page.get_by_text("Someone mentions you")).to_be_visible()
    assert "email" in member.get(SETTINGS).ok["events"]["MENTIONED_IN_CHAT"]
    assert_accessible(page)
    page.get_by_role("button", name="Stop this kind of mail").click()
    expect(page.get_by_text("You are unsubscribed")).to_be_visible()
    assert "email" not in member.get(SETTINGS).ok["events"]["MENTIONED_IN_CHAT"]


def test_an_admin_retries_a_failed_delivery(site, team, admin, outsider, hooks):
    hook = hooks.of(outsider, "slack")
    hook.answers = [(400, "invalid_payload")]
    team.add(outsider)
    wait_until(lambda: admin.get("/failed-deliveries").ok)

    page = admin.open("/admin/failed-deliveries")
    expect(page.get_by_text("Slack answered 400 (invalid_payload).")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("button", name="Retry", exact=True).click()
    expect(page.get_by_text("Nothing has failed")).to_be_visible()
    assert "added you" in wait_until(lambda: hook.texts)[0]
