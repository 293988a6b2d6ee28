"""A board as its owner, a collaborator and a visitor use it."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.chat.test_chat import choose, poll_now
from tests.browser.live import assert_accessible, topic_page
from tests.support.boards import Kanban

DENIED = "Access denied, you do not have permission to view this page."
NOT_OWNER = "You need to be board owner to perform this action."


@pytest.fixture
def board(owner):
    return Kanban(owner)


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def test_an_owner_makes_a_board_and_a_task_with_a_file_and_a_comment(owner):
    page = owner.open("/board")
    button(page, "New board").click()
    page.get_by_label("Name").fill("งานบ้าน 🏠")
    button(page, "Create").click()
    expect(page.locator(".itbkk-board-name")).to_have_text("งานบ้าน 🏠")

    button(page, "Add task").click()
    page.get_by_label("Title").fill("掃除 <b>now</b>")
    page.get_by_role("combobox", name="Labels").fill("home")
    page.keyboard.press("Enter")
    button(page, "Add an item").click()
    page.keyboard.type("Sweep")
    assert_accessible(page)
    button(page, "Save").click()

    page.get_by_role("button", name="掃除 <b>now</b> home").click()
    page.get_by_role("checkbox", name="Sweep").click()
    expect(page.get_by_role("checkbox", name="Sweep")).to_be_checked()
    file = {"name": "แผน.html", "mimeType": "text/html", "buffer": b"<h1>Plan</h1>"}
    page.locator("input[type=file]").set_input_files(file)
    with page.expect_download() as download:
        page.get_by_role("link", name="แผน.html").click()
    assert download.value.path().read_bytes() == file["buffer"]
    page.get_by_label("Write a comment").fill("Started")
    button(page, "Comment").click()
    expect(page.get_by_role("article")).to_contain_text("Started")
    page.get_by_role("tab", name="History").click()
    expect(page.get_by_text("☑ Sweep")).to_be_visible()
    assert_accessible(page)

    page.goto("/board")
    expect(page).to_have_url(re.compile(r"/board/\w+$"))
    page.locator(".itbkk-home").click()
    expect(button(page, "New board")).to_be_visible()


def test_the_visibility_toggle_asks_first_and_explains_a_failure(site, owner, board):
    site.expect_refusals(403, 500)
    page = owner.open(board.page)
    toggle, message = page.locator(".itbkk-board-visibility"), page.locator(".itbkk-message")
    toggle.click()
    expect(message).to_contain_text("Do you want to change board visibility to Public?")
    page.locator(".itbkk-button-cancel").click()
    expect(toggle).to_have_text("Private")

    toggle.click()
    for status, text in [
        (403, "You do not have permission to change board visibility mode."),
        (500, "There is a problem. Please try again later."),
    ]:
        page.route(
            f"**{board.path}",
            lambda route, _, code=status: route.fulfill(status=code, json={"code": "refused"}),
            times=1,
        )
        page.locator(".itbkk-button-confirm").click()
        expect(message).to_have_text(text)
    page.locator(".itbkk-button-confirm").click()
    expect(toggle).to_have_text("Public")
    assert owner.get(board.path).ok["visibility"] == "PUBLIC"


def test_a_visitor_reads_a_public_board_and_can_change_nothing(site, board, visitor):
    task = board.add("Zebra", status="Doing")
    board.add("Apple", status="Doing")
    board.add("Mango")
    visitor.goto(board.page)
    expect(visitor).to_have_url(re.compile("/login"))

    visitor.goto(board.publish().page)
    visitor.get_by_text("Table", exact=True).click()
    button(visitor, "Title").click()
    visitor.get_by_placeholder("Filter by status(es)").click(force=True)
    visitor.get_by_role("option", name="Doing").click()
    visitor.keyboard.press("Escape")
    expect(visitor.get_by_role("table").get_by_role("link")).to_have_text(["Apple", "Zebra"])
    for name in ("Add task", "Edit", "Delete"):
        expect(button(visitor, name).first).to_be_disabled()
    expect(visitor.locator(".itbkk-board-visibility")).to_be_disabled()
    assert_accessible(visitor)
    visitor.get_by_role("group", name=NOT_OWNER).first.hover()
    expect(visitor.get_by_role("tooltip")).to_have_text(NOT_OWNER)

    visitor.get_by_role("link", name="Zebra").click()
    expect(visitor.get_by_role("dialog")).to_contain_text("Unassigned")
    expect(visitor.get_by_role("tab", name="Comments")).to_have_count(0)
    for path in ("/task/add", f"/task/{task['id']}/edit"):
        visitor.goto(board.page + path)
        expect(visitor.get_by_text(DENIED)).to_be_visible()


def test_a_collaborator_is_let_in_keeps_a_draft_in_a_conflict_and_leaves(site, board, outsider):
    site.expect_refusals(403, 409)
    task = board.add("Plan")
    theirs = outsider.open(board.page)
    expect(theirs.get_by_text(DENIED)).to_be_visible()

    ours = board.owner.open(board.page)
    button(ours, "Share").click()
    ours.get_by_label("Email address").fill(outsider.email)
    ours.get_by_label("Access", exact=True).select_option("WRITE")
    button(ours, "Add").click()
    expect(ours.get_by_label("Access of Outsider")).to_have_value("WRITE")
    assert_accessible(ours)

    theirs.goto(f"{board.page}/task/{task['id']}/edit")
    theirs.get_by_label("Title").fill("Better plan")
    assert board.change(task, assignees="The cat").ok
    button(theirs, "Save").click()
    expect(theirs.get_by_role("alert")).to_contain_text("Assignees: The cat")
    expect(theirs.get_by_label("Title")).to_have_value("Better plan")
    button(theirs, "Save my changes").click()
    expect(theirs.get_by_role("dialog", name="Better plan")).to_contain_text("The cat")
    poll_now(ours)
    expect(ours.locator("[data-task]")).to_contain_text("Better plan")

    theirs.keyboard.press("Escape")
    button(theirs, "Board actions").click()
    theirs.get_by_role("menuitem", name="Leave board").click()
    button(theirs, "Leave board").click()
    expect(theirs.get_by_text("No boards yet")).to_be_visible()


def test_statuses_are_added_moved_and_deleted_with_their_tasks(owner, board):
    board.add("Busy", status="Doing")
    page = owner.open(board.page)
    page.locator(".itbkk-manage-status").click()
    button(page, "Add status").click()
    page.get_by_label("Name").fill("Review")
    page.get_by_label("Task limit").fill("2")
    button(page, "Save").click()
    button(page, "Move Review up").click()
    expect(button(page, "Move Doing down")).to_be_disabled()
    button(page, "Delete Doing").click()
    page.get_by_label("Move to", exact=True).select_option(label="Review")
    button(page, "Move and delete").click()
    expect(page.get_by_text("1 of at most 2")).to_be_visible()


def test_a_message_becomes_a_task_in_one_click_and_each_leads_to_the_other(owner, team):
    assert owner.post(team.general + "/messages", {"text": "Order gears"}).ok
    page = owner.open(topic_page(team))
    choose(page, "Order gears", "Make a task")
    page.get_by_role("link", name="Task on Robotics").click()
    page.get_by_role("dialog").get_by_role("link", name="Owner in General").click()
    expect(page.get_by_role("article")).to_contain_text("Order gears")

    (task,) = owner.get(f"/userinfo/{team.gid}/tasks").ok
    assert owner.put(f"/userinfo/{task['id']}/edit", {"manager": owner.username}).ok
    page.get_by_role("link", name="My tasks").click()
    expect(page.get_by_text("Robotics · No Status")).to_be_visible()
