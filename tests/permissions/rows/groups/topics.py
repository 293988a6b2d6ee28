from tests.permissions.matrix import IN_GROUP, IN_TOPIC, MANAGERS, Row

T = "/groups/{gid}/topics/{topic}"
MEMBER = T + "/users/{username}"


def arrange(world):
    world.callers["unseated_manager"] = world.team.add(world.site.person("unseated"), "manager")
    world.path["username"] = "member"


ALL_MANAGERS = MANAGERS + " unseated_manager"

ROWS = [
    Row("GET /groups/{gid}/topics", f"{IN_GROUP} {ALL_MANAGERS}"),
    Row(f"GET {T}", f"{IN_GROUP} {ALL_MANAGERS}"),
    Row(f"POST {T}", ALL_MANAGERS, path={"topic": "New"}),
    Row(f"PUT {T}", ALL_MANAGERS, {"topic": "Renamed"}),
    Row(f"DELETE {T}", ALL_MANAGERS),
    Row(f"GET {T}/users", f"{IN_TOPIC} {ALL_MANAGERS}"),
    Row(f"GET {MEMBER}", f"{IN_TOPIC} {ALL_MANAGERS}"),
    Row(f"POST {MEMBER}", ALL_MANAGERS, path={"username": "bystander"}),
    Row(f"PUT {MEMBER}", ALL_MANAGERS, {"event_perm": True}),
    Row(f"PUT {MEMBER}", "", {"event_perm": False}, path={"username": "manager"}),
    Row(f"DELETE {MEMBER}", ALL_MANAGERS + " member"),
]
