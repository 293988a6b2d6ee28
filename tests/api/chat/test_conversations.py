from tests.support.chats import converse, reaction, say, texts, told
from tests.support.groups import Team
from tests.support.switchboard import Switchboard


def start(person, *others):
    return person.post("/conversations", {"usernames": [one.username for one in others]})


def refusal(answer):
    return answer.status, answer.json["code"]


def test_the_same_people_have_the_same_conversation(team, owner, member, manager):
    pair, trio = converse(team, owner, member), converse(team, owner, member, manager)
    again = member.post("/conversations", {"usernames": ["OWNER", "owner", "member"]})
    assert (again.status, f"/conversations/{again.json['id']}") == (200, pair)
    assert converse(team, manager, member, owner) == trio != pair


def test_it_is_listed_from_its_first_message_and_tells_the_others(site, team, owner, member):
    chat = converse(team, owner, member)
    assert (len(owner.get("/conversations").ok), member.get("/conversations").ok) == (1, [])
    say(owner, chat, "Hello @member")
    (listed,) = member.get("/conversations").ok
    assert (listed["people"], listed["unread"]) == ([{"username": "owner", "name": "Owner"}], 1)
    assert (told(site, member), told(site, owner)) == ([("DIRECT_MESSAGE", "Hello @member")], [])


def test_being_added_to_a_group_opens_no_inbox(site, outsider):
    stranger = site.person("stranger")
    trap = Team(stranger)
    trap.add(outsider)
    unknown = stranger.post("/conversations", {"usernames": ["nobody"]})
    assert refusal(start(stranger, outsider)) == refusal(unknown) == (403, "unreachable")
    say(outsider, trap.general, "Hello, all")
    assert start(stranger, outsider).status == 201


def test_one_group_must_hold_them_all(team, owner, member, outsider):
    converse(team, owner, member)
    other = Team(owner, "Choir")
    converse(other, owner, other.add(outsider))
    assert refusal(start(owner, member, outsider)) == (403, "unreachable")


def test_it_takes_two_to_ten_people(sqlite_site):
    team = Team(owner := sqlite_site.person("owner"))
    people = [team.add(sqlite_site.person(f"p{n}")) for n in range(10)]
    assert converse(team, owner, *people[:9])
    assert start(owner, *people).status == start(owner, owner).status == 400


def test_a_block_closes_a_pair_both_ways_and_silences_everywhere(
    site, team, owner, member, manager
):
    pair, trio = converse(team, owner, member), converse(team, owner, member, manager)
    id = say(member, pair, "Please stop")
    assert member.put("/blocks/owner").ok
    assert member.get("/blocks").ok == [{"username": "owner", "name": "Owner"}]

    assert refusal(owner.post(f"{pair}/messages", {"text": "But"})) == (403, "unreachable")
    assert refusal(owner.put(reaction(pair, id, "👎"))) == (403, "unreachable")
    assert refusal(member.post(f"{pair}/messages", {"text": "Ha"})) == (403, "blocked")
    fourth = team.add(site.person("fourth"))
    assert fourth.post(f"{team.path}/accept").ok
    assert refusal(start(owner, member, fourth)) == (403, "unreachable")
    say(owner, trio, "@member look")
    say(owner, team.general, "@member look")
    assert (len(told(site, member)), len(told(site, manager))) == (0, 1)

    assert member.delete("/blocks/owner").ok
    assert say(owner, pair, "Sorry")


def test_a_site_can_switch_them_off_and_on_again(site, team, owner, member):
    chat = converse(team, owner, member)
    say(owner, chat, "Hello")
    site.configure(direct_messages=False)
    assert not owner.get("/site").ok["direct_messages"]
    for answer in (
        start(owner, member),
        owner.get("/conversations"),
        owner.get(f"{chat}/messages"),
    ):
        assert refusal(answer) == (403, "direct_messages_off")
    assert owner.get("/search", params={"q": "hello", "direct": "true"}).ok == []
    site.configure(direct_messages=True)
    assert texts(member.get(f"{chat}/messages").ok) == ["Hello"]


def test_search_finds_them_only_when_asked_and_only_for_their_people(team, owner, member, admin):
    chat = converse(team, owner, member)
    id = say(owner, chat, "Surprise party")

    def links(person, **params):
        return [hit["link"] for hit in person.get("/search", params={"q": "party", **params}).ok]

    assert links(member, direct="true") == [f"{chat}?message={id}"]
    assert links(member) == links(admin, direct="true") == []


def test_it_outlives_one_account_and_goes_with_the_last(site, team, member, manager):
    chat = converse(team, member, manager)
    say(member, chat, "Goodbye")
    assert member.delete("/accounts/member").status == 200
    site.drain()
    assert manager.get(chat).ok["people"] == [{"username": None, "name": "Deleted user"}]
    assert texts(manager.get(f"{chat}/messages").ok) == ["Goodbye"]
    assert refusal(manager.post(f"{chat}/messages", {"text": "Wait"})) == (403, "nobody_left")

    assert manager.delete("/accounts/manager").status == 200
    site.drain()
    assert not [item for item in site.items() if "CONVERSATION#" in "".join(item.key)]


def test_hints_reach_its_people_alone(site, team, owner, member, manager):
    chat, board = converse(team, owner, member), Switchboard(site)
    inside, outside = board.connect(member), board.connect(manager)
    say(owner, chat, "Hello")
    assert inside.heard() == {f"conversation/{chat.rpartition('/')[2]}/chat"}
    assert outside.heard() == set()
