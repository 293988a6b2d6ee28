"""Passkeys with Chromium's virtual authenticator, one-time codes, and staying signed in."""

import re
import time

import pyotp
from playwright.sync_api import expect

from chalicelib.domain.accounts.accounts import SiteRole
from tests.browser.accounts.test_sessions import sign_in
from tests.browser.live import PHONE, LiveSite, assert_accessible
from tests.support.server import Server
from tests.support.site import PASSWORD

DAY = 24 * 3600


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def days_kept(page):
    [cookie] = page.context.cookies()
    return round((cookie["expires"] - time.time()) / DAY)


def with_authenticator(page):
    """Returns a function that says whether its user answers when it asks."""
    devtools = page.context.new_cdp_session(page)
    devtools.send("WebAuthn.enable")
    abilities = dict.fromkeys(("hasResidentKey", "hasUserVerification", "isUserVerified"), True)
    options = {"protocol": "ctap2", "transport": "internal", **abilities}
    device = devtools.send("WebAuthn.addVirtualAuthenticator", {"options": options})
    return lambda answers: devtools.send(
        "WebAuthn.setAutomaticPresenceSimulation", device | {"enabled": answers}
    )


def set_up_codes(page):
    """Returns the app and the recovery codes, which are left on show."""
    button(page, "Set up codes").click()
    dialog = page.get_by_role("dialog")
    dialog.get_by_role("textbox", name="Current password").fill(PASSWORD)
    page.keyboard.press("Enter")
    expect(dialog.get_by_role("img", name="QR code")).to_be_visible()
    assert_accessible(page)
    app = pyotp.TOTP(dialog.get_by_role("code").inner_text().replace(" ", ""))
    dialog.get_by_label("The code that the app shows").fill(app.now())
    expect(dialog.get_by_role("listitem")).to_have_count(10)
    assert_accessible(page)
    return app, dialog.get_by_role("listitem").all_inner_texts()


def test_a_passkey_is_added_named_offered_at_sign_in_and_removed(site, owner):
    by_address = owner.open("/account/security")
    expect(by_address.get_by_text("Passkeys need the site's host name")).to_be_visible()
    expect(button(by_address, "Add a passkey")).to_be_disabled()

    page, security = (
        site.new_page(),
        site.url.replace("127.0.0.1", "localhost") + "/account/security",
    )
    answering = with_authenticator(page)
    page.goto(security)
    expect(page.get_by_label("Username")).to_have_attribute("autocomplete", "username webauthn")
    page.get_by_label("Keep me signed in").check()
    sign_in(page, owner)
    button(page, "Add a passkey").click()
    page.get_by_role("dialog").get_by_label("Name").fill("Laptop")
    assert_accessible(page)
    page.keyboard.press("Enter")
    button(page, "Rename Laptop").click()
    page.get_by_role("dialog").get_by_label("Name").fill("<i>Desk</i>")
    page.keyboard.press("Enter")
    expect(button(page, "Remove <i>Desk</i>")).to_be_visible()

    # The virtual device picks what the username field offers as soon as it is offered.
    with page.expect_response("**/api/auth/passkey") as signed_in:
        button(page, "Sign out").click()
    assert signed_in.value.ok
    expect(page.get_by_role("banner")).to_contain_text(owner.name)
    assert days_kept(page) == 365

    answering(False)
    with page.expect_response("**/api/auth/passkey/options"):
        button(page, "Sign out").click()
    expect(page.get_by_label("Keep me signed in")).to_be_checked()
    page.get_by_label("Keep me signed in").uncheck()
    answering(True)
    button(page, "Use a passkey").click()
    expect(page.get_by_role("banner")).to_contain_text(owner.name)
    assert days_kept(page) == 1

    page.goto(security)
    button(page, "Remove <i>Desk</i>").click()
    button(page, "Remove").click()
    expect(page.get_by_text("You have no passkeys.")).to_be_visible()
    button(page, "Sign out").click()
    expect(page.get_by_role("alert")).to_contain_text("That passkey did not open an account")


