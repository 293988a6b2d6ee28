import pytest

from chalicelib.actions.search import reading
from chalicelib.domain.search.search import Terms


def found(person, q, **params):
    return [hit for page in person.pages("/search", q=q, **params) for hit in page]


def texts(person, q, **params):
    return [hit["text"] for hit in found(person, q, **params)]


def say(person, topic, *texts):
    return [person.post(f"{topic}/messages", {"text": text}).ok["id"] for text in texts]


@pytest.mark.parametrize(
    ("query", "text", "matches"),
    [
        ("CAFE", "au café", True),
        ("crème", "CREME", True),
        ("strasse", "Straße", True),
        ("istanbul", "İstanbul", True),
        ("οδος", "ΟΔΌΣ", True),
        ("ประชุม", "นัดประชุมพรุ่งนี้", True),
        ("会議", "明日の会議室", True),
        ("ｶﾀｶﾅ", "カタカナ", True),
        ("🙂", "ok🙂", True),
        ("gear new", "a new gear", True),
        ("gear old", "a new gear", False),
        ("かき", "かぎ", False),
        ('"new gear"', "a **new**\ngear", True),
        ("“new gear”", "gear that is new", False),
        ('"new gear', "gear that is new", True),
        ('"', 'a 3" nail', True),
        ("ışık", "Işık", True),
        ("don't", "don’t", True),
        (".*", "anything", False),
        ("\u0301", "anything", False),
    ],
)
def test_words_match_in_any_script_whatever_their_case_and_accents(query, text, matches):
    assert Terms(query).are_in([text]) is matches


def test_an_excerpt_shows_the_match_in_a_long_text():
    excerpt = Terms("needle").excerpt("ß" * 900 + " Néedle " + "x" * 900)
    assert excerpt.startswith("…" + "ß" * 59 + " Néedle ")


@pytest.mark.parametrize(
    ("query", "text", "marked"),
    [
        ("strass", "Die Straße", ["Straß"]),
        ("s", "aßb", ["ß"]),
        ("cafe", "cafe\u0301 café", ["cafe\u0301", "café"]),
        ("ガス", "ﾀｶﾞｽﾀ", ["ｶﾞｽ"]),
        ("rov rover", "🙂 Rover", ["Rover"]),
    ],
)
def test_a_mark_covers_whole_letters_of_the_original(query, text, marked):
    pieces = Terms(query).marked(text)
    assert "".join(piece.text for piece in pieces) == text
    assert [piece.text for piece in pieces if piece.match] == marked


def test_messages_events_and_tasks_are_found_together(owner, team):
    say(owner, team.general, "The rover is ready", "Unrelated")
    event = {"name": "Rover demo", "duration": 60}
    assert owner.post(f"{team.general}/events/2027-02-01T10:00:00Z", event).ok
    board = owner.post("/v3/boards", {"name": "Build"}).ok
    assert owner.post(f"/v3/boards/{board['id']}/tasks", {"title": "Paint the rover"}).ok

    assert [(hit["kind"], hit["title"]) for hit in found(owner, "ROVER")] == [
        ("event", "Rover demo"),
        ("task", "Paint the rover"),
        ("message", "Owner"),
    ]
    for kind in ("message", "event", "task"):
        assert [hit["kind"] for hit in found(owner, "rover", kind=kind)] == [kind]


def test_a_series_is_found_once_at_its_next_date(owner, team):
    series = {"name": "Standup", "duration": 15, "rrule": "FREQ=WEEKLY"}
    assert owner.post(f"{team.general}/events/2026-12-01T10:00:00Z", series).ok
    assert [hit["time"] for hit in found(owner, "standup")] == ["2027-01-05T10:00:00Z"]


def test_only_what_the_caller_may_see_now_is_found(owner, member, manager, admin, team):
    private = team.add_topic("Private", member)
    _, deleted = say(owner, private, "secret plan", "secret mistake")
    assert owner.delete(f"{private}/messages/{deleted}").ok
    board = owner.post("/v3/boards", {"name": "Mine"}).ok
    assert owner.post(f"/v3/boards/{board['id']}/tasks", {"title": "secret task"}).ok
    assert texts(member, "secret") == ["secret plan"]
    assert texts(manager, "secret") == texts(admin, "secret") == []


def test_access_is_checked_again_for_each_page(owner, member, team):
    private = team.add_topic("Private", member)
    say(owner, private, "secret 1", "secret 2")
    rest = member.get("/search", params={"q": "secret", "limit": 1}).next
    assert owner.get(rest).status == 400
    assert owner.delete(f"{private}/users/member").ok
    assert member.get(rest).ok == []


def test_pages_give_each_hit_once_newest_first_across_topics(owner, team):
    topics = [team.general, team.add_topic("Other")]
    for n in range(6):
        say(owner, topics[n % 2], f"hit {n}")
    pages = owner.pages("/search", q="hit", limit=2)
    assert [[hit["text"][-1] for hit in page] for page in pages] == [
        ["5", "4"],
        ["3", "2"],
        ["1", "0"],
    ]


def test_a_spent_budget_says_that_there_is_more_and_goes_on(site, owner, team, monkeypatch):
    monkeypatch.setattr(reading, "FIRST_ITEMS", 0)
    monkeypatch.setattr(reading, "FURTHER_PAGES", 0)
    say(owner, team.general, "needle", *["hay"] * 10)
    with site.store.round_trips() as calls:
        pages = owner.pages("/search", q="needle")
    assert [len(page) for page in pages] == [0, 0, 1]
    assert "scan" not in calls
