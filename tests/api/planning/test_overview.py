"""What Home and a group's front page show."""

from datetime import datetime

from tests.api.planning.polling import Poll
from tests.support.boards import Kanban
from tests.support.events import Calendar
from tests.support.groups import Team
from tests.support.rooms import Lab, at
from tests.support.stores import sqlite_only
from tests.support.translators import translators


def say(person, chat, text):
    person.site.clock.advance(seconds=1)
    return person.post(f"{chat}/messages", {"text": text}).ok["id"]


def of(field, items):
    return [one[field] for one in items]


def test_a_groups_overview_is_its_part_of_the_whole_and_looks_further(
    team, owner, member, admin, outsider
):
    choir = Team(outsider, "Choir")
    choir.add(member)
    Calendar(outsider, choir.general).plan(at(9), "Rehearsal")
    Poll(choir, title="Concert")
    Calendar(owner, team.general).plan(at(14), "Build")
    Calendar(owner, team.general).plan(at(14, day=30), "Regionals")
    Calendar(owner, team.add_topic("Private")).plan(at(8), "Not my topic")
    Lab(admin, team).pending(owner, 10, 11, title="Soldering")
    Kanban(owner, gid=team.gid).add("Wheels", dueDate=at(12), assignedUsers=["member"])
    Kanban(member).add("Laundry", assignedUsers=["member"])

    whole, part = member.get("/overview").ok, member.get(f"{team.path}/overview").ok

    assert of("name", whole["agenda"]) == ["Rehearsal", "Soldering", "Build"]
    assert of("name", part["agenda"]) == ["Soldering", "Build", "Regionals"]
    assert (of("title", whole["polls"]), part["polls"]) == (["Concert"], [])
    assert of("title", whole["tasks"]) == ["Wheels", "Laundry"]
    assert (of("title", part["tasks"]), part["open_tasks"]) == (["Wheels"], 1)
    assert admin.get(f"{team.path}/overview").ok["next_meeting"] is None


def test_the_next_meeting_is_the_first_that_is_not_over_and_has_its_replies(
    site, team, owner, member
):
    calendar = Calendar(owner, team.general)
    calendar.plan(at(7), "Deadline", duration=0)
    calendar.plan(at(9), "Standup")
    calendar.plan(at(11), "Review")
    calendar.by(member).reply(at(9), "maybe")

    def next_meeting():
        found = member.get("/overview").ok["next_meeting"]
        return found["item"]["name"], found["item"]["event"]["reply"], of("name", found["replies"])

    assert next_meeting() == ("Standup", "maybe", ["Member"])
    site.clock.stop(datetime.fromisoformat(at(10)))
    assert next_meeting() == ("Review", None, [])


def test_open_polls_that_wait_for_the_caller_come_first(team, member):
    answered = Poll(team, title="Answered", deadline=at(1))
    Poll(team, title="Later")
    Poll(team, title="Sooner", deadline=at(2))
    assert Poll(team, title="Decided").decide(at(10)).ok
    assert answered.vote(member, {at(10): "yes"}).ok

    polls = member.get("/overview").ok["polls"]

    assert of("title", polls) == ["Sooner", "Later", "Answered"]
    assert (of("voted", polls), of("answered", polls)) == ([False, False, True], [0, 0, 1])


def test_a_task_says_how_to_finish_it_unless_the_caller_may_not(owner, member):
    board = Kanban(owner)
    board.share(member, "READ")
    task = board.add("Report", assignedUsers=["owner", "member"])
    [own] = owner.get("/overview").ok["tasks"]

    assert of("done_status_id", member.get("/overview").ok["tasks"]) == [None]
    assert board.change(task, status=own["done_status_id"]).ok["status"]["name"] == "Done"
    assert owner.get("/overview").ok["open_tasks"] == 0


def test_unread_chats_come_with_their_newest_unread_messages(team, owner, member):
    news, noise = team.add_topic("News", member), team.add_topic("Noise", member)
    assert member.post(f"{team.path}/accept").ok
    direct = "/conversations/" + owner.post("/conversations", {"usernames": ["member"]}).ok["id"]
    assert member.put(f"{noise}/place", {"level": "muted"}).ok
    assert member.post(f"{news}/read", {"id": say(owner, news, "Read")}).ok
    say(owner, news, "Unread")
    for text in ("One", "Two", "Three"):
        say(owner, team.general, text)
    say(owner, noise, "Muted")
    say(owner, direct, "Psst")

    found = member.get("/overview/unread").ok

    assert [(it["topic"], it["unread"], of("text", it["latest"])) for it in found["chats"]] == [
        (None, 1, ["Psst"]),
        ("General", 3, ["Two", "Three"]),
        ("News", 1, ["Unread"]),
    ]
    assert found["total"] == 3


def test_a_card_is_its_title_and_a_blocked_persons_words_can_be_passed_over(team, member, manager):
    Poll(team, title="Dinner: when?")
    say(manager, team.general, "Blocked")
    assert member.put("/blocks/manager").ok

    [chat] = member.get("/overview/unread").ok["chats"]

    assert [(one["card"], one["text"]) for one in chat["latest"]] == [("poll", "Dinner: when?")]
    assert member.post(f"{team.general}/read", {"id": chat["newest_id"]}).ok
    assert member.get("/overview/unread").ok == {"chats": [], "total": 0}


def test_activity_has_only_what_the_caller_may_and_wants_to_read(team, owner, member, manager):
    news, private = team.add_topic("News", member), team.add_topic("Private")
    for chat, text in ((news, "Rules"), (private, "Secret")):
        assert owner.put(f"{chat}/messages/{say(owner, chat, text)}/pin").ok
    for number in range(6):
        say(owner, (news, team.general)[number % 2], str(number))
    say(manager, team.general, "Blocked")
    assert member.put("/blocks/manager").ok

    found = member.get(f"{team.path}/activity").ok

    assert of("text", found["recent"]) == list("543210")
    assert [(it["author"]["username"], it["text"]) for it in found["pins"]] == [("owner", "Rules")]


@sqlite_only
def test_excerpts_are_translated_as_the_chat_is(site, team, owner):
    lucia, translate = team.add(site.person("lucia", language="es")), {"Translate": "true"}
    say(owner, team.general, "Hello")
    with translators() as service:
        site.configure(**service.settings("azure"))
        [in_chat] = of("text", lucia.get(f"{team.general}/messages", headers=translate).ok)
        [unread] = lucia.get("/overview/unread", headers=translate).ok["chats"]
        recent = lucia.get(f"{team.path}/activity", headers=translate).ok["recent"]

    assert of("text", unread["latest"]) == of("text", recent) == [in_chat] != ["Hello"]


@sqlite_only
def test_round_trips_do_not_grow_with_topics_or_groups(site, team, owner, member):
    def fill(chat):
        Calendar(owner, chat).plan(at(9))
        assert owner.post(f"{chat}/polls", dict(Poll.USUAL)).ok
        assert owner.put(f"{chat}/messages/{say(owner, chat, 'Hello')}/pin").ok

    def round_trips(path):
        with site.store.round_trips() as calls:
            assert member.get(path).ok
        return len(calls)

    paths = ["/overview", "/overview/unread", f"{team.path}/overview", f"{team.path}/activity"]
    fill(team.general)
    few = list(map(round_trips, paths))
    for name in "ABCD":
        other = Team(owner, name)
        other.add(member)
        fill(other.general)
        fill(team.add_topic(name, member))

    assert list(map(round_trips, paths)) == few
    found = member.get("/overview/unread").ok
    assert (len(found["chats"]), found["total"]) == (6, 9)
