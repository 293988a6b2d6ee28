from tests.permissions.matrix import IN_TOPIC, Row

T = "/groups/{gid}/topics/{topic}"
MESSAGE = T + "/messages/{id}"


def arrange(world):
    world.callers["unseated_manager"] = world.team.add(world.site.person("unseated"), "manager")
    world.path["id"] = world["member"].post(world.topic + "/messages", {"text": "Hi"}).ok["id"]


ROWS = [
    Row(f"GET {T}/messages", IN_TOPIC),
    Row(f"GET {T}/changes", IN_TOPIC, params=lambda world: {"since": world.path["id"]}),
    Row(f"POST {T}/read", IN_TOPIC),
    Row(f"POST {T}/messages", "owner manager member", {"text": "Hello"}),
    Row(f"GET {MESSAGE}", IN_TOPIC),
    Row(f"PUT {MESSAGE}", "member", {"text": "Edited"}),
    Row(f"DELETE {MESSAGE}", "owner manager member"),
]
