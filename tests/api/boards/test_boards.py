import pytest

from chalicelib.domain.boards.boards import CHANGES_KEPT
from chalicelib.domain.core.notices import NoticeType
from tests.support.boards import Kanban
from tests.support.stores import sqlite_only


@pytest.fixture
def board(owner):
    return Kanban(owner)


def leftovers(site, board):
    """The keys of the items and files that still mention a board, the audit log apart."""
    items = [item.key for item in site.items() if board.id in f"{item.key}{item.data}"]
    files = [file.key for file in site.services.files.list()]
    return [key for key in items if key.partition != "AUDIT"] + files


def furnish(board, person):
    due = "2027-02-01T12:00Z"
    task = board.add(assignedUsers=[person.username], dueDate=due)
    board.add(status="Done", manager=person.username)
    board.attach(task)
    assert person.post(board.task_path(task) + "/comments", {"text": "Hi"}).ok
    return task


@sqlite_only
def test_a_new_board_is_private_and_has_four_statuses(owner):
    answer = owner.post("/v3/boards", {"name": " งาน 📋 "})
    board = answer.ok
    assert answer.status == 201
    assert (board["name"], board["visibility"]) == ("งาน 📋", "PRIVATE")
    assert board["owner"] == {"oid": owner.oid, "username": "owner"}
    statuses = owner.get(f"/v3/boards/{board['id']}/statuses").ok
    assert [one["name"] for one in statuses] == ["No Status", "To Do", "Doing", "Done"]
    assert [one["fixed"] for one in statuses] == [True, False, False, True]


def test_the_list_has_own_group_and_shared_boards_but_not_public_ones(owner, team, member):
    Kanban(member, "Own")
    Kanban(owner, "Of the group", gid=team.gid)
    Kanban(owner, "Only public").publish()
    Kanban(owner, "Shared").share(member, "READ")
    pages = member.pages("/v3/boards", limit=2)
    assert [[one["name"] for one in page] for page in pages] == [
        ["Own", "Of the group"],
        ["Shared"],
    ]


@sqlite_only
def test_visibility_is_read_in_any_case(owner, board):
    assert owner.patch(board.path, {"visibility": "pUbLic"}).ok["visibility"] == "PUBLIC"
    refused = owner.patch(board.path, {"visibility": "secret"})
    assert (refused.status, refused.json["errors"][0]["field"]) == (400, "visibility")
    assert owner.patch(board.path, {"name": "Late", "version": 1}).refusal == (409, "stale_version")


def test_sharing_tells_the_person_and_refuses_strangers_and_repeats(site, owner, board, outsider):
    def share(email):
        return owner.post(board.path + "/collabs", {"email": email, "accessRight": "read"})

    assert share("OUTSIDER@example.org").ok["accessRight"] == "READ"
    assert share(outsider.email).refusal == (409, "already_collaborator")
    assert share(owner.email).refusal == (409, "is_owner")
    assert share("nobody@example.org").refusal == (404, "no_such_account")
    (notice,) = site.notices(NoticeType.BOARD_SHARED)
    assert (notice.to.oids, notice.link) == ((outsider.oid,), board.page)


def test_a_reader_who_leaves_is_taken_off_their_tasks(site, board, outsider):
    board.share(outsider, "READ")
    task = board.add(assignedUsers=["outsider", "owner"], manager="outsider")

    assert outsider.delete(f"{board.path}/collabs/{outsider.oid}").status == 200

    assert outsider.get(board.path).status == 403
    assert outsider.get("/v3/boards").ok == outsider.get("/v3/tasks").ok == []
    site.drain()
    left = board.owner.get(board.task_path(task)).ok
    assert (left["assignedUsers"], left["manager"]) == (["owner"], None)


@sqlite_only
def test_leaving_a_group_unassigns_only_where_access_ends(site, owner, team, member):
    closed, shared = Kanban(owner, gid=team.gid), Kanban(owner, gid=team.gid)
    shared.share(member)
    for board in (closed, shared):
        board.add(assignedUsers=["member"], status="Done")
    assert owner.delete(f"{team.path}/users/member").ok
    site.drain()
    assigned = [owner.get(board.tasks).ok[0]["assignedUsers"] for board in (closed, shared)]
    assert assigned == [[], ["member"]]


def test_a_poll_gives_what_changed_and_is_one_read_when_nothing_did(site, owner, board):
    kept, doomed = board.add("Kept"), board.add("Doomed")
    start = owner.get(board.path + "/changes").ok
    assert (start["reset"], start["board"]["id"]) == (True, board.id)
    with site.store.round_trips() as calls:
        quiet = owner.get(board.path + "/changes", params={"since": start["cursor"]}).ok
    assert (calls, quiet["cursor"], quiet["board"]) == (["get"], start["cursor"], None)

    assert board.change(kept, title="Edited").ok
    assert owner.delete(board.task_path(doomed)).status == 200

    news = owner.get(board.path + "/changes", params={"since": start["cursor"]}).ok
    assert [task["title"] for task in news["tasks"]] == ["Edited"]
    assert (news["deleted"], news["reset"]) == ([doomed["id"]], False)


@sqlite_only
def test_a_poll_that_is_too_far_behind_or_ahead_is_told_to_reload(owner, board):
    for _ in range(CHANGES_KEPT + 1):
        board.add()
    resets = [owner.get(f"{board.path}/changes?since={at}").ok["reset"] for at in (0, 1, 999)]
    assert resets == [True, False, True]


def test_a_deleted_board_leaves_nothing_behind(site, owner, board, outsider):
    furnish(board, board.share(outsider))
    site.drain()
    assert owner.delete(board.path).status == 200
    assert owner.get(board.tasks).status == 404
    assert outsider.get("/v3/boards").ok == outsider.get("/v3/tasks").ok == []
    site.drain()
    assert [key for key in leftovers(site, board) if "INBOX" not in str(key)] == []


@sqlite_only
def test_a_groups_boards_go_with_it_at_once(site, owner, team, member, visitor):
    board = Kanban(owner, gid=team.gid).publish()
    furnish(board, member)
    assert owner.delete(team.path).ok
    assert (owner.get(board.path).status, visitor.get(board.path).status) == (404, 401)
    site.drain()
    assert leftovers(site, board) == []


@sqlite_only
def test_a_deleted_account_takes_its_boards_and_leaves_other_peoples(site, owner, board, outsider):
    theirs = Kanban(outsider).publish()
    furnish(theirs, outsider)
    task = board.add()
    board.share(outsider)
    assert board.change(task, assignedUsers=["outsider"]).ok
    assert outsider.post(board.task_path(task) + "/comments", {"text": "Bye"}).ok

    assert outsider.delete("/userinfo").status == 200

    assert owner.get(theirs.path).status == 404
    site.drain()
    assert leftovers(site, theirs) == []
    # A quota's count expires by itself.
    lasting = [item.key for item in site.items() if item.expires is None]
    assert [key for key in lasting if outsider.oid in str(key)] == []
    assert owner.get(board.task_path(task) + "/comments").ok[0]["name"] == "Deleted user"
    changes = owner.get(board.task_path(task) + "/history").ok[0]["changes"]
    assert changes == [{"field": "assignedUsers", "old": ["Deleted user"], "new": []}]
