from playwright.sync_api import expect

from tests.browser.live import PHONE, assert_accessible, topic_page


def composer(page):
    return page.get_by_role("textbox", name="Message General")


def say(page, text):
    composer(page).fill(text)
    composer(page).press("Enter")


def message(page, text):
    return page.get_by_role("article").filter(has_text=text)


def choose(page, text, action):
    message(page, text).hover()
    message(page, text).get_by_label("Message actions").click()
    page.get_by_role("menuitem", name=action).click()


def post(person, team, text):
    return person.post(f"{team.general}/messages", {"text": text}).ok


def texts(team):
    return [one["text"] for one in team.owner.get(f"{team.general}/messages").ok]


def poll_now(page):
    """Returning to a tab polls at once, which spares a test the wait for the timer."""
    page.evaluate("document.dispatchEvent(new Event('visibilitychange', {bubbles: true}))")


def test_two_people_see_each_others_posts_edits_and_deletions(team, owner, member):
    ours, theirs = owner.open(topic_page(team)), member.open(topic_page(team))
    expect(theirs.get_by_text("No messages yet")).to_be_visible()

    say(ours, "Motors arrive Monday")
    expect(message(theirs, "Motors arrive Monday")).to_contain_text("Owner")

    say(theirs, "I will colect them")
    choose(theirs, "colect", "Edit")
    theirs.get_by_label("Edit message").fill("I will collect them")
    theirs.keyboard.press("Enter")
    expect(message(theirs, "collect")).to_contain_text("Edited")
    poll_now(ours)
    expect(message(ours, "collect")).to_contain_text("Edited")

    choose(ours, "collect", "Delete")
    ours.get_by_role("dialog").get_by_role("button", name="Delete").click()
    expect(ours.get_by_role("article")).to_have_count(1)
    poll_now(theirs)
    expect(theirs.get_by_role("article")).to_have_count(1)


def test_a_draft_outlives_a_reload_and_a_failed_send(site, team, owner):
    site.expect_error("ERR_FAILED")
    page = owner.open(topic_page(team))
    composer(page).fill("Half a thought")
    page.reload()
    expect(composer(page)).to_have_value("Half a thought")
    expect(page.get_by_text("No messages yet")).to_be_visible()

    def lose_the_reply(route):
        route.fetch()
        route.abort()

    page.route("**/messages", lose_the_reply, times=1)
    composer(page).press("Enter")
    expect(page.get_by_text("The server cannot be reached")).to_be_visible()
    expect(composer(page)).to_have_value("Half a thought")

    with page.expect_response("**/messages"):
        composer(page).press("Enter")
    assert texts(team) == ["Half a thought"]


def test_the_enter_that_ends_a_composition_does_not_send(team, owner):
    page = owner.open(topic_page(team))
    composer(page).click()
    keyboard = page.context.new_cdp_session(page)
    keyboard.send(
        "Input.imeSetComposition", {"text": "にほん", "selectionStart": 3, "selectionEnd": 3}
    )
    keyboard.send("Input.dispatchKeyEvent", {"type": "rawKeyDown", "key": "Enter"})
    keyboard.send("Input.insertText", {"text": "日本"})
    # Safari's order: the composition has ended by the time the key is reported.
    composer(page).dispatch_event("keydown", {"key": "Enter", "keyCode": 229})
    page.keyboard.press("Shift+Enter")
    page.keyboard.type("ok")
    page.keyboard.press("Enter")

    expect(message(page, "ok")).to_be_visible()
    assert texts(team) == ["日本\nok"]


def test_markdown_is_rendered_and_markup_stays_text(team, owner):
    markup = [
        "<img src=x onerror=alert(1)> & <script>alert(1)</script>",
        "[click](javascript:alert(1))",
        "[click](//elsewhere.example)",
    ]
    for text in [
        *markup,
        "**bold** `a < b` [site](https://example.org)",
        ">" * 20_000,
        "- > " * 999,
    ]:
        post(owner, team, text)
    post(owner, team, "![tracker](https://example.org/pixel.png)")
    chat = owner.open(topic_page(team)).get_by_role("log")

    for text in markup:
        expect(chat.get_by_text(text, exact=True)).to_be_attached()
    expect(chat.locator("strong")).to_have_text("bold")
    expect(chat.locator("code")).to_have_text("a < b")
    expect(chat.get_by_role("link")).to_have_text(["site", "tracker"])
    expect(chat.locator("img, script")).to_have_count(0)


def test_a_mention_is_completed_and_highlighted(team, owner, member):
    page = owner.open(topic_page(team))
    composer(page).press_sequentially("Hi @me")
    expect(page.get_by_role("option")).to_contain_text([member.username])
    assert_accessible(page)
    page.keyboard.press("Enter")
    page.keyboard.type("and @nobody")
    page.keyboard.press("Enter")

    expect(page.get_by_role("log").locator("mark")).to_have_text([f"@{member.username}"])
    assert texts(team) == [f"Hi @{member.username} and @nobody"]


