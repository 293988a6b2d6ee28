"""One-time codes, and each way that one might try around them."""

from base64 import b32encode
from datetime import UTC, datetime
from urllib.parse import parse_qs, urlsplit

import pyotp
import pytest

from chalicelib.actions.accounts import second_factors
from chalicelib.actions.transfer import backups
from chalicelib.identity import totp
from chalicelib.repos.store.sqlite import SqliteStore
from tests.api.accounts.factors import PROOF, App, Device, sign_in
from tests.support.links import is_stored, mailed_token, newcomer, token_in
from tests.support.site import PASSWORD, Site, at_once
from tests.support.stores import sqlite_only

TOTP = "/accounts/owner/totp"
FACTORS = "/accounts/owner/second-factors"
NEEDS_CODE, WRONG = (401, "code_required"), (401, "wrong_code")
PROXIED = {"x-proxy-secret": "p" * 32, "utorid": "own1"}


@pytest.fixture
def app(site, owner):
    site.clock.stop()
    return App(owner)


@pytest.mark.parametrize(
    ("seconds", "eight_digits"),
    [
        (59, "94287082"),
        (1111111109, "07081804"),
        (1111111111, "14050471"),
        (1234567890, "89005924"),
        (2000000000, "69279037"),
        (20000000000, "65353130"),
    ],
)
def test_the_vectors_of_rfc_6238(seconds, eight_digits):
    secret, now = b32encode(b"12345678901234567890").decode(), datetime.fromtimestamp(seconds, UTC)
    assert totp.step_of(secret, eight_digits[2:], now) == seconds // 30
    assert totp.step_of(secret, eight_digits[:6], now) is None


def test_codes_are_needed_once_confirmed_and_other_sessions_end(site, owner):
    token = owner.post("/accounts/owner/tokens", {"name": "CI"}).ok["token"]
    refresh = sign_in(site, route="/login", remember=True)[1].ok["refresh_token"]
    assert owner.post(TOTP + "/confirm", {"code": "123456"}).refusal == (409, "totp_not_begun")
    assert owner.post(TOTP).status == 400
    assert owner.post(TOTP, {"current_password": "guess"}).refusal == (403, "wrong_password")
    setup = owner.post(TOTP, PROOF).ok
    assert parse_qs(urlsplit(setup["uri"]).query)["secret"] == [setup["secret"]]
    assert owner.post(TOTP + "/confirm", {"code": "abc"}).refusal == (400, "wrong_code")
    elsewhere, answer = sign_in(site)
    assert answer.ok["totp"] is False

    code = pyotp.parse_uri(setup["uri"]).at(site.clock.now())
    recovery = owner.post(TOTP + "/confirm", {"code": code}).ok["recovery_codes"]
    assert owner.get(FACTORS).ok == {"totp": True, "recovery_codes_left": 10, "passkeys": 0}
    assert not any(is_stored(site, one) for one in (setup["secret"], recovery[0].replace("-", "")))
    for route in ("/login", "/auth/login"):
        client, answer = sign_in(site, route=route)
        assert (answer.refusal, client.cookies) == (NEEDS_CODE, {})
        assert sign_in(site, route=route, code=code)[1].refusal == WRONG
    assert (
        elsewhere.get("/users").status == site.visitor(token=refresh).post("/token").status == 401
    )
    assert site.visitor(token=token).get("/users").ok["totp"]
    assert owner.post(TOTP, PROOF).refusal == (409, "totp_on")


def test_a_code_works_once_near_its_time_and_only_with_the_password(site, app):
    site.clock.advance(minutes=5)
    for steps in (-2, 2):
        assert sign_in(site, code=app.code(steps))[1].refusal == WRONG
    assert sign_in(site, code=app.code(), password="no")[1].refusal == (401, "wrong_credentials")
    for steps in (-1, 0, 1):
        code = app.code(steps)
        assert sign_in(site, code=f"{code[:3]} {code[3:]}")[1].ok
        assert sign_in(site, route="/login", code=code)[1].refusal == WRONG
    assert sign_in(site, code=app.recovery[0].upper())[1].ok
    assert sign_in(site, code=app.recovery[0])[1].refusal == WRONG


