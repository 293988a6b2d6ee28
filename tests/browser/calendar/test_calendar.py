import re
from datetime import UTC, datetime, timedelta

from playwright.sync_api import expect

from tests.browser.live import PHONE, assert_accessible, topic_page
from tests.support.events import Calendar
from tests.support.rooms import Lab


def march(team):
    """The topic's calendar, turned to the week of Monday, 10 March 2031."""
    return f"{topic_page(team)}/calendar?date=2031-03-10"


def day(page, number):
    return page.locator(f'.fc-daygrid-day[data-date="2031-03-{number:02d}"]')


def entry(within, name):
    return within.locator(".fc-event").filter(has_text=name)


def button(page, name):
    return page.get_by_role("dialog").get_by_role("button", name=name, exact=True)


def drag(page, source, target):
    source.hover()
    page.mouse.down()
    box = target.bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, steps=5)
    page.mouse.up()


def poll_now(page):
    page.evaluate("document.dispatchEvent(new Event('visibilitychange', {bubbles: true}))")


def test_two_people_plan_an_event(team, owner, member):
    ours, theirs = owner.open(march(team)), member.open(march(team))
    expect(theirs.get_by_role("button", name="New event")).to_be_disabled()

    day(ours, 11).click()
    ours.get_by_label("Name").fill("Test <b>drive</b>")
    ours.get_by_label("Starts").fill("2031-03-11T15:00")
    assert_accessible(ours)
    button(ours, "Create").click()
    expect(entry(day(ours, 11), "Test <b>drive</b>")).to_be_visible()
    expect(ours.get_by_role("dialog")).to_have_count(0)

    poll_now(theirs)
    entry(theirs, "drive").click()
    button(theirs, "Yes").click()
    expect(theirs.get_by_role("dialog")).to_contain_text("Yes (1): Member")
    expect(button(theirs, "Edit")).to_be_disabled()
    assert_accessible(theirs)

    with ours.expect_response(lambda reply: reply.request.method == "PUT"):
        drag(ours, entry(ours, "drive"), day(ours, 20))
    poll_now(theirs)
    expect(theirs.get_by_role("dialog")).to_contain_text("Mar 20, 2031")
    [event] = Calendar(member, team.general).events()
    assert (event["time"], event["duration"], event["reply"]) == ("2031-03-20T15:00:00Z", 60, "yes")

    entry(ours, "drive").click()
    button(ours, "Delete").click()
    ours.get_by_role("dialog", name="Delete Test").get_by_role("button", name="Delete").click()
    expect(entry(ours, "drive")).to_have_count(0)


def test_a_series_is_made_moved_and_cut_short(team, owner):
    page, calendar = owner.open(march(team)), Calendar(owner, team.general)
    day(page, 3).click()
    page.get_by_label("Name").fill("Standup")
    page.get_by_label("Repeats").select_option(label="Every week on Monday")
    page.get_by_label("Stops").select_option("count")
    page.get_by_label("Times").fill("4")
    button(page, "Create").click()
    expect(entry(page, "Standup")).to_have_count(4)
    expect(page.get_by_role("dialog")).to_have_count(0)

    drag(page, entry(day(page, 10), "Standup"), day(page, 12))
    button(page, "Cancel").click()
    drag(page, entry(day(page, 10), "Standup"), day(page, 11))
    page.get_by_label("All events of the series").check()
    button(page, "Save").click()
    entry(day(page, 18), "Standup").click()
    expect(page.get_by_role("dialog")).to_contain_text("Every week on Tuesday, 4 times")

    button(page, "Edit").click()
    page.get_by_label("Name").fill("Retro")
    page.get_by_label("This and following events").check()
    button(page, "Save").click()
    expect(entry(page, "Retro")).to_have_count(2)
    assert calendar.times() == ["03-04T10:00", "03-11T10:00", "03-18T10:00", "03-25T10:00"]

    page.get_by_text("Week", exact=True).click()
    expect(page.locator(".fc-timegrid-event")).to_have_text(["10am - 11amStandup"])
    assert_accessible(page)


def test_find_a_time_keeps_to_working_hours_and_asks_for_a_room(team, owner, admin):
    Lab(admin, team, "Snug", capacity=1)
    page = owner.open("/account/calendar")
    page.get_by_label("Monday: from").fill("13:00")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("Saved.")).to_be_visible()

    page.goto(march(team))
    page.get_by_role("button", name="Find a time").click()
    page.get_by_label("From").fill("2031-03-10")
    page.get_by_label("Also request a room").check()
    first = page.get_by_role("dialog").get_by_role("listitem").filter(has_text="Hacklab").first
    expect(first).to_contain_text("Mar 10, 2031")
    assert_accessible(page)
    first.get_by_role("button").click()

    expect(page.get_by_role("dialog", name="Meeting")).to_contain_text("Pending")
    assert Calendar(owner, team.general).times() == ["03-10T13:00"]


def test_the_home_page_leads_to_an_event_on_a_phone_and_a_feed_to_the_agenda(
    site, team, owner, member
):
    soon = datetime.now(UTC) + timedelta(days=2)
    Calendar(owner, team.general).plan(soon.isoformat(), "Open day")
    assert owner.post(f"{team.general}/messages", {"text": "Who brings cake?"}).ok
    page = member.new_page(**PHONE, color_scheme="dark")
    page.goto("/")

    expect(page.get_by_role("region", name="Unread")).to_contain_text("General")
    page.get_by_role("link", name="Open day").click()
    expect(page.get_by_role("dialog", name="Open day")).to_be_visible()

    page.goto("/calendar")
    page.get_by_role("button", name="Subscribe").click()
    button(page, "Create link").click()
    address = page.get_by_label("Calendar address").input_value()
    assert_accessible(page)
    assert "SUMMARY:Open day" in site.http.get(address).text


def test_a_new_group_leads_to_planning_and_so_does_my_calendar(team, owner):
    page = owner.open(team.path)
    page.get_by_role("button", name="Plan a meeting").click()
    page.get_by_label("Name").fill("Open day")
    page.get_by_role("switch", name="All day").check()
    button(page, "Create").click()
    expect(page).to_have_url(re.compile(rf"{topic_page(team)}/calendar\?event="))

    page.goto("/calendar")
    page.get_by_role("button", name="New event").click()
    page.get_by_role("menuitem", name="General").click()
    page.get_by_label("Name").fill("Kick-off")
    button(page, "Create").click()
    expect(page.get_by_role("link", name="Kick-off")).to_be_visible()
