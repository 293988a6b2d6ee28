"""What both stores promise."""

import pytest

from chalicelib.domain.core.errors import SetupError, TooLarge
from chalicelib.repos.store import ABSENT, Check, Delete, Item, Key, LostRace, Put, Query
from chalicelib.repos.store import format as formats
from tests.support.site import at_once

A, B = Key("P", "a"), Key("P", "b")
EVERYTHING = Query("P", "", "\U0010ffff", limit=100)


def fill(store, *sorts, data="{}"):
    for sort in sorts:
        store.commit([Put(Item(Key("P", sort), data, 1))])


def sorts(found):
    return [item.key.sort for item in found.items]


def test_an_item_comes_back_as_it_was_put(store):
    item = Item(Key("ห้อง#1", "日本🙂"), '{"text": "é\\n"}', 7, Key("I", "x"), 4_000_000_000)
    store.commit([Put(item)])
    assert store.get(item.key) == item
    assert list(store.scan()) == [item]


def test_get_many_takes_any_number_of_keys_with_repeats_and_gaps(store):
    items = [Item(Key("P", f"{n:03}"), "{}", 1) for n in range(0, 300, 30)]
    store.commit([Put(item) for item in items])
    keys = [Key("P", f"{n:03}") for n in range(300)]
    assert store.get_many(keys + keys) == {item.key: item for item in items}


def test_more_writes_than_a_commit_holds_can_be_applied_each_by_itself(store):
    fill(store, "old")
    items = [Item(Key("P", f"{n:03}"), "{}", 1) for n in range(101)]
    store.commit_each([*(Put(item, ABSENT) for item in items), Delete(Key("P", "old"))])
    assert sorted(store.scan()) == items
    with pytest.raises(LostRace):
        store.commit_each([Put(items[0], ABSENT)])


def test_a_key_that_could_not_be_stored_finds_nothing(store):
    assert store.get_many([Key("P", "x" * 2000), Key("", "a")]) == {}


@pytest.mark.parametrize("alone", [True, False])
@pytest.mark.parametrize(
    "write",
    [
        Put(Item(A, "{}", 2), ABSENT),
        Put(Item(A, "{}", 3), 2),
        Delete(A, 2),
        Check(A, ABSENT),
        Check(A, 2),
    ],
)
def test_a_failed_condition_writes_nothing(store, write, alone):
    fill(store, "a")
    before = list(store.scan())
    with pytest.raises(LostRace):
        store.commit([write] if alone else [Put(Item(B, "{}", 1)), write])
    assert list(store.scan()) == before


def test_conditions_that_hold_let_everything_through(store):
    fill(store, "a", "b", "c")
    store.commit(
        [
            Check(A, 1),
            Delete(B, 1),
            Put(Item(Key("P", "c"), "{}", 2), 1),
            Check(Key("P", "d"), ABSENT),
        ]
    )
    assert [(item.key.sort, item.version) for item in sorted(store.scan())] == [("a", 1), ("c", 2)]


def test_of_racing_commits_exactly_one_wins(store):
    def claim(n):
        try:
            store.commit([Put(Item(A, str(n), 1), ABSENT), Put(Item(Key("WON", str(n)), "{}", 1))])
        except LostRace:
            return None
        return n

    (winner,) = filter(None, at_once(*(lambda n=n: claim(n) for n in range(1, 17))))
    assert {item.key for item in store.scan()} == {A, Key("WON", str(winner))}


def test_a_query_orders_by_code_point_within_its_bounds(store):
    fill(store, "b", "🙂", "a", "\uffff", "B", "é")
    assert sorts(store.query(EVERYTHING)) == ["B", "a", "b", "é", "\uffff", "🙂"]
    assert sorts(store.query(Query("P", "a", "é", 10, descending=True))) == ["é", "b", "a"]
    assert sorts(store.query(Query("P", "z", "a", 10))) == []


@pytest.mark.parametrize(
    ("after", "descending", "expected", "more"),
    [
        (None, False, "ab", True),
        ("b", False, "cd", False),
        ("aa", False, "bc", True),
        ("c", True, "ba", False),
        ("z", False, "", False),
    ],
)
def test_a_query_goes_on_after_a_key_and_knows_if_there_is_more(
    store, after, descending, expected, more
):
    fill(store, *"abcd")
    found = store.query(EVERYTHING._replace(limit=2, after=after, descending=descending))
    assert ("".join(sorts(found)), found.more) == (expected, more)


def test_a_page_ends_at_a_megabyte(store):
    fill(store, *"abcde", data="é" * 190_000)
    found = store.query(EVERYTHING)
    assert (sorts(found), found.more) == (["a", "b", "c"], True)


def test_the_index_follows_its_items(store):
    index = Query("DUE", "", "9", 10, on_index=True)
    store.commit([Put(Item(A, "{}", 1, Key("DUE", "2"))), Put(Item(B, "{}", 1, Key("DUE", "1")))])
    assert sorts(store.query(index)) == ["b", "a"]
    store.commit([Put(Item(B, "{}", 2))])
    assert sorts(store.query(index)) == ["a"]


@pytest.mark.parametrize(
    ("writes", "error"),
    [
        ([Delete(Key("P", str(n))) for n in range(101)], "at most 100"),
        ([Delete(A), Check(A, 1)], "only once"),
        ([Put(Item(Key("P", "é" * 513), "{}", 1))], "too long"),
        ([Put(Item(Key("P", ""), "{}", 1))], "empty"),
        ([Put(Item(A, "x" * 410_000, 1))], "too much"),
        ([Put(Item(Key("P", str(n)), "x" * 400_000, 1)) for n in range(11)], "too much"),
    ],
)
def test_dynamodbs_limits_hold(store, writes, error):
    with pytest.raises((ValueError, TooLarge), match=error):
        store.commit(writes)


def test_sqlite_sweeps_only_what_has_expired(sqlite_store):
    sqlite_store.commit([Put(Item(A, "{}", 1, expires=99)), Put(Item(B, "{}", 1, expires=101))])
    sqlite_store.sweep(100)
    assert [item.key for item in sqlite_store.scan()] == [B]


def test_a_newer_format_is_refused(store):
    store.commit([Put(Item(formats.FORMAT_KEY, "99", 1))])
    with pytest.raises(SetupError, match=r"format 99.*Upgrade"):
        formats.ensure_format(store)


def test_an_older_format_is_migrated_once(store, monkeypatch):
    formats.ensure_format(store)
    older, migrated = formats.stored_format(store), []
    monkeypatch.setattr(formats, "FORMAT_VERSION", older + 1)
    monkeypatch.setitem(formats.MIGRATIONS, older, migrated.append)
    formats.ensure_format(store)
    formats.ensure_format(store)
    assert (migrated, formats.stored_format(store)) == ([store], older + 1)
