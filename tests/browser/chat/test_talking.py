"""Threads, reactions, files, pins and direct messages, as two people use them."""

from playwright.sync_api import expect

from tests.browser.chat.steps import choose, composer, confirmed, message, poll_now, post, say
from tests.browser.live import PHONE, assert_accessible, topic_page
from tests.support.chats import picture, reaction


def test_a_photo_is_answered_in_a_thread_reacted_to_and_pinned(team, owner, member):
    page = owner.open(topic_page(team))
    photo = {"name": "rover.png", "mimeType": "image/png", "buffer": picture((800, 600))}
    composer(page).fill("It drivs :tada: `:tada:`")
    page.locator("input[type=file]").set_input_files([photo])
    composer(page).press("Enter")
    expect(page.get_by_role("img", name="rover.png")).to_be_in_viewport(ratio=1)
    expect(message(page, "drivs")).to_contain_text("It drivs 🎉 :tada:")
    composer(page).press("ArrowUp")
    page.get_by_label("Edit message").fill("It drives")
    page.keyboard.press("Enter")
    expect(composer(page)).to_be_focused()

    phone = member.new_page(**PHONE)
    phone.goto(topic_page(team))
    phone.get_by_text("It drives").tap()
    phone.get_by_role("button", name="Add a reaction").tap()
    phone.get_by_label("Search emoji").fill("rocket")
    expect(phone.get_by_role("button", name="rocket")).to_be_visible()
    assert_accessible(phone)
    phone.get_by_role("button", name="rocket").tap()
    phone.get_by_role("button", name="Reply in thread").tap()
    expect(composer(phone)).to_be_hidden()
    phone.get_by_role("textbox", name="Reply").fill("How fast?")
    phone.get_by_role("button", name="Send").tap()
    confirmed(phone)
    phone.go_back()
    expect(phone.get_by_role("link", name="1 reply")).to_be_visible()

    poll_now(page)
    page.get_by_role("button", name="🚀 1").hover()
    expect(page.get_by_role("tooltip")).to_have_text("🚀 Member")
    page.get_by_role("button", name="🚀 1").click()
    expect(page.get_by_role("button", name="🚀 2")).to_have_attribute("aria-pressed", "true")
    page.get_by_role("link", name="Member 1 reply New").click()
    thread = page.get_by_role("region", name="Thread")
    expect(thread.get_by_role("article")).to_contain_text(["It drives", "How fast?"])
    page.keyboard.type("Like a :snai")
    expect(page.get_by_role("option")).to_contain_text([":snail:"])
    page.keyboard.press("Enter")
    page.keyboard.press("Enter")
    expect(page.get_by_role("link", name="2 replies")).not_to_contain_text("New")
    assert_accessible(page)

    choose(thread, "Like a 🐌", "Pin")
    page.get_by_role("button", name="Pinned messages").click()
    expect(page.get_by_role("region", name="Pinned messages")).to_contain_text("Like a 🐌")

    reply = owner.get(f"{team.general}/messages").ok[1]["id"]
    page.goto(f"{topic_page(team)}?message={reply}")
    expect(thread.locator("[aria-current=true]")).to_contain_text("How fast?")


def test_a_reaction_that_is_refused_is_taken_back(site, team, owner):
    site.expect_error("ERR_FAILED")
    assert owner.put(reaction(team.general, post(owner, team, "Hi")["id"], "👍")).ok
    page = owner.open(topic_page(team))
    page.route("**/reactions/*", lambda route: route.abort())
    page.get_by_role("button", name="👍 1").click()
    expect(page.get_by_text("The server cannot be reached")).to_be_visible()
    expect(page.get_by_role("button", name="👍 1")).to_have_attribute("aria-pressed", "true")


def test_a_direct_message_is_started_muted_and_blocked(site, team, owner, member):
    site.expect_refusals(403)
    assert member.post(f"{team.path}/accept").ok
    ours = owner.open("/")
    ours.get_by_role("button", name="New message").click()
    ours.get_by_role("dialog").get_by_role("combobox", name="To").fill("Mem")
    ours.get_by_role("option").click()
    ours.get_by_role("button", name="Write").click()
    box = ours.get_by_role("textbox", name="Message Member")
    box.fill("Have you a minute?")
    box.press("Enter")
    confirmed(ours)

    theirs = member.open("/")
    theirs.get_by_role("navigation").get_by_role("link", name="Owner 1").click()
    expect(message(theirs, "Have you a minute?")).to_be_visible()
    theirs.get_by_role("button", name="Notify me: Every message").click()
    theirs.get_by_role("radio", name="Muted").click()
    assert_accessible(theirs)
    theirs.keyboard.press("Escape")
    expect(theirs.get_by_role("button", name="Notify me: Muted")).to_be_visible()
    theirs.get_by_role("button", name="Block").click()
    theirs.get_by_role("dialog").get_by_role("button", name="Block").click()
    expect(theirs.get_by_text("You have blocked this person")).to_be_visible()

    box.fill("Hello?")
    box.press("Enter")
    expect(message(ours, "Hello?")).to_contain_text("You cannot write to this person")
    ours.get_by_role("button", name="Delete").click()
    ours.goto(topic_page(team))
    say(ours, "In the open")
    confirmed(ours)
    theirs.goto(topic_page(team))
    expect(theirs.get_by_role("article")).to_contain_text("From someone you have blocked")


def test_the_reply_that_marks_a_chat_is_one_press_away(team, owner, member):
    question = post(owner, team, "Who brings the clocks?")
    assert member.post(f"{team.general}/messages", {"text": "I do", "reply_to": question["id"]}).ok
    page = owner.open(topic_page(team))
    mark = page.get_by_role("link", name="General").get_by_label("1 unread")
    expect(mark).to_be_visible()

    page.get_by_role("button", name="Unread reply in a thread").click()

    expect(message(page, "I do")).to_be_visible()
    expect(mark).to_have_count(0)
