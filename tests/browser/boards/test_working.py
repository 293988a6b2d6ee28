"""A day's work on a board: quick cards, edits in place, several at once, and the timeline."""

from datetime import UTC, datetime, timedelta

import pytest
from playwright.sync_api import expect

from tests.browser.boards.test_boards import button
from tests.browser.boards.test_dragging import cards, centre, saving
from tests.browser.live import PHONE, assert_accessible
from tests.support.boards import Kanban

PASTE = """(box, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  box.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true, cancelable: true}));
}"""


@pytest.fixture
def board(owner):
    return Kanban(owner)


def card(page, title):
    return page.locator("[data-task]", has_text=title)


def day(ahead):
    return (datetime.now(UTC) + timedelta(days=ahead)).date().isoformat()


def settled(page):
    """Once every write has been answered, the page no longer objects to being closed."""
    page.wait_for_function("() => dispatchEvent(new Event('beforeunload', {cancelable: true}))")


def test_cards_are_typed_pasted_selected_changed_together_and_put_back(site, board, member):
    site.expect_refusals(400)
    board.share(member)
    page, held = board.owner.open(board.page), []
    expect(page.get_by_title("Unfold No Status")).to_be_visible()
    page.route(f"**{board.tasks}", lambda route: held.append(route), times=1)
    button(page, "New task in To Do").click()
    page.keyboard.type("One\nTwo\n")
    box = page.get_by_label("Title of a new task in To Do")
    box.evaluate(PASTE, f"- Three\r\n\r\n- {'x' * 501}\n- Four")
    expect(cards(page, "To Do")).to_have_count(5)
    assert board.titles() == []
    held[0].continue_()
    expect(box).to_have_value("x" * 501)
    expect(cards(page, "To Do")).to_have_text(["One", "Two", "Three", "Four"])
    page.keyboard.press("Escape")

    card(page, "Two").click(modifiers=["Control"])
    card(page, "Three").click(modifiers=["Shift"])
    button(page, "Assign").click()
    page.get_by_role("option", name="Member").click()
    assert_accessible(page)
    page.keyboard.press("Escape")
    page.keyboard.press("l")
    page.get_by_role("combobox", name="Label as").fill("urgent")
    for key in ("Enter", "Escape", "s"):
        page.keyboard.press(key)
    page.get_by_role("option", name="Done").click()
    expect(cards(page, "Done")).to_have_text(["TwourgentMember", "ThreeurgentMember"])
    button(page, "Undo").click()
    page.keyboard.press("c")
    expect(cards(page, "To Do")).to_have_text(["One", "Four"])
    page.keyboard.press("Control+z")
    settled(page)
    assert board.titles(sortBy="position") == ["One", "Two", "Three", "Four"]
    assert board.titles(label="urgent", assignee=member.username) == ["Two", "Three"]

    page.keyboard.press("?")
    expect(page.get_by_role("dialog")).to_contain_text("Assign to me")
    assert_accessible(page)


def test_each_field_is_edited_in_place_beside_someone_elses_edits(site, board, member):
    site.expect_refusals(409)
    board.share(member)
    first, task = board.add("Parts"), board.add("Build", checklist=["Frame", "Wheels"])
    page = board.owner.open(f"{board.page}/task/{task['id']}")
    page.get_by_role("dialog").get_by_text("Build", exact=True).last.click()
    page.keyboard.type(" it\n")
    page.get_by_role("button", name="Due: Add").click()
    page.get_by_label("Due", exact=True).fill(day(10))
    page.keyboard.press("Enter")
    page.get_by_role("button", name="Repeats: Add").click()
    page.get_by_role("combobox", name="Repeats").select_option("daily")
    page.get_by_role("combobox", name="Repeats").press("Escape")
    page.get_by_role("button", name="Waits for: Add").click()
    page.get_by_role("option", name="Parts").click()
    page.keyboard.press("Escape")
    button(page, "Watch").click()
    settled(page)

    assert board.change(task, checklist=["Plan", "Frame", "Wheels"]).ok
    page.get_by_role("checkbox", name="Frame").click()
    expect(page.get_by_role("checkbox", name="Frame")).to_be_checked()
    page.get_by_label("Add an item").fill("Paint")
    page.keyboard.press("Enter")
    settled(page)
    page.get_by_text("Add a description").click()
    page.keyboard.type("Mine")
    assert board.change(task, description="Theirs").ok
    expect(page.get_by_role("alert")).to_contain_text("Theirs")
    button(page, "Save my changes").click()
    page.get_by_label("Write a comment").press_sequentially("Hi @mem\n\n")
    expect(page.get_by_role("article").locator("mark")).to_have_text(f"@{member.username}")
    assert_accessible(page)
    settled(page)

    saved = board.read(task)
    ticks = {"Plan": False, "Frame": True, "Wheels": False, "Paint": False}
    assert saved == saved | {
        "title": "Build it",
        "description": "Mine",
        "dueDate": f"{day(10)}T23:59:00Z",
        "repeat": "FREQ=DAILY",
        "blockedBy": [first["id"]],
        "checklist": [{"text": text, "done": done} for text, done in ticks.items()],
        "watching": True,
    }
    page.keyboard.press("Escape")
    expect(card(page, "Build it")).to_contain_text("Waiting")
    expect(card(page, "Build it").get_by_title("Comments")).to_have_text("1")


