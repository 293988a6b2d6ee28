"""What holds for every route."""

import json

import pytest
from openapi_spec_validator import validate

from chalicelib.api.http import replies
from tests.support.groups import Team
from tests.support.site import at_once


def test_the_openapi_document_is_valid(sqlite_site):
    validate(sqlite_site.visitor().get("/openapi.json").ok)


def test_unknown_routes_and_methods_get_the_usual_error(visitor):
    missing = visitor.get("/no/such%20thing")
    assert missing.json.keys() == {"error", "message", "code", "status", "timestamp", "instance"}
    assert (missing.status, missing.json["instance"]) == (404, "/api/no/such%20thing")
    wrong = visitor.patch("/health")
    assert (wrong.refusal, wrong.headers["allow"]) == ((405, "method_not_allowed"), "GET")


@pytest.mark.parametrize(
    "gid", ["abc", "-1", "1.0", "9" * 400, "%00", "%ff", "١"], ids=lambda g: g[:5]
)
def test_a_path_that_can_name_nothing_is_404_after_401(visitor, owner, team, gid):
    assert (visitor.get(f"/groups/{gid}").status, owner.get(f"/groups/{gid}").status) == (401, 404)


@pytest.mark.parametrize(
    ("body", "status", "cause"),
    [
        (b"{", 400, "not valid JSON"),
        (b"[]", 400, "must be an object"),
        (b"", 400, "name is required"),
        (b'{"name": "\xff"}', 400, "not valid JSON"),
        (b'{"name": "\\ud800"}', 400, "not valid JSON"),
        (b'{"name": "a\\u0000"}', 400, "NUL"),
        (b'{"name": NaN}', 400, "not valid JSON"),
        (b'{"name": "a", "x": ' + b"[" * 32 + b"]" * 32 + b"}", 400, "32 levels"),
        (b"[" * 100_000, 400, "32 levels"),
        (b" " * 1_048_577, 413, "1 MB"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_bad_body_is_refused_with_its_cause(sqlite_site, body, status, cause):
    answer = sqlite_site.person("ada").post("/groups", body=body)
    assert answer.status == status
    assert cause in answer.json["message"]


@pytest.mark.parametrize("limit", ["0", "501", "many"])
def test_a_bad_limit_is_refused_but_only_to_those_who_may_look(owner, outsider, team, limit):
    path = f"{team.path}/topics?limit={limit}"
    assert (owner.get(path).status, outsider.get(path).status) == (400, 404)


def test_a_blank_parameter_means_its_default(owner, team):
    assert len(owner.get("/groups?limit=&cursor=").ok) == 1


def test_links_lead_through_a_list_without_an_empty_last_page(owner):
    gids = [Team(owner).gid for _ in range(4)]
    pages = owner.pages("/groups", limit=2)
    assert [[group["gid"] for group in page] for page in pages] == [gids[:2], gids[2:]]


def test_a_page_too_large_to_send_ends_early_and_leads_on(owner, monkeypatch):
    gids = [Team(owner).gid for _ in range(5)]
    monkeypatch.setattr(replies, "MAX_PAGE_BYTES", len(owner.get("/groups").content) // 2)
    pages = owner.pages("/groups")
    assert all(
        len(json.dumps(page, separators=(",", ":"))) <= replies.MAX_PAGE_BYTES for page in pages
    )
    assert [group["gid"] for page in pages for group in page] == gids


def test_no_list_makes_a_call_per_row(site, owner, team):
    def add_rows(n):
        person = team.add(site.person(f"person{n}"), "manager")
        Team(person).add(owner)
        team.add_topic(f"Topic {n}")
        assert person.post(f"{team.path}/log", {"description": "Entry"}).ok

    def round_trips():
        lists = [
            f"{team.path}/{name}" for name in ("users", "topics", "log", "topics/General/users")
        ]
        with site.store.round_trips() as calls:
            assert all(owner.get(path).ok for path in ["/groups", *lists])
        return calls

    add_rows(0)
    few = round_trips()
    add_rows(1)
    add_rows(2)
    assert round_trips() == few


class TestIdempotencyKey:
    def create(self, person, name="Chess", key="k"):
        return person.post("/groups", {"name": name}, headers={"Idempotency-Key": key})

    def test_a_repeat_returns_the_first_result(self, owner):
        first, second = self.create(owner), self.create(owner)
        assert (second.status, second.json) == (201, first.json)
        assert len(owner.get("/groups").ok) == 1

    def test_a_receipt_keeps_nothing_readable_of_what_was_deleted(self, site, owner, team):
        path, headers = f"{team.general}/messages", {"Idempotency-Key": "k"}
        posted = owner.post(path, {"text": "Regretted"}, headers=headers).ok
        assert owner.delete(f"{path}/{posted['id']}").ok
        assert "Regretted" not in str(site.items())
        assert owner.post(path, {"text": "Regretted"}, headers=headers).ok == posted
        assert owner.get(path).ok == []

    def test_racing_repeats_act_once(self, owner):
        at_once(*[lambda: self.create(owner)] * 4)
        assert len(owner.get("/groups").ok) == 1

    def test_a_key_belongs_to_one_caller_and_lasts_a_day(self, site, owner, outsider):
        first = self.create(owner).ok["gid"]
        assert self.create(outsider).ok["gid"] != first
        site.clock.advance(hours=25)
        assert self.create(owner).ok["gid"] != first

    def test_another_body_under_the_same_key_is_refused(self, owner):
        assert self.create(owner).ok
        assert self.create(owner, "Go").refusal == (409, "key_reused")

    def test_a_refusal_does_not_use_up_the_key(self, owner):
        assert self.create(owner, "").status == 400
        assert self.create(owner).ok
