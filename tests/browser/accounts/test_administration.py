from playwright.sync_api import expect

from tests.browser.live import PHONE, assert_accessible
from tests.support.site import PASSWORD


def button(scope, name):
    return scope.get_by_role("button", name=name, exact=True)


def section(page, name):
    return page.get_by_role("region", name=name, exact=True)


def test_a_new_account_must_choose_its_own_password(site, admin, visitor):
    page, username = admin.open("/admin"), f"new.{admin.username}"
    button(page, "New account").click()
    page.get_by_label("First name").fill("Ada")
    page.get_by_role("dialog").get_by_label("Username").fill(username)
    page.get_by_role("dialog").get_by_label("Password").fill("given password")
    expect(page.get_by_label("Must change it")).to_be_checked()
    assert_accessible(page)
    button(page, "Create").click()
    page.get_by_role("navigation", name="Sections").get_by_role("link", name="Account").click()
    page.get_by_role("switch", name="Room approver").click()
    expect(page.get_by_text("Room approver")).to_have_count(2)

    credentials = {"username": username, "password": "given password"}
    assert visitor.request.post("/api/auth/login", data=credentials).ok
    visitor.goto("/groups")
    visitor.get_by_label("Current password").fill("given password")
    visitor.get_by_label("New password").fill(PASSWORD)
    button(visitor, "Change password").click()
    expect(visitor.get_by_role("heading", name="All groups")).to_be_visible()

    page.goto("/admin/audit")
    page.get_by_label("Exact username").fill(username)
    entries = section(page, "Audit log").get_by_role("listitem")
    expect(entries).to_contain_text(["Site role given", "Account created"])


def test_an_admin_pages_through_people_and_puts_one_in_a_group(site, admin, team):
    crowd = [site.person("crowd").username for _ in range(21)]
    assert team.owner.put(team.path, {"code": f"code-{team.gid}-x"}).ok
    page = admin.open("/admin")
    people = section(page, "People").get_by_role("listitem")
    with page.expect_response("**/accounts?name=crowd*"):
        page.get_by_label("Name or username").fill("crowd")
    expect(people).to_contain_text(crowd[:20])
    button(page, "Next page").click()
    expect(people).to_have_count(1)
    page.get_by_label("Page size").select_option("50")
    expect(people).to_have_count(21)

    people.last.get_by_role("link").click()
    page.get_by_label("Find a group by name or code").fill(f"code-{team.gid}-x")
    button(page, "Add as…").click()
    page.get_by_role("menuitem", name="Observer").click()
    expect(section(page, "Observer of")).to_contain_text("Robotics")
    assert admin.get(f"{team.path}/users/{crowd[-1]}").ok["roles"] == ["observer"]


def test_an_owner_gives_and_takes_roles_on_a_phone(site, owner, outsider, team):
    page = owner.new_page(**PHONE)
    page.goto(f"{team.path}/members")
    order = ["Managers", "Contributors", "Observers", "Programmers"]
    headings = page.get_by_role("main").get_by_role("heading", level=2)
    expect(headings).to_have_text(order[:3])
    button(page, "Add an observer").tap()
    page.get_by_label("Complete email address or username").fill(outsider.username)
    expect(button(page, f"Add {outsider.username}")).to_be_visible()
    page.get_by_label("Complete email address or username").fill(outsider.email)
    button(page, "Add Outsider").tap()
    expect(button(page, "Add Outsider")).to_be_hidden()
    assert_accessible(page)
    button(page, "Done").tap()
    expect(section(page, "Observers")).to_contain_text("not yet accepted")

    button(outsider.open(team.path), "Accept").click()
    expect(button(outsider.page, "Accept")).to_be_hidden()

    button(page, "Edit the roles of Outsider in Robotics").tap()
    page.get_by_role("checkbox", name="Observer").uncheck()
    page.get_by_role("checkbox", name="Manager").check()
    button(page, "More roles").tap()
    page.get_by_role("checkbox", name="Programmer").check()
    button(page, "Save").tap()
    expect(headings).to_have_text(order)
    expect(section(page, "Observers")).to_contain_text("Nobody")
    button(page, "Take the role Manager from Outsider in Robotics").tap()
    expect(section(page, "Managers")).not_to_contain_text("Outsider")
    section(page, "Programmers").get_by_role("link", name="Outsider").tap()
    expect(page.get_by_text(outsider.email)).to_be_visible()


def test_a_long_list_of_members_is_searched_or_shown_whole(site, owner, team):
    crowd = [site.person(f"guest{n:02}").username for n in range(25)]
    added = [{"username": username, "role": "observer"} for username in crowd]
    assert owner.patch(f"{team.path}/users", {"add": added}).ok
    page = owner.open(f"{team.path}/members")
    observers = section(page, "Observers").get_by_role("listitem")
    expect(observers).to_have_count(24)
    page.get_by_label("Filter by name").fill(f"@{crowd[-1]}")
    expect(observers).to_contain_text(["Guest24"])
    expect(section(page, "Managers")).to_be_hidden()
    page.get_by_label("Filter by name").fill("zebra")
    expect(page.get_by_text("Nobody found")).to_be_visible()
    page.get_by_label("Filter by name").clear()
    button(page, "Show all 25").click()
    expect(observers).to_have_count(25)


