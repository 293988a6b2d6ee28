from datetime import UTC, datetime, timedelta

from playwright.sync_api import expect

from tests.browser.live import PHONE, assert_accessible, topic_page
from tests.browser.rooms.test_rooms import drag_over, next_week
from tests.support.events import Calendar
from tests.support.rooms import Lab


def day():
    return next_week(0, 1)["start_date"][:10]


def open_grid(page, words):
    page.goto("/rooms")
    page.get_by_label("Name or number").fill(words)
    page.get_by_label("Day", exact=True).fill(day())
    expect(page.get_by_role("status", name="Loading")).to_have_count(0)


def spot(page, hour):
    lane = page.locator("[data-row='0']").bounding_box()
    return lane["x"] + lane["width"] * (hour + 0.25) / 24, lane["y"] + 3


def send(page, title, action):
    page.get_by_label("Title").fill(title)
    page.get_by_role("dialog").get_by_role("button", name=action).click()
    expect(page.get_by_role("dialog")).to_have_count(0)


def test_the_grid_takes_a_mouse_a_keyboard_and_a_finger(admin, team, owner, member):
    settings = {"auto_approve": True, "needs_tcard": False, "check_in_minutes": 15}
    lab = Lab(admin, team, "Grid-1", features=["Kiln"], buffer_minutes=15, **settings)
    Lab(admin, team, "Grid-2")
    page = member.page
    open_grid(page, "grid-")
    page.get_by_role("combobox", name="Features").press_sequentially("Kil")
    page.get_by_role("option", name="Kiln").click()
    page.keyboard.press("Escape")
    expect(page.locator("[data-row]")).to_have_count(1)
    page.locator("[role=application]").evaluate("grid => { grid.scrollLeft = 400 }")
    page.mouse.move(*spot(page, 11))
    page.mouse.down()
    page.mouse.move(*spot(page, 10), steps=3)
    page.mouse.up()
    send(page, "Glazing", "Book")
    expect(page.get_by_role("link", name="Glazing")).to_be_visible()
    assert_accessible(page)

    page.get_by_role("application").focus()
    for key in ["ArrowRight"] * 5 + ["Shift+ArrowRight", "Enter"]:
        page.keyboard.press(key)
    page.get_by_label("Join the waitlist").check()
    send(page, "Firing", "Send request")

    phone = owner.new_page(**PHONE)
    open_grid(phone, "grid-1")
    phone.locator("[role=application]").evaluate("grid => { grid.scrollLeft = 68 * 13 }")
    touch = phone.context.new_cdp_session(phone)
    for kind, hour in [("touchStart", 13), ("touchMove", 13.5), ("touchMove", 14.5)]:
        x, y = spot(phone, hour)
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
        expect(phone.get_by_role("status").filter(has_text="Hacklab")).to_have_count(1)
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    send(phone, "Throwing", "Book")
    assert [
        (one["title"], one["start_date"][11:16], one["end_date"][11:16], one["waitlisted"])
        for one in lab.log(room=lab.name)
    ] == [
        ("Firing", "10:00", "11:00", True),
        ("Glazing", "10:00", "11:30", False),
        ("Throwing", "13:00", "15:00", False),
    ]

    chart = admin.open("/bookings/usage")
    chart.get_by_label("When").select_option("30")
    hours = chart.get_by_role("row").filter(has=chart.get_by_title("Grid-1")).get_by_role("cell")
    expect(hours.last).to_have_text("3.5")
    assert_accessible(chart)

    soon = datetime.now(UTC) + timedelta(minutes=5)
    hour = {"start_date": soon.isoformat(), "end_date": (soon + timedelta(hours=1)).isoformat()}
    path = lab.pending(owner, **hour)
    page.goto(admin.post(lab.path + "/displays", {}).ok["path"])
    expect(page.get_by_role("img", name="Check in")).to_be_visible()
    phone.goto(path)
    phone.get_by_role("button", name="Check in").tap()
    expect(phone.get_by_text("Checked in at")).to_be_visible()