def test_of_two_who_race_with_one_code_one_gets_in(site, app):
    for code in (app.next_code(), app.recovery[0]):
        site.store.before_next_commit(lambda code=code: sign_in(site, code=code)[1].ok)
        assert sign_in(site, code=code)[1].refusal == WRONG


def test_a_sign_in_that_overlaps_switching_codes_on_gets_a_dead_session(site, owner):
    site.store.before_next_commit(lambda: App(owner))
    assert sign_in(site)[0].get("/users").status == 401


@sqlite_only
def test_guesses_are_limited_also_when_sent_together(site, app):
    def guess():
        return sign_in(site, code=app.wrong_code())[1].status

    assert sorted(at_once(*[guess] * 12)) == [401] * 10 + [429] * 2
    assert sign_in(site, code=app.next_code())[1].status == 429

    site.clock.advance(minutes=15)
    site.store.before_next_commit(lambda: [guess() for _ in range(10)])
    assert sign_in(site, code=app.code())[1].status == 429

    site.clock.advance(minutes=15)
    assert sign_in(site, code=app.code())[1].ok
    assert {guess() for _ in range(10)} == {401}
    site.clock.advance(hours=1)
    assert sign_in(site, code=app.code())[1].status == 429
    site.clock.advance(days=1)
    assert sign_in(site, code=app.code())[1].ok


@sqlite_only
def test_no_new_password_goes_around_it(site, owner, admin, app):
    assert owner.put("/userinfo", PROOF | {"password": PASSWORD, "totp": False}).ok["totp"]
    assert sign_in(site)[1].refusal == NEEDS_CODE
    visitor = site.visitor()
    assert visitor.post("/auth/password-reset", {"username": "owner"}).ok
    reset = {"token": mailed_token(site, owner.email), "password": PASSWORD}
    assert visitor.post("/auth/password-reset/confirm", reset).ok
    assert (visitor.cookies, sign_in(site)[1].refusal) == ({}, NEEDS_CODE)
    assert admin.put("/accounts/owner/password", {"password": PASSWORD}).ok
    for active in (False, True):
        assert admin.put("/accounts/owner/active", {"active": active}).ok
    assert sign_in(site, owner.email)[1].refusal == NEEDS_CODE
    assert sign_in(site, code=app.next_code())[1].ok


@sqlite_only
def test_a_join_link_opens_no_account_that_exists(site, owner, team, app):
    token, visitor = token_in(owner.post(team.path + "/join-links").ok["url"]), site.visitor()
    assert visitor.post("/join/signup", newcomer(token, "owner", email=owner.email)).status == 409
    assert visitor.post("/join", {"token": token}).status == 401
    assert visitor.cookies == {}


def test_single_sign_on_stands_for_the_password_alone(site, owner, app):
    def arrive(client, path="/auth/sso", **start):
        url = client.post(path, {"method": "shibboleth"} | start).ok["url"]
        return client.get(url.removeprefix("/api"), headers=PROXIED).headers["location"]

    def finish(client, code):
        return client.post("/auth/sso/code", {"code": code})

    site.configure(shibboleth=True, shibboleth_secret=PROXIED["x-proxy-secret"])
    arrive(owner, "/accounts/owner/identities/shibboleth")
    browser, late, unlinked, forger = (site.visitor() for _ in range(4))
    page = arrive(browser, next="/join?a=1#secret", remember=True)
    assert page == "/login/code?next=%2Fjoin%3Fa%3D1#secret"
    assert browser.get("/users").status == browser.post("/token").status == 401
    assert finish(browser, app.wrong_code()).refusal == WRONG
    forger.cookies["weschedule_sso"] = f"{owner.oid}:.9999999999.{'0' * 40}"
    for stranger in (forger, site.visitor()):
        assert finish(stranger, app.next_code()).refusal == (401, "sso_expired")
    assert finish(browser, app.code()).ok["username"] == "owner"

    late.get("/auth/sso/shibboleth", headers=PROXIED)
    site.clock.advance(days=2)
    assert browser.get("/users").ok
    assert finish(late, app.code()).refusal == (401, "sso_expired")
    arrive(unlinked)
    assert owner.delete("/accounts/owner/identities/shibboleth").ok
    assert finish(unlinked, app.code()).refusal == (401, "sso_expired")


