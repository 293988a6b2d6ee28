from tests.permissions.matrix import ANYONE, IN_GROUP, IN_TOPIC, SIGNED_IN, Row

T = "/groups/{gid}/topics/{topic}"
EVENT = T + "/events/{time}"
PLANNERS = "owner manager"
EVERYONE = IN_GROUP + " outsider admin"
NEW = {"name": "Kickoff", "duration": 30}


def arrange(world):
    world.path["time"] = world.owner.post(f"{world.topic}/events/2027-02-01T10:00Z", NEW).ok["id"]
    world.feed = world["member"].post("/feeds").ok


def feed(world):
    return {"id": world.feed["id"]}


def key(world):
    return {"key": world.feed["url"].partition("key=")[2]}


ROWS = [
    Row(f"GET {T}/events", IN_TOPIC),
    Row(f"GET {EVENT}", IN_TOPIC),
    Row(f"POST {EVENT}", PLANNERS, NEW, path={"time": "2027-02-02T10:00Z"}),
    Row(f"PUT {EVENT}", PLANNERS, {"name": "Start"}),
    Row(f"DELETE {EVENT}", PLANNERS),
    Row(f"GET {EVENT}/replies", IN_TOPIC),
    Row(f"PUT {EVENT}/reply", "owner manager member", {"reply": "yes"}),
    Row(f"GET {T}/free-times", PLANNERS, params={"duration": 30}),
    Row("GET /users/working-hours", SIGNED_IN),
    Row("PUT /users/working-hours", SIGNED_IN, {"shifts": []}),
    Row("GET /agenda", SIGNED_IN),
    Row("GET /agenda/attention", SIGNED_IN),
    Row("GET /feeds", SIGNED_IN),
    Row("POST /feeds", SIGNED_IN),
    Row("DELETE /feeds/{id}", "member", path=feed, hidden=EVERYONE),
    Row("GET /feeds/{id}/calendar.ics", ANYONE, path=feed, params=key),
    Row(
        "GET /feeds/{id}/calendar.ics",
        "",
        path=feed,
        params={"key": "wrong"},
        hidden=EVERYONE,
        others={"visitor": 404},
    ),
]
