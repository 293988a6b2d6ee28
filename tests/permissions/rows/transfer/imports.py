from tests.permissions.matrix import IN_GROUP, MANAGERS, SIGNED_IN, Row
from tests.support.boards import Kanban

B = "/v3/boards/{id}"
TASKS = b"title\nOrder parts"
EVENTS = b"BEGIN:VCALENDAR\nBEGIN:VEVENT\nDTSTART:20270201T100000Z\nEND:VEVENT\nEND:VCALENDAR"
EVERYONE = IN_GROUP + " outsider admin reader writer"


def arrange(world):
    board = Kanban(world.owner, gid=world.team.gid).publish()
    world.callers["reader"] = board.share(world.site.person("reader"), "READ")
    world.callers["writer"] = board.share(world.site.person("writer"), "WRITE")
    world.path["id"] = board.id
    world.run = world["manager"].post(f"{board.path}/import?dry_run=true", body=TASKS).ok


def run(world):
    return {"id": world.run["id"]}


ROWS = [
    Row("POST /groups/{gid}/topics/{topic}/import", "owner manager", body=EVENTS),
    Row("POST /groups/{gid}/import", MANAGERS, body=b"email\nnia@example.org"),
    Row(f"POST {B}/import", MANAGERS + " writer", body=TASKS),
    Row("GET /imports/{id}", "manager", path=run, hidden=EVERYONE),
    Row("GET /imports/{id}/report", "manager", path=run, hidden=EVERYONE),
    Row(f"GET {B}/export", IN_GROUP + " admin reader writer"),
    Row("GET /groups/{gid}/export", IN_GROUP + " admin"),
    Row("GET /requests/export", SIGNED_IN),
]
