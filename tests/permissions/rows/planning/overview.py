from tests.permissions.matrix import READERS, SIGNED_IN, Row

ROWS = [
    Row("GET /overview", SIGNED_IN),
    Row("GET /overview/unread", SIGNED_IN),
    Row("GET /groups/{gid}/overview", READERS),
    Row("GET /groups/{gid}/activity", READERS),
]
