"""Password resets and the verification of addresses."""

import pytest

from chalicelib.domain.accounts.accounts import Email
from tests.support.links import is_stored, mailed_token, token_in
from tests.support.mail import as_if_sending, sent_mail
from tests.support.site import PASSWORD
from tests.support.stores import sqlite_only

RESET = "/auth/password-reset"
VERIFICATION = "/auth/email-verification"
DEAD = (404, "dead_link")
NEW = "a brand new password"
NIA = "nia@example.org"


@pytest.fixture(autouse=True)
def _mail_is_sent(site):
    as_if_sending(site)


@pytest.fixture
def token(site, visitor, owner):
    assert visitor.post(RESET, {"email": owner.email.upper()}).ok
    return mailed_token(site, owner.email)


def reset(visitor, token, password=NEW):
    return visitor.post(RESET + "/confirm", {"token": token, "password": password})


def verify(visitor, token):
    return visitor.post(VERIFICATION + "/confirm", {"token": token})


def sign_in(visitor, password):
    return visitor.post("/login", {"username": "owner", "password": password})


def sign_up(site, username, address=NIA):
    person = site.visitor()
    details = {"username": username, "name": username, "email": address, "password": PASSWORD}
    assert person.post("/auth/signup", details).ok
    return person


def test_a_reset_ends_every_session_and_api_token(site, visitor, owner, token):
    made = owner.post("/accounts/owner/tokens", {"name": "cron", "current_password": PASSWORD}).ok
    script = site.visitor(token=made["token"])
    assert script.get("/users").ok
    assert reset(visitor, token).ok["username"] == "owner"
    assert (owner.get("/users").status, script.get("/users").status) == (401, 401)
    assert (sign_in(visitor, PASSWORD).status, sign_in(visitor, NEW).status) == (401, 200)


def test_a_reset_uses_up_every_link_sent_before(site, visitor, owner, token):
    site.clock.advance(minutes=1)
    assert visitor.post(RESET, {"username": "owner"}).ok
    later = mailed_token(site, owner.email)
    assert later != token
    assert not is_stored(site, token.rpartition(".")[2])
    assert reset(visitor, token, "short").status == 400
    assert reset(visitor, token, PASSWORD).ok
    assert reset(visitor, token).refusal == reset(visitor, later).refusal == DEAD


def test_of_two_who_race_with_a_reset_link_one_wins(site, visitor, token):
    site.store.before_next_commit(lambda: reset(visitor, token, "the winner's").ok)
    assert reset(visitor, token).refusal == DEAD
    assert sign_in(visitor, "the winner's").ok


@pytest.mark.parametrize("cause", ["an hour", "another address", "suspension"])
@sqlite_only
def test_a_reset_link_dies(site, visitor, admin, owner, token, cause):
    if cause == "an hour":
        site.clock.advance(hours=1)
    elif cause == "another address":
        assert owner.put("/users", {"email": NIA, "current_password": PASSWORD}).ok
    else:
        assert admin.put("/accounts/owner/active", {"active": False}).ok
    assert reset(visitor, token).refusal == DEAD


@sqlite_only
def test_a_token_serves_only_its_own_account_time_and_purpose(site, visitor, outsider, token):
    oid, expiry, signature = token.split(".")
    sign_up(site, "nia")
    for wrong in [
        f"{outsider.oid}.{expiry}.{signature}",
        f"{oid}.{int(expiry) + 1}.{signature}",
        f"{oid}.é.é",
        oid,
        mailed_token(site, NIA),
    ]:
        assert reset(visitor, wrong).refusal == DEAD


@sqlite_only
def test_asking_for_a_reset_tells_nothing_about_the_account(site, visitor, owner):
    site.person("nia", emails=(Email(address=NIA),))
    site.person("campus", password_hash=None)
    site.drain()
    asked = [{"username": name} for name in ("owner", "nobody", "nia", "campus")]
    seen = []
    for body in [*asked, {"email": NIA}, {"email": "nobody@example.org"}]:
        with site.store.round_trips() as calls:
            seen.append((visitor.post(RESET, body).ok, calls))
    assert all(one == seen[0] for one in seen)
    assert [mail.to for mail in sent_mail(site) if "/reset-password#" in mail.link] == [owner.email]


@sqlite_only
def test_a_stranger_can_neither_flood_a_mailbox_nor_spoil_its_links(site, visitor, owner, token):
    for _ in range(5):
        assert visitor.post(RESET, {"username": "owner"}).ok
    assert len(sent_mail(site, owner.email)) == 3
    assert reset(visitor, token).ok


@sqlite_only
def test_there_is_no_reset_where_passwords_are_off(site, visitor, token):
    site.configure(password_sign_in=False, shibboleth=True, shibboleth_secret="p" * 32)
    asked = visitor.post(RESET, {"username": "owner"})
    assert asked.refusal == reset(visitor, token).refusal == (403, "password_sign_in_off")


def test_a_new_address_is_verified_by_its_link_once(site, visitor):
    nia = sign_up(site, "nia")
    [mail] = sent_mail(site, NIA)
    assert mail.link.startswith("/verify-email#")
    assert not nia.get("/users").ok["email_verified"]
    assert verify(visitor, token_in(mail.link)).ok["username"] == "nia"
    assert nia.get("/users").ok["email_verified"]
    assert verify(visitor, token_in(mail.link)).refusal == DEAD
    assert nia.post(VERIFICATION).refusal == (409, "nothing_to_verify")


@sqlite_only
def test_a_verification_link_expires_and_can_be_sent_again(site, visitor):
    nia = site.person("nia", emails=(Email(address=NIA),))
    first = mailed_token(site, NIA)
    site.clock.advance(days=2)
    assert verify(visitor, first).refusal == DEAD
    assert nia.post(VERIFICATION, {"email": "other@example.org"}).status == 409
    assert nia.post(VERIFICATION, {"email": NIA.upper()}).ok
    assert verify(visitor, mailed_token(site, NIA)).ok


@sqlite_only
def test_a_link_verifies_only_the_address_that_it_went_to(site, visitor):
    nia = sign_up(site, "nia")
    token = mailed_token(site, NIA)
    assert nia.put("/users", {"email": "boss@example.org", "current_password": PASSWORD}).ok
    assert verify(visitor, token).refusal == DEAD


def test_whoever_verifies_an_address_first_keeps_it(site, visitor):
    sign_up(site, "nia")
    own = mailed_token(site, NIA)
    sign_up(site, "squatter")
    rival = mailed_token(site, NIA)
    assert verify(visitor, own).ok
    assert verify(visitor, rival).refusal == (409, "email_taken")


@sqlite_only
def test_one_account_causes_only_so_much_verification_mail(site):
    nia = sign_up(site, "nia")
    site.drain()
    assert [nia.post(VERIFICATION).status for _ in range(10)] == [200] * 9 + [429]
    site.drain()
    assert nia.put("/users", {"email": "boss@example.org", "current_password": PASSWORD}).ok
    assert [mail.to for mail in sent_mail(site)] == [NIA] * 10
