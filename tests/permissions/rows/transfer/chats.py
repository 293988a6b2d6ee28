from tests.api.transfer.test_chat_history import bring, listed, said, slack
from tests.permissions.matrix import IN_GROUP, MANAGERS, Row

CLAIM = "/groups/{gid}/authors/{id}/claim"
FILE = slack(said(1, "Hello"))


def arrange(world):
    bring(world.team, FILE)
    world.path["id"] = listed(world.team)[0]["imported"]["author"]


ROWS = [
    Row("POST /groups/{gid}/import/chat", "owner manager", body=FILE),
    Row(f"PUT {CLAIM}", IN_GROUP),
    Row(f"DELETE {CLAIM}", MANAGERS),
]
