from tests.permissions.matrix import IN_GROUP, MANAGERS, SIGNED_IN, Row

G = "/groups/{gid}"
MEMBER = G + "/users/{username}"
READERS = IN_GROUP + " admin"


def arrange(world):
    world.site.person("newcomer")
    world.path["username"] = "bystander"
    world.path["id"] = world.owner.post(world.team.path + "/log", {"description": "Day 1"}).ok["id"]


def giving(role):
    return {"add": [{"username": "bystander", "role": role}]}


ROWS = [
    Row("GET /groups", SIGNED_IN),
    Row("POST /groups", SIGNED_IN, {"name": "Chess"}),
    Row("POST /groups", "admin member", {"name": "Chess", "owner": "member"}, spoil=False),
    Row("GET /groups/search", SIGNED_IN),
    Row(f"GET {G}", READERS),
    Row(f"GET {G}", READERS, params={"membership": "true"}),
    Row(f"PUT {G}", "owner admin", {"archived": True}),
    Row(f"POST {G}/accept", IN_GROUP),
    Row(f"PATCH {G}/users", MANAGERS, giving("programmer"), spoil=False),
    Row(f"PATCH {G}/users", "owner admin", giving("manager"), spoil=False),
    Row(f"PATCH {G}/users", MANAGERS + " bystander", {"removeUser": "bystander"}, spoil=False),
    Row(f"PATCH {G}/users", MANAGERS, {"removeUser": "manager"}, spoil=False),
    Row(f"PUT {G}", "owner admin", {"name": "Renamed"}),
    Row(f"DELETE {G}", "owner admin"),
    Row(f"GET {G}/users", READERS),
    Row(f"GET {MEMBER}", READERS),
    Row(f"POST {MEMBER}", MANAGERS, path={"username": "newcomer"}),
    Row(
        f"POST {MEMBER}",
        "owner admin",
        {"local_admin": True},
        path={"username": "newcomer"},
        spoil=False,
    ),
    Row(f"PUT {MEMBER}", "owner admin", {"local_admin": True}),
    Row(f"DELETE {MEMBER}", MANAGERS + " bystander"),
    Row(f"DELETE {MEMBER}", MANAGERS, path={"username": "manager"}),
    Row(f"DELETE {MEMBER}", "owner admin", status=409, path={"username": "owner"}),
    Row(f"GET {G}/log", READERS),
    Row(f"POST {G}/log", MANAGERS, {"description": "Day 2"}),
    Row(f"DELETE {G}/log/{{id}}", "owner admin"),
]
