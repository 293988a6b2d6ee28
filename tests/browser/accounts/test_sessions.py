from urllib.parse import quote

from playwright.sync_api import expect

from tests.browser.live import assert_accessible, topic_page
from tests.support.site import PASSWORD


def sign_in(page, person, password=PASSWORD):
    page.get_by_label("Username").fill(person.username)
    page.get_by_role("textbox", name="Password").fill(password)
    page.get_by_role("button", name="Sign in", exact=True).click()


def test_a_refusal_is_retried_once_and_a_dead_session_returns_to_the_page(site, team, owner):
    chat = topic_page(team)
    owner.page.route("**/messages?*", lambda route: route.fulfill(status=401, json={}), times=1)
    with owner.page.expect_response("**/api/token") as refresh:
        page = owner.open(chat)
    assert refresh.value.ok
    expect(page.get_by_text("No messages yet")).to_be_visible()

    page.get_by_role("textbox").fill("Not lost")
    assert owner.post("/auth/logout").ok
    expect(page).to_have_url(f"/login?next={quote(chat, safe='')}")
    sign_in(page, owner, "not the password")
    expect(page.get_by_role("alert")).to_contain_text("Username or password is incorrect")
    assert_accessible(page)
    sign_in(page, owner)

    expect(page).to_have_url(chat)
    expect(page.get_by_role("textbox", name="Message General")).to_have_value("Not lost")


def test_signing_out_ends_the_session_and_signing_in_never_leaves_the_site(owner):
    page = owner.open("/no/such/page")
    expect(page.locator(".itbkk-fullname")).to_have_text("Owner")
    page.locator(".itbkk-sign-out").click()
    expect(page).to_have_url("/login")
    assert owner.get("/users").status == 401

    page.goto("/login?next=//elsewhere.example/")
    sign_in(page, owner)
    expect(page).to_have_url("/")


def test_a_newcomer_signs_up_in_their_language_and_is_led_to_a_first_group(site, owner):
    site.expect_refusals(409)
    page = site.new_page(locale="es-ES", timezone_id="Europe/Madrid")
    page.goto("/#kept")
    page.get_by_role("link", name="Crear cuenta").click()
    page.get_by_label("Nombre completo").fill("Nuria")
    page.get_by_label("Nombre de usuario").fill(owner.username)
    page.get_by_label("Correo").fill("nuria@example.org")
    page.get_by_role("textbox", name="Contraseña").fill(PASSWORD)
    page.keyboard.press("Enter")
    expect(page.get_by_label("Nombre de usuario")).to_have_attribute("aria-invalid", "true")
    page.get_by_label("Nombre de usuario").fill("nuria")
    page.keyboard.press("Enter")

    expect(page).to_have_url("/#kept")
    page.get_by_role("button", name="Crea tu primer grupo").click()
    page.get_by_role("dialog").get_by_label("Nombre").fill("Coro")
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="Coro")).to_be_visible()
    assert page.request.get("/api/users").json()["time_zone"] == "Europe/Madrid"
