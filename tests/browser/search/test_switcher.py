import re

from playwright.sync_api import expect

from tests.browser.live import PHONE, assert_accessible, topic_page


def jump(page, text):
    page.keyboard.press("Control+k")
    page.keyboard.type(text)
    page.keyboard.press("Enter")


def heading(page, name):
    return page.get_by_role("heading", name=name, exact=True)


def test_the_keyboard_alone_jumps_returns_and_runs_commands(owner, member, team):
    assert owner.post("/v3/boards", {"name": "Łódź trip"}).ok
    assert member.post(f"{team.general}/messages", {"text": "Hello"}).ok
    page = owner.open(topic_page(team))
    composer = page.get_by_role("textbox", name="Message General")
    expect(composer).to_be_focused()

    # What is typed before the list's code arrives counts, Enter too.
    held = []
    page.route("**/assets/Choices-*.js", lambda route: held.append(route))
    with page.expect_request("**/assets/Choices-*.js"):
        jump(page, "lodz")
    expect(page.get_by_role("combobox")).to_have_value("lodz")
    held[0].continue_()
    expect(heading(page, "Łódź trip")).to_be_visible()

    jump(page, "")
    expect(composer).to_be_focused()
    page.keyboard.press("Control+k")
    expect(page.get_by_role("option", selected=True)).to_contain_text("Łódź trip")
    page.keyboard.press("ArrowUp")
    expect(page.get_by_role("option").last).to_have_attribute("aria-selected", "true")
    assert_accessible(page)
    page.keyboard.press("Escape")
    expect(composer).to_be_focused()

    jump(page, "new event")
    expect(page.get_by_role("listbox", name="New event: where?")).to_be_visible()
    page.keyboard.press("Enter")
    page.get_by_role("textbox", name="Name").fill("Launch")
    page.keyboard.press("Enter")
    expect(page.get_by_role("dialog", name="Launch")).to_be_visible()
    expect(page.get_by_role("dialog", name="New event")).to_be_hidden()

    jump(page, f"@{member.username}")
    expect(page).to_have_url(re.compile(r"/conversations/\w"))
    expect(heading(page, member.name)).to_be_visible()


def test_a_phone_is_offered_only_what_its_reader_may_do(member, team):
    page = member.new_page(**PHONE)
    page.goto(topic_page(team))
    page.get_by_role("link", name="Search").tap()
    expect(page.get_by_role("option", name="New group")).to_be_visible()
    expect(page.get_by_role("option", name=re.compile("New topic|Administration"))).to_have_count(0)
    page.get_by_role("option", name="Use the dark theme").tap()
    expect(page.locator("html")).to_have_attribute("data-mantine-color-scheme", "dark")
