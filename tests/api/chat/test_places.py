from unittest.mock import patch

from chalicelib.domain.chat.places import THREADS_KEPT, ReadMarker
from tests.support.chats import say, texts, told
from tests.support.groups import Team


def test_a_mark_is_moved_back_by_marking_as_unread(owner, member, place):
    ids = [say(owner, place, text) for text in "abc"]
    assert member.get(f"{place}/place").ok["read_up_to"] is None
    assert member.post(f"{place}/read").ok["unread"] == 0
    assert member.post(f"{place}/messages/{ids[1]}/unread").ok["unread"] == 2
    assert ids[0] <= member.get(f"{place}/place").ok["read_up_to"] < ids[1]


def test_moving_a_mark_is_one_write_and_brings_back_no_removed_reader(site, team, owner, member):
    secret = team.add_topic("Secret", member)
    first, second, third = [say(owner, secret, text) for text in "abc"]
    assert member.post(f"{secret}/read", {"id": first}).ok
    with patch.object(site.store.inner, "commit", wraps=site.store.inner.commit) as commit:
        assert member.post(f"{secret}/read", {"id": second}).ok["unread"] == 1
    assert [len(call.args[0]) for call in commit.call_args_list] == [1]

    site.store.before_next_commit(lambda: owner.delete(f"{secret}/users/member").ok)
    assert member.post(f"{secret}/read", {"id": third}).status == 403
    assert f"READ#{member.oid}" not in [item.key.sort for item in site.items()]


def test_messages_that_came_and_went_leave_nothing_unread(sqlite_site):
    team = Team(owner := sqlite_site.person("owner"))
    member, chat = team.add(sqlite_site.person("member")), team.general
    kept = say(owner, chat, "Stays")
    for _ in range(101):
        assert owner.delete(f"{chat}/messages/{say(owner, chat, 'Goes')}").ok
    assert member.get(chat).ok["unread"] == 1
    assert member.post(f"{chat}/read", {"id": kept}).ok["unread"] == 0
    say(owner, chat, "New")
    assert member.get(chat).ok["unread"] == 1


def test_a_level_decides_what_notifies(site, team, owner, member, manager, observer):
    assert member.put(f"{team.general}/place", {"level": "all"}).ok["level"] == "all"
    assert manager.put(f"{team.general}/place", {"level": "muted"}).ok
    mention = "@member @manager @observer"
    for text in ("Plain", mention):
        say(owner, team.general, text)
    assert told(site, member) == [("POSTED_IN_CHAT", "Plain"), ("MENTIONED_IN_CHAT", mention)]
    assert told(site, observer) == [("MENTIONED_IN_CHAT", mention)]
    assert told(site, manager) == []


def test_a_level_ends_with_the_stay_in_the_topic(site, team, owner, member):
    assert member.put(f"{team.general}/place", {"level": "all"}).ok
    assert owner.delete(f"{team.general}/users/member").ok
    assert owner.post(f"{team.general}/users/member").ok
    say(owner, team.general, "Plain")
    assert told(site, member) == []


def test_everyone_is_for_managers_until_they_allow_it(site, team, owner, member, observer):
    def calls(person, text):
        return person.post(f"{team.general}/messages", {"text": text}).ok["everyone"]

    assert not calls(member, "@everyone one")
    assert not calls(owner, "`@everyone` two")
    assert calls(owner, "@everyone three @observer")
    assert owner.put(f"{team.general}/mentions", {"everyone_by": "members"}).ok
    assert calls(member, "@Everyone four")
    heard = [text for _, text in told(site, observer)]
    assert heard == ["@everyone three @observer", "@Everyone four"]
    assert [text for _, text in told(site, owner)] == ["@Everyone four"]


def test_pins_are_listed_until_unpinned_or_deleted(owner, member, place):
    ids = [say(owner, place, text) for text in "abc"]
    for id in [*ids, ids[0]]:
        assert member.put(f"{place}/messages/{id}/pin").ok["pinned"]
    assert texts(owner.get(f"{place}/pins").ok) == ["c", "b", "a"]
    assert not owner.delete(f"{place}/messages/{ids[0]}/pin").ok["pinned"]
    assert owner.delete(f"{place}/messages/{ids[1]}").ok
    assert texts(owner.get(f"{place}/pins").ok) == ["c"]


def test_a_marker_forgets_old_threads_without_making_them_unread():
    marker = ReadMarker(gid=1, topic_id="t", oid="o")
    numbers = range(100, 105 + THREADS_KEPT)
    for n in numbers:
        marker = marker.after_reply(f"reply{n}", f"root{n}")
    assert len(marker.threads) == THREADS_KEPT
    assert all(marker.has_read(f"reply{n}", f"root{n}") for n in numbers)
    assert not marker.has_read("reply999", "root100")
