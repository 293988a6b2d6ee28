"""Home and a group's front page: acting in place, and following what others do."""

import re
from datetime import UTC, datetime, timedelta

from playwright.sync_api import expect

from chalicelib.domain.accounts.accounts import SiteRole
from tests.api.planning.polling import Poll
from tests.browser.live import PHONE, assert_accessible
from tests.support.boards import Kanban
from tests.support.events import Calendar
from tests.support.groups import Team
from tests.support.rooms import Lab


def in_days(days):
    noon = datetime.now(UTC).replace(hour=12, minute=0, second=0, microsecond=0)
    return (noon + timedelta(days=days)).isoformat()


def region(page, name):
    return page.get_by_role("region", name=name, exact=True)


def button(within, name):
    return within.get_by_role("button", name=name, exact=True)


def test_a_member_answers_finishes_and_catches_up_without_leaving_home(team, owner, member):
    calendar, board = Calendar(owner, team.general), Kanban(owner, gid=team.gid)
    calendar.plan(in_days(2), "Kickoff")
    calendar.plan(in_days(3), "Workshop")
    task = board.add("Order wheels", assignedUsers=[member.username])
    page = member.new_page(**PHONE)
    page.goto("/")

    button(region(page, "Next meeting"), "Going").click()
    expect(region(page, "Next meeting")).to_contain_text("1 going")
    with page.expect_response("**/reply?scope=this"):
        button(region(page, "Coming up"), "Going?").click()
    assert [event["reply"] for event in calendar.by(member).events()] == ["yes", "yes"]

    button(page, "Finish Order wheels").click()
    expect(page.get_by_role("link", name="Order wheels")).to_have_count(0)
    assert board.read(task)["status"]["name"] == "Done"
    button(page, "Undo").click()
    expect(page.get_by_role("link", name="Order wheels")).to_be_visible()

    poll = Poll(team, options=[in_days(4), in_days(5)])
    said = r"**Bring** [the *map*](https://example.org), `a_b_c` and 2 * 3 \*stars\*"
    assert owner.post(f"{team.general}/messages", {"text": said}).ok
    expect(region(page, "Unread")).to_contain_text("Bring the map, a_b_c and 2 * 3 *stars*")
    expect(region(page, "Unread")).to_contain_text("Asked when to meet for “Retro”")
    assert_accessible(page)
    button(page, "Mark General as read").click()
    expect(region(page, "Unread")).to_have_count(0)

    button(region(page, "Open polls"), "Answer").click()
    page.get_by_role("dialog").get_by_role("button", name="Confirm").click()
    expect(page.get_by_role("dialog")).to_contain_text("1 answer")
    page.keyboard.press("Escape")
    expect(button(region(page, "Open polls"), "Results")).to_be_visible()
    assert poll.read(member)["voted"]


def test_an_approver_decides_a_request_on_home(site, team, owner, admin):
    lab = Lab(admin, team, f"Shed{team.gid}")
    approver = site.person("approver", SiteRole.APPROVER)
    assert admin.put(f"{lab.path}/approvers/{approver.username}").ok
    request = lab.pending(owner, start_date=in_days(2), end_date=in_days(2.125))
    page = approver.open("/")

    button(region(page, "Waiting for you"), "Approve").click()
    button(page.get_by_role("dialog"), "Approve").click()

    expect(region(page, "Waiting for you")).to_have_count(0)
    assert lab.status(request) != "pending"


def test_a_new_groups_page_leads_on_and_fills_as_things_happen(owner, member):
    club = Team(owner, "Chess")
    page = owner.open(club.path)
    steps = region(page, "First steps")
    expect(steps).to_contain_text("0 of 4 done")
    assert_accessible(page)

    club.add(member)
    posted = member.post(f"{club.general}/messages", {"text": "Boards are in the cupboard"}).ok
    assert member.put(f"{club.general}/messages/{posted['id']}/pin").ok
    Calendar(owner, club.general).plan(in_days(40), "Tournament")
    expect(region(page, "Next meeting")).to_contain_text("Tournament")
    expect(region(page, "Pinned")).to_contain_text("Boards are in the cupboard")
    expect(steps).to_contain_text("3 of 4 done")

    steps.get_by_role("button", name="Start a board").click()
    expect(page.get_by_role("dialog")).to_be_visible()
    page.keyboard.press("Escape")
    button(steps, "Hide").click()
    expect(steps).to_have_count(0)
    region(page, "Recent activity").get_by_role("link").click()
    expect(page).to_have_url(re.compile(f"/topics/.*{posted['id']}"))
