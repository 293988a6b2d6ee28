import json

import pytest

from chalicelib.domain.chat.reactions import MAX_KINDS, NamedEmoji
from tests.support.chats import reaction, say
from tests.support.groups import Team
from tests.support.server import ROOT
from tests.support.site import at_once


def counted(person, chat, id):
    found = person.get(f"{chat}/messages/{id}").ok["reactions"]
    return [(one["emoji"], one["count"], one["mine"]) for one in found]


def test_reacting_and_taking_back_can_be_repeated(owner, member, place):
    id = say(owner, place, "We won")
    for person, emoji in [(member, "❤️"), (member, "❤️"), (owner, "❤"), (member, "🎉")]:
        assert person.put(reaction(place, id, emoji)).ok
    assert counted(owner, place, id) == [("❤️", 2, True), ("🎉", 1, False)]
    hearts, _ = owner.get(f"{place}/messages/{id}/reactions").ok
    assert [one["name"] for one in hearts["people"]] == ["Member", "Owner"]

    for _ in range(2):
        assert member.delete(reaction(place, id, "🎉")).ok
    (changed,) = owner.get(f"{place}/changes", params={"since": id}).ok["messages"]
    assert (len(changed["reactions"]), changed["edited"]) == (1, False)


def test_a_reaction_makes_no_edit_stale_but_an_edit_does(team, owner, member):
    path = f"{team.general}/messages/{(id := say(owner, team.general, 'Helo'))}"
    assert member.put(reaction(team.general, id, "👍")).ok
    assert owner.put(path, {"text": "Hello", "version": 1}).ok
    assert owner.put(path, {"text": "Hullo", "version": 2}).status == 409


def test_one_who_loses_a_race_is_counted_all_the_same(site, team, owner, member):
    id = say(owner, team.general, "We won")
    site.store.before_next_commit(lambda: owner.put(reaction(team.general, id, "👍")).ok)
    assert member.put(reaction(team.general, id, "👍")).ok["reactions"][0]["count"] == 2
    assert not [item for item in site.items() if item.key.sort.startswith("REACTING#")]


def test_two_hundred_at_once_are_all_counted_and_reset_no_poll(sqlite_site):
    team = Team(owner := sqlite_site.person("owner"))
    crowd = [team.add(sqlite_site.person(f"fan{n}")) for n in range(200)]
    id = say(owner, team.general, "We won")
    at_once(*(lambda fan=fan: fan.put(reaction(team.general, id, "🎉")).ok for fan in crowd))
    (changed,) = owner.get(f"{team.general}/changes", params={"since": id}).ok["messages"]
    assert changed["reactions"] == [{"emoji": "🎉", "count": 200, "mine": False}]


def test_a_message_has_room_for_only_so_many_kinds(sqlite_site):
    team = Team(owner := sqlite_site.person("owner"))
    id = say(owner, team.general, "Faces")
    answers = [
        owner.put(reaction(team.general, id, chr(0x1F600 + n))) for n in range(MAX_KINDS + 1)
    ]
    assert [answer.status for answer in answers] == [200] * MAX_KINDS + [409]


@pytest.mark.parametrize("text", ["a", "1", ":tada:", "👍👍", "<b>", "👍 ", "\u200d", "🇩"])
def test_only_one_emoji_is_a_reaction(text):
    with pytest.raises(ValueError, match="one emoji"):
        NamedEmoji(emoji=text)


def test_every_emoji_that_the_picker_offers_is_accepted():
    listed = json.loads((ROOT / "web/node_modules/emojibase-data/en/compact.json").read_text())
    offered = [one for base in listed if "group" in base for one in [base, *base.get("skins", [])]]
    assert len(offered) > 3000
    for one in offered:
        NamedEmoji(emoji=one["unicode"])
