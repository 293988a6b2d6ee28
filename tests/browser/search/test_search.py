from playwright.sync_api import expect

from tests.browser.live import assert_accessible


def test_a_search_leads_to_the_message_and_back(owner, team):
    text = "Meet at the <b>café</b>"
    assert owner.post(f"{team.general}/messages", {"text": text}).ok
    page = owner.open("/")
    page.get_by_role("link", name="Search").click()
    page.get_by_role("searchbox").fill("CAFE")
    expect(page.get_by_text(text)).to_be_visible()
    assert_accessible(page)

    page.get_by_role("main").get_by_role("link", name="Owner").click()
    expect(page.get_by_role("heading", name="General", exact=True)).to_be_visible()
    page.go_back()
    page.get_by_text("Tasks", exact=True).click()
    expect(page.get_by_text("Nothing matches “CAFE”")).to_be_visible()
