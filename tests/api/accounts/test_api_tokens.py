from chalicelib.actions.accounts import api_tokens
from tests.support.site import PASSWORD

TOKENS = "/accounts/owner/tokens"


def test_a_token_acts_as_its_owner_until_it_is_revoked(site, owner, team):
    made = owner.post(TOKENS, {"name": "Nightly"}, headers={"Idempotency-Key": "once"}).ok
    script = site.visitor(token=made["token"])
    site.clock.advance(days=400)
    site.configure(secret="rotated" * 5)
    assert script.post(f"{team.general}/messages", {"text": "Built"}).ok["username"] == "owner"
    (listed,) = owner.get(TOKENS).ok
    assert (listed["name"], bool(listed["last_used"]), "token" in listed) == (
        "Nightly",
        True,
        False,
    )
    assert made["token"][-64:] not in repr(site.items())
    assert owner.delete(f"{TOKENS}/{made['id']}").status == 200
    assert script.get("/users").refusal == (401, "invalid_token")


def test_a_token_expires_and_cannot_be_altered(site, owner):
    token = owner.post(TOKENS, {"name": "Brief", "expires_in_days": 1}).ok["token"]
    for wrong in (token[:-1], token[:-64] + "0" * 64, "wst_"):
        assert site.visitor(token=wrong).get("/users").status == 401
    assert site.visitor(token=token).get("/users").ok
    site.clock.advance(days=1)
    assert site.visitor(token=token).get("/users").status == 401
    assert owner.get(TOKENS).ok == []


def test_making_one_needs_the_password_or_a_fresh_sign_in_which_a_token_never_is(site, owner):
    script = site.visitor(token=owner.post(TOKENS, {"name": "First"}).ok["token"])
    assert script.post(TOKENS, {"name": "Second"}).status == 400
    site.clock.advance(minutes=11)
    assert owner.post(TOKENS, {"name": "Second"}).status == 400
    assert owner.post(TOKENS, {"name": "Second", "current_password": PASSWORD}).ok


def test_tokens_outlive_their_owners_own_change_of_password(site, owner):
    script = site.visitor(token=owner.post(TOKENS, {"name": "CI"}).ok["token"])
    change = {"current_password": PASSWORD, "password": "another password"}
    assert owner.put("/accounts/owner/password", change).ok
    assert script.get("/users").ok["username"] == "owner"


def test_the_number_of_tokens_is_limited(owner, monkeypatch):
    monkeypatch.setattr(api_tokens, "MAX_TOKENS", 2)
    assert [owner.post(TOKENS, {"name": "CI"}).status for _ in range(3)] == [201, 201, 409]
