import json
from datetime import timedelta
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import pytest

from chalicelib.actions.transfer import imports
from chalicelib.formats.chats import archives, json_stream, markup
from chalicelib.formats.chats.ledgers import Ledger
from tests.api.transfer.steps import counts, finished
from tests.support.chats import picture, say, texts
from tests.support.groups import Team

USERS = [{"id": "U1", "real_name": "Ada Quill"}, {"id": "U2", "name": "owner"}]
TIMELINE = {"replies": "false"}


def zipped(files):
    with ZipFile(file := BytesIO(), "w", ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content if isinstance(content, bytes) else json.dumps(content))
    return file.getvalue()


def ts(n):
    return f"{1_600_000_000 + n}.000100"


def said(n, text, user="U1", **more):
    return {"ts": ts(n), "text": text, "user": user, **more}


def slack(*messages, more=None):
    lists = {"users.json": USERS, "channels.json": [{"id": "C1", "name": "general"}]}
    return zipped(lists | {"general/2020-09-13.json": messages} | (more or {}))


def bring(team, file, **params):
    answer = team.owner.post(f"{team.path}/import/chat", body=file, params=params)
    return finished(team.owner, answer)


def listed(team, topic="General", **params):
    return team.owner.get(f"{team.topic_path(topic)}/messages", params=params).ok


@pytest.fixture
def club(owner):
    return Team(owner)


def test_a_slack_export_comes_in_whole_and_only_once(site, owner, club):
    link = "https://files.slack.com/files-pri/T-F/plan.pdf"
    files = [
        {"id": "F0000001", "name": "../a.png"},
        {"id": "F0000002", "name": "plan.pdf", "url_private": f"{link}?t=xoxe-1"},
    ]
    reactions = [{"name": "+1", "users": ["U2"], "count": 3}, {"name": "our-own", "count": 1}]
    file = slack(
        said(1, "*Hi* <@U2>", reactions=reactions, pinned_to=["C1"]),
        said(2, "joined", subtype="channel_join"),
        said(3, "", files=files),
        {"ts": "soon"},
        more={
            "general/2020-09-14.json": [said(90_000, "Late", "U2", thread_ts=ts(1)), said(3, "")],
            "stray/2020-09-13.json": [said(7, "In no list")],
            "__uploads/F0000001/a.png": picture(),
            "groups.json": [{"id": "G1", "name": "año"}],
            "año/2020-09-13.json": [said(5, "Secret")],
            "dms.json": [{"id": "D1"}],
            "D1/2020-09-13.json": [said(6, "Private")],
        },
    )
    expected = {"created": 5, "unchanged": 1, "skipped": 1}
    assert counts(bring(club, file, dry_run="true")) == expected
    assert listed(club) == []

    run = bring(club, file)
    assert counts(run) == expected
    assert "Direct messages are left out" in run["notes"][0]
    assert run["notes"][1].endswith("no list names them: stray.")
    assert ":our-own:" in json.dumps(run["report"])
    root, shared, reply = listed(club)
    assert (root["text"], root["time"][:19]) == ("**Hi** \\@owner", "2020-09-13T12:26:41")
    assert root["reactions"] == [{"emoji": "👍", "count": 3, "mine": False}]
    assert root["thread"]["people"] == [{"username": None, "name": "owner", "imported": True}]
    assert (reply["reply_to"], reply["username"], reply["name"]) == (root["id"], None, "owner")
    assert "owner" in json.dumps(owner.get(f"{club.general}/messages/{root['id']}/reactions").ok)
    assert texts(owner.get(f"{club.general}/pins").ok) == [root["text"]]
    assert shared["text"] == f"[plan.pdf]({link})"
    assert [(it["name"], it["image"]["width"]) for it in shared["attachments"]] == [("a.png", 64)]
    assert owner.get(club.topic_path("año")).ok["open"] is False
    assert texts(listed(club, "año")) == ["Secret"]
    assert owner.get("/notifications").ok == []

    assert owner.delete(f"{club.general}/messages/{shared['id']}").status < 300
    assert counts(bring(club, file)) == {"unchanged": 6, "skipped": 1}
    assert len(listed(club)) == 2


