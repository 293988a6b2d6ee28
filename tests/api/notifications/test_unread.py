"""What is unread in all of someone's chats."""

from tests.api.notifications.steps import say
from tests.support.groups import Team
from tests.support.stores import sqlite_only


def counts(person, **only):
    return {one["id"]: one["unread"] for one in person.get("/unread", params=only).ok["chats"]}


def id_of(team, topic):
    return team.owner.get(topic).ok["id"]


def test_it_lists_the_callers_chats_that_have_unread_messages(team, owner, member, outsider):
    other = Team(owner, "Choir")
    other.add(member)
    read, closed = team.add_topic("Read", member), team.add_topic("Closed")
    for topic in (team.general, team.general, other.general, read, closed):
        say(owner, topic, "Hello")
    assert member.post(read + "/read").ok
    general = id_of(team, team.general)

    assert counts(member) == {general: 2, id_of(other, other.general): 1}
    assert counts(member, gid=team.gid, id=general) == {general: 2}
    assert counts(member, gid=team.gid, id=id_of(team, closed)) == {}
    assert counts(outsider, gid=team.gid, id=general) == counts(owner) == {}


@sqlite_only
def test_a_dozen_groups_take_no_more_round_trips_than_one(site, team, owner, member):
    def trips(**only):
        with site.store.round_trips() as calls:
            counts(member, **only)
        return len(calls)

    say(owner, team.general, "Hello")
    with_one = trips()
    for number in range(11):
        Team(owner, f"Team {number}").add(member)
    assert trips() == with_one
    assert trips(gid=team.gid, id=id_of(team, team.general)) == 2


def test_it_covers_conversations_and_says_what_is_muted(team, owner, member, outsider):
    say(member, team.general, "Here")
    id = owner.post("/conversations", {"usernames": ["member"]}).ok["id"]
    for chat in (f"/conversations/{id}", team.general):
        say(owner, chat, "Hello")
    assert member.put(team.general + "/place", {"level": "muted"}).ok

    chats = member.get("/unread").ok["chats"]
    assert [(one["gid"], one["muted"]) for one in chats] == [(team.gid, True), (None, False)]
    assert (counts(member, id=id), counts(outsider, id=id)) == ({id: 1}, {})
    assert member.get("/agenda/attention").ok["unread"] == []
