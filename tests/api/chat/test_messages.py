import pytest

from chalicelib.domain.core.notices import NoticeType
from tests.support.site import at_once


@pytest.fixture
def chat(team):
    return f"{team.general}/messages"


def say(person, chat, *texts):
    return [person.post(chat, {"text": text}).ok["id"] for text in texts]


def texts(messages):
    return [message["text"] for message in messages]


def unread(person, team):
    return person.get(f"{team.path}/topics").ok[0]["unread"]


def test_text_is_kept_exactly(owner, chat):
    text = '  <b>é</b> e\u0301 "\\" 🙂\n'
    say(owner, chat, text)
    (message,) = owner.get(chat).ok
    assert (message["text"], message["username"], message["name"]) == (text, "owner", "Owner")


@pytest.mark.parametrize(
    "text", ["", " \n", "x" * 20_001, None], ids=["empty", "blank", "long", "null"]
)
def test_empty_and_overlong_messages_are_refused(owner, chat, text):
    assert owner.post(chat, {"text": text}).json["errors"][0]["field"] == "text"


def test_pages_lead_back_from_the_newest_and_forward_from_any(owner, chat):
    ids = say(owner, chat, *"abcde")
    assert [texts(page) for page in owner.pages(chat, limit=2)] == [["d", "e"], ["b", "c"], ["a"]]
    assert [texts(page) for page in owner.pages(chat, limit=2, after=ids[0])] == [
        ["b", "c"],
        ["d", "e"],
    ]
    assert texts(owner.get(chat, params={"after": ids[0], "before": ids[3]}).ok) == ["b", "c"]
    assert owner.get(chat, params={"before": "yesterday"}).status == 400


def test_order_survives_a_clock_that_stops_or_goes_back(site, owner, chat):
    site.clock.stop()
    say(owner, chat, "a", "b")
    site.clock.advance(minutes=-5)
    say(owner, chat, "c")
    assert texts(owner.get(chat).ok) == ["a", "b", "c"]


def test_a_slow_writer_lands_after_what_a_reader_has_seen(site, owner, member, chat):
    seen = []
    site.store.before_next_commit(lambda: seen.extend(say(owner, chat, "quick")))
    say(member, chat, "slow")
    assert texts(owner.get(chat, params={"after": seen[0]}).ok) == ["slow"]


def test_racing_posts_are_all_kept(site, owner, member, chat):
    site.clock.stop()
    writers = [owner, member] * 4
    at_once(*(lambda w=w, n=n: say(w, chat, str(n)) for n, w in enumerate(writers)))
    assert sorted(texts(owner.get(chat).ok)) == list("01234567")


def test_a_poll_brings_posts_edits_and_deletions_once(owner, member, team, chat):
    edited, deleted, _ = say(member, chat, "typo", "oops", "untouched")
    cursor = owner.get(chat).headers["chat-cursor"]
    assert member.put(f"{chat}/{edited}", {"text": "fixed"}).ok["edited"]
    assert owner.delete(f"{chat}/{deleted}").ok
    say(member, chat, "new")

    changes = owner.get(f"{team.general}/changes", params={"since": cursor}).ok
    assert (texts(changes["messages"]), changes["deleted"]) == (["fixed", "new"], [deleted])
    again = owner.get(f"{team.general}/changes", params={"since": changes["cursor"]}).ok
    assert again == {"cursor": changes["cursor"], "messages": [], "deleted": [], "reset": False}


def test_a_client_that_slept_past_the_edits_is_told_to_reload(site, owner, team, chat):
    (id,) = say(owner, chat, "a")
    assert owner.delete(f"{chat}/{id}").ok
    site.clock.advance(days=8)
    assert owner.get(f"{team.general}/changes", params={"since": id}).ok["reset"]


def test_unread_counts_other_peoples_messages_that_still_exist(owner, member, team, chat):
    ids = say(owner, chat, *"abcd")
    assert (unread(owner, team), unread(member, team)) == (0, 4)
    assert member.post(f"{team.general}/read", {"id": ids[1]}).ok["unread"] == 2
    assert member.post(f"{team.general}/read", {"id": ids[0]}).ok["unread"] == 2
    for id in (ids[0], ids[3]):
        assert owner.delete(f"{chat}/{id}").ok
    assert unread(member, team) == 1
    assert member.post(f"{team.general}/read").ok["unread"] == 0


@pytest.mark.parametrize(
    ("text", "mentioned"),
    [
        ("Hi @Member.", True),
        ("見て@member", True),
        ("a@member", False),
        ("`@member`", False),
        ("@owner", False),
    ],
)
def test_a_mention_is_a_name_after_an_at_sign_in_prose(site, owner, member, chat, text, mentioned):
    (id,) = say(owner, chat, text)
    assert owner.put(f"{chat}/{id}", {"text": text + " again"}).ok
    told = [notice.to.oids for notice in site.notices(NoticeType.MENTIONED_IN_CHAT)]
    assert told == ([(member.oid,)] if mentioned else [])


def test_a_page_takes_four_round_trips_and_an_idle_poll_two(
    site, owner, member, manager, team, chat
):
    ids = [say(person, chat, "Hi")[0] for person in (owner, member, manager)]
    with site.store.round_trips() as page:
        assert len(owner.get(chat).ok) == 3
    with site.store.round_trips() as poll:
        assert owner.get(f"{team.general}/changes", params={"since": ids[-1]}).ok
    assert (len(page), len(poll)) == (4, 2)
