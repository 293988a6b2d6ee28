from playwright.sync_api import expect

from tests.api.transfer.test_chat_history import said, slack, ts
from tests.browser.live import assert_accessible, topic_page
from tests.browser.test_updates import show
from tests.browser.transfer.test_imports import choose, press
from tests.support.groups import Team
from tests.support.server import wait_until


def test_history_is_imported_marked_and_claimed(owner):
    team = Team(owner)
    page = owner.open(f"{team.path}/settings")
    press(page, "Import")
    file = slack(said(1, "*Welcome*"), said(2, "Thanks", "U2", thread_ts=ts(1)))
    dialog = choose(page, "export.zip", file)
    expect(dialog.get_by_text("2 new messages and topics")).to_be_visible()
    press(dialog, "Import history")
    expect(dialog.get_by_text("The import is finished.")).to_be_visible()

    page = owner.open(f"{team.path}/topics/{owner.get(team.general).ok['id']}")
    message = page.get_by_role("article").filter(has_text="Welcome")
    expect(message).to_contain_text("Ada Quill")
    assert_accessible(page)
    assert owner.post(f"{team.path}/import/chat", body=slack(said(0, "Earlier still", "U2"))).ok
    expect(page.get_by_role("article").first).to_contain_text("Earlier still")
    press(message, "Imported")
    press(page, "These are my messages")
    expect(message).not_to_contain_text("Ada Quill")
    press(message, "Imported")
    press(page, "Undo the claim")
    expect(message).to_contain_text("Ada Quill")


def test_an_open_empty_chat_shows_the_end_of_its_new_history(owner):
    team = Team(owner)
    page = owner.open(topic_page(team))
    expect(page.get_by_role("log")).to_be_visible()
    show(page, False)
    file = slack(*(said(n, f"Line {n}") for n in range(1, 121)))
    run = owner.post(f"{team.path}/import/chat", body=file).ok["id"]
    wait_until(lambda: owner.get(f"/imports/{run}").ok["created"] == 120, "the import")
    show(page, True)
    expect(page.get_by_text("Line 120")).to_be_in_viewport()
