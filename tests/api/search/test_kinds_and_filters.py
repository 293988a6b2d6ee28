import pytest

from tests.api.search.test_search import found, texts
from tests.support.boards import Kanban, upload
from tests.support.chats import converse, say
from tests.support.groups import Team

EVERYTHING = "message,event,task,comment,file,booking,poll,group,topic,board,room,person"


def attach(person, chat, name, text=""):
    return say(person, chat, text, attachments=[{"upload": upload(person, b"x"), "name": name}])


@pytest.fixture
def rovers(site, owner, admin):
    """One of each kind."""
    team = Team(owner, "Rover club")
    team.add(site.person("kim", name="Kim Rover"))
    team.add_topic("Rover parts")
    say(owner, team.general, "The rover moves")
    attach(owner, team.general, "rover.pdf")
    board = Kanban(owner, "Rover build")
    board.comment(board.add("Paint the rover"), "Which rover?")
    event = {"name": "Rover demo", "duration": 60}
    assert owner.post(f"{team.general}/events/2027-02-01T10:00:00Z", event).ok
    poll = {"title": "Rover night", "duration": 60, "options": ["2027-02-02T18:00:00Z"]}
    assert owner.post(f"{team.general}/polls", poll).ok
    assert admin.post("/rooms", {"room_name": "shed", "friendly_name": "Rover shed"}).ok
    request = {"group": team.gid, "room": "shed", "title": "Rover test", "description": "Wheels"}
    times = {"start_date": "2027-02-03T10:00:00Z", "end_date": "2027-02-03T11:00:00Z"}
    assert owner.post("/requests", request | times).ok
    return team


def test_every_kind_is_found_once_with_names_first(owner, rovers):
    hits = found(owner, "rover", kinds=EVERYTHING, limit=2)
    assert [(hit["kind"], hit["title"]) for hit in hits] == [
        ("group", "Rover club"),
        ("topic", "Rover parts"),
        ("board", "Rover build"),
        ("room", "Rover shed"),
        ("person", "Kim Rover"),
        ("booking", "Rover test"),
        ("event", "Rover demo"),
        ("poll", "Rover night"),
        ("comment", "Paint the rover"),
        ("task", "Paint the rover"),
        ("file", "rover.pdf"),
        ("message", "Owner"),
    ]


def test_a_client_that_asks_for_no_kind_meets_only_the_first_three(owner, rovers):
    assert {hit["kind"] for hit in found(owner, "rover")} == {"message", "event", "task"}


def test_an_outsider_finds_only_the_room(outsider, rovers):
    assert [hit["kind"] for hit in found(outsider, "rover", kinds=EVERYTHING)] == ["room"]


def test_a_file_is_found_on_a_task_too_and_not_by_the_words_beside_it(owner, team):
    attach(owner, team.general, "notes.txt", "the budget")
    board = Kanban(owner)
    board.attach(board.add(), "Budget.xlsx")
    assert [hit["title"] for hit in found(owner, "budget", kinds="file")] == ["Budget.xlsx"]


def test_filters_narrow_by_person_place_date_and_file(site, owner, member, team):
    other, direct = team.add_topic("Other"), converse(team, owner, member)
    say(member, team.general, "plan one")
    site.clock.advance(days=2)
    say(owner, other, "plan two")
    attach(owner, team.general, "a.txt", "plan three")
    say(owner, direct, "plan four")
    board = Kanban(owner)
    board.add("Five", description="plan five")
    topic_id = owner.get(other).ok["id"]

    assert texts(owner, "plan", by="MEMBER") == ["plan one"]
    assert texts(owner, "plan", gid=team.gid, topic_id=topic_id) == ["plan two"]
    assert texts(owner, "plan", gid=team.gid) == ["plan three", "plan two", "plan one"]
    assert texts(owner, "plan", conversation_id=direct.split("/")[-1]) == ["plan four"]
    assert texts(owner, "plan", board_id=board.id) == ["plan five"]
    assert texts(owner, "plan", before="2027-01-05T00:00:00Z") == ["plan one"]
    assert "plan one" not in texts(owner, "plan", after="2027-01-05T00:00:00Z")
    assert texts(owner, "", has_file="true") == ["plan three"]


@pytest.mark.parametrize(
    ("params", "cause"),
    [
        ({}, "Send q"),
        ({"q": " "}, "Send q"),
        ({"q": "a", "kinds": "message,sandwich"}, "kinds"),
        ({"q": "a", "topic_id": "x"}, "gid"),
        ({"q": "a", "after": "2027-02-01", "before": "2027-01-01"}, "earlier"),
    ],
)
def test_a_query_that_cannot_be_meant_is_refused(sqlite_site, params, cause):
    reply = sqlite_site.person("kim").get("/search", params=params)
    assert reply.status == 400
    assert cause in str(reply.json)


def test_an_excerpt_has_no_markdown_and_marks_what_matched(owner, team):
    say(owner, team.general, "# Plan\n- [ ] fix the **Rövér** [wheel](https://example.org)\n`a_b`")
    (hit,) = found(owner, '"the rover" wheel')
    assert hit["text"] == "Plan fix the Rövér wheel a_b"
    assert [(part["text"], part["match"]) for part in hit["text_parts"]] == [
        ("Plan fix ", False),
        ("the Rövér", True),
        (" ", False),
        ("wheel", True),
        (" a_b", False),
    ]
