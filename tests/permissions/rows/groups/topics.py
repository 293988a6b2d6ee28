from tests.permissions.matrix import IN_GROUP, IN_TOPIC, MANAGERS, Row

T = "/groups/{gid}/topics/{topic}"
MEMBER = T + "/users/{username}"


def arrange(world):
    world.callers["unseated_manager"] = world.team.add(world.site.person("unseated"), "manager")
    world.path["username"] = "member"
    world.team.add_topic("Open", open=True)
    assert world["bystander"].post(world.topic + "/join-requests").ok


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
    Row(f"POST {MEMBER}", ALL_MANAGERS + " member", path={"topic": "Open"}),
    Row(f"POST {T}/users", ALL_MANAGERS),
    Row("GET /groups/{gid}/join-requests", f"{IN_GROUP} {ALL_MANAGERS}"),
    Row(
        f"POST {T}/join-requests",
        "bystander unseated_manager",
        others=dict.fromkeys(IN_TOPIC.split(), 409),
    ),
    Row(
        f"DELETE {T}/join-requests/{{username}}",
        ALL_MANAGERS + " bystander",
        path={"username": "bystander"},
    ),
    Row(f"PUT {MEMBER}", ALL_MANAGERS, {"event_perm": True}),
    Row(f"PUT {MEMBER}", "", {"event_perm": False}, path={"username": "manager"}),
    Row(f"DELETE {MEMBER}", ALL_MANAGERS + " member"),
]
