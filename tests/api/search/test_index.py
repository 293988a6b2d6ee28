"""The index, made so small that a few dozen messages fill several volumes."""

import random

import pytest

from chalicelib.actions.core import backfills
from chalicelib.actions.search import indexing, reading
from chalicelib.actions.transfer import backups
from chalicelib.domain.chat.authors import Imported
from chalicelib.domain.chat.messages import Message
from chalicelib.domain.core.searched import IndexBehind
from chalicelib.domain.search import sheets
from chalicelib.domain.search.catalogue import Packed
from chalicelib.domain.search.terms import Terms
from chalicelib.repos.core import searched
from chalicelib.repos.groups import topics
from chalicelib.repos.search import index, sources
from chalicelib.repos.store.sqlite import SqliteStore
from tests.api.search.test_search import found, texts
from tests.support.boards import Kanban
from tests.support.chats import say
from tests.support.groups import Team
from tests.support.site import Site

WORDS = (
    "rover prover gear Łódź budget b2 q don’t 会議室 明日の会議 นัดประชุม 🙂 c++ internationalisation"
)
WORDS = WORDS.split()
QUERIES = [*WORDS, "rov", "ove", "lodz", "会議", "議", "ประชุม", "nationalisat", "2", "++", "absent"]
QUERIES += ["rover gear", '"rover gear"', "don't"]


@pytest.fixture(autouse=True)
def _small(monkeypatch):
    monkeypatch.setattr(sheets, "INDEXED_AT_ONCE", 2)
    monkeypatch.setattr(searched, "INDEXED_AT_ONCE", 4)
    monkeypatch.setattr(indexing, "VOLUME_SHEETS", (8, 2))
    monkeypatch.setattr(sources.Source.__new__, "__defaults__", (False, 2))


@pytest.fixture
def no_scanning(monkeypatch):
    """A search reads five items directly, so whatever else it finds came by the index."""
    monkeypatch.setattr(reading, "FIRST_ITEMS", 0)
    monkeypatch.setattr(reading, "FURTHER_PAGES", 0)


def topic_of(site, team):
    return next(site.context().db.every(topics.topics(team.gid)))


def history(site, team, said, year=2020, *, noted=True):
    """Old messages, as an import leaves them, or unnoted as a release without an index did."""
    topic, ctx = topic_of(site, team), site.context()
    imported = Imported(source="slack", origin="", name="Someone", time=ctx.now) if noted else None
    messages = [
        Message(
            gid=team.gid,
            topic_id=topic.id,
            id=f"{year}0101T000000{n:06d}Z",
            number=1,
            author_oid=team.owner.oid,
            text=text,
            imported=imported,
        )
        for n, text in enumerate(said)
    ]
    ctx.commit(*messages)
    return [message.id for message in messages]


def settle(site):
    site.clock.advance(seconds=11)
    site.drain()


def at_once(person, q, **params):
    reply = person.get("/search", params={"q": q, **params})
    assert reply.next is None
    return [hit["text"] for hit in reply.ok]


def index_holds(site):
    stored = [item for item in site.items() if '"data":' in item.data and "INDEX#" in item.key.sort]
    return b"\n".join(sheets.unpacked(Packed.model_validate_json(x.data).data) for x in stored)


def test_one_request_finds_any_part_of_an_old_word_in_any_script(site, owner, team, no_scanning):
    old = ["The Controversy", "明日の会議室で", "นัดประชุมพรุ่งนี้", "Łódź by 2024q3"]
    history(site, team, [*old, *(f"filler {n}" for n in range(24))])
    settle(site)
    for query, at in [("controv", 0), ("rover", 0), ("会議", 1), ("ประชุม", 2), ("lodz q3", 3)]:
        assert at_once(owner, query) == [old[at]]
    assert at_once(owner, "absent") == []


def test_a_change_is_found_before_the_job_has_run(site, owner, team, no_scanning):
    ids = history(site, team, [f"first {n}" for n in range(20)])
    settle(site)
    assert owner.put(f"{team.general}/messages/{ids[3]}", {"text": "reworded"}).ok
    assert owner.delete(f"{team.general}/messages/{ids[4]}").ok
    say(owner, team.general, "brand new")
    for _ in ("before", "after"):
        assert at_once(owner, "reworded") == ["reworded"]
        assert at_once(owner, "brand") == ["brand new"]
        assert at_once(owner, '"first 3"') == at_once(owner, '"first 4"') == []
        settle(site)


def test_a_post_writes_nothing_for_the_index_until_a_batch_is_full(site, owner, team):
    for n in range(3):
        say(owner, team.general, f"post {n}")
    assert site.queued(IndexBehind) == []
    say(owner, team.general, "post 3")
    assert not [key for key in site.store.written if key.sort.startswith("INDEX#")]
    site.drain()
    assert b"post 3" in index_holds(site)


def test_a_reaction_or_a_move_leaves_the_index_alone(site, owner, team):
    id, board = say(owner, team.general, "Hello"), Kanban(owner)
    assert owner.put(f"{team.general}/messages/{id}/reactions/%F0%9F%91%8D").ok
    assert board.change(board.add(), status="Done").ok
    assert site.queued(IndexBehind) == []


def test_deleted_text_leaves_the_index(site, owner, team):
    ids = history(site, team, ["zanzibar", "xylophone", *["hay"] * 18])
    board = Kanban(owner)
    doomed, *_ = [board.add(title) for title in ("quixotic", "b", "c", "d")]
    for text in ("jodhpurs", "more", "more"):
        board.comment(doomed, text)
    settle(site)
    secrets = [b"zibar", b"lophone", b"xotic", b"dhpurs"]
    assert all(secret in index_holds(site) for secret in secrets)

    assert owner.delete(f"{team.general}/messages/{ids[0]}").ok
    assert owner.put(f"{team.general}/messages/{ids[1]}", {"text": "hay"}).ok
    assert owner.delete(board.task_path(doomed)).status == 200
    settle(site)
    assert [secret for secret in secrets if secret in index_holds(site)] == []


