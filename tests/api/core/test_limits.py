"""The operator's limits on requests and on storage."""

from chalicelib.domain.core.errors import Unavailable
from chalicelib.domain.core.uploads import MEGABYTE
from tests.support.site import at_once
from tests.support.stores import sqlite_only


def statuses(person, count, path="/site"):
    return [person.get(path).status for _ in range(count)]


def test_limits_that_are_off_cost_nothing(site, owner, visitor):
    with site.store.round_trips() as calls:
        assert statuses(owner, 3) + statuses(visitor, 3) == [200] * 6
    assert "commit" not in calls


def test_an_account_is_limited_across_processes_until_the_minute_ends(site, owner, outsider):
    site.configure(account_requests_per_minute=4)
    assert statuses(owner, 2) == [200] * 2
    site.configure()
    assert sorted(at_once(*[lambda: owner.get("/users").status] * 4)) == [200, 200, 429, 429]
    refused = owner.post("/groups", {"name": "Too many"})
    assert refused.refusal == (429, "rate_limited")
    assert outsider.get("/users").ok
    site.clock.advance(seconds=int(refused.headers["retry-after"]))
    assert owner.get("/groups").ok == []


def test_an_address_is_limited_but_not_the_class_that_signed_in_behind_it(site, owner, visitor):
    site.configure(anonymous_requests_per_minute=2)
    assert statuses(visitor, 3, "/users") == [401, 401, 429]
    assert site.visitor(token="forged").get("/users").status == 429
    assert statuses(owner, 3) + statuses(visitor, 1, "/health") == [200] * 4
    neighbours = [site.visitor(address=f"2001:db8:0:{n // 3}::{n}") for n in range(4)]
    assert [one.get("/site").status for one in neighbours] == [200, 200, 429, 200]


@sqlite_only
def test_few_requests_write_and_refused_ones_do_not_read(site, visitor):
    site.configure(anonymous_requests_per_minute=200)
    site.clock.stop()
    with site.store.round_trips() as calls:
        assert statuses(visitor, 200) == [200] * 200
    assert calls.count("commit") == 20
    with site.store.round_trips() as calls:
        assert statuses(visitor, 5) == [429] * 5
    assert calls == []


@sqlite_only
def test_a_count_that_cannot_be_written_stops_no_reader(site, owner):
    def full():
        raise Unavailable("The server's disk is full.")

    site.configure(account_requests_per_minute=4)
    site.store.before_next_commit(full)
    assert owner.get("/users").ok


def test_storage_is_shown_and_capped(site, owner, admin):
    def start(megabytes):
        return owner.post("/uploads", {"size": int(megabytes * MEGABYTE)})

    first = start(1).ok
    assert owner.put(first["url"].partition("/api")[2], body=bytes(MEGABYTE)).status == 200
    site.configure(max_storage_mb=2)
    shown = admin.get("/storage").ok
    assert shown["file_bytes_by_folder"] == {"uploads": MEGABYTE}
    assert (shown["file_bytes"], shown["max_file_bytes"]) == (MEGABYTE, 2 * MEGABYTE)

    assert start(1.5).refusal == (413, "storage_full")
    assert [start(0.6).status, start(0.6).status] == [201, 413]
    site.clock.advance(hours=25)
    site.drain()
    assert start(2).ok
