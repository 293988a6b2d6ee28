from tests.permissions.matrix import ANYONE, IN_GROUP, MANAGERS, SIGNED_IN, Row

EDITORS = MANAGERS + " member"
NEWCOMER = {"username": "new", "email": "new@example.org", "name": "New", "password": "long enough"}


def arrange(world):
    task = {"title": "Wire it", "assigned_users": ["member", "observer"]}
    world.path["id"] = world.owner.post(f"/userinfo/{world.team.gid}/tasks", task).ok["id"]


def project(world):
    return {"id": world.team.gid}


def gid(world):
    return {"gid": world.team.gid}


ROWS = [
    Row("POST /register", ANYONE, NEWCOMER),
    Row("GET /userinfo", SIGNED_IN),
    Row("PUT /userinfo", SIGNED_IN, {"name": "Renamed"}),
    Row("DELETE /userinfo", SIGNED_IN, others={"owner": 409, "admin": 409}),
    Row("GET /userinfo/projects", SIGNED_IN),
    Row("GET /userinfo/projects", "admin", params={"all": "true"}),
    Row("POST /userinfo/projects", SIGNED_IN, {"name": "Another"}),
    Row("PUT /userinfo/projects", "owner admin", {"name": "Renamed"}, "outsider", params=gid),
    Row("DELETE /userinfo/projects", "owner admin", hidden="outsider", params=gid),
    Row("GET /userinfo/{id}", MANAGERS, hidden="outsider", path=project),
    Row("GET /userinfo/{id}/tasks", IN_GROUP + " admin", hidden="outsider", path=project),
    Row("POST /userinfo/{id}/tasks", MANAGERS, {"title": "New"}, "outsider", path=project),
    Row("GET /userinfo/{id}/read", IN_GROUP + " admin"),
    Row("GET /userinfo/{id}/edit", EDITORS),
    Row("PUT /userinfo/{id}/edit", EDITORS, {"title": "Other"}),
    Row("POST /userinfo/{id}/edit", EDITORS, {"title": "Other"}),
    Row("DELETE /userinfo/{id}/edit", EDITORS),
]