def test_a_deleted_group_leaves_no_index(site, owner, admin, team):
    history(site, team, ["hay"] * 8)
    assert admin.post("/rooms", {"room_name": "lab", "friendly_name": "Lab"}).ok
    for hour in range(10, 18):
        times = {"start_date": f"2027-02-01T{hour}:00:00Z", "end_date": f"2027-02-01T{hour}:30:00Z"}
        request = {"group": team.gid, "room": "lab", "title": "Build", "description": "Wheels"}
        assert owner.post("/requests", request | times).ok
    settle(site)
    assert b"wheels" in index_holds(site)
    assert len(at_once(owner, "wheels", kinds="booking")) == 8
    assert owner.delete(team.path).ok
    settle(site)
    settle(site)
    assert [item.key for item in site.items() if item.key.sort.startswith("INDEX#")] == []


def test_the_index_proposes_nothing_to_someone_who_has_lost_access(site, owner, member, team):
    history(site, team, ["secret"] * 6)
    settle(site)
    assert len(texts(member, "secret")) == 6
    assert owner.delete(f"{team.path}/users/member").ok
    assert texts(member, "secret") == []


def test_old_data_is_searchable_before_and_after_its_backfill(site, owner, team, no_scanning):
    history(site, team, ["needle", *["hay"] * 15], noted=False)
    assert [len(page) for page in owner.pages("/search", q="needle")] == [0, 0, 0, 1]
    backfills.queue(site.services)
    settle(site)
    assert at_once(owner, "needle") == ["needle"]


def test_a_commit_with_no_room_for_its_note_is_still_noted(sqlite_site, no_scanning):
    site, owner = sqlite_site, sqlite_site.person("owner")
    team = Team(owner)
    history(site, team, ["hay"] * 8, year=2021)
    settle(site)
    history(site, team, ["needle", *["hay"] * 99])
    settle(site)
    assert at_once(owner, "needle") == ["needle"]


def test_a_restored_site_builds_its_own_index(sqlite_site, tmp_path):
    site = sqlite_site
    history(site, Team(site.person("owner")), ["needle", *["hay"] * 7], noted=False)
    backfills.queue(site.services)
    settle(site)
    backups.back_up(site.services, tmp_path / "backup.zip", lambda *_: None)
    (folder := tmp_path / "restored").mkdir()
    restored = Site(SqliteStore(folder / "weschedule.sqlite3"), folder)
    backups.restore(restored.services, tmp_path / "backup.zip", lambda *_: None)
    assert index_holds(restored) == b""
    backfills.queue(restored.services)
    settle(restored)
    assert b"needle" in index_holds(restored)


def test_a_search_that_meets_a_long_tail_has_it_indexed(site, owner, team, monkeypatch):
    monkeypatch.setattr(reading, "_MOST_FIRST_ITEMS", 6)
    history(site, team, ["needle", *["hay"] * 7], noted=False)
    assert texts(owner, "needle") == ["needle"]
    site.drain()
    assert b"needle" in index_holds(site)


def test_an_edit_while_the_job_reads_is_not_lost(site, owner, team, no_scanning):
    ids = history(site, team, ["before", *["hay"] * 9])

    def edit():
        assert owner.put(f"{team.general}/messages/{ids[0]}", {"text": "during"}).ok

    # The job's commits: its lease, dropping the import's note, and then the sheets.
    store = site.store
    store.before_next_commit(
        lambda: store.before_next_commit(lambda: store.before_next_commit(edit))
    )
    settle(site)
    assert at_once(owner, "during") == ["during"]
    assert b"before" not in index_holds(site)


def test_a_search_makes_as_many_round_trips_for_many_chats_as_for_one(site, owner):
    trips = []
    for name in ("One", "Two", "Three"):
        history(site, Team(owner, name), ["needle", *["hay"] * 7])
        settle(site)
        with site.store.round_trips() as calls:
            assert len(at_once(owner, "needle")) == len(trips) + 1
        trips.append(len(calls))
    assert len(set(trips)) == 1


@pytest.mark.parametrize("seed", range(3))
def test_the_index_finds_what_reading_everything_would(sqlite_site, seed, monkeypatch):
    site, chance = sqlite_site, random.Random(seed)
    owner = site.person("owner")
    team, live = Team(owner), {}
    monkeypatch.setattr(reading, "FURTHER_SHEETS", 3)

    def text():
        return " ".join(chance.choices(WORDS, k=chance.randint(1, 3)))

    for turn, year in enumerate(chance.sample(range(2000, 2026), 14)):
        said = [text() for _ in range(chance.choice([1, 3, 25]))]
        live |= zip(history(site, team, said, year), said, strict=True)
        new = text()
        live[say(owner, team.general, new)] = new
        gone, edited = chance.sample(sorted(live), 2)
        live[edited] = text()
        assert owner.put(f"{team.general}/messages/{edited}", {"text": live[edited]}).ok
        assert owner.delete(f"{team.general}/messages/{gone}").ok
        del live[gone]
        if turn % 3:
            settle(site)
        for query in chance.sample(QUERIES, 4):
            hits = found(owner, query, limit=chance.choice([3, 100]))
            assert [hit["id"] for hit in hits] == matching(live, query)
    catalogue = site.context().db.get(
        index.catalogue(topics.partition(team.gid, topic_of(site, team).id))
    )
    assert max(part.sheets for part in catalogue.of("MSG#")) >= 8


def matching(live, query):
    return sorted((id for id, text in live.items() if Terms(query).are_in([text])), reverse=True)
