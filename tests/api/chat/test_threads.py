from tests.support.chats import say, texts, told
from tests.support.groups import Team

TIMELINE = {"replies": "false"}


def test_a_reply_is_listed_unless_asked_otherwise_and_counted_on_its_root(owner, member, place):
    root = say(owner, place, "Pizza?")
    cursor = owner.get(f"{place}/messages").headers["chat-cursor"]
    first = say(member, place, "Yes", reply_to=root)
    say(owner, place, "Elsewhere")
    say(owner, place, "Good", reply_to=first)

    listed = owner.get(f"{place}/messages").ok
    assert texts(listed) == ["Pizza?", "Yes", "Elsewhere", "Good"]
    assert [one["reply_to"] for one in listed] == [None, root, None, root]
    assert texts(owner.get(f"{place}/messages/{root}/replies").ok) == ["Yes", "Good"]
    head, _ = owner.get(f"{place}/messages", params=TIMELINE).ok
    assert head["thread"]["count"] == 2
    assert [one["username"] for one in head["thread"]["people"]] == ["owner", "member"]

    def changed(**params):
        return texts(
            owner.get(f"{place}/changes", params={"since": cursor, **params}).ok["messages"]
        )

    assert changed() == ["Pizza?", "Yes", "Elsewhere", "Good"]
    assert changed(**TIMELINE) == ["Pizza?", "Elsewhere"]
    assert changed(thread=root) == ["Pizza?", "Yes", "Good"]


def test_pages_of_any_size_hold_every_post_and_reply_once(sqlite_site):
    team = Team(owner := sqlite_site.person("owner"))
    chat, ids = team.general, [say(owner, team.general, "root")]
    ids += [say(owner, chat, "x", reply_to=ids[0] if k == "r" else None) for k in "rrrprpppprrp"]
    for limit in (1, 2, 3, 5, 13):
        back = list(owner.pages(f"{chat}/messages", limit=limit))
        assert [one["id"] for page in reversed(back) for one in page] == ids
        assert {len(page) for page in back[:-1]} <= {limit}
        on = owner.pages(f"{chat}/messages", limit=limit, after=ids[0], before=ids[-1])
        assert [one["id"] for page in on for one in page] == ids[1:-1]


def test_following_the_newest_reply_finds_nothing_more(owner, team):
    reply = say(owner, team.general, "b", reply_to=say(owner, team.general, "a"))
    for after in (reply, "29990101T000000000000Z"):
        assert owner.get(f"{team.general}/messages", params={"after": after}).ok == []


def test_deleting_a_root_keeps_its_replies_until_the_last_one_goes(owner, member, place):
    root = say(owner, place, "Secret")
    early, late = (say(member, place, text, reply_to=root) for text in ("One", "Two"))
    assert owner.delete(f"{place}/messages/{root}").ok

    assert texts(owner.get(f"{place}/messages").ok) == ["One", "Two"]
    assert owner.get(f"{place}/changes", params={"since": late}).ok["deleted"] == [root]
    assert owner.get(f"{place}/messages/{root}").status == 404
    assert member.delete(f"{place}/messages/{late}").ok
    (holder,) = owner.get(f"{place}/messages", params=TIMELINE).ok
    assert (holder["deleted"], holder["text"], holder["username"]) == (True, "", None)
    assert holder["thread"]["count"] == 1
    assert holder["thread"]["last_time"] == owner.get(f"{place}/messages/{early}").ok["time"]

    assert member.delete(f"{place}/messages/{early}").ok
    assert owner.get(f"{place}/messages", params=TIMELINE).ok == []
    assert owner.get(f"{place}/messages/{root}/replies").status == 404
    refused = owner.post(f"{place}/messages", {"text": "Late", "reply_to": root})
    assert (refused.status, refused.json["errors"][0]["field"]) == (404, "reply_to")


def test_those_in_a_thread_are_told_once_and_nobody_else(site, team, owner, member, manager):
    root = say(owner, team.general, "Pizza?")
    say(member, team.general, "Yes", reply_to=root)
    say(member, team.general, "@owner with olives", reply_to=root)
    say(owner, team.general, "Fine", reply_to=root)
    assert told(site, owner) == [
        ("REPLIED_IN_THREAD", "Yes"),
        ("MENTIONED_IN_CHAT", "@owner with olives"),
    ]
    assert told(site, member) == [("REPLIED_IN_THREAD", "Fine")]
    assert told(site, manager) == []


def test_a_thread_is_read_apart_from_the_timeline(owner, member, place):
    root = say(owner, place, "Pizza?")
    say(member, place, "Yes", reply_to=root)

    def is_unread(person):
        return person.get(f"{place}/messages/{root}").ok["thread"]["unread"]

    assert member.get(f"{place}/place").ok["unread"] == 1
    assert owner.post(f"{place}/read").ok["unread"] == 0
    assert (is_unread(owner), is_unread(member)) == (True, False)
    assert owner.post(f"{place}/read", {"thread": root}).ok
    assert not is_unread(owner)


def test_a_reply_is_edited_found_and_made_a_task_like_any_message(team, owner):
    chat = team.general
    reply = say(owner, chat, "Olivs", reply_to=say(owner, chat, "Pizza?"))
    assert owner.put(f"{chat}/messages/{reply}", {"text": "Olives"}).ok["edited"]
    assert [hit["id"] for hit in owner.get("/search", params={"q": "olives"}).ok] == [reply]
    assert owner.post(f"{chat}/messages/{reply}/task").ok["title"] == "Olives"
