"""A group's private board. tests/api/test_board_access.py has the table for personal boards."""

from tests.permissions.matrix import IN_GROUP, MANAGERS, SIGNED_IN, Row
from tests.support.boards import Kanban, upload

B = "/v3/boards/{id}"
STATUS = B + "/statuses/{sid}"
TASK = B + "/tasks/{tid}"

BY_NAME = f"{IN_GROUP} admin reader writer"
WRITERS = MANAGERS + " writer"
EDITORS = WRITERS + " member"


def arrange(world):
    board = Kanban(world.owner, gid=world.team.gid)
    world.callers["reader"] = board.share(world.site.person("reader"), "READ")
    world.callers["writer"] = board.share(world.site.person("writer"), "WRITE")
    message = world.owner.post(world.topic + "/messages", {"text": "Order parts"}).ok["id"]
    made = world.owner.post(f"{world.topic}/messages/{message}/task").ok
    task = board.change({"id": made["task_id"]}, assignedUsers=["member", "observer"]).ok
    world.other_message = world.owner.post(world.topic + "/messages", {"text": "And"}).ok["id"]
    world.upload = upload(world["member"], b"hi")
    world.path |= {
        "id": board.id,
        "sid": board.status("To Do")["id"],
        "to": board.status("Doing")["id"],
        "lid": world.owner.post(board.path + "/labels", {"name": "bug"}).ok["id"],
        "tid": task["id"],
        "oid": world["reader"].oid,
        "cid": world["member"].post(board.task_path(task) + "/comments", {"text": "Hi"}).ok["id"],
        "aid": board.attach(task)["id"],
    }


ROWS = [
    Row("GET /v3/boards", SIGNED_IN),
    Row(
        "GET /v3/boards",
        IN_GROUP + " admin",
        hidden="outsider reader writer",
        params=lambda world: {"gid": world.team.gid},
    ),
    Row("POST /v3/boards", SIGNED_IN, {"name": "Mine"}),
    Row(
        "POST /v3/boards",
        MANAGERS,
        lambda world: {"name": "Ours", "gid": world.team.gid},
        hidden="outsider reader writer",
        spoil=False,
    ),
    Row("GET /v3/tasks", SIGNED_IN),
    Row("GET /v3/tasks", "admin member", params={"username": "member"}),
    Row(f"GET {B}", BY_NAME),
    Row(f"PATCH {B}", MANAGERS, {"visibility": "PUBLIC"}),
    Row(f"DELETE {B}", MANAGERS),
    Row(f"GET {B}/changes", BY_NAME),
    Row(f"GET {B}/collabs", BY_NAME),
    Row(f"POST {B}/collabs", MANAGERS, {"email": "outsider@example.org", "accessRight": "READ"}),
    Row(f"PATCH {B}/collabs/{{oid}}", MANAGERS, {"accessRight": "WRITE"}),
    Row(f"DELETE {B}/collabs/{{oid}}", MANAGERS + " reader"),
    Row(f"GET {B}/statuses", BY_NAME),
    Row(f"POST {B}/statuses", WRITERS, {"name": "Review"}),
    Row(f"GET {STATUS}", BY_NAME),
    Row(f"PUT {STATUS}", WRITERS, {"name": "Next"}),
    Row(f"DELETE {STATUS}", WRITERS),
    Row(f"DELETE {STATUS}/{{to}}", WRITERS),
    Row(f"GET {B}/labels", BY_NAME),
    Row(f"POST {B}/labels", WRITERS, {"name": "idea"}),
    Row(f"PATCH {B}/labels/{{lid}}", WRITERS, {"name": "fault"}),
    Row(f"DELETE {B}/labels/{{lid}}", WRITERS),
    Row(f"GET {B}/tasks", BY_NAME),
    Row(f"POST {B}/tasks", WRITERS, {"title": "New"}),
    Row(f"GET {TASK}", BY_NAME),
    Row(f"PUT {TASK}", EDITORS, {"title": "Other"}),
    Row(f"PATCH {TASK}", EDITORS, {"status": "Done"}),
    Row(f"DELETE {TASK}", EDITORS),
    Row(f"PUT {TASK}/watch", BY_NAME),
    Row(f"DELETE {TASK}/watch", BY_NAME),
    Row(f"GET {TASK}/history", BY_NAME),
    Row(f"GET {TASK}/comments", BY_NAME),
    Row(f"POST {TASK}/comments", EDITORS + " bystander", {"text": "Hello"}),
    Row(f"PUT {TASK}/comments/{{cid}}", "member", {"text": "Edited"}),
    Row(f"DELETE {TASK}/comments/{{cid}}", MANAGERS + " member"),
    Row(f"GET {TASK}/attachments", BY_NAME),
    Row(
        f"POST {TASK}/attachments",
        "member",
        lambda world: {"upload": world.upload, "name": "a.txt"},
        # They may attach files, but not someone else's upload.
        others=dict.fromkeys(WRITERS.split(), 400),
    ),
    Row(f"GET {TASK}/attachments/{{aid}}", BY_NAME),
    Row(f"DELETE {TASK}/attachments/{{aid}}", EDITORS),
    Row(f"GET {TASK}/message", "owner manager member observer"),
    Row(
        "POST /groups/{gid}/topics/{topic}/messages/{id}/task",
        "owner manager member",
        path=lambda world: {"id": world.other_message},
    ),
]