def test_the_rest_of_the_running_half_hour_can_be_asked_for(admin, team, member):
    Lab(admin, team, "Now-1")
    page = member.new_page()
    page.clock.set_fixed_time(f"{day()}T10:04:00Z")
    open_grid(page, "now-1")
    page.mouse.move(*spot(page, 10))
    page.mouse.down()
    page.mouse.move(*spot(page, 10.5), steps=3)
    page.mouse.up()
    today = f"{datetime.fromisoformat(day()):%a, %b %-d}"
    asked = {"Starts": today, "Start time": "10:10 AM", "Ends": today, "End time": "11:00 AM"}
    for label, value in asked.items():
        expect(page.get_by_label(label)).to_have_value(value)
    page.goto("/rooms/Now-1")
    expect(page.locator(".fc-timegrid-col.fc-day-today")).to_be_visible()
    expect(page.get_by_role("status", name="Loading")).to_have_count(0)
    drag_over(page, day(), "10:00", "10:30")
    for label in ("Starts", "Start time"):
        expect(page.get_by_label(label)).to_have_value(asked[label])


def test_a_series_gets_its_room_and_its_card_from_one_form(admin, team, owner, member):
    lab = Lab(admin, team, "Series-1")
    lab.approved(owner, **next_week(10, 11, weeks=3))
    chat = member.open(topic_page(team))
    page = owner.open(topic_page(team) + "/calendar")
    page.get_by_role("button", name="New event").click()
    form = page.get_by_role("dialog")
    form.get_by_label("Name").fill("Seminar")
    form.get_by_label("Starts").fill(f"{day()}T10:00")
    form.get_by_label("Repeats").select_option("weekly")
    form.get_by_label("Stops").select_option("count")
    form.get_by_role("combobox", name="Room").fill("Series-1")
    page.get_by_role("option", name="Series-1").click()
    expect(form.get_by_role("listitem").first).to_contain_text("Already booked")
    expect(form.get_by_role("status")).to_contain_text("will go ahead without the room")
    assert_accessible(page)
    form.get_by_role("button", name="Create").click()
    expect(page.get_by_text("Seminar · Hacklab · Pending").first).to_be_visible()

    card = chat.get_by_role("group", name="Seminar")
    card.get_by_role("button", name="Maybe").click()
    expect(card).to_contain_text("Maybe (1)")
    first = lab.log(room=lab.name, status="pending")[0]
    assert first["series"]["weeks"] == 9
    assert admin.post(f"/requests/{first['id']}/approve").ok
    expect(card).to_contain_text("Needs card access")
    expect(card).to_contain_text("30 minutes before")

    with chat.expect_request("**/events/*"):
        chat.route("**/events/*", lambda _: None)
        chat.reload()
    expect(chat.get_by_role("article").get_by_role("status", name="Loading")).to_be_visible()
    expect(chat.get_by_text("Event: Seminar")).to_have_count(0)

    moved = datetime.fromisoformat(first["start_date"]) + timedelta(days=1)
    calendar = Calendar(owner, f"/groups/{team.gid}/topics/General")
    assert calendar.edit(first["event"]["id"], time=moved.isoformat()).ok
    phone = owner.new_page(**PHONE)
    phone.goto(f"{topic_page(team)}/calendar?event={first['event']['id']}")
    phone.get_by_role("dialog").get_by_role("button", name="Edit").tap()
    weekday = datetime.fromisoformat(day()).strftime("%A")
    chosen = phone.get_by_label("Repeats").locator("option:checked")
    expect(chosen).to_have_text(f"Every week on {weekday}")
    phone.keyboard.press("Escape")
    phone.get_by_text("3 days").tap()
    expect(phone.locator(".fc-col-header-cell")).to_have_count(3)
