import re
from datetime import UTC, datetime, timedelta
from itertools import count

import pytest
from playwright.sync_api import expect

from chalicelib.domain.accounts.accounts import SiteRole
from chalicelib.domain.core.times import iso
from tests.browser.live import PHONE, assert_accessible, topic_page
from tests.support.events import Calendar
from tests.support.rooms import Lab

_numbers = count(1)


@pytest.fixture
def lab(admin, team):
    return Lab(admin, team, f"Lab-{next(_numbers)}")


def next_week(start, end, weeks=1):
    """These hours in UTC, a week from today."""
    day = datetime.now(UTC).replace(hour=0, minute=0, second=0, microsecond=0)
    start, end = (day + timedelta(weeks=weeks, hours=hour) for hour in (start, end))
    return {"start_date": start.isoformat(), "end_date": end.isoformat()}


def drag_over(page, day, first_slot, last_slot):
    column = page.locator(f".fc-timegrid-col[data-date='{day}']").bounding_box()
    x = column["x"] + column["width"] / 2
    for time, press in [(first_slot, page.mouse.down), (last_slot, page.mouse.up)]:
        slot = page.locator(f".fc-timegrid-slot-lane[data-time='{time}:00']").bounding_box()
        page.mouse.move(x, slot["y"] + slot["height"] / 2, steps=3)
        press()


def row(page, text):
    return page.get_by_role("listitem").filter(has_text=text)


def test_a_booking_goes_from_student_to_approver_to_card_holder(site, admin, lab, owner, member):
    approver = site.person("approver", SiteRole.APPROVER)
    assert admin.put(f"{lab.path}/approvers/{approver.username}").ok
    rival = lab.pending(owner, title="Chess", **next_week(11, 12))

    student = member.open(lab.path)
    student.get_by_role("button", name="Later").click()
    expect(student.get_by_text("Chess · Pending")).to_be_visible()
    drag_over(student, next_week(10, 11)["start_date"][:10], "10:00", "11:00")
    student.get_by_label("Title").fill("Soldering")
    assert_accessible(student)
    student.get_by_role("button", name="Send request").click()
    student.get_by_text("Soldering · Pending").click()
    expect(student.get_by_text("11:30")).to_be_visible()

    queue = approver.open("/")
    expect(row(queue, "Soldering")).to_contain_text("Clashes with 1 other")
    row(queue, "Soldering").get_by_role("button", name="Approve").click()
    queue.get_by_label("Reason").fill("Open a window")
    queue.get_by_role("dialog").get_by_role("button", name="Approve").click()
    expect(row(queue, "Soldering")).to_have_count(0)
    queue.goto("/bookings/approvals")
    expect(queue.get_by_text("Nothing to decide")).to_be_visible()
    assert lab.status(rival) == "denied"

    cards = site.person("tcard", SiteRole.TCARD).new_page(**PHONE, color_scheme="dark")
    cards.goto("/bookings/cards")
    expect(row(cards, member.username)).to_be_visible()
    row(cards, member.username).get_by_role("button", name="Grant access").click()
    expect(row(cards, member.username)).to_have_count(0)

    student.reload()
    expect(student.get_by_text("Confirmed")).to_be_visible()
    expect(row(student, "Approver approved it")).to_contain_text("Open a window")


def test_a_taken_slot_offers_others_and_a_series_shows_its_clashes(site, lab, team, owner):
    site.expect_refusals(409)
    lab.approved(owner, **next_week(10, 11))
    lab.approved(owner, **next_week(11, 12, weeks=2))
    page = owner.open(f"{team.path}/bookings")
    page.get_by_role("button", name="Request a room").click()
    dialog = page.get_by_role("dialog")
    dialog.get_by_label("Title").fill("Weekly build")
    dialog.get_by_role("combobox", name="Room").fill(lab.name)
    page.get_by_role("option", name=f"({lab.name})").click()
    dialog.get_by_label("Starts").fill(next_week(10, 11)["start_date"][:16])
    dialog.get_by_role("button", name="Send request").click()
    dialog.get_by_role("alert").get_by_role("button").first.click()
    dialog.get_by_label("Number of weeks").fill("4")
    expect(dialog.get_by_text("1 date cannot be booked")).to_be_visible()
    dialog.get_by_role("button", name="Send request").click()

    expect(row(page, "Weekly build")).to_contain_text("and 2 more weeks")
    page.get_by_role("link", name="Weekly build").click()
    page.get_by_role("button", name="Edit").click()
    dialog.get_by_label("Title").fill("Weekly teardown")
    dialog.get_by_role("button", name="Save").click()
    expect(page.get_by_role("heading", name="Weekly teardown")).to_be_visible()
    page.get_by_role("button", name="Cancel booking").click()
    dialog.get_by_label("Also the other weeks").check()
    dialog.get_by_role("button", name="Cancel booking").click()
    expect(row(page, "Cancelled").filter(has_not_text="Owner")).to_have_count(3)

    page.goto("/bookings/log")
    expect(row(page, "Build night")).to_have_count(2)
    page.get_by_role("searchbox", name="Search").last.fill("teardown")
    expect(row(page, "Build night")).to_have_count(0)
    expect(row(page, "Weekly teardown")).to_contain_text("Cancelled")