def test_dragging_on_the_timeline_moves_and_stretches_a_task(board):
    task = board.add("Build", startDate=day(1), dueDate=f"{day(3)}T17:00")
    undated = board.add("Paint")
    page = board.owner.open(board.page)
    page.get_by_text("Timeline", exact=True).click()
    bar = page.get_by_role("button", name="Build:")

    def drag(grip, days):
        start = centre(grip)
        page.mouse.move(**start)
        page.mouse.down()
        page.mouse.move(start["x"] + 36 * days, start["y"], steps=3)
        with saving(page):
            page.mouse.up()
        saved = board.read(task)
        return saved["startDate"][:16], saved["dueDate"][:16]

    assert drag(bar, 2) == (f"{day(3)}T00:00", f"{day(5)}T17:00")
    assert drag(bar.locator("[data-grip=due]"), 3) == (f"{day(3)}T00:00", f"{day(8)}T17:00")
    assert drag(bar.locator("[data-grip=start]"), -1) == (f"{day(2)}T00:00", f"{day(8)}T17:00")

    second_day = bar.bounding_box()["x"] + 18
    row = centre(page.get_by_role("button", name="Choose a day"))["y"]
    page.mouse.move(second_day + 36 * 3, row)
    page.mouse.down()
    page.mouse.move(second_day, row, steps=3)
    with saving(page):
        page.mouse.up()
    drawn = board.read(undated)
    assert (drawn["startDate"][:10], drawn["dueDate"][:10]) == (day(2), day(5))
    expect(page.get_by_role("dialog")).to_have_count(0)
    assert_accessible(page)


def test_a_long_column_loads_as_it_scrolls_and_any_task_opens_or_is_found(board):
    board.fill(600, "To Do")
    page, asked = board.owner.new_page(), []
    page.on("request", lambda request: asked.append(request.url))
    page.goto(board.page)
    card(page, "Task 1").first.hover()
    assert sum("/tasks?" in url for url in asked) == 2
    while not card(page, "Task 230").count():
        page.mouse.wheel(0, 400)
        page.wait_for_timeout(30)
        assert not card(page, "Task 600").count()
    assert sum("/tasks?" in url for url in asked) == 4

    page.goto(f"{board.page}/task/{board.id}-400")
    expect(page.get_by_role("dialog", name="Task 400")).to_be_visible()
    page.keyboard.press("Escape")
    page.get_by_label("Search tasks").fill("task 333")
    expect(cards(page, "To Do")).to_have_text(["Task 333"])


def test_a_phone_shows_the_work_first_in_the_readers_language(owner, board):
    board.add("Uno", status="To Do")
    board.add("Dos", status="To Do")
    assert owner.put("/users", {"language": "es"}).ok
    page = owner.new_page(**PHONE)
    page.goto(board.page)
    expect(cards(page, "Por hacer").first).to_be_in_viewport(ratio=1)
    button(page, "Seleccionar varias tarjetas").tap()
    for title in ("Uno", "Dos"):
        card(page, title).tap()
    button(page, "Mover").tap()
    page.get_by_role("option", name="En curso").tap()
    button(page, "Plegar Por hacer").tap()
    settled(page)
    page.reload()
    expect(page.get_by_title("Desplegar Por hacer")).to_be_visible()
    expect(cards(page, "En curso")).to_have_text(["Uno", "Dos"])


def test_a_failure_to_renew_the_session_is_told_in_the_prescribed_words(site, owner, board):
    site.expect_refusals(503)
    site.expect_error("There is a problem")
    page = owner.new_page()
    page.route("**/api/users", lambda route: route.fulfill(status=401))
    page.route("**/api/token", lambda route: route.fulfill(status=503, json={"message": "Busy."}))
    page.goto(board.page)
    expect(page.get_by_text("There is a problem. Please try again later.")).to_be_visible()