def test_live_messages_keep_their_ids_and_unread_counts(site, owner, club):
    member = club.add(site.person("member"))
    first = say(member, club.general, "One")
    between = site.clock.now() + timedelta(seconds=30)
    site.clock.advance(minutes=1)
    say(member, club.general, "Two")
    before, page = owner.get(club.general).ok["unread"], owner.get(f"{club.general}/messages")

    bring(club, slack(said(1, "Old"), said(int(between.timestamp()) - 1_600_000_000, "Between")))

    assert texts(listed(club)) == ["Old", "One", "Between", "Two"]
    assert [one for one in listed(club) if "imported" not in one] == page.ok
    assert owner.get(club.general).ok["unread"] == before == 2
    since = {"since": page.headers["chat-cursor"]}
    changes = owner.get(f"{club.general}/changes", params=since).ok
    assert (changes["messages"], changes["reset"]) == ([], True)
    owner.post(f"{club.general}/read", {"id": first})
    assert owner.get(club.general).ok["unread"] == 1


def test_open_pages_read_anew_only_where_history_came_in(owner, club):
    def must_read_anew(file):
        since = {"since": owner.get(f"{club.general}/messages").headers["chat-cursor"]}
        bring(club, file)
        return owner.get(f"{club.general}/changes", params=since).ok["reset"]

    file = slack(said(1, "Old"), more={"groups.json": [{"id": "G1", "name": "next"}]})
    assert [must_read_anew(file), must_read_anew(file)] == [True, False]


def test_a_claim_covers_only_what_came_before_it(site, owner, club):
    ada, other = club.add(site.person("ada")), club.add(site.person("other"))
    bring(club, slack(said(1, "Mine")))
    claim = f"{club.path}/authors/{listed(club)[0]['imported']['author']}/claim"
    assert ada.put(claim).status < 300
    assert (other.put(claim).status, other.delete(claim).status) == (409, 403)
    site.clock.advance(seconds=1)
    bring(club, slack(said(1, "Mine"), said(2, "Made up")))
    assert [one["username"] for one in listed(club)] == ["ada", None]
    owner.delete(claim)
    assert [one["name"] for one in listed(club)] == ["Ada Quill"] * 2


def test_discord_replies_and_threads_join_their_first_message(club):
    def message(id, content, **more):
        time, author = f"2021-01-01T10:00:{id // 10:02}+01:00", {"id": "7", "name": "bo"}
        return {"id": str(id), "timestamp": time, "content": content, "author": author, **more}

    room = {"id": "1", "name": "general", "type": "GuildTextChat"}
    thread = {"id": "11", "name": "Side", "type": "GuildPublicThread", "categoryId": "1"}
    attachment = {"url": "a_Files\\n.txt", "fileName": "n.txt"}
    talk = [
        message(10, "See <#1> <t:60:R>", attachments=[attachment], type="ANewKind"),
        message(11, "https://cdn.discordapp.com/attachments/1/2/a.png?ex=1&hm=2"),
        message(12, "Pinned a message.", type="ChannelPinnedMessage"),
        message(20, "Yes", type="Reply", reference={"messageId": "10"}),
    ]
    files = {
        "x/a.json": {"channel": room, "messages": talk},
        "x/0.json": {"messages": [message(30, "Aside")], "channel": thread},
        "x/media/attached.json": [1, 2],
        "x/dm.json": {"channel": {**room, "id": "2", "type": "DirectTextChat"}, "messages": talk},
        "x/a_Files/n.txt": b"notes",
    }
    run = bring(club, zipped(files))
    assert counts(run) == {"created": 5}
    assert run["notes"][2].endswith("no channel's export: x/media/attached.json.")
    one, two, *replies = listed(club, "general (Discord)")
    assert texts([one, two]) == [
        "See \\#general 1970-01-01 00:01 UTC",
        "https://cdn.discordapp.com/attachments/1/2/a.png",
    ]
    assert one["attachments"][0]["size"] == len(b"notes")
    assert [reply["reply_to"] for reply in replies] == [one["id"], two["id"]]
    assert counts(bring(club, json.dumps(files["x/a.json"]).encode())) == {"unchanged": 4}


