"""Invitations, join links, password resets and verification, from the mail to the group."""

import re

from playwright.sync_api import expect

from chalicelib.domain.accounts.accounts import Email
from chalicelib.repos.groups import invitations
from tests.browser.live import assert_accessible, topic_page
from tests.support.mail import mail_in
from tests.support.server import wait_until
from tests.support.site import PASSWORD


def mailed_link(site, address, page):
    def links():
        return [one.link for one in mail_in(site.server.data, address) if one.link.startswith(page)]

    return wait_until(links, f"a link to {page}")[0]


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def expect_in_group(page, team):
    expect(page).to_have_url(re.compile(rf"{team.path}(/|$)"))
    expect(page.get_by_role("link", name="General").first).to_be_visible()


def expect_in_chat(page, team):
    expect(page).to_have_url(topic_page(team))
    expect(page.get_by_role("textbox", name="Message")).to_be_visible()


def test_a_manager_invites_an_account_and_a_stranger(site, team, outsider, visitor):
    site.expect_refusals(404)
    stranger = f"nia{team.gid}@example.org"
    page = team.owner.open(team.path + "/members")
    press(page, "Invite")
    page.get_by_role("button", name="Invite by name or email").click()
    people = page.get_by_label("Usernames or email addresses")
    people.fill(f'@{outsider.username}, "Okoye, Nia" <{stranger}>\nnobody')
    press(page, "Send invitations")
    expect(page.get_by_text("There is no account named nobody.")).to_be_visible()
    expect(people).to_have_value("nobody")
    assert_accessible(page)
    press(page, "Cancel")
    expect(page.get_by_role("region", name="Invited").get_by_role("listitem")).to_have_count(2)

    home = outsider.open("/")
    press(home.get_by_role("region", name="Invitations"), "Accept")
    expect_in_group(home, team)

    link = mailed_link(site, stranger, "/join")
    visitor.goto(link)
    visitor.get_by_label("Username").fill(f"nia{team.gid}")
    visitor.get_by_label("Full name").fill("Nia")
    visitor.get_by_label(re.compile("^Password")).fill(PASSWORD)
    assert_accessible(visitor)
    press(visitor, "Create account and join")
    expect_in_chat(visitor, team)
    visitor.goto(link)
    expect(visitor.get_by_role("heading", name="This link does not work")).to_be_visible()


def test_a_join_link_survives_sign_in_without_showing_its_token(site, team, outsider, visitor):
    page = team.owner.open(team.path + "/members")
    press(page, "Invite")
    press(page, "Create a join link")
    address = page.get_by_role("textbox", name="Link", exact=True)
    link = address.input_value()

    page.goto(team.path + "/log")
    press(page, "Invite")
    expect(address).to_have_value(link)
    expect(address).to_have_accessible_description(re.compile("only on this computer"))
    assert_accessible(page)
    press(page, "Show large")
    expect(page.get_by_role("dialog")).to_contain_text(link)
    assert page.get_by_role("img", name="QR code").bounding_box()["width"] > 500
    assert_accessible(page)
    page.keyboard.press("Escape")

    requested = []
    visitor.on("request", lambda request: requested.append(request.url))
    visitor.goto(link)
    visitor.get_by_role("link", name="Sign in").click()
    expect(visitor.get_by_role("link", name="Forgot your password?")).to_be_visible()
    requested.append(visitor.url)
    visitor.get_by_label("Username").fill(outsider.username)
    visitor.get_by_label(re.compile("^Password")).fill(PASSWORD)
    press(visitor, "Sign in")
    press(visitor, f"Join as @{outsider.username}")
    expect_in_chat(visitor, team)
    assert not [url for url in requested if link.rpartition(".")[2] in url]

    press(page, "Revoke")
    press(page.get_by_role("dialog", name="Revoke this link?"), "Revoke")
    expect(page.get_by_role("button", name="Create a join link")).to_be_visible()
    assert team.owner.get(team.path + "/join-links").ok == []


def test_a_link_that_is_only_a_digest_gives_way_to_a_new_one(site, team):
    old = team.owner.post(team.path + "/join-links", {"label": "Old poster"}).ok
    ctx = site.context()
    ctx.commit(ctx.db.get(invitations.join_link(old["id"])).but(secret=None))
    page = team.owner.open(team.path)
    press(page, "Invite")
    expect(page.get_by_text("This link cannot be shown again")).to_be_visible()
    press(page, "New join link")
    expect(page.get_by_label("Role").get_by_role("option")).to_have_text(
        ["Contributor", "Observer"]
    )
    page.get_by_label("Role").select_option("Observer")
    press(page, "Create")
    expect(page.get_by_role("img", name="QR code")).to_be_visible()
    expect(page.get_by_role("dialog")).to_contain_text("As observer")
    page.get_by_label("Join links").select_option("Old poster")
    expect(page.get_by_text("This link cannot be shown again")).to_be_visible()


def test_someone_verifies_their_address_and_resets_their_password(site, visitor):
    nia = site.person("nia", emails=(Email(address="forgetful@example.org"),))
    assert nia.post("/auth/email-verification").ok
    visitor.goto(mailed_link(site, nia.email, "/verify-email"))
    press(visitor, "Verify the address")
    expect(visitor.get_by_text(f"now belongs to @{nia.username}")).to_be_visible()
    visitor.get_by_role("link", name="Continue").click()

    visitor.get_by_role("link", name="Forgot your password?").click()
    visitor.get_by_label("Username or email address").fill(nia.email)
    press(visitor, "Send the link")
    expect(visitor.get_by_role("heading", name="Check your mail")).to_be_visible()
    visitor.goto(mailed_link(site, nia.email, "/reset-password"))
    visitor.get_by_label("New password").fill("a brand new password")
    assert_accessible(visitor)
    press(visitor, "Change password")
    expect(visitor.get_by_role("heading", name="Home")).to_be_visible()
    assert nia.get("/users").status == 401
