import re

from playwright.sync_api import expect

from tests.browser.calendar.test_calendar import button, day, march
from tests.browser.live import PHONE, assert_accessible
from tests.support.events import Calendar


def field(page, name):
    return page.get_by_role("combobox", name=name, exact=True)


def enter(page, name, text):
    field(page, name).fill(text)
    field(page, name).press("Enter")


def saved(team):
    [event] = Calendar(team.owner, team.topic_path("General")).events(
        after="2031-01-01T00:00:00Z", before="2032-01-01T00:00:00Z"
    )
    return event["time"], event["duration"]


def test_an_event_is_timed_by_keyboard_across_a_clock_change(team, owner):
    page = owner.open(march(team))
    day(page, 11).click()
    page.get_by_label("Name").fill("Night shift")
    page.get_by_role("combobox", name="Time zone").fill("Toronto")
    page.get_by_role("option", name="America/Toronto").click()

    field(page, "Starts").fill("30 Feb")
    button(page, "Create").click()
    expect(page.get_by_text("Enter a date that exists")).to_be_visible()
    expect(field(page, "Starts")).to_have_value("30 Feb")
    enter(page, "Starts", "16/3 7pm")
    expect(field(page, "Ends")).to_have_value("Mar 16, 2031")
    expect(field(page, "End time")).to_have_value("8:00 PM")

    sunday = page.get_by_role("button", name="Sunday, March 16, 2031, chosen")
    for keys in (["Escape"], ["ArrowUp", "Enter"]):
        page.keyboard.press("ArrowDown")
        expect(sunday).to_be_focused()
        for key in keys:
            page.keyboard.press(key)
        expect(field(page, "Starts")).to_be_focused()
    expect(field(page, "Starts")).to_have_value("Mar 9, 2031")

    enter(page, "Start time", "2:30am")
    expect(page.get_by_text("The clocks skip 2:30 AM on that day.")).to_be_visible()
    enter(page, "Start time", "130")
    expect(field(page, "End time")).to_have_value("3:30 AM")
    field(page, "End time").press("ArrowDown")
    expect(page.get_by_role("option", name="3:30 AM 1 hr", exact=True)).to_be_in_viewport()
    assert_accessible(page)
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    button(page, "Create").click()
    expect(page.get_by_role("dialog")).to_have_count(0)
    assert saved(team) == ("2031-03-09T06:30:00Z", 75)


def test_a_british_thumb_picks_from_monday_and_24_hours(team, owner):
    page = owner.new_page(**PHONE, locale="en-GB")
    page.goto(march(team))
    page.get_by_role("button", name="New event").tap()
    page.get_by_label("Name").fill("Party")
    enter(page, "Starts", "1/3/2031 21:00")

    field(page, "Starts").tap()
    expect(field(page, "Starts")).to_have_attribute("inputmode", "none")
    calendar = page.get_by_role("dialog", name="Choose a day")
    calendar.get_by_role("button", name="Next month").tap()
    expect(calendar.get_by_role("gridcell").first).to_have_text("31")
    expect(calendar).to_be_in_viewport(ratio=1)
    assert_accessible(page)
    calendar.get_by_role("button", name="Friday, 4 April").tap()
    field(page, "End time").tap()
    page.get_by_role("option", name=re.compile("^0?0:30 3 hr.* 30 min")).tap()
    expect(field(page, "Ends")).to_have_value("5 Apr 2031")
    button(page, "Create").tap()
    expect(page.get_by_role("dialog")).to_have_count(0)
    assert saved(team) == ("2031-04-04T21:00:00Z", 210)
