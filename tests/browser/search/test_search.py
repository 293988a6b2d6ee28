from playwright.sync_api import expect

from tests.browser.live import assert_accessible, topic_page


def test_a_search_is_narrowed_and_each_hit_opens_in_its_place(owner, member, team):
    reply = "Meet at the <b>café</b>"
    root = owner.post(f"{team.general}/messages", {"text": "Which cafe?"}).ok
    assert member.post(f"{team.general}/messages", {"text": reply, "reply_to": root["id"]}).ok
    board = owner.post("/v3/boards", {"name": "Errands"}).ok
    task = owner.post(f"/v3/boards/{board['id']}/tasks", {"title": "Buy beans"}).ok
    comments = f"/v3/boards/{board['id']}/tasks/{task['id']}/comments"
    for text in ["Which sort?"] * 12 + ["Ask at the **cafeteria**"]:
        assert owner.post(comments, {"text": text}).ok

    page = owner.open(topic_page(team))
    page.get_by_role("link", name="Search").click()
    page.keyboard.type("CAFE")
    page.get_by_role("option", name="Search in General").click()
    hits = page.get_by_role("main").get_by_role("listitem")
    expect(hits.locator("mark")).to_have_text(["café", "cafe"])
    assert_accessible(page)

    page.get_by_role("combobox", name="Person").fill(member.username)
    page.get_by_role("option", name=member.username).click()
    expect(hits).to_have_count(1)
    hits.get_by_role("link").click()
    linked = page.locator("[aria-current=true]")
    expect(linked).to_contain_text(reply)

    page.go_back()
    page.get_by_role("button", name="Date: Any time").click()
    page.get_by_label("Last day").fill("2020-01-01")
    expect(page.get_by_text("Nothing matches “CAFE”")).to_be_visible()
    page.keyboard.press("Escape")
    page.get_by_role("button", name="Clear the filters").click()
    expect(hits).to_have_count(3)
    page.get_by_text("Tasks", exact=True).click()
    expect(hits).to_contain_text(["Ask at the cafeteria"])
    expect(hits).to_have_count(1)
    hits.get_by_role("link").click()
    expect(linked).to_contain_text("Ask at the cafeteria")
    expect(linked).to_be_in_viewport()
