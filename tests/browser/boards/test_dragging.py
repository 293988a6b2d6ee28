"""Moving cards by mouse, touch and keyboard."""

import pytest
from playwright.sync_api import expect

from tests.browser.live import PHONE
from tests.support.boards import Kanban


@pytest.fixture
def board(owner):
    return Kanban(owner)


def card(page, title):
    return page.get_by_role("button", name=title, exact=True)


def cards(page, status):
    return page.get_by_role("region", name=status).locator("[data-task]")


def centre(locator, down=0):
    box = locator.bounding_box()
    return {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2 + down}


def saving(page):
    return page.expect_response(lambda response: response.request.method == "PATCH")


def test_the_mouse_keeps_the_right_order_under_a_filter(owner, board):
    for title in ("hidden 1", "red 1", "hidden 2", "red 2"):
        board.add(title, status="Doing")
    board.add("red 3")
    page = owner.open(board.page)
    page.get_by_label("Search tasks").fill("red")
    expect(cards(page, "Doing")).to_have_count(2)

    page.mouse.move(**centre(card(page, "red 3")))
    page.mouse.down()
    page.mouse.move(**centre(card(page, "red 1"), down=15), steps=6)
    expect(page.get_by_text("Doing, place 2 of 3.")).to_be_attached()
    with saving(page):
        page.mouse.up()

    expect(cards(page, "Doing")).to_have_text(["red 1", "red 3", "red 2"])
    assert board.titles(sortBy="position") == ["hidden 1", "red 1", "red 3", "hidden 2", "red 2"]


def test_a_long_press_drags_on_a_phone(owner, board):
    for title in "abc":
        board.add(title)
    page = owner.new_page(**PHONE)
    page.goto(board.page)
    devtools = page.context.new_cdp_session(page)

    def touch(kind, *points):
        devtools.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    touch("touchStart", centre(card(page, "c")))
    expect(page.get_by_text("Picked up c")).to_be_attached()
    for down in (20, 0, -15):
        touch("touchMove", centre(card(page, "a"), down))
    expect(page.get_by_text("No Status, place 1 of 3.")).to_be_attached()
    with saving(page):
        touch("touchEnd")
    assert board.titles(sortBy="position") == list("cab")


def test_the_keyboard_crosses_a_column_of_2000_of_which_few_are_rendered(owner, board):
    board.fill(2000, "To Do")
    task = board.add("Mover")
    page = owner.open(board.page)
    card(page, "Mover").focus()
    with saving(page):
        for key in ("Space", "ArrowRight", "End", "ArrowUp", "Space"):
            page.keyboard.press(key)

    expect(card(page, "Mover")).to_be_focused()
    expect(card(page, "Mover")).to_be_in_viewport()
    assert page.locator("[data-task]").count() < 60
    last = owner.get(board.tasks, params={"sortBy": "position", "direction": "desc", "limit": 3})
    assert [one["title"] for one in last.ok] == ["Task 2000", task["title"], "Task 1999"]


def test_a_card_that_a_full_status_refuses_goes_back(site, owner, board):
    site.expect_refusals(409)
    board.add("First", status="To Do")
    board.add("Second")
    assert owner.put(board.status_path("To Do"), {"limit": 1}).ok
    page = owner.open(board.page)
    card(page, "Second").focus()
    for key in ("Space", "ArrowRight", "Space"):
        page.keyboard.press(key)
    expect(page.get_by_role("alert")).to_contain_text("To Do is limited to 1 task.")
    expect(cards(page, "No Status")).to_have_text(["Second"])
