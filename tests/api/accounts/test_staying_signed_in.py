"""Signing in by address, remembered sessions, and what a sign-up form is offered."""

import pytest

from chalicelib.domain.accounts.accounts import Email
from tests.api.accounts.factors import PROOF, sign_in
from tests.support.links import mailed_token, newcomer, token_in
from tests.support.mail import as_if_sending
from tests.support.site import PASSWORD
from tests.support.stores import sqlite_only

DAY = 24 * 3600
ADA = {"username": "ada", "email": "ada@example.org", "name": "Ada", "password": PASSWORD}


@pytest.mark.parametrize("route", ["/login", "/auth/login"])
def test_an_address_that_counts_signs_in(site, route):
    addresses = [Email(address=f"{n}@example.org", verified=n != "new") for n in ("a", "b", "new")]
    site.person("ada", emails=tuple(addresses))
    assert sign_in(site, "new@example.org", route)[1].ok
    as_if_sending(site)
    assert sign_in(site, " B@Example.org ", route)[1].ok
    refusals = [
        sign_in(site, "a@example.org", route, password="not the password")[1],
        sign_in(site, "new@example.org", route)[1],
        sign_in(site, "nobody@example.org", route)[1],
    ]
    assert {(one.refusal, one.json["message"]) for one in refusals} == {
        ((401, "wrong_credentials"), "The username or password is incorrect.")
    }


@sqlite_only
def test_an_address_gives_no_more_guesses_and_an_unknown_one_no_fewer(site, owner):
    for names in (["owner", owner.email], ["nobody@example.org"] * 2):
        statuses = [sign_in(site, name, password="wrong")[1].status for name in names * 6]
        assert statuses == [401] * 10 + [429] * 2


def test_a_remembered_session_lasts_30_days_from_its_last_use(site, owner):
    kept, answer = sign_in(site, remember=True)
    plain, plain_answer = sign_in(site)
    assert f"Max-Age={365 * DAY};" in answer.headers["set-cookie"]
    assert f"Max-Age={DAY};" in plain_answer.headers["set-cookie"]
    site.clock.advance(hours=23)
    assert plain.get("/users").ok
    site.clock.advance(hours=1)
    assert plain.get("/users").status == 401
    for _ in range(3):
        site.clock.advance(days=28, hours=23)
        assert kept.get("/users").ok
    site.clock.advance(days=30, seconds=1)
    assert kept.get("/users").refusal == (401, "session_ended")


def test_a_refresh_token_is_renewed_by_use_up_to_the_operators_limit(site, owner):
    site.configure(session_max_days=45)
    program = site.visitor(
        token=sign_in(site, route="/login", remember=True)[1].ok["refresh_token"]
    )
    for _ in range(2):
        site.clock.advance(days=22)
        assert program.post("/token").ok
    site.clock.advance(days=1)
    assert program.post("/token").status == 401


@sqlite_only
def test_a_lowered_limit_holds_for_sessions_that_exist(site, owner):
    kept, _ = sign_in(site, remember=True)
    site.clock.advance(days=8)
    site.configure(session_max_days=7)
    assert kept.get("/users").status == 401
    assert [one["id"] for one in owner.get("/accounts/owner/sessions").ok] == ["lasting"]


def test_a_session_is_written_once_an_hour_and_renewing_never_brings_it_back(site, owner):
    kept, _ = sign_in(site, remember=True)
    with site.store.round_trips() as calls:
        for _ in range(7):
            site.clock.advance(minutes=20)
            assert kept.get("/users").ok
    assert calls.count("commit") == 2

    newest = owner.get("/accounts/owner/sessions").ok[-1]
    assert (newest["remembered"], newest["fresh"]) == (True, False)
    site.clock.advance(hours=2)
    site.store.before_next_commit(lambda: owner.delete(f"/accounts/owner/sessions/{newest['id']}"))
    kept.get("/users")
    assert kept.get("/users").refusal == (401, "session_ended")


def test_a_new_password_keeps_a_session_that_is_renewed_meanwhile(site, owner):
    kept, _ = sign_in(site, remember=True)

    def renew():
        site.clock.advance(hours=2)
        assert kept.get("/users").ok

    site.store.before_next_commit(renew)
    assert kept.put("/accounts/owner/password", PROOF | {"password": "a new password"}).ok
    assert kept.get("/users").ok


@sqlite_only
def test_a_newcomer_is_remembered_by_every_way_in(site, owner, team):
    site.configure(shibboleth=True, shibboleth_secret="p" * 32)
    direct, linked, campus = site.visitor(), site.visitor(), site.visitor()
    assert direct.post("/auth/signup", ADA | {"remember": True}).ok
    token = token_in(owner.post(team.path + "/join-links").ok["url"])
    assert linked.post("/join/signup", newcomer(token, email="n@example.org", remember=True)).ok
    url = campus.post("/auth/sso", {"method": "shibboleth", "remember": True}).ok["url"]
    back = campus.get(url.removeprefix("/api"), headers={"x-proxy-secret": "p" * 32, "utorid": "z"})
    assert f"Max-Age={365 * DAY};" in back.headers["set-cookie"][-1]
    site.clock.advance(days=29)
    assert [one.get("/users").status for one in (direct, linked, campus)] == [200] * 3


@sqlite_only
def test_common_passwords_are_refused_everywhere_if_the_operator_says_so(site, owner, admin, team):
    visitor, common = site.visitor(), {"password": "Password123"}
    assert "password123" in visitor.get("/auth/common-passwords").ok
    assert visitor.post("/auth/signup", ADA | common).ok
    site.configure(refuse_common_passwords=True)
    assert visitor.post("/auth/password-reset", {"username": "owner"}).ok
    reset = {"token": mailed_token(site, owner.email)}
    link = token_in(owner.post(team.path + "/join-links").ok["url"])
    new = {"username": "bo", "email": "bo@example.org", "name": "Bo"} | common
    answers = [
        visitor.post("/auth/signup", new),
        visitor.post("/register", new),
        visitor.post("/join/signup", new | {"token": link}),
        visitor.post("/auth/password-reset/confirm", reset | common),
        owner.put("/users", PROOF | common),
        owner.put("/userinfo", PROOF | common),
        owner.put("/accounts/owner/password", PROOF | common),
        admin.put("/accounts/owner/password", common),
        admin.post("/accounts", new),
    ]
    assert [answer.refusal for answer in answers] == [(400, "common_password")] * len(answers)
    assert sign_in(site, "ada", **common)[1].ok
    assert visitor.post("/auth/password-reset/confirm", reset | {"password": "seven teal oars"}).ok


@pytest.mark.parametrize(
    ("header", "language"),
    [("de-DE,de;q=0.9,en;q=0.8", "de"), ("tlh, zh-TW;q=0.5", "zh-Hant"), ("*", "en"), ("", "en")],
)
def test_the_site_suggests_the_browsers_language(sqlite_site, header, language):
    site = sqlite_site.visitor().get("/site", headers={"Accept-Language": header}).ok
    assert site["suggested_language"] == language
