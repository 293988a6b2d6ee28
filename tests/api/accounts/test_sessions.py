import jwt
import pytest

from tests.support.site import PASSWORD, at_once

ADA = {"username": "Ada.L", "email": "Ada@example.org", "name": "Ada", "password": PASSWORD}


def tokens(site, username="owner"):
    return site.visitor().post("/login", {"username": username, "password": PASSWORD}).ok


def browser(site, username="owner"):
    client = site.visitor()
    assert client.post("/auth/login", {"username": username, "password": PASSWORD}).ok
    return client


def guess(site, username="owner", password="not the password", address="198.51.100.1"):
    return site.visitor(address=address).post(
        "/login", {"username": username, "password": password}
    )


def test_signing_up_starts_a_session_in_a_guarded_cookie(visitor):
    answer = visitor.post("/auth/signup", ADA | {"language": "es"})
    assert answer.status == 201
    assert "HttpOnly; SameSite=Lax" in answer.headers["set-cookie"]
    assert "Secure" not in answer.headers["set-cookie"]
    me = visitor.get("/users").ok
    assert (me["username"], me["email"], me["lang"], me["admin"]) == (
        "Ada.L",
        "Ada@example.org",
        "es",
        False,
    )


def test_the_cookie_is_secure_under_tls(visitor):
    answer = visitor.post("/auth/signup", ADA, headers={"X-Forwarded-Proto": "https"})
    assert answer.headers["set-cookie"].endswith("; Secure")
    assert visitor.get("/users", headers={"X-Forwarded-Proto": "https"}).ok


def test_under_tls_a_cookie_that_a_sibling_subdomain_could_set_is_ignored(site, owner):
    planted = browser(site)
    assert planted.get("/users", headers={"X-Forwarded-Proto": "https"}).status == 401


@pytest.mark.parametrize(
    ("again", "code"),
    [
        ({"username": " ada.l ", "email": "other@example.org"}, "username_taken"),
        ({"username": "other", "email": "ADA@EXAMPLE.ORG"}, "email_taken"),
    ],
)
def test_names_are_unique_whatever_their_case(visitor, again, code):
    assert visitor.post("/auth/signup", ADA).ok
    assert visitor.post("/auth/signup", ADA | again).refusal == (409, code)


def test_composed_and_decomposed_letters_are_one_name(site, visitor):
    assert visitor.post("/auth/signup", ADA | {"username": "Jose\u0301"}).ok["username"] == "José"
    assert tokens(site, "JOSÉ")


def test_of_racing_sign_ups_one_gets_the_name(site):
    forms = [ADA | {"email": f"{n}@example.org"} for n in range(4)]
    answers = at_once(*(lambda f=f: site.visitor().post("/auth/signup", f) for f in forms))
    assert sorted(answer.status for answer in answers) == [201, 409, 409, 409]


@pytest.mark.parametrize(
    ("field", "value", "message"),
    [
        ("password", "x" * 7, "password must have at least 8 characters."),
        ("password", "x" * 129, "password must have at most 128 characters."),
        (
            "username",
            "a/b",
            "username may hold only letters, digits, dots, hyphens and underscores.",
        ),
        ("name", "  ", "name must not be empty."),
        ("name", "A\nB", "name must be one line, without control characters."),
        ("name", 5, "name must be text."),
    ],
)
def test_a_bad_field_is_named(visitor, field, value, message):
    answer = visitor.post("/auth/signup", ADA | {field: value})
    assert answer.refusal == (400, "invalid_input")
    assert answer.json["errors"] == [{"field": field, "message": message}]


def test_passwords_are_stored_as_argon2id(site, visitor):
    assert visitor.post("/auth/signup", ADA).ok
    stored = "".join(item.data for item in site.items())
    assert "$argon2id$" in stored
    assert PASSWORD not in stored


def test_an_unknown_user_and_a_wrong_password_look_alike(site, owner):
    wrong, unknown = guess(site), guess(site, "nobody")
    assert wrong.refusal == unknown.refusal == (401, "wrong_credentials")
    assert wrong.json["message"] == unknown.json["message"]


def test_tokens_carry_their_claims(site, owner):
    given = site.visitor().post("/login", {"userName": "owner", "password": PASSWORD}).ok
    access, refresh = (
        jwt.decode(given[name], options={"verify_signature": False})
        for name in ("access_token", "refresh_token")
    )
    assert (access["oid"], access["name"], access["email"]) == (owner.oid, "Owner", owner.email)
    assert (access["role"], access["exp"] - access["iat"]) == ("student", 30 * 60)
    assert (refresh["oid"], refresh["exp"] - refresh["iat"]) == (owner.oid, 24 * 3600)
    assert access["iss"] == refresh["iss"]