def test_an_open_browser_and_the_password_do_not_remove_or_outflank_it(site, owner, app):
    script = site.visitor(token=owner.post("/accounts/owner/tokens", {"name": "CI"}).ok["token"])
    assert script.delete(TOTP, PROOF).refusal == (400, "code_required")
    site.clock.advance(minutes=11)
    attempts = [
        ("DELETE", TOTP),
        ("POST", TOTP + "/recovery-codes"),
        ("POST", "/accounts/owner/passkeys/options"),
    ]
    for method, path in attempts:
        assert owner.send(method, path, PROOF).refusal == (400, "code_required")
        assert owner.send(method, path, {"code": app.code()}).status == 400
        wrong = PROOF | {"code": app.wrong_code()}
        assert owner.send(method, path, wrong).refusal == (403, "wrong_code")

    new = owner.post(TOTP + "/recovery-codes", PROOF | {"code": app.code()}).ok["recovery_codes"]
    assert sign_in(site, code=app.recovery[0])[1].refusal == WRONG
    with_new_phone, _ = sign_in(site, code=new[0])
    assert with_new_phone.delete(TOTP).status == 200
    assert sign_in(site)[1].ok["totp"] is False
    assert owner.delete(TOTP, PROOF).refusal == (409, "totp_off")


@sqlite_only
def test_a_set_up_that_was_left_expires(site, owner):
    secret = owner.post(TOTP, PROOF).ok["secret"]
    site.clock.advance(minutes=61)
    code = pyotp.TOTP(secret).at(site.clock.now())
    assert owner.post(TOTP + "/confirm", {"code": code}).refusal == (409, "totp_not_begun")
    assert len(App(owner).recovery) == 10


def test_an_admin_resets_someone_elses_on_the_record(site, owner, admin, app):
    device = Device()
    assert device.add_to(owner).ok
    assert admin.delete("/accounts/admin/second-factors").refusal == (403, "own_factors")
    assert admin.delete(FACTORS).status == 200
    assert owner.get("/users").status == device.sign_in(site.visitor()).status == 401
    assert sign_in(site)[1].ok
    assert admin.get(FACTORS).ok == {"totp": False, "recovery_codes_left": 0, "passkeys": 0}
    [entry] = admin.get("/audit", params={"action": "account.second_factors_reset"}).ok
    assert (entry["actor"]["username"], entry["subject"]["username"]) == ("admin", "owner")


@sqlite_only
def test_the_operator_can_require_it_of_admins_and_free_one(site, owner, admin):
    script = site.visitor(token=admin.post("/accounts/admin/tokens", {"name": "CI"}).ok["token"])
    device = Device()
    assert device.add_to(admin).ok
    site.configure(require_admin_second_factor=True)
    refused = (403, "must_set_up_second_factor")
    for path in ("/audit", "/groups", "/userinfo", "/accounts/owner"):
        assert admin.get(path).refusal == refused
    assert admin.post("/accounts/admin/tokens", {"name": "Way out"}).refusal == refused
    assert script.get("/accounts").ok
    assert owner.get("/groups").status == admin.get("/accounts/admin").status == 200

    app = App(admin)
    assert admin.get("/accounts").ok
    assert admin.put("/accounts/owner/roles/admin").ok
    assert owner.get("/groups").refusal == refused

    assert [sign_in(site, "admin", code=app.wrong_code())[1].status for _ in range(11)][-1] == 429
    second_factors.reset_by_operator(site.context(), "admin")
    freed, _ = sign_in(site, "admin")
    assert freed.get("/accounts").refusal == refused
    App(freed, "admin")
    assert freed.get("/accounts").ok


@sqlite_only
def test_every_factor_survives_a_move_and_a_new_signing_secret(site, owner, app, tmp_path):
    device = Device()
    assert device.add_to(owner).ok
    backups.back_up(site.services, tmp_path / "backup.zip", lambda done, total: None)
    folder = tmp_path / "elsewhere"
    folder.mkdir()
    moved = Site(SqliteStore(folder / "weschedule.sqlite3"), folder, secret="t" * 32)
    backups.restore(moved.services, tmp_path / "backup.zip", lambda done, total: None)
    code = app.next_code()
    moved.clock.stop(site.clock.now())
    assert sign_in(moved)[1].refusal == NEEDS_CODE
    assert sign_in(moved, code=code)[1].ok
    assert sign_in(moved, code=app.recovery[0])[1].ok
    assert device.sign_in(moved.visitor()).ok
