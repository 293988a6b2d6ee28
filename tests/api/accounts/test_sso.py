import socket
import time
from urllib.parse import parse_qs, urlsplit

import pytest

from chalicelib.domain.accounts.accounts import Identity
from chalicelib.identity import oidc
from tests.support.client import HOST
from tests.support.provider import running_provider
from tests.support.site import PASSWORD, Site

pytestmark = pytest.mark.filterwarnings("ignore:::authlib")

SECRET = "p" * 32
PROXIED = {"x-proxy-secret": SECRET, "utorid": "kingada1"}
ADA = {
    "preferred_username": "ada@uni.example",
    "name": "Ada King",
    "email": "ada@uni.example",
    "email_verified": True,
}


@pytest.fixture(scope="module")
def _provider():
    with running_provider() as provider:
        yield provider


@pytest.fixture
def provider(_provider):
    _provider.describe("subject-1", **ADA)
    _provider.reset()
    return _provider


@pytest.fixture
def campus(sqlite_store, tmp_path, provider):
    """For the protocol, which is the same on either store."""
    return Site(sqlite_store, tmp_path, **provider.settings)


def way_back(provider, departure, **form):
    returned = provider.authorize(departure.ok["url"], **form or {"sub": "subject-1"})
    return returned.removeprefix(f"http://{HOST}/api")


def sign_on(provider, client, next="/", **form):
    """Goes to the provider and back. Returns the page that the browser ends on."""
    departure = client.post("/auth/sso", {"method": "oidc", "next": next})
    return client.get(way_back(provider, departure, **form)).headers["location"]


def link(provider, person):
    departure = person.post(f"/accounts/{person.username}/identities/oidc")
    return person.get(way_back(provider, departure)).headers["location"]


def test_the_first_sign_in_makes_a_student_and_the_subject_finds_them_again(site, provider):
    site.configure(**provider.settings, password_sign_in=False)
    first, again = site.visitor(), site.visitor()
    assert sign_on(provider, first, "/groups/1?tab=a#b") == "/groups/1?tab=a#b"
    me = first.get("/users").ok
    assert (me["username"], me["name"], me["roles"]) == ("ada", "Ada King", [])
    assert (me["email"], me["email_verified"]) == ("ada@uni.example", True)
    assert list(first.cookies) == ["weschedule_session"]

    provider.describe("subject-1", name="Married", email="new@uni.example")
    sign_on(provider, again)
    assert again.get("/users").ok["oid"] == me["oid"]


def test_a_matching_address_or_username_never_opens_an_existing_account(site, provider, owner):
    site.configure(**provider.settings)
    provider.describe("subject-1", **ADA | {"preferred_username": "owner", "email": owner.email})
    newcomer = site.visitor()
    sign_on(provider, newcomer)
    me = newcomer.get("/users").ok
    assert (me["username"], me["email"]) == ("owner2", None)


def test_an_account_is_linked_from_its_own_session_and_unlinked(site, provider, owner, outsider):
    site.configure(**provider.settings)
    assert link(provider, owner) == "/account/security"
    assert link(provider, outsider) == "/sso?error=identity_taken"
    browser = site.visitor()
    sign_on(provider, browser)
    assert browser.get("/users").ok["oid"] == owner.oid
    assert owner.delete("/accounts/owner/identities/oidc").ok["sso_methods"] == []
    assert link(provider, outsider) == "/account/security"
    assert outsider.delete("/accounts/outsider").status == 200
    assert [item.key for item in site.items() if "subject-1" in item.data] == []


def test_a_link_needs_proof_and_ends_in_the_session_that_began_it(campus, provider):
    owner, other = campus.person("owner"), campus.visitor()
    campus.clock.advance(minutes=11)
    path = "/accounts/owner/identities/oidc"
    assert owner.post(path).status == 400
    departure = owner.post(path, {"current_password": PASSWORD})
    assert other.post("/auth/login", {"username": "owner", "password": PASSWORD}).ok
    other.cookies |= owner.cookies
    assert other.get(way_back(provider, departure)).headers["location"] == "/sso?error=sso_expired"