def test_codes_guard_a_sign_in_on_a_phone_until_an_admin_resets_them(site, owner, admin):
    page = owner.open("/account/security")
    app, recovery = set_up_codes(page)
    with page.expect_download() as download:
        page.get_by_role("link", name="Download").click()
    assert download.value.path().read_text().split()[-10:] == recovery
    button(page, "I have saved them").click()

    phone = site.new_page(**PHONE)
    phone.goto("/rooms")
    phone.get_by_label("Username or email").fill(owner.email)
    phone.get_by_role("textbox", name="Password").fill(PASSWORD)
    phone.keyboard.press("Enter")
    expect(phone.get_by_label("One-time code")).to_be_focused()
    phone.keyboard.type(app.at(time.time() - 600))
    expect(phone.get_by_role("alert")).to_contain_text("That code is wrong")
    assert_accessible(phone)
    phone.keyboard.type(app.at(time.time() + 30))
    expect(phone).to_have_url("/rooms")

    phone.context.clear_cookies()
    phone.reload()
    sign_in(phone, owner)
    button(phone, "Use a recovery code").tap()
    phone.get_by_label("Recovery code").fill(recovery[0])
    phone.keyboard.press("Enter")
    expect(phone).to_have_url("/rooms")
    page.reload()
    expect(page.get_by_text("9 left")).to_be_visible()

    desk = admin.open(f"/people/{owner.username}/account")
    button(desk, "Reset second factors").click()
    button(desk.get_by_role("dialog"), "Reset second factors").click()
    expect(desk.get_by_text("One-time codes are off")).to_be_visible()
    phone.reload()
    sign_in(phone, owner)
    expect(phone).to_have_url("/rooms")


def test_an_admin_who_must_have_codes_sets_them_up_and_gives_one_after_the_provider(
    browser, tmp_path
):
    proxied = {"x-proxy-secret": "p" * 32, "utorid": "ada1"}
    settings = {"shibboleth": True, "shibboleth_secret": "p" * 32, "workers": 1}
    with (
        Server(tmp_path, require_admin_second_factor=True, **settings) as server,
        LiveSite(browser, server) as site,
    ):
        page = site.person("ada", SiteRole.ADMIN).new_page(extra_http_headers=proxied)
        page.goto("/account/security")
        expect(page.get_by_text("Admins need a second factor here")).to_be_visible()
        _, recovery = set_up_codes(page)
        button(page, "I have saved them").click()
        button(page, "Link").click()
        button(page, "Continue").click()
        expect(button(page, "Unlink")).to_be_visible()

        button(page, "Sign out").click()
        page.get_by_label("Keep me signed in").check()
        button(page, "Continue with Campus sign-in").click()
        button(page, "Use a recovery code").click()
        page.get_by_label("Recovery code").fill(recovery[0])
        page.keyboard.press("Enter")
        expect(page.get_by_role("link", name="Administration")).to_be_visible()


def test_a_german_browser_signs_up_in_german_and_not_with_a_common_password(site):
    page = site.new_page(locale="de-AT")
    page.goto("/signup")
    expect(page.get_by_label("Preferred language")).to_have_value("de")
    page.get_by_label("Full name").fill("Jörg")
    page.get_by_label("Username").fill("joerg")
    page.get_by_label("Email").fill("joerg@example.org")
    page.get_by_label("Keep me signed in").check()
    password = page.locator("input[autocomplete=new-password]")
    password.fill("Password123")
    page.keyboard.press("Enter")
    expect(page.get_by_text("one of the most common passwords")).to_be_visible()
    button(page, "Show what is typed").click()
    expect(password).to_have_attribute("type", "text")
    assert_accessible(page)
    expect(page).to_have_url(re.compile("/signup"))

    password.fill(PASSWORD)
    button(page, "Create account").click()
    expect(page).to_have_url("/")
    assert (page.request.get("/api/users").json()["lang"], days_kept(page)) == ("de", 365)
