import pytest
from playwright.sync_api import expect

from tests.browser.live import LiveSite, assert_accessible
from tests.support.provider import running_provider
from tests.support.server import Server

pytestmark = pytest.mark.filterwarnings("ignore:::authlib")

SECRET = "p" * 32


@pytest.fixture(scope="module")
def provider():
    with running_provider() as running:
        yield running


@pytest.fixture(scope="module")
def campus_server(tmp_path_factory, provider):
    settings = {
        "password_sign_in": False,
        "sso_name": "Example University",
        "shibboleth": True,
        "shibboleth_secret": SECRET,
        "workers": 1,
    }
    with Server(tmp_path_factory.mktemp("campus"), **provider.settings, **settings) as server:
        yield server


@pytest.fixture
def campus(browser, campus_server):
    with LiveSite(browser, campus_server) as site:
        yield site


def test_a_student_signs_in_through_the_provider_and_returns_to_their_page(campus, provider):
    provider.describe("s-1", name="Ada King", email="ada@uni.example", email_verified=True)
    page = campus.new_page()
    # The provider's form asks a CDN for its styles. No request may leave this machine.
    page.route("https://**/*", lambda route: route.fulfill(content_type="text/css", body=""))
    campus.expect_error(f"{provider.url}/favicon.ico")
    page.goto("/account/security")
    sign_on = page.get_by_role("button", name="Continue with Example University")
    expect(sign_on).to_be_visible()
    expect(page.get_by_label("Password")).to_have_count(0)
    assert_accessible(page)

    sign_on.click()
    page.get_by_placeholder("sub").fill("s-1")
    page.get_by_role("button", name="Authorize").click()
    expect(page.get_by_role("banner")).to_contain_text("Ada King")
    expect(page.get_by_text("Linked: it signs in to this account.")).to_be_visible()

    page.goto("/api/auth/sso/oidc?state=stale&code=stale")
    expect(page.get_by_text("It took too long")).to_be_visible()
    assert_accessible(page)


def test_a_proxys_headers_reach_the_app_through_the_real_server(campus):
    attributes = {"utorid": "zoe1", "http_mail": "zoe@uni.example", "http_cn": "Zoë".encode()}
    reply = campus.http.get("/auth/sso/shibboleth", headers=attributes | {"x-proxy-secret": SECRET})
    assert reply.headers["location"] == "/"
    me = campus.http.get("/users").json()
    assert (me["username"], me["name"], me["email"]) == ("zoe1", "Zoë", "zoe@uni.example")
