from playwright.sync_api import expect

from tests.browser.chat.steps import (
    choose,
    composer,
    confirmed,
    message,
    poll_now,
    post,
    say,
    texts,
)
from tests.browser.live import PHONE, assert_accessible, topic_page
from tests.support.mentions import CASES, PEOPLE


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

    held = []
    page.route("**/messages", lambda route: held.append(route), times=1)
    with page.expect_request("**/messages"):
        composer(page).press("Enter")
    expect(message(page, "Half a thought")).to_be_visible()
    expect(composer(page)).to_have_value("")
    held[0].abort()
    expect(page.get_by_text("The server cannot be reached")).to_be_visible()
    page.reload()
    expect(message(page, "Half a thought")).to_contain_text("Not sent")

    def lose_the_reply(route):
        route.fetch()
        route.abort()

    page.route("**/messages", lose_the_reply, times=1)
    page.get_by_role("button", name="Try again").click()
    say(page, "And the rest")
    expect(page.get_by_role("article")).to_contain_text(["Half a thought", "And the rest"])
    expect(page.get_by_text("Not sent")).to_have_count(0)
    confirmed(page)
    assert texts(team) == ["Half a thought", "And the rest"]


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
    confirmed(page)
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
    confirmed(page)
    assert texts(team) == [f"Hi @{member.username} and @nobody"]


def test_the_page_highlights_exactly_those_whom_the_shared_cases_name(team, owner):
    for text, _ in CASES:
        post(owner, team, text)
    page = owner.new_page(viewport={"width": 900, "height": 6000})
    members = [{"username": name, "name": name} for name in PEOPLE]
    page.route("**/topics/General/users?*", lambda route: route.fulfill(json=members))
    page.goto(topic_page(team))
    expect(page.get_by_role("article")).to_have_count(len(CASES))
    expect(page.locator("mark").first).to_be_visible()
    found = page.get_by_role("article").evaluate_all(
        "rows => rows.map((row) => [...row.querySelectorAll('mark')].map((mark) => mark.title))"
    )
    assert [[text, names] for (text, _), names in zip(CASES, found, strict=True)] == CASES

    at_sign, name = (
        message(page, "مرحبا")
        .locator("mark")
        .first.evaluate(
            """(mark) => [...mark.childNodes].map((node) => {
            const range = new Range();
            range.selectNode(node);
            return range.getBoundingClientRect().x;
        })"""
        )
    )
    assert at_sign < name


def test_no_text_grows_past_a_bound(team, owner):
    growing = [
        "|a" * 300 + "\n" + "|-" * 300 + "\n" + "b\n" * 2000,
        "[a]: https://example.org/" + "x" * 15_000 + "\n\n" + "![][a] " * 400,
        "- a\n" * 5000,
        "a\n" * 10_000,
        "@a " * 6000,
        "`a` " * 5000,
    ]
    for text in [*growing, "a|b\n-|-\n1|2"]:
        post(owner, team, text)
    page = owner.new_page(viewport={"width": 900, "height": 4000})
    page.goto(topic_page(team))
    expect(page.get_by_role("article")).to_have_count(len(growing) + 1)
    expect(page.get_by_role("cell")).to_have_text(["1", "2"])
    sizes = page.get_by_role("article").evaluate_all(
        "rows => rows.map((row) => [row.querySelectorAll('*').length, row.textContent.length])"
    )
    assert all(elements < 50 and characters < 21_000 for elements, characters in sizes), sizes


def test_on_a_phone_the_list_of_chats_counts_messages_until_they_are_read(team, owner, member):
    post(owner, team, "One")
    post(owner, team, "Two")
    page = member.new_page(**PHONE, color_scheme="dark")
    page.goto(f"{team.path}/log")
    page.get_by_role("link", name="Chat 2 unread").tap()
    general = page.get_by_role("main").get_by_role("listitem").filter(has_text="General")
    expect(general.get_by_role("img", name="2 unread")).to_be_visible()
    with page.expect_response("**/read"):
        general.tap()

    assert member.get(team.general).ok["unread"] == 0
    composer(page).fill("Three")
    page.get_by_role("button", name="Send").tap()
    expect(message(page, "Three")).to_be_in_viewport()
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["viewport"]["width"]

    page.get_by_role("link", name="Back").tap()
    expect(general).to_be_visible()
    expect(general.get_by_role("img")).to_have_count(0)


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
    expect(message(page, "Buenos días")).to_be_visible()
    expect(page.get_by_text("Translate")).to_have_count(0)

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


def test_a_hidden_tab_reads_nothing_and_then_shows_where_the_news_begins(team, owner, member):
    post(owner, team, "Seen")
    with member.page.expect_response("**/read"):
        page = member.open(topic_page(team))
    page.evaluate("""() => {
        Object.defineProperty(document, "visibilityState", {value: "hidden", configurable: true});
        Object.defineProperty(document, "hidden", {value: true, configurable: true});
        document.dispatchEvent(new Event("visibilitychange", {bubbles: true}));
    }""")
    for number in range(40):
        post(owner, team, f"Missed {number:02}")
    assert (page.get_by_role("article").count(), member.get(team.general).ok["unread"]) == (1, 40)

    with page.expect_response("**/read"):
        page.evaluate("delete document.visibilityState, delete document.hidden")
        poll_now(page)
    expect(message(page, "Missed 00")).to_be_in_viewport()
    expect(page.get_by_text("New messages")).to_be_in_viewport()
    assert 0 < member.get(team.general).ok["unread"] < 40