def test_a_new_room_needs_a_card_only_where_another_room_does(team, admin):
    Lab(admin, team, f"Vault{team.gid}", needs_tcard=True)
    page = admin.open("/rooms")
    expect(page.get_by_text(f"Vault{team.gid}").first).to_be_attached()
    page.get_by_role("button", name="New room").click()
    expect(page.get_by_role("checkbox", name="Needs card access")).to_be_checked()

    page.route(re.compile(r"/api/rooms(\?|$)"), lambda route: route.fulfill(json=[]))
    page.reload()
    expect(page.get_by_text("No rooms yet")).to_be_visible()
    expect(page.get_by_text("Add the first with New room")).to_be_visible()
    page.get_by_role("button", name="New room").click()
    expect(page.get_by_role("checkbox", name="Needs card access")).not_to_be_checked()


def test_the_only_room_is_chosen_already(lab, team, owner):
    page = owner.open(f"{team.path}/bookings")
    only = [owner.get(lab.path).ok]
    page.route(re.compile(r"/api/rooms(\?|$)"), lambda route: route.fulfill(json=only))
    page.reload()
    page.get_by_role("button", name="Request a room").click()
    expect(page.get_by_role("combobox", name="Room")).to_have_value(f"Hacklab ({lab.name})")


def test_an_event_that_begins_to_repeat_says_that_its_room_does_not(team, owner, admin):
    room = Lab(admin, team, f"Nook{team.gid}").name
    soon = iso(datetime.now(UTC).replace(minute=0, second=0, microsecond=0) + timedelta(days=3))
    event = Calendar(owner, team.general).plan(soon, room=room)
    page = owner.open(f"{topic_page(team)}/calendar?event={event['id']}")
    page.get_by_role("button", name="Edit").click()
    page.get_by_role("combobox", name="Repeats").select_option("weekly")
    expect(page.get_by_text("Hacklab is asked for on this date only")).to_be_visible()


def test_an_admin_sets_up_a_room_and_its_door_display(site, admin, visitor):
    site.expect_refusals(404)
    page = admin.open("/rooms")
    page.get_by_role("button", name="New room").click()
    page.get_by_label("Room number").fill("Aula 100% #2")
    page.get_by_role("textbox", name="Name").fill("Attic")
    page.get_by_role("button", name="Create").click()
    page.get_by_role("button", name="Add hours").click()
    page.get_by_label("Longest booking").fill("90")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("Saved.")).to_be_visible()
    room = admin.get("/rooms/Aula%20100%25%20%232").ok
    assert room["max_minutes"] == 90
    assert room["opening_hours"] == [{"day": "monday", "opens": "08:00", "closes": "22:00"}]

    page.get_by_role("button", name="Make a link").click()
    visitor.goto(page.get_by_role("link", name="Open", exact=True).get_attribute("href"))
    expect(visitor.get_by_text("Nothing in the next 7 days")).to_be_visible()
    page.get_by_role("button", name="Revoke").click()
    page.get_by_role("dialog").get_by_role("button", name="Revoke").click()
    expect(page.get_by_role("link", name="Open", exact=True)).to_have_count(0)
    visitor.reload()
    expect(visitor.get_by_text("This link no longer works")).to_be_visible()


def test_a_room_is_booked_from_an_event(lab, team, owner):
    start = next_week(10, 11)["start_date"][:19]
    event = owner.post(f"{team.general}/events/{start}", {"name": "Demo day", "duration": 60}).ok
    page = owner.open(f"{topic_page(team)}/calendar?event={event['id']}")
    page.get_by_role("button", name="Request a room").click()
    page.get_by_role("combobox", name="Room").fill(lab.name)
    page.get_by_role("option", name=f"({lab.name})").click()
    page.get_by_role("button", name="Send request").click()
    expect(page.get_by_role("dialog", name="Demo day")).to_contain_text("Pending")
    page.get_by_role("link", name="Hacklab").click()
    expect(page.get_by_text("Follows an event in General")).to_be_visible()
