from playwright.sync_api import expect

from tests.browser.live import assert_accessible
from tests.support.server import wait_until


def confirm(page, action):
    page.get_by_role("dialog").get_by_role("button", name=action).click()
    expect(page.get_by_role("dialog")).to_have_count(0)


def test_a_manager_opens_an_announcement_topic_and_lets_one_member_post(team, owner, member):
    page = owner.open(team.path)
    page.get_by_role("button", name="New topic").click()
    page.get_by_role("dialog").get_by_label("Name").fill("News/100%")
    page.get_by_label("Post messages").uncheck()
    confirm(page, "Create topic")

    page.get_by_role("link", name="Members").click()
    page.get_by_role("button", name="Add people").click()
    page.get_by_role("combobox", name="People").click()
    page.get_by_role("option", name=member.username).click()
    page.keyboard.press("Tab")
    confirm(page, "Add")
    news = team.topic_path("News/100%")
    assert not member.get(news).ok["message_perm"]
    with page.expect_response(f"**/users/{member.username}"):
        page.get_by_role("listitem").filter(has_text=member.username).get_by_label("Post").click()
    assert member.get(news).ok["message_perm"]

    page.get_by_role("link", name="Settings").click()
    page.get_by_role("button", name="Delete topic").click()
    confirm(page, "Delete topic")
    expect(page).to_have_url(team.path)
    assert member.get(news).status == 404


def test_an_owner_keeps_the_log_then_hands_over_and_leaves(team, owner, member):
    page = owner.open(f"{team.path}/log")
    page.get_by_role("button", name="New entry").click()
    page.get_by_label("What happened").fill("<b>Founded</b>")
    confirm(page, "Add to log")
    expect(page.get_by_text("<b>Founded</b>")).to_be_visible()
    page.get_by_role("button", name="Retract").click()
    confirm(page, "Retract")
    expect(page.get_by_text("Retracted on")).to_be_visible()

    page.get_by_role("link", name="Settings").click()
    # Sections that load later push the button from under the pointer.
    why_not = "Transfer the group before you leave it."
    leave, tooltip = page.get_by_role("group", name=why_not), page.get_by_role("tooltip")
    wait_until(lambda: leave.hover() or tooltip.all_text_contents() == [why_not], "the tooltip")
    assert_accessible(page)
    page.get_by_role("button", name="Transfer group").click()
    page.get_by_role("combobox", name="New owner").click()
    page.get_by_role("option", name=member.username).click()
    confirm(page, "Transfer")
    page.get_by_role("button", name="Leave group").click()
    confirm(page, "Leave group")

    expect(page.get_by_role("button", name="Create your first group")).to_be_visible()
    assert member.get(team.path).ok["owner_username"] == member.username


def test_a_select_sorts_people_alphabetically_and_finds_them_without_accents(site, team, owner):
    for name in ("Zeder", "Łukasz Işık", "Ägäis"):
        person = team.add(site.person("named"))
        assert person.patch(f"/accounts/{person.username}", {"name": name}).ok
    page = owner.open(team.path + "/settings")
    page.get_by_role("button", name="Transfer group").click()
    select, options = page.get_by_role("combobox", name="New owner"), page.get_by_role("option")
    select.fill("@named")
    expect(options).to_contain_text(["Ägäis", "Łukasz Işık", "Zeder"])
    select.fill("lukasz isik")
    expect(options).to_have_count(1)
    expect(options).to_contain_text("Łukasz Işık")
