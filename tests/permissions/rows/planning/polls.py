from tests.permissions.matrix import ANYONE, IN_GROUP, IN_TOPIC, Row

POLLS = "/groups/{gid}/topics/{topic}/polls"
POLL = POLLS + "/{id}"
ORGANISERS = "owner manager"
VOTERS = "owner manager member"
TIME = "2027-02-01T10:00:00Z"
NEW = {"title": "Kickoff", "duration": 30, "options": [TIME]}
VOTES = {"votes": {TIME: "yes"}}
DEAD_LINK = {"params": {"key": "wrong"}, "hidden": IN_GROUP + " outsider admin"}


def arrange(world):
    id = world.path["id"] = world.owner.post(f"{world.topic}/polls", NEW).ok["id"]
    poll = f"{world.topic}/polls/{id}"
    world.key = {"key": world.owner.put(f"{poll}/guest-link").ok["guest_url"].partition("#")[2]}
    assert world["visitor"].put("/guest-poll", VOTES | {"name": "Guest"}, params=world.key).ok
    world.path["guest_id"] = world.owner.get(poll).ok["ballots"][0]["guest_id"]


def key(world):
    return world.key


ROWS = [
    Row(f"GET {POLLS}", IN_TOPIC),
    Row(f"POST {POLLS}", ORGANISERS, NEW),
    Row(f"GET {POLL}", IN_TOPIC),
    Row(f"PUT {POLL}", ORGANISERS, {"title": "Start"}),
    Row(f"DELETE {POLL}", ORGANISERS),
    Row(f"PUT {POLL}/votes", VOTERS, VOTES),
    Row(f"DELETE {POLL}/votes", VOTERS),
    Row(f"POST {POLL}/remind", ORGANISERS),
    Row(f"POST {POLL}/decide", ORGANISERS, {"time": TIME}),
    Row(f"PUT {POLL}/guest-link", ORGANISERS),
    Row(f"DELETE {POLL}/guest-link", ORGANISERS),
    Row(f"DELETE {POLL}/guests/{{guest_id}}", ORGANISERS),
    Row("GET /guest-poll", ANYONE, params=key),
    Row("GET /guest-poll", "", others={"visitor": 404}, **DEAD_LINK),
    Row("PUT /guest-poll", ANYONE, VOTES | {"name": "Guest"}, params=key),
    Row("PUT /guest-poll", "", VOTES | {"name": "Guest"}, others={"visitor": 404}, **DEAD_LINK),
]
