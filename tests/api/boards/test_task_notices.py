"""Who hears of comments, and of tasks that are nearly due."""

from datetime import timedelta

import pytest

from tests.support.boards import Kanban, inbox
from tests.support.stores import sqlite_only


@pytest.fixture
def board(owner):
    return Kanban(owner)


def in_five_hours(site):
    return (site.clock.now() + timedelta(hours=5)).isoformat()


def test_a_comment_reaches_each_person_who_is_concerned_once(site, owner, board):
    names = ["doer", "boss", "talker", "watcher", "named", "idle"]
    people = {name: board.share(site.person(name)) for name in names}
    stranger = site.person("stranger")
    task = board.add("Wire it", assignedUsers=["doer", "owner"])
    assert people["watcher"].put(board.task_path(task) + "/watch").ok["watching"]
    board.comment(task, by=people["talker"])
    assert board.change(task, manager="boss", version=task["version"]).ok
    board.comment(task, "Ask @named, @doer or @stranger")

    def counts(event):
        return [len(inbox(one, event)) for one in [*people.values(), stranger, owner]]

    assert counts("TASK_COMMENTED") == [1, 1, 1, 2, 0, 0, 0, 1]
    assert counts("MENTIONED_IN_TASK") == [1, 0, 0, 0, 1, 0, 0, 0]


@sqlite_only
def test_an_edit_tells_only_the_newly_named_and_a_deleted_comment_is_not_quoted(
    owner, board, member, outsider
):
    task = board.add()
    board.share(member), board.share(outsider, "READ")
    path = f"{board.task_path(task)}/comments/{board.comment(task, '@member secret')['id']}"
    assert owner.put(path, {"text": "@member @outsider secret"}).ok
    for person in (member, outsider):
        assert [x["body"] for x in inbox(person, "MENTIONED_IN_TASK")] == [
            "@member @outsider secret"
        ]
    assert owner.delete(path).status == 200
    assert "secret" not in str(inbox(member, "MENTIONED_IN_TASK"))


@sqlite_only
def test_a_list_counts_comments_and_files_and_names_people_only_for_those_with_access(
    owner, board, member, outsider
):
    task = board.publish().add(assignedUsers=["owner"])
    path = board.task_path(task)
    assert board.share(member).put(path + "/watch").ok
    comments, files = ([add(task) for _ in range(3)] for add in (board.comment, board.attach))
    assert owner.delete(f"{path}/comments/{comments[0]['id']}").status == 200
    assert owner.delete(f"{path}/attachments/{files[0]['id']}").status == 200

    def seen_by(person):
        (one,) = person.get(board.tasks).ok
        return (
            one["commentCount"],
            one["attachmentCount"],
            one["people"][0]["name"],
            one["watching"],
        )

    assert seen_by(owner) == (2, 2, "Owner", False)
    assert seen_by(member) == (2, 2, "Owner", True)
    assert seen_by(outsider) == (None, None, "owner", False)
    assert owner.put("/users", {"name": "Olga"}).ok
    assert member.delete(path + "/watch").status == 200
    assert seen_by(member) == (2, 2, "Olga", False)
    assert board.read(task)["version"] == task["version"]


def test_whoever_joins_a_task_that_is_nearly_due_is_reminded_and_nobody_twice(site, team, member):
    board, owner = Kanban(team.owner, gid=team.gid), team.owner

    def reminders():
        return [len(inbox(one, "TASK_DUE_SOON")) for one in (owner, member)]

    task = board.add(dueDate=in_five_hours(site))
    assert reminders() == [0, 0]
    assert board.change(task, assignedUsers=["owner"]).ok
    assert reminders() == [1, 0]
    assert board.change(task, manager="member").ok
    assert board.change(task, title="Renamed", status="Doing").ok
    assert reminders() == [1, 1]

    fresh = board.add(dueDate=in_five_hours(site), assignedUsers=["owner"])
    assert board.change(fresh, manager="member").ok
    assert reminders() == [2, 2]


@sqlite_only
@pytest.mark.parametrize(
    ("closed", "opened"),
    [({"status": "Done"}, {"status": "Doing"}), ({"archived": True}, {"archived": False})],
)
def test_a_task_that_is_reopened_when_nearly_due_reminds(site, owner, board, closed, opened):
    task = board.add(dueDate=in_five_hours(site), **closed)
    assert inbox(owner, "TASK_DUE_SOON") == []
    assert board.change(task, **opened).ok
    assert len(inbox(owner, "TASK_DUE_SOON")) == 1


@sqlite_only
def test_an_archived_groups_tasks_rest_until_it_is_restored(site, team, member):
    board = Kanban(team.owner, gid=team.gid)
    for due in ("2027-01-01", in_five_hours(site)):
        board.add(dueDate=due, assignedUsers=["member"])

    def nagging():
        lists = [member.get("/v3/tasks").ok, member.get("/agenda/attention").ok["overdue"]]
        return [*map(len, lists), len(inbox(member, "TASK_DUE_SOON"))]

    assert team.owner.put(f"/groups/{team.gid}", {"archived": True}).ok
    assert nagging() == [0, 0, 0]
    assert team.owner.put(f"/groups/{team.gid}", {"archived": False}).ok
    site.clock.advance(hours=1)
    assert nagging() == [2, 1, 1]
