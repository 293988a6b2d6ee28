"""One's own calendars, the personal calendar, and finding a time."""

from datetime import UTC, datetime, timedelta

from playwright.sync_api import expect

from tests.api.planning.provider import Provider
from tests.browser.live import LiveSite, assert_accessible, topic_page
from tests.browser.planning.test_polls import MONDAY, button, cell, confirm, day
from tests.support.events import Calendar, vcalendar, vevent
from tests.support.groups import Team
from tests.support.rooms import Lab
from tests.support.server import Server


def test_own_calendars_come_from_a_file_and_an_address(browser, tmp_path):
    soon = f"DTSTART:{datetime.now(UTC) + timedelta(days=1):%Y%m%dT%H0000Z}", "DURATION:PT1H"
    timetable = {"name": "Term.ics", "mimeType": "text/calendar"}
    with (
        Provider(vcalendar("X-WR-CALNAME:Work", vevent("SUMMARY:Standup", *soon))) as provider,
        Server(tmp_path, calendar_allow=provider.prefix) as server,
        LiveSite(browser, server) as site,
    ):
        page = site.person("ana").open("/account/calendar")
        with page.expect_file_chooser() as chooser:
            button(page, "Import a file").click()
        chooser.value.set_files(timetable | {"buffer": vcalendar(vevent("SUMMARY:Algebra", *soon))})
        expect(page.get_by_role("listitem").filter(has_text="Term")).to_contain_text("1 event")
        button(page, "Follow an address").click()
        page.get_by_label("iCalendar address").fill(provider.url)
        button(page, "Add").click()
        work = page.get_by_role("listitem").filter(has_text="Work")
        expect(work).to_contain_text("1 event")

        provider.answers = [(404, {}, b"")]
        work.get_by_role("button").click()
        page.get_by_role("menuitem", name="Refresh now").click()
        expect(work).to_contain_text("answered 404")
        assert_accessible(page)

        page.goto("/")
        expect(page.get_by_role("link", name="Algebra")).to_be_visible()
        page.get_by_role("link", name="Standup").click()
        expect(page.get_by_role("dialog")).to_contain_text("Others see only that you are busy")


def test_my_calendar_colours_and_switches_groups_and_opens_events_in_place(team, owner, admin):
    room = Lab(admin, team, f"Nook{team.gid}").name
    Calendar(owner, team.general).plan(f"{day(1)}T10:00Z", "Build", room=room)
    Calendar(owner, Team(owner, "Choir").general).plan(f"{day(2)}T10:00Z", "Rehearsal")
    page = owner.open(f"/calendar?date={day(1)}")
    build, rehearsal = (page.get_by_role("link", name=name) for name in ("Build", "Rehearsal"))

    expect(build).to_contain_text("Pending")
    expect(build).to_have_css("border-top-style", "dashed")
    expect(rehearsal).not_to_have_css("border-top-style", "dashed")
    tint = "(one) => getComputedStyle(one).getPropertyValue('--tint')"
    choir = page.get_by_role("checkbox", name="Choir")
    assert build.evaluate(tint) != rehearsal.evaluate(tint) == choir.evaluate(tint)

    rehearsal.click()
    button(page.get_by_role("dialog"), "Edit").click()
    page.get_by_label("Name").fill("Rehearsal II")
    button(page, "Save").click()
    expect(rehearsal).to_contain_text("II")
    expect(page).to_have_url("/calendar")

    choir.uncheck()
    page.goto(f"/calendar?date={day(1)}")
    expect(build).to_be_visible()
    expect(rehearsal).to_have_count(0)


def test_an_evening_search_says_who_has_told_nothing_and_becomes_a_poll(team, owner, member):
    assert member.post(f"{team.general}/messages", {"text": "Hello"}).ok
    choir = vevent(f"DTSTART:{MONDAY:%Y%m%d}T170000Z", "DURATION:PT2H")
    assert owner.post("/users/calendars/import", body=vcalendar(choir)).ok
    page = owner.open(f"{topic_page(team)}/calendar")
    button(page, "Find a time").click()
    page.get_by_label("From", exact=True).fill(day(0))
    button(page, "Evenings").click()

    first = page.get_by_role("dialog").get_by_role("listitem").first
    expect(first).to_contain_text("7:00")
    expect(first).to_contain_text("1 free, 1 unknown")
    expect(page.get_by_role("note")).to_contain_text("Member has told us nothing")
    button(page, "Ask them").click()
    expect(button(page, "Asked")).to_be_visible()
    cell(page, 0, 0, "Who is free").click()
    expect(first).to_contain_text("Without Owner")
    assert_accessible(page)

    button(page, "Put it to a poll").click()
    button(page, "Open the poll").click()
    times = page.get_by_role("region", name="Which times suit you?").get_by_role("listitem")
    expect(times).to_have_count(8)
    button(times.first, "If need be").click()
    confirm(page)
    expect(times.first).to_contain_text("1 if need be")
    assert_accessible(page)