def test_someone_without_a_password_proves_themselves_by_signing_in_again(campus, provider):
    ada = campus.visitor()
    sign_on(provider, ada)
    assert ada.delete("/accounts/ada/identities/oidc").refusal == (409, "last_sign_in")
    campus.clock.advance(minutes=11)
    assert ada.post("/accounts/ada/tokens", {"name": "CI"}).refusal == (403, "sign_in_again")
    assert "prompt=login" in ada.post("/auth/sso", {"method": "oidc", "fresh": True}).ok["url"]
    sign_on(provider, ada)
    assert ada.put("/accounts/ada/password", {"password": PASSWORD}).ok["has_password"]


def sign_on_again(provider, client):
    """Returns what the provider was asked, and the page that the browser ends on."""
    departure = client.post("/auth/sso", {"method": "oidc", "fresh": True})
    asked = parse_qs(urlsplit(departure.ok["url"]).query)
    return asked, client.get(way_back(provider, departure)).headers["location"]


def can_make_a_token(client):
    return client.post("/accounts/ada/tokens", {"name": "CI"}).status == 201


@pytest.mark.parametrize("auth_time", [1_700_000_000, None, "now", 10**400, -1e300])
def test_a_provider_that_did_not_ask_just_now_proves_nobodys_presence(campus, provider, auth_time):
    ada = campus.visitor()
    provider.claims = {"auth_time": auth_time}
    assert sign_on(provider, ada) == "/"
    assert not can_make_a_token(ada)
    asked, page = sign_on_again(provider, ada)
    assert (asked["max_age"], page) == (["0"], "/sso?error=sso_stale")
    assert not can_make_a_token(ada)
    assert link(provider, campus.person("owner")) == "/sso?error=identity_taken"

    provider.claims = {"auth_time": int(time.time()) - 8 * 60}
    assert sign_on_again(provider, ada)[1] == "/"
    assert can_make_a_token(ada)
    campus.clock.advance(minutes=2)
    assert not can_make_a_token(ada)


def test_google_gets_a_prompt_that_it_knows_and_may_shorten_its_issuer(campus, provider):
    provider.claims = {"iss": provider.url.removeprefix("http://"), "auth_time": None}
    ada = campus.visitor()
    assert sign_on(provider, ada) == "/sso?error=sso_refused"
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(oidc, "_GOOGLE", provider.url)
        campus.configure()
        assert sign_on(provider, ada) == "/"
        assert not can_make_a_token(ada)
        asked, page = sign_on_again(provider, ada)
        assert (asked["prompt"], page) == (["select_account"], "/")
        assert can_make_a_token(ada)
        provider.claims = {"auth_time": int(time.time()) - 20 * 86400}
        assert sign_on_again(provider, ada)[1] == "/sso?error=sso_stale"


def test_failing_user_info_stops_only_a_newcomer(campus, provider):
    assert sign_on(provider, campus.visitor()) == "/"
    provider.claims = dict.fromkeys(ADA)
    provider.discovery = {"userinfo_endpoint": f"{provider.url}/broken"}
    campus.configure()
    assert sign_on(provider, campus.visitor()) == "/"
    assert sign_on(provider, campus.visitor(), sub="subject-2") == "/sso?error=sso_refused"


def test_a_return_works_once_in_time_and_only_in_the_browser_that_left(campus, provider):
    browser, other = campus.visitor(), campus.visitor()
    assert other.post("/auth/sso", {"method": "oidc"}).ok
    back = way_back(provider, browser.post("/auth/sso", {"method": "oidc"}))
    cookies = dict(browser.cookies)
    for stranger in (other, campus.visitor()):
        assert stranger.get(back).headers["location"] == "/sso?error=sso_expired"
    assert browser.get(back).headers["location"] == "/"
    other.cookies = cookies
    assert other.get(back).headers["location"] == "/sso?error=sso_refused"
    campus.clock.advance(minutes=15)
    assert other.get(back).headers["location"] == "/sso?error=sso_expired"
    assert sign_on(provider, other, action="deny").startswith("/sso?error=")
    assert other.get("/users").status == 401


