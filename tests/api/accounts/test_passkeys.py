"""Passkeys, with a device made of software. The browser's tests use Chromium's."""

import pytest

from chalicelib.actions.accounts import passkeys
from tests.api.accounts.factors import PROOF, App, Device
from tests.support.stores import sqlite_only

PASSKEYS = "/accounts/owner/passkeys"
REFUSED = (401, "passkey_refused")


@pytest.fixture
def device(owner):
    device = Device()
    device.passkey = device.add_to(owner).ok
    return device


def test_a_passkey_is_named_signs_in_alone_and_is_removed(site, owner, visitor, device):
    App(owner)
    path = f"{PASSKEYS}/{device.passkey['id']}"
    assert owner.patch(path, {"name": "Phone"}).ok["last_used"] is None
    assert device.sign_in(visitor, remember=True).ok["username"] == "owner"
    site.clock.advance(days=2)
    [listed] = visitor.get(PASSKEYS).ok
    assert (listed["name"], bool(listed["last_used"])) == ("Phone", True)
    assert owner.delete(path).status == 200
    assert device.sign_in(site.visitor()).refusal == REFUSED
    assert owner.delete(path).refusal == (404, "no_such_passkey")


def test_an_answer_works_once_and_in_time(site, visitor, device):
    with site.store.round_trips() as calls:
        first, second, late = (device.answer(visitor) for _ in range(3))
    assert "commit" not in calls
    assert visitor.post("/auth/passkey", first).ok
    assert visitor.post("/auth/passkey", first).refusal == REFUSED
    site.store.before_next_commit(lambda: site.visitor().post("/auth/passkey", second).ok)
    assert visitor.post("/auth/passkey", second).refusal == REFUSED
    site.clock.advance(minutes=10)
    for answer in (first, late):
        assert visitor.post("/auth/passkey", answer).refusal == REFUSED


@sqlite_only
@pytest.mark.parametrize("fault", ["origin", "verifies", "key", "user", "count"])
def test_an_answer_that_proves_too_little_is_refused(outsider, visitor, device, fault):
    other = Device()
    assert other.add_to(outsider).ok
    device.count = 5
    assert device.sign_in(visitor).ok
    device.count = 6
    faults = {"origin": "http://other.example", "verifies": False, "count": 5}
    setattr(device, fault, (vars(other) | faults)[fault])
    assert device.sign_in(visitor).refusal == REFUSED


@sqlite_only
def test_malformed_answers_are_refused_by_name(owner, visitor, device):
    genuine = device.answer(visitor)["credential"]
    for junk in ("", "AAAA", "é", 5, None, [[]]):
        answers = [{"id": junk}, genuine | {"response": junk}] + [
            genuine | {"response": genuine["response"] | {part: junk}}
            for part in genuine["response"]
        ]
        for credential in answers:
            body = {"name": "Junk", "credential": credential}
            assert visitor.post("/auth/passkey", body).refusal == REFUSED
            assert owner.post(PASSKEYS, body).refusal == (400, "passkey_refused")


@sqlite_only
def test_adding_one_needs_proof_from_that_very_session(site, owner, outsider, device, monkeypatch):
    script = site.visitor(token=owner.post("/accounts/owner/tokens", {"name": "CI"}).ok["token"])
    assert script.post(PASSKEYS + "/options", PROOF).status == 403
    site.clock.advance(minutes=11)
    assert owner.post(PASSKEYS + "/options").status == 400
    own = owner.post(PASSKEYS + "/options", PROOF).ok["options"]
    assert [one["id"] for one in own["excludeCredentials"]] == [device.create(own)["id"]]
    others = [
        outsider.post("/accounts/outsider/passkeys/options", PROOF),
        owner.post("/auth/passkey/options"),
    ]
    for other in others:
        credential = Device().create(own | {"challenge": other.ok["options"]["challenge"]})
        assert owner.post(PASSKEYS, {"name": "X", "credential": credential}).status == 400
    assert owner.post(PASSKEYS, {"name": "X", "credential": Device().create(own)}).ok
    assert owner.post(PASSKEYS, {"name": "X", "credential": Device().create(own)}).status == 400
    assert device.add_to(owner).refusal == (409, "passkey_exists")
    monkeypatch.setattr(passkeys, "MAX_PASSKEYS", 2)
    assert owner.post(PASSKEYS + "/options", PROOF).refusal == (409, "too_many_passkeys")


@sqlite_only
def test_a_passkey_opens_nothing_suspended_deleted_or_kept_to_a_provider(
    site, admin, visitor, device
):
    answer = device.answer(visitor)
    site.configure(password_sign_in=False, shibboleth=True, shibboleth_secret="p" * 32)
    assert visitor.post("/auth/passkey", answer).refusal == (403, "password_sign_in_off")
    site.configure(password_sign_in=True)
    assert admin.put("/accounts/owner/active", {"active": False}).ok
    assert device.sign_in(visitor).refusal == (403, "suspended")
    assert admin.delete("/accounts/owner").status == 200
    assert device.sign_in(visitor).refusal == REFUSED


@pytest.mark.parametrize(
    ("url", "host", "origin"),
    [
        ("https://team.example:443", "gateway.example", "https://team.example"),
        ("http://127.0.0.1:8000", "localhost:8000", "http://localhost:8000"),
        ("http://127.0.0.1:8000", "127.0.0.1:8000", None),
        ("http://[::1]:8000", "[::1]:8000", None),
        ("http://127.0.0.1:8000", "[", None),
    ],
)
def test_passkeys_need_a_host_name(sqlite_site, url, host, origin):
    sqlite_site.configure(url=url)
    visitor, headers = sqlite_site.visitor(), {"host": host}
    assert visitor.get("/site", headers=headers).ok["passkey_origin"] == origin
    options = visitor.post("/auth/passkey/options", headers=headers)
    assert options.ok if origin else options.refusal == (409, "needs_host_name")
