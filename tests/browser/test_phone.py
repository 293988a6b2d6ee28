"""The app under a thumb: its bottom bar, its menu and its sheets."""

from playwright.sync_api import expect

from tests.browser.chat.steps import composer
from tests.browser.live import PHONE, assert_accessible, topic_page
from tests.browser.transfer.test_imports import choose, press
from tests.support.boards import Kanban

WIDTH, HEIGHT = PHONE["viewport"].values()


def bar(page):
    return page.get_by_role("navigation", name="Shortcuts")


def bottom_of(locator):
    box = locator.bounding_box()
    return box["y"] + box["height"]


def test_the_bar_leads_everywhere_and_the_menu_holds_the_name_and_signing_out(owner):
    page = owner.new_page(**PHONE)
    page.goto("/account")
    for label, path in [
        ("Chat", "/chats"),
        ("Calendar", "/calendar"),
        ("Tasks", "/tasks"),
        ("Inbox", "/notifications"),
        ("Home", "/"),
    ]:
        bar(page).get_by_role("link", name=label).tap()
        expect(page).to_have_url(path)
        expect(bar(page).locator("[aria-current]")).to_have_text(label)
    assert bottom_of(bar(page)) == HEIGHT

    expect(page.locator(".itbkk-fullname")).to_be_hidden()
    page.get_by_role("button", name="Menu", exact=True).tap()
    expect(page.locator(".itbkk-fullname")).to_be_in_viewport(ratio=1)
    assert_accessible(page)
    page.locator(".itbkk-sign-out").tap()
    expect(page).to_have_url("/login")


def test_the_bar_keeps_clear_of_the_phones_edges_and_makes_way_for_the_keyboard(owner, team):
    page = owner.new_page(**PHONE)
    insets = {"insets": {"top": 47, "bottom": 34}}
    page.context.new_cdp_session(page).send("Emulation.setSafeAreaInsetsOverride", insets)
    page.goto(topic_page(team))
    composer(page).tap()
    assert page.get_by_role("button", name="Menu").bounding_box()["y"] >= 47
    assert bottom_of(composer(page)) < bar(page).bounding_box()["y"]
    assert bottom_of(bar(page)) == HEIGHT - 34

    # Android shortens the window for its keyboard, and Back hides that but leaves the focus.
    page.set_viewport_size({"width": WIDTH, "height": HEIGHT - 300})
    expect(bar(page).get_by_role("link")).to_have_count(0)
    expect(composer(page)).to_be_in_viewport(ratio=1)
    page.set_viewport_size(PHONE["viewport"])
    expect(bar(page).get_by_role("link")).to_have_count(6)


def test_the_composer_grows_with_its_text_but_leaves_room_for_the_messages(owner, team):
    page = owner.new_page(**PHONE)
    page.goto(topic_page(team))
    heights = []
    for lines in (1, 3, 100):
        composer(page).fill("Line\n" * (lines - 1))
        heights.append(composer(page).bounding_box()["height"])
    assert heights[0] < heights[1] < heights[2] < HEIGHT / 2


def test_a_dialog_is_a_sheet(owner):
    page = owner.new_page(**PHONE)
    page.goto("/board")
    page.get_by_role("button", name="New board").tap()
    sheet = page.get_by_role("dialog")
    assert sheet.bounding_box()["width"] == WIDTH
    assert round(bottom_of(sheet)) == HEIGHT


def test_a_long_import_report_scrolls_below_the_buttons_of_its_sheet(owner):
    page = owner.new_page(**PHONE | {"viewport": {"width": WIDTH, "height": 440}})
    page.goto(Kanban(owner).page)
    press(page, "Import or export")
    page.get_by_role("menuitem", name="Import tasks").tap()
    sheet = choose(page, "chores.csv", b"Title,Due\n" + b"Sweep,someday\n" * 20)
    expect(sheet.get_by_role("columnheader", name="Result")).to_be_visible()
    covered_at = sheet.get_by_role("button", name="Cancel").evaluate(
        """(button) => Array.from({ length: 40 }, (_, step) => step * 10).filter((top) => {
            button.closest("[role=dialog]").scrollTop = top;
            const { x, y, width, height } = button.getBoundingClientRect();
            return !button.contains(document.elementFromPoint(x + width / 2, y + height / 2));
        })"""
    )
    assert covered_at == []


def test_signing_up_has_its_button_in_view(site):
    page = site.new_page(**PHONE | {"viewport": {"width": WIDTH, "height": 660}})
    page.goto("/signup")
    expect(page.get_by_role("button", name="Create account")).to_be_in_viewport(ratio=1)


def test_a_toast_leaves_a_dialogs_close_button_free_at_any_width(owner):
    board = Kanban(owner)
    page = owner.open(f"/board/{board.id}/task/{board.add()['id']}")
    page.get_by_role("button", name="Status:").click()
    page.get_by_role("option", name="Done").click()
    toast = page.get_by_role("status").filter(has_text="Moved to Done").bounding_box
    close = page.get_by_role("dialog").get_by_role("button", name="Close").bounding_box
    for width in (1280, 800, WIDTH):
        page.set_viewport_size({"width": width, "height": HEIGHT})
        assert toast()["x"] + toast()["width"] <= close()["x"]