@pytest.mark.parametrize(
    "claims",
    [
        {"nonce": "another"},
        {"nonce": None},
        {"aud": "another-client"},
        {"aud": ["team", "another-client"], "azp": "another-client"},
        {"iss": "https://other.example"},
        {"exp": int(time.time()) - 3600},
        {"sub": ""},
    ],
    ids=lambda claims: "-".join(claims),
)
def test_an_id_token_that_is_not_for_this_sign_in_is_refused(campus, provider, claims):
    provider.claims = claims
    assert sign_on(provider, campus.visitor()) == "/sso?error=sso_refused"


def test_a_rotated_key_is_fetched_and_an_unpublished_one_refused(campus, provider):
    for _ in range(2):
        assert sign_on(provider, campus.visitor()) == "/"
    assert provider.paths.count("/jwks") == 1
    provider.rotate_key()
    assert sign_on(provider, campus.visitor()) == "/"
    provider.signing_key = provider.new_key()
    assert sign_on(provider, campus.visitor()) == "/sso?error=sso_refused"


def test_a_bare_id_token_is_filled_in_from_the_user_info(campus, provider):
    provider.claims = dict.fromkeys(ADA)
    provider.discovery = {"token_endpoint_auth_methods_supported": ["client_secret_post"]}
    ada = campus.visitor()
    sign_on(provider, ada)
    me = ada.get("/users").ok
    assert (me["username"], me["name"], me["email_verified"]) == ("ada", "Ada King", True)


def test_a_provider_that_misdescribes_itself_or_is_down_is_not_used(campus, provider):
    def start():
        return campus.visitor().post("/auth/sso", {"method": "oidc"}).refusal

    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        elsewhere = f"http://127.0.0.1:{unheard.getsockname()[1]}"
        for wrong in ("issuer", "token_endpoint", "jwks_uri", "userinfo_endpoint"):
            provider.discovery = {wrong: elsewhere}
            assert start() == (503, "sso_unavailable")
        campus.configure(oidc_issuer=elsewhere)
        assert start() == (503, "sso_unavailable")


def test_the_way_back_cannot_lead_to_another_site(campus):
    for next in ("https://other.example", "//other.example", "/\\other.example", "/\t/x", "/a\n"):
        assert campus.visitor().post("/auth/sso", {"method": "oidc", "next": next}).status == 400


def test_the_sign_up_policy_and_suspension_hold_for_single_sign_on(campus, provider):
    owner = campus.person("owner")
    campus.configure(signup="domains", signup_domains="lab.example")
    assert sign_on(provider, campus.visitor()) == "/sso?error=email_domain"
    campus.configure(signup="invitation")
    assert sign_on(provider, campus.visitor()) == "/sso?error=signup_closed"

    gid = owner.post("/groups", {"name": "Lab"}).ok["gid"]
    assert owner.post(f"/groups/{gid}/invitations", {"email": ADA["email"]}).ok
    provider.claims = {"email_verified": False}
    assert sign_on(provider, campus.visitor()) == "/sso?error=signup_closed"
    provider.reset()
    ada = campus.visitor()
    assert sign_on(provider, ada) == "/"
    assert ada.put("/accounts/ada/active", {"active": False}).ok
    assert sign_on(provider, ada) == "/sso?error=suspended"


def test_an_address_that_the_provider_has_not_verified_must_be_verified_here(campus, provider):
    campus.configure(signup="domains", signup_domains="uni.example")
    provider.claims = {"email_verified": None}
    ada = campus.visitor()
    sign_on(provider, ada)
    assert ada.get("/groups").refusal == (403, "must_verify_email")


