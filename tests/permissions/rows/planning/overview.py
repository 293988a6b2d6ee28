from tests.permissions.matrix import IN_GROUP, SIGNED_IN, Row

READERS = IN_GROUP + " admin"

ROWS = [
    Row("GET /overview", SIGNED_IN),
    Row("GET /overview/unread", SIGNED_IN),
    Row("GET /groups/{gid}/overview", READERS),
    Row("GET /groups/{gid}/activity", READERS),
]