def test_an_expired_access_token_is_renewed_until_the_day_is_over(site, owner):
    given = tokens(site)
    site.clock.advance(hours=23, minutes=50)
    assert site.visitor(token=given["access_token"]).get("/users").refusal == (401, "expired_token")
    renewed = site.visitor(token=given["refresh_token"]).post("/token").ok["access_token"]
    assert site.visitor(token=renewed).get("/users").ok
    site.clock.advance(minutes=11)
    assert site.visitor(token=given["refresh_token"]).post("/token").status == 401
    assert site.visitor(token=renewed).get("/users").status == 401


@pytest.mark.parametrize("header", ["refresh_token", "refresh-token"])
def test_the_refresh_token_also_goes_in_a_header(site, owner, header):
    assert site.visitor().post("/token", headers={header: tokens(site)["refresh_token"]}).ok


def test_neither_token_works_in_the_others_place(site, owner):
    given = tokens(site)
    assert site.visitor(token=given["refresh_token"]).get("/users").status == 401
    assert site.visitor(token=given["access_token"]).post("/token").status == 401
    assert site.visitor().post("/token").status == 401


@pytest.mark.parametrize(("key", "algorithm"), [("k" * 32, "HS256"), (None, "none")])
def test_a_token_that_we_did_not_sign_is_refused(site, owner, key, algorithm):
    claims = jwt.decode(tokens(site)["access_token"], options={"verify_signature": False})
    forged = jwt.encode(claims, key, algorithm)
    assert site.visitor(token=forged).get("/users").refusal == (401, "invalid_token")


def test_two_tabs_refresh_at_once(site, owner):
    tab = browser(site)
    for answer in at_once(lambda: tab.post("/token"), lambda: tab.post("/token")):
        assert site.visitor(token=answer.ok["access_token"]).get("/users").ok


@pytest.mark.parametrize("method", ["GET", "POST"])
def test_signing_out_ends_that_session_alone(site, owner, method):
    laptop, phone = browser(site), browser(site)
    copied = site.visitor(token=laptop.post("/token").ok["access_token"])
    copied_cookie = dict(laptop.cookies)
    assert laptop.send(method, "/auth/logout").ok
    assert laptop.cookies == {}
    laptop.cookies = copied_cookie
    assert laptop.get("/users").refusal == copied.get("/users").refusal == (401, "session_ended")
    assert phone.get("/users").ok


def test_a_new_password_ends_the_other_sessions(site, owner):
    laptop, phone = browser(site), browser(site)
    assert laptop.put("/users", {"password": "a new password", "current_password": PASSWORD}).ok
    assert laptop.get("/users").ok
    assert phone.get("/users").status == 401
    assert guess(site, password=PASSWORD).status == 401
    assert guess(site, password="a new password").ok


@pytest.mark.parametrize(
    "headers",
    [{"Origin": "http://evil.example"}, {"Origin": "null"}, {"Sec-Fetch-Site": "same-site"}],
)
def test_a_cookie_borne_write_from_another_origin_is_refused(site, owner, headers):
    tab = browser(site)
    assert tab.post("/groups", {"name": "X"}, headers=headers).refusal == (403, "cross_origin")
    assert tab.get("/auth/logout", headers=headers).refusal == (403, "cross_origin")
    assert tab.post("/groups", {"name": "X"}, headers={"Origin": "http://team.example"}).ok
    assert owner.post("/groups", {"name": "X"}, headers=headers).ok


def test_guessing_is_stopped_for_a_minute_but_the_owner_is_not(site, owner):
    assert [guess(site).status for _ in range(11)] == [401] * 10 + [429]
    refused = guess(site, password=PASSWORD)
    assert refused.status == 429
    assert int(refused.headers["retry-after"]) <= 60
    assert tokens(site)
    site.clock.advance(seconds=61)
    assert guess(site).status == 401
    assert guess(site, password=PASSWORD).ok


def test_guessing_from_many_addresses_spares_the_owners_usual_one(site, owner):
    assert tokens(site)
    statuses = [guess(site, address=f"198.51.100.{n}").status for n in range(31)]
    assert statuses == [401] * 30 + [429]
    assert tokens(site)


def test_other_peoples_mistakes_at_one_address_throttle_no_one(site, owner):
    assert {guess(site, f"pupil{n}").status for n in range(35)} == {401}
    assert guess(site, password=PASSWORD).ok