def test_identity_headers_count_only_when_switched_on_and_proved(site, visitor):
    path = "/auth/sso/shibboleth"
    site.configure(shibboleth_secret=SECRET)
    assert visitor.get(path, headers=PROXIED).status == 404
    site.configure(shibboleth=True)
    for secret in ("", "q" * 32, "é"):
        refused = visitor.get(path, headers=PROXIED | {"x-proxy-secret": secret})
        assert refused.refusal == (403, "not_proxied")
    for subject in ("", "victim,kingada1"):
        refused = visitor.get(path, headers=PROXIED | {"utorid": subject})
        assert refused.headers["location"] == "/sso?error=sso_refused"
    assert visitor.get("/users", headers=PROXIED).status == 401

    as_wsgi_gives_it = "Zoë King;Z. King".encode().decode("latin-1")
    attributes = {"http_mail": "zoe@uni.example;z@uni.example", "http-cn": as_wsgi_gives_it}
    assert visitor.get(path, headers=PROXIED | attributes).headers["location"] == "/"
    me = visitor.get("/users").ok
    assert (me["username"], me["name"], me["email"]) == ("kingada1", "Zoë King", "zoe@uni.example")


def test_header_names_are_configurable_and_an_account_can_be_linked(site, owner, visitor):
    site.configure(shibboleth=True, shibboleth_secret=SECRET, shibboleth_id_header="Eppn")
    headers = PROXIED | {"eppn": "own@uni.example"}
    url = owner.post("/accounts/owner/identities/shibboleth").ok["url"]
    assert owner.get(url.removeprefix("/api"), headers=headers).status == 302
    url = visitor.post("/auth/sso", {"method": "shibboleth", "next": "/rooms"}).ok["url"]
    assert visitor.get(url.removeprefix("/api"), headers=headers).headers["location"] == "/rooms"
    assert visitor.get("/users").ok["oid"] == owner.oid


def proxied(site, **headers):
    """The account that these headers open, or the page of the refusal."""
    browser = site.visitor()
    page = browser.get("/auth/sso/shibboleth", headers=PROXIED | headers).headers["location"]
    return browser.get("/users").ok if page == "/" else page


def test_a_repeated_id_is_one_person_and_two_ids_are_nobody(site):
    site.configure(shibboleth=True, shibboleth_secret=SECRET)
    for sent in ("bob", "bob;bob", "bob; bob;bob;"):
        assert proxied(site, utorid=sent)["username"] == "bob"
    for sent in ("bob;alice", ";", "bob;bob,bob"):
        assert proxied(site, utorid=sent) == "/sso?error=sso_refused"
    assert proxied(site, utorid=r"bob\;bob")["username"] == "bobbob"


def test_accounts_that_were_made_under_several_values_still_open(sqlite_site):
    site = sqlite_site
    site.configure(shibboleth=True, shibboleth_secret=SECRET)
    for username, subject in (("eveeve", "eve;eve"), ("both", "al;alan")):
        identity = Identity(method="shibboleth", issuer="shibboleth", subject=subject)
        site.person(username, identities=(identity,))
    opened = [proxied(site, utorid=sent)["username"] for sent in ("eve;eve", "eve", "al;alan")]
    assert opened == ["eveeve", "eveeve", "both"]


def test_the_usual_headers_fill_in_but_verify_no_address_unless_named(sqlite_site):
    def profile(id, **headers):
        me = proxied(sqlite_site, utorid=id, mail=f"{id}@x.example;{id}@x.example", **headers)
        return me["name"], me["email"], me["email_verified"]

    sqlite_site.configure(shibboleth=True, shibboleth_secret=SECRET)
    assert profile("a", cn=r"Al\; Jr;Al") == ("Al; Jr", "a@x.example", False)
    ours = {"http_mail": "b@uni.example", "http_cn": "Bo"}
    assert profile("b", cn="Other", **ours) == ("Bo", "b@uni.example", True)
    assert profile("c", http_mail="forged@x.example;,c@uni.example") == ("c", None, False)
    sqlite_site.configure(shibboleth_email_header="mail")
    assert profile("d") == ("d", "d@x.example", True)
    sqlite_site.configure(shibboleth_email_header="email", shibboleth_name_header="displayName")
    assert profile("e", cn="Forged") == ("e", None, False)
