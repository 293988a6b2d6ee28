"""Importing through the dialog, and saving a spreadsheet."""

from playwright.sync_api import expect

from tests.api.transfer.steps import numbered, rows, tasks_of
from tests.browser.live import assert_accessible, topic_page
from tests.support.boards import Kanban
from tests.support.events import vcalendar, vevent


def choose(page, name, content):
    dialog = page.get_by_role("dialog")
    file = {"name": name, "mimeType": "text/plain", "buffer": content}
    dialog.locator("input[type=file]").set_input_files(file)
    return dialog


def press(where, name):
    where.get_by_role("button", name=name, exact=True).click()


def saved(page, control):
    with page.expect_download() as download:
        control.click()
    return download.value.suggested_filename, rows(download.value.path().read_bytes())


def exported(page, button):
    press(page, button)
    return saved(page, page.get_by_role("menuitem", name="Export CSV"))


def test_columns_and_statuses_are_corrected_in_the_preview(site, owner):
    site.expect_refusals(400)
    board = Kanban(owner)
    page = owner.open(board.page)
    press(page, "Import or export")
    page.get_by_role("menuitem", name="Import tasks").click()
    file = b"Name,Chore,Status,Due\nAnn,Sweep,Shipped,2027-03-22\nBo,Dust,Open,\n"
    dialog = choose(page, "chores.csv", file)
    columns, statuses = (dialog.get_by_role("region", name=it) for it in ("Columns", "Statuses"))
    expect(columns).to_contain_text("Sweep · Dust")
    expect(statuses.get_by_label("Open")).to_have_value("To Do")
    columns.get_by_label("Name").select_option("Assignees")
    expect(columns.get_by_label("Chore")).to_have_value("title")
    columns.get_by_label("Chore").select_option("Not imported")
    expect(dialog.get_by_text("Choose the column that holds the titles.")).to_be_visible()
    columns.get_by_label("Chore").select_option("Title")
    statuses.get_by_label("Shipped").select_option("Done")
    expect(dialog.get_by_text("2 new tasks")).to_be_visible()
    assert_accessible(page)
    press(dialog, "Import tasks")
    expect(dialog.get_by_text("The import is finished.")).to_be_visible()
    found = {(it["title"], it["assignees"], it["status"]["name"]) for it in tasks_of(board)}
    assert found == {("Sweep", "Ann", "Done"), ("Dust", "Bo", "To Do")}

    page.keyboard.press("Escape")
    press(page, "Import or export")
    with page.expect_download() as download:
        page.get_by_role("menuitem", name="Export Excel").click()
    assert download.value.suggested_filename == "Plans tasks.xlsx"
    assert download.value.path().read_bytes().startswith(b"PK")


def test_tasks_are_imported_after_two_choices_and_exported(site, owner):
    site.expect_refusals(400)
    board = Kanban(owner)
    page = owner.open(board.page)
    press(page, "Import or export")
    page.get_by_role("menuitem", name="Import tasks").click()
    file = "title;due\nCall Dvořák;03/04/2027\nPay;soon\n".encode("cp1250")
    dialog = choose(page, "tasks.csv", file)
    press(dialog, "Dvořák (windows-1250)")
    press(dialog, "April 3, 2027")
    expect(dialog.get_by_text('"soon" is not a date')).to_be_visible()
    assert board.titles() == []
    assert_accessible(page)
    press(dialog, "Import tasks")
    expect(dialog.get_by_text("The import is finished.")).to_be_visible()
    page.keyboard.press("Escape")
    expect(page.get_by_text("Call Dvořák")).to_be_visible()

    press(page, "Import or export")
    name, [task] = saved(page, page.get_by_role("menuitem", name="Export CSV"))
    assert (name, task["due date"][:10]) == ("Plans tasks.csv", "2027-04-03")

    press(page, "Import or export")
    page.get_by_role("menuitem", name="Import tasks").click()
    dialog = choose(page, "long.csv", numbered(1001).encode())
    _, report = exported(page, "Download the whole report")
    assert len(report) == 1001


def test_a_group_imports_its_calendar_and_its_roster(team):
    page = team.owner.open(topic_page(team) + "/calendar")
    press(page, "Import")
    daily = vevent("DTSTART:20200101T100000Z", "RRULE:FREQ=DAILY", "SUMMARY:Stand-up")
    press(choose(page, "team.ics", vcalendar(daily)), "Import events")
    expect(page.get_by_text("The import is finished.")).to_be_visible()
    page.keyboard.press("Escape")
    expect(page.get_by_text("Stand-up").nth(2)).to_be_visible()

    page.goto(team.path + "/members")
    press(page, "Invite")
    page.get_by_role("button", name="Import a roster").click()
    press(choose(page, "class.csv", b"email\nnia@example.org"), "Send invitations")
    expect(page.get_by_text("The import is finished.")).to_be_visible()
    page.keyboard.press("Escape")
    expect(page.get_by_role("region", name="Invited")).to_contain_text("nia@example.org")
    _, [member] = exported(page, "Export")
    assert member["username"] == team.owner.username

    page.goto("/bookings/log")
    assert exported(page, "Export") == ("Booking log.csv", [])