def test_a_long_export_is_read_and_stored_in_steps(sqlite_site, monkeypatch):
    monkeypatch.setattr(imports, "READING_SECONDS", 0)
    monkeypatch.setattr(json_stream, "_CHUNK", 50)
    club = Team(sqlite_site.person("owner"))
    file = slack(*(said(n, f"No. {n}", thread_ts=ts(0), pinned_to=["C1"]) for n in range(1_100)))
    assert counts(bring(club, file)) == {"created": 1_100, "unchanged": 1}
    assert [one["thread"]["count"] for one in listed(club, **TIMELINE)] == [1_099]


def test_a_preview_with_a_long_note_on_every_message_is_reported_whole(sqlite_site):
    club = Team(sqlite_site.person("owner"))
    files = [{"name": "写" * 100}] * 3
    run = bring(club, slack(*(said(n, "", files=files) for n in range(400))), dry_run="true")
    assert (run["state"], counts(run)) == ("done", {"created": 400, "unchanged": 1})


def test_what_slack_keeps_outside_a_messages_text_comes_in(sqlite_site):
    club = Team(sqlite_site.person("owner"))
    words = [{"type": "text", "text": text, "style": {"bold": True}} for text in ("A", " ")]
    quote = {"type": "rich_text_quote", "elements": [{"type": "text", "text": "B\nC"}]}
    blocks = [{"type": "rich_text_section", "elements": words}, quote]
    card = {"title": "D", "title_link": "https://d.example", "blocks": [{"text": {"text": "E"}}]}
    drive = {"mode": "external", "name": "F", "url_private": "https://f.example/?id=1&t=xoxe-1"}
    link = "https://files.slack.com/a"
    file = slack(
        said(1, "This content can't be displayed.", blocks=blocks),
        said(2, "", attachments=[card]),
        said(3, f":large_green_circle: <{link}?t=xoxe-1>", files=[drive]),
    )
    bring(club, file)
    assert texts(listed(club)) == [
        "**A** \n> B\n> C",
        "> [D](https://d.example)\n> E",
        f"🟢 [{link}]({link})\n[F](https://f.example/?id=1)",
    ]


def test_a_ledger_keeps_ids_of_any_form_and_order():
    ledger, ids = Ledger(), ["5", "9", "7", "0", "x", "9" * 19]
    assert all(ledger.add(id, value) for value, id in enumerate(ids))
    assert not any(ledger.add(id, 99) for id in ids)
    assert [ledger.get(id) for id in [*ids, "6", "10"]] == [0, 1, 2, 3, 4, 5, None, None]


def test_what_is_no_export_or_too_large_is_refused(owner, club, monkeypatch):
    def status(file):
        return owner.post(f"{club.path}/import/chat", body=file).status

    broken = [b"[1]", b"{}", b"\xff\xfe", slack()[:-30], zipped({"a.txt": b""}), slack(7)]
    assert {status(file) for file in broken} == {400}
    for limit in ("MAX_MEMBERS", "MAX_UNPACKED_BYTES"):
        with monkeypatch.context() as patch:
            patch.setattr(archives, limit, 2)
            assert status(slack()) == 413


@pytest.mark.parametrize(
    ("text", "markdown"),
    [
        ("~no~ 2*3*4 `*a* &lt;`", "~~no~~ 2*3*4 `*a* <`"),
        ("*<https://a.example/?a=1&amp;b=2|A>*", "**[A](https://a.example/?a=1&b=2)**"),
        ("run```a\nb```", "run\n```\na\nb\n```"),
        ("&gt; said\nso :wave::skin-tone-3: <!here>", "> said\n\nso 👋🏼 \\@here"),
        ("a #1 <b>\n#2", "a #1 \\<b\\>\n\\#2"),
        ("# [a](b) &lt;i&gt;", "\\# \\[a\\](b) \\<i>"),
    ],
)
def test_slacks_markup_becomes_markdown(text, markdown):
    assert markup.from_slack(text, {}) == markdown
