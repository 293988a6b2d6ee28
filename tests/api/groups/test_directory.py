from itertools import islice

import pytest

from chalicelib.domain.accounts.accounts import Account, Email, SiteRole
from chalicelib.domain.accounts.directory import AccountEntry
from chalicelib.domain.groups.directory import GroupEntry
from chalicelib.repos.core import scanning
from chalicelib.repos.core.changes import Overwritten, writes_for
from chalicelib.repos.store import MAX_WRITES
from tests.support.site import START, Site


def usernames(client, **query):
    return [one["username"] for page in client.pages("/accounts", **query) for one in page]


def test_an_admin_searches_by_part_of_a_name_and_an_address(site, admin):
    second = (Email(address="z@lab.example"), Email(address="zm@uni.example"))
    site.person("zm", name="Zoë Müller", emails=second)
    site.person("mule", name="Kit 100%")
    assert usernames(admin) == ["admin", "mule", "zm"]
    assert usernames(admin, name="MUL") == ["mule", "zm"]
    assert usernames(admin, name="mul", email="@UNI.") == ["zm"]
    assert usernames(admin, name="%") == ["mule"]
    assert usernames(admin, name="zm Zo") == []
    assert usernames(admin, email="zm@uni.example", name="kit") == []


def test_anyone_else_needs_the_complete_address_and_learns_only_names(owner, outsider):
    found = outsider.get("/accounts", params={"email": " OWNER@example.ORG "}).ok
    assert found == [{"username": "owner", "name": "Owner"}]
    assert usernames(outsider, email="owner@example") == []
    assert usernames(outsider, email=owner.email, name="nobody") == []
    for query in ({}, {"name": "owner"}, {"email": " "}):
        assert outsider.get("/accounts", params=query).status == 403


def test_offset_and_limit_give_every_match_once_however_little_a_page_examines(
    site, admin, monkeypatch
):
    monkeypatch.setattr(scanning, "EXAMINED_PER_PAGE", 3)
    everyone = ["admin", *(site.person(f"p{n}{'xyy'[n % 3]}").username for n in range(8))]
    for name in ("", "y"):
        matches = [username for username in everyone if name in username]
        for offset, limit in [(0, 1), (1, 2), (4, 2), (2, 100), (50, 5)]:
            pages = admin.pages("/accounts", name=name, offset=offset, limit=limit)
            assert [one["username"] for page in pages for one in page] == matches[offset:]
            assert max(map(len, pages)) <= limit
    for cursor in ("nonsense", "0:" + "😀" * 300):
        assert admin.get("/accounts", params={"cursor": cursor}).status == 400


def test_accounts_come_in_alphabetical_order_even_as_the_list_outgrows_a_page(
    site, admin, monkeypatch
):
    ordered = ["admin", "Ägäis", "Étoile", "Łódź", "Søren", "Sven", "Zeder"]
    for number, username in enumerate(ordered[1:]):
        site.person(username, emails=(Email(address=f"{number}@example.org"),))
    assert usernames(admin, limit=2) == ordered
    assert usernames(admin, limit=2, offset=3) == ordered[3:]
    assert usernames(admin, limit=1, name="s") == ["Ägäis", "Søren", "Sven"]
    first = admin.get("/accounts", params={"limit": 4})
    monkeypatch.setattr(scanning, "EXAMINED_PER_PAGE", 5)
    assert [one["username"] for one in admin.get(first.next).ok] == ordered[4:]
    assert sorted(usernames(admin, limit=2)) == sorted(ordered)


def test_entries_as_version_1_folded_them_are_found(site, admin):
    account = site.person("sl", name="Søren Łoś")
    gid = admin.post("/groups", {"name": "Đà Nẵng"}).ok["gid"]
    site.context(admin).commit(
        Overwritten(AccountEntry(oid=account.oid, username="sl", names="søren łos", addresses="")),
        Overwritten(GroupEntry(gid=gid, names="đa nang", listed=False, archived=False)),
    )
    for name, text in [("Søren Łoś", "Đà Nẵng"), ("soren los", "da nang")]:
        assert usernames(admin, name=name) == ["sl"]
        assert [one["gid"] for one in admin.get("/groups/search", params={"q": text}).ok] == [gid]


@pytest.fixture
def reads(sqlite_store, monkeypatch):
    """A list that grows by the number of items that each read of the store returns."""
    counts, get_many, query_many = [], sqlite_store.get_many, sqlite_store.query_many

    def counted(read, size):
        def reading(wanted):
            found = read(wanted)
            counts.append(size(found))
            return found

        return reading

    monkeypatch.setattr(sqlite_store, "get_many", counted(get_many, len))
    in_pages = counted(query_many, lambda pages: sum(len(page.items) for page in pages))
    monkeypatch.setattr(sqlite_store, "query_many", in_pages)
    return counts


def test_look_ups_cost_the_same_among_50_and_50000_accounts(sqlite_store, tmp_path, reads):
    site = Site(sqlite_store, tmp_path)
    admin, owner = site.person("admin", SiteRole.ADMIN), site.person("owner")
    model = Account(oid="", username="", name="Filler", joined_time=START)
    fillers = (model.but(oid=str(n), username=f"filler{n:05}") for n in range(50_000))

    def add(count):
        for _ in range(count // 50):
            writes = writes_for(islice(fillers, MAX_WRITES // 2), START)
            sqlite_store.commit(writes)

    def cost(client, path, **query):
        reads.clear()
        with site.store.round_trips() as calls:
            assert client.get(path, params=query).status == 200
        return list(calls), sum(reads)

    def exact_costs():
        return [
            cost(admin, "/accounts/owner"),
            cost(admin, "/accounts", email=owner.email),
            cost(owner, "/accounts", email=admin.email),
            cost(admin, "/accounts", limit=20),
        ]

    add(50)
    among_few = exact_costs()
    add(49_950)
    assert exact_costs() == among_few
    calls, items = cost(admin, "/accounts", name="filler49999")
    assert calls == ["get", "query"]
    assert items <= scanning.EXAMINED_PER_PAGE + 2
    assert usernames(admin, name="filler49999") == ["filler49999"]
