import pytest

from tests.support.boards import Kanban
from tests.support.stores import sqlite_only


@pytest.fixture
def topic(team):
    return team.add_topic("Secret plans")


def post(person, topic, text="Order the gears\nThe code is 4711"):
    return f"{topic}/messages/{person.post(topic + '/messages', {'text': text}).ok['id']}"


def task_path(made):
    return f"/v3/boards/{made['board_id']}/tasks/{made['task_id']}"


def test_a_message_becomes_a_task_on_a_board_made_on_demand_linked_both_ways(owner, topic):
    message = post(owner, topic)
    made = owner.post(message + "/task").ok
    assert (made["board_name"], made["title"]) == ("Robotics", "Order the gears")
    assert owner.get(message).ok["task"] == {key: made[key] for key in ("board_id", "task_id")}
    source = owner.get(task_path(made) + "/message").ok
    assert (source["topic"], source["text"]) == ("Secret plans", owner.get(message).ok["text"])
    assert owner.post(message + "/task").refusal == (409, "already_task")


@sqlite_only
def test_the_link_shows_nothing_of_the_chat_outside_its_topic(owner, member, topic):
    path = task_path(owner.post(post(owner, topic) + "/task").ok)
    refused = member.get(path + "/message")
    shown = str([refused.json, member.get(path).ok, member.get(path + "/history").ok])
    assert refused.refusal == (403, "not_in_topic")
    assert [secret for secret in ("4711", "Secret") if secret in shown] == []


@sqlite_only
def test_a_member_gets_the_task_on_their_own_board_which_stops_nobody_else(owner, team, member):
    message = post(owner, team.general)
    private = member.post(message + "/task").ok
    assert owner.get(task_path(private)).status == 403
    assert owner.post(message + "/task").ok["board_name"] == "Robotics"


@sqlite_only
def test_one_click_never_puts_chat_on_a_public_board(owner, team, topic):
    public = Kanban(owner, gid=team.gid).publish()
    Kanban(owner).publish()
    message = post(owner, topic)
    assert owner.post(message + "/task").refusal == (409, "choose_board")
    assert owner.post(message + "/task", {"board_id": public.id, "title": "Gears"}).ok
    assert public.titles() == ["Gears"]


@sqlite_only
@pytest.mark.parametrize(
    ("text", "title"), [("\n\n a\tb \u2028c", "a b"), ("\x01", "…"), ("猫" * 200, "猫" * 119 + "…")]
)
def test_any_message_gives_a_title(owner, topic, text, title):
    assert owner.post(post(owner, topic, text) + "/task").ok["title"] == title


@sqlite_only
@pytest.mark.parametrize("deleted", ["task", "board"])
def test_the_link_goes_with_the_task(site, owner, topic, deleted):
    message = post(owner, topic)
    path = task_path(owner.post(message + "/task").ok)
    assert owner.delete(path if deleted == "task" else path.partition("/tasks")[0]).status == 200
    site.drain()
    assert owner.get(message).ok["task"] is None
