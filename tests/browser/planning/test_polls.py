"""Polls in the browser: painting by mouse, touch and keyboard, guests, and deciding."""

from datetime import UTC, datetime, timedelta

from playwright.sync_api import expect

from tests.api.planning.polling import Poll
from tests.browser.live import PHONE, assert_accessible, topic_page
from tests.browser.tour import assert_no_sideways_scrolling
from tests.support.events import Calendar, vcalendar, vevent
from tests.support.rooms import Lab

TODAY = datetime.now(UTC).date()
MONDAY = TODAY + timedelta(days=14 - TODAY.weekday())


def day(offset):
    return (MONDAY + timedelta(days=offset)).isoformat()


def button(within, name):
    return within.get_by_role("button", name=name, exact=True)


def cell(page, day, row, grid="When you can"):
    return page.get_by_role("grid", name=grid).locator(f'[data-day="{day}"][data-row="{row}"]')


def middle(locator):
    box = locator.bounding_box()
    return {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}


def drag_by_finger(page, *cells):
    screen = page.context.new_cdp_session(page)
    first, *rest = [[middle(one)] for one in cells]
    for kind, points in [("Start", first), *(("Move", one) for one in rest), ("End", [])]:
        screen.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})


def confirm(page):
    button(page, "Confirm").click()
    expect(page.get_by_text("Your answer counts")).to_be_visible()


def test_a_grid_is_painted_by_mouse_finger_and_keyboard_and_then_decided(
    site, team, owner, member, admin
):
    room = Lab(admin, team, f"Den{team.gid}", capacity=8).name
    assert member.put("/users", {"time_zone": "Asia/Kolkata"}).ok
    dentist = vevent(f"DTSTART:{MONDAY:%Y%m%d}T090000Z", "DURATION:PT1H")
    assert owner.post("/users/calendars/import", body=vcalendar(dentist)).ok
    page = owner.open(f"{topic_page(team)}/polls")
    button(page, "New poll").click()
    page.get_by_label("What is it for?").fill("Retro")
    page.get_by_label("First day").fill(day(0))
    page.get_by_label("Last day").fill(day(7))
    page.get_by_label("Over by").fill("12:00")
    assert_accessible(page)
    button(page, "Open the poll").click()

    expect(cell(page, 0, 1)).to_have_attribute("data-answer", "no")
    expect(cell(page, 0, 2)).to_have_attribute("data-answer", "yes")
    button(page, "Clear").click()
    cell(page, 2, 3).hover()
    page.mouse.down()
    page.mouse.move(**middle(cell(page, 0, 0)), steps=4)
    page.mouse.move(**middle(cell(page, 1, 1)), steps=4)
    page.mouse.up()
    confirm(page)
    expect(page.get_by_role("region", name="Answers")).to_contain_text("Answered so far:")

    phone = member.new_page(**PHONE, color_scheme="dark")
    phone.goto(topic_page(team))
    card = phone.get_by_role("group", name="Poll: Retro")
    expect(card).to_contain_text("1 answer")
    button(card, "Answer").tap()
    expect(phone.get_by_role("rowheader").first).to_have_text("2:30 PM")
    button(phone, "Clear").tap()
    cell(phone, 2, 2).scroll_into_view_if_needed()
    drag_by_finger(phone, cell(phone, 2, 2), cell(phone, 2, 3), cell(phone, 2, 4))
    assert_accessible(phone)
    assert_no_sideways_scrolling(phone)
    confirm(phone)

    button(page, "Guest link").click()
    button(page, "Create link").click()
    guest = site.new_page()
    guest.goto(page.get_by_label("Address for guests").input_value())
    page.keyboard.press("Escape")
    guest.get_by_text("If need be").first.click()
    cell(guest, 0, 0).focus()
    for key in ["Space", "Space", *["ArrowRight", "ArrowDown"] * 2, "Shift+ArrowDown"]:
        guest.keyboard.press(key)
    guest.get_by_label("Your name").fill("Gus")
    assert_accessible(guest)
    confirm(guest)
    guest.reload()
    expect(cell(guest, 2, 3)).to_have_attribute("data-answer", "maybe")
    assert "Robotics" not in guest.content()

    [listed] = owner.get(f"{team.general}/polls").ok
    ballots = owner.get(f"{team.general}/polls/{listed['id']}").ok["ballots"]
    painted = [[at for at, it in enumerate(one["answers"]) if it != "no"] for one in ballots]
    assert painted == [[7, 8, 9, 13, 14, 15], [14, 15, 16], [14, 15]]

    best = page.get_by_role("region", name="Best times").get_by_role("listitem").first
    expect(best).to_contain_text("2 yes, 1 if need be")
    expect(best).to_contain_text("is free")
    best.get_by_role("button").click()
    page.get_by_label("Request a room").select_option(room)
    page.get_by_label("Repeat every week").check()
    expect(page.get_by_text("Every date is free.")).to_be_visible()
    button(page, "Schedule it").click()
    expect(page.get_by_role("link", name="Open the event")).to_be_visible()
    expect(page.get_by_role("status").filter(has_text="Set for")).to_contain_text("Hacklab")
    event, next_week = Calendar(member, team.general).events(before=f"{day(10)}T00:00:00Z")
    assert (event["time"], event["reply"]) == (f"{day(2)}T10:00:00Z", "yes")
    assert event["booking"]["room"] == next_week["booking"]["room"] == room
    phone.keyboard.press("Escape")
    expect(card).to_contain_text("3:30")
    card.get_by_role("link", name="Hacklab").tap()
    expect(phone.get_by_text("Waiting for an approver")).to_be_visible()


def test_a_repeated_hour_has_rows_of_its_own_only_where_the_clocks_change(site, team, owner):
    """On the last Sunday of October, Berlin has 02:00 twice."""
    last_of_october = (datetime(year, 10, 31, tzinfo=UTC) for year in (TODAY.year, TODAY.year + 1))
    sundays = [(one - timedelta(days=one.isoweekday() % 7)).date() for one in last_of_october]
    sunday = next(one for one in sundays if one > TODAY)
    night = {"start": "01:00", "end": "04:00", "step": 60, "time_zone": "Europe/Berlin"}
    days = {"first_day": sunday.isoformat(), "last_day": sunday.isoformat()}
    key = Poll(team, options=[], grid=night | days).share()["key"]
    page = site.new_page(timezone_id="Europe/Berlin", locale="en-GB")
    page.goto(f"/poll#{key}")
    times = page.get_by_role("grid", name="When you can").get_by_role("rowheader")

    expect(times).to_have_text(["1:00", "2:00", "2:00", "3:00"])
    page.get_by_label("Time zone").select_option("Asia/Tokyo")
    expect(times).to_have_text(["8:00", "9:00", "10:00", "11:00"])