def test_history_scrolls_back_and_a_link_jumps_into_it(team, owner):
    ids = [post(owner, team, f"Note {number:03}")["id"] for number in range(70)]
    page = owner.open(topic_page(team))
    expect(message(page, "Note 069")).to_be_in_viewport()
    expect(page.get_by_role("article")).to_have_count(50)

    page.get_by_role("log").evaluate("log => log.scrollTo(0, -log.scrollHeight)")
    expect(page.get_by_role("article")).to_have_count(70)
    expect(message(page, "Note 020")).to_be_in_viewport()

    post(owner, team, "Arrives while they read\n" * 40)
    poll_now(page)
    expect(page.get_by_role("article")).to_have_count(71)
    expect(message(page, "Note 020")).to_be_in_viewport()

    page.goto(f"{topic_page(team)}?message={ids[5]}")
    expect(page.locator("article[aria-current=true]")).to_contain_text("Note 005")
    expect(message(page, "Note 005")).to_be_in_viewport()
    page.get_by_role("button", name="Jump to latest").click()
    expect(message(page, "Arrives while")).to_be_in_viewport()


def test_on_a_phone_the_menu_counts_unread_messages_until_they_are_read(team, owner, member):
    post(owner, team, "One")
    post(owner, team, "Two")
    page = member.new_page(**PHONE, color_scheme="dark")
    page.goto(f"{team.path}/log")
    page.get_by_role("button", name="Menu").tap()
    with page.expect_response("**/read"):
        page.get_by_role("link", name="General 2 unread").tap()

    assert member.get(team.general).ok["unread"] == 0
    composer(page).fill("Three")
    page.get_by_role("button", name="Send").tap()
    expect(message(page, "Three")).to_be_in_viewport()
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["viewport"]["width"]


def test_an_open_chat_follows_a_rename_and_closes_on_removal(site, team, owner, member):
    site.expect_refusals(403, 404)
    page = member.open(topic_page(team))
    expect(page.get_by_text("No messages yet")).to_be_visible()

    assert owner.put(team.general, {"topic": "50% / 日本"}).ok
    renamed = team.topic_path("50% / 日本")
    poll_now(page)
    expect(page.get_by_role("heading", name="50% / 日本")).to_be_visible()
    assert owner.post(f"{renamed}/messages", {"text": "Still here"}).ok
    poll_now(page)
    expect(message(page, "Still here")).to_be_visible()

    assert owner.delete(f"{renamed}/users/{member.username}").ok
    poll_now(page)
    expect(page.get_by_text("You are not in this topic")).to_be_visible()


def test_an_observer_reads_a_deleted_author_and_cannot_post(team, admin, member, observer):
    post(member, team, "Goodbye")
    assert admin.delete(f"/accounts/{member.username}").status == 200
    page = observer.open(topic_page(team))
    expect(message(page, "Goodbye")).to_contain_text("Deleted user")
    expect(page.get_by_text("You are an observer in this group")).to_be_visible()
    expect(composer(page)).to_have_count(0)


def test_translation_is_remembered_and_falls_back_quietly(team, owner):
    post(owner, team, "Buenos días")
    page = owner.open(topic_page(team))
    expect(page.get_by_role("switch", name="Translate")).to_be_disabled()

    def with_a_translator(route):
        route.fulfill(json=route.fetch().json() | {"translates": True})

    page.route("**/api/site", with_a_translator)
    page.reload()
    page.get_by_role("switch", name="Translate").check()
    expect(page.get_by_text("Translation is unavailable")).to_be_visible()
    expect(message(page, "Buenos días")).to_be_visible()

    def translate(route):
        assert route.request.headers["translate"] == "true"
        reply = route.fetch()
        translated = [m | {"text": "Good morning", "original": m["text"]} for m in reply.json()]
        route.fulfill(json=translated, headers={"Chat-Cursor": reply.headers["chat-cursor"]})

    page.route("**/messages?*", translate)
    page.reload()
    message(page, "Good morning").get_by_role("button", name="Show original").click()
    expect(message(page, "Buenos días")).to_contain_text("Show translation")
    expect(page.get_by_text("Translation is unavailable")).to_have_count(0)


def test_a_hidden_tab_does_not_poll(team, owner):
    owner.page.clock.install()
    page = owner.open(topic_page(team))
    expect(page.get_by_text("No messages yet")).to_be_visible()
    # Counted in the page, so that the count is final as soon as the clock has run.
    page.evaluate("""() => {
        const original = fetch;
        window.requests = 0;
        window.fetch = (request) => (requests++, original(request));
        Object.defineProperty(document, "visibilityState", {value: "hidden", configurable: true});
    }""")
    page.clock.fast_forward("05:00")
    assert page.evaluate("requests") == 0

    page.evaluate("delete document.visibilityState")
    with page.expect_response("**/changes?*"):
        page.clock.fast_forward("00:11")
    assert page.evaluate("requests") > 0