def test_taking_the_last_role_asks_first(owner, team, member):
    page = owner.open(f"{team.path}/members")
    button(page, "Remove Member from Robotics").click()
    expect(page.get_by_role("dialog")).to_contain_text("They lose their place in every topic")
    page.keyboard.press("Enter")
    expect(page.get_by_role("dialog")).to_be_hidden()
    assert member.get(team.path).ok
    button(page, "Remove Member from Robotics").click()
    button(page, "Remove from group").click()
    expect(section(page, "Contributors")).to_contain_text("Nobody")


def test_the_last_manager_dialog_does_nothing_by_default(site, admin, team):
    site.expect_refusals(409)
    page = admin.open(f"{team.path}/members")
    button(page, "Remove Owner from Robotics").click()
    button(page, "Remove from group").click()
    expect(button(page, "Do nothing")).to_be_focused()
    assert_accessible(page)
    page.keyboard.press("Enter")
    expect(page.get_by_role("dialog")).to_be_hidden()
    assert admin.get(team.path).ok["owner_username"] == team.owner.username
    button(page, "Remove Owner from Robotics").click()
    button(page, "Remove from group").click()
    button(page, "Remove last manager").click()
    expect(section(page, "Managers")).to_contain_text("Nobody")


def test_a_group_starts_with_members_and_is_archived(owner, outsider):
    page = owner.open("/groups")
    button(page.get_by_role("main"), "New group").click()
    page.get_by_role("dialog").get_by_label("Name").fill("Thesis")
    page.get_by_role("radio", name="Lab").click()
    assert_accessible(page)
    button(page, "Add a code or first members").click()
    page.get_by_role("dialog").get_by_label("Observers").first.fill(outsider.username)
    page.keyboard.press("Enter")
    button(page, "Create group").click()
    expect(page.get_by_role("link", name="Equipment").first).to_be_visible()
    page.get_by_role("link", name="Members", exact=True).click()
    expect(section(page, "Observers")).to_contain_text("Outsider")
    page.get_by_role("link", name="Settings").click()
    button(page, "Archive group").click()
    expect(button(page, "Restore group")).to_be_visible()

    page.get_by_role("link", name="All groups").click()
    page.get_by_label("Show archived").check()
    expect(
        page.get_by_role("main").get_by_role("listitem").filter(has_text="Thesis")
    ).to_contain_text("Archived")


def test_a_person_looks_after_their_own_account(site, owner, team):
    site.expect_refusals(409)
    page, username = owner.open("/account"), f"{owner.username}.new"
    page.get_by_label("Last name").fill("King")
    button(page, "Save").click()
    expect(page.get_by_role("banner")).to_contain_text("Owner King")
    button(page, "Change addresses").click()
    button(page, "Add an address").click()
    page.get_by_label("Address 2").fill(f"{username}@example.org")
    button(page, f"Make {username}@example.org the default").click()
    button(page.get_by_role("dialog"), "Save").click()
    button(page, "Change username").click()
    page.get_by_label("New username").fill(username)
    button(page.get_by_role("dialog"), "Save").click()
    expect(section(page, "Username and email")).to_contain_text(f"@{username}")
    page.get_by_text("Dark", exact=True).click()
    expect(page.locator("html")).to_have_attribute("data-mantine-color-scheme", "dark")
    button(page, "Delete account").click()
    button(page.get_by_role("dialog"), "Delete account").click()
    expect(page.get_by_role("alert").get_by_role("link", name="Robotics")).to_be_visible()
    assert_accessible(page)

    page.get_by_role("link", name="Security").click()
    expect(section(page, "Sessions")).to_contain_text("This device")
    button(page, "New token").click()
    page.get_by_label("What it is for").fill("Nightly")
    button(page, "Create").click()
    bearer = {"authorization": f"Bearer {page.get_by_text('wst_').inner_text()}"}
    assert owner.get("/users", headers=bearer).ok["email"] == f"{username}@example.org"
    assert_accessible(page)
    button(page, "Revoke").click()
    button(page.get_by_role("dialog"), "Revoke").click()
    expect(page.get_by_text("You have no tokens.")).to_be_visible()

    page.get_by_role("link", name="Profile").click()
    page.get_by_role("combobox", name="Time zone").fill("Madrid")
    page.get_by_role("option", name="Europe/Madrid").click()
    expect(button(page, "Use this device's zone, UTC")).to_be_visible()
    page.get_by_label("Language").select_option("es")
    expect(page.get_by_role("link", name="Seguridad")).to_be_visible()


def test_an_admin_sees_what_is_stored(admin):
    page = admin.open("/admin/storage")
    expect(section(page, "Storage")).to_contain_text("No cap is set")
    expect(section(page, "Storage")).to_contain_text("Free on the disk")
    assert_accessible(page)
