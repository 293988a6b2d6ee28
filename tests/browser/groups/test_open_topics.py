from playwright.sync_api import expect

from tests.browser.live import assert_accessible, topic_page


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def test_a_member_joins_one_topic_and_asks_for_another(site, team, owner, member):
    for name in ("zoe", "ana"):
        team.add(site.person(name))
    team.add_topic("Budget")
    managing = owner.open(team.path)
    button(managing, "New topic").click()
    managing.get_by_role("dialog").get_by_label("Name").fill("Trips")
    button(managing, "Create topic").click()
    expect(managing.get_by_role("heading", name="Trips").first).to_be_visible()

    page = member.open("/")
    button(page, "2 more topics").click()
    dialog = page.get_by_role("dialog")
    button(dialog, "Join topic").click()
    expect(dialog.get_by_text("Joined")).to_be_visible()
    button(dialog, "Ask to join").click()
    expect(button(dialog, "Withdraw request")).to_be_visible()
    assert_accessible(page)
    dialog.get_by_role("link", name="Trips").click()
    expect(dialog).to_have_count(0)
    assert member.get(team.topic_path("Trips")).ok["event_perm"] is True

    managing.goto(topic_page(team, "Budget") + "/members")
    button(managing, "Approve").click()
    expect(button(managing, "Remove Member")).to_be_visible()
    button(managing, "Add people").click()
    managing.get_by_role("combobox", name="People").click()
    expect(managing.get_by_role("option")).to_contain_text(["Ana", "Zoe"])
    managing.reload()
    button(managing, "Add everyone").click()
    button(managing.get_by_role("dialog"), "Add").click()
    expect(button(managing, "Remove Zoe")).to_be_visible()
    expect(button(managing, "Add everyone")).to_have_count(0)
