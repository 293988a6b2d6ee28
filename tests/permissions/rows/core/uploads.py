from urllib.parse import parse_qs, urlsplit

from tests.permissions.matrix import ANYONE, SIGNED_IN, Row


def arrange(world):
    upload = world.owner.post("/uploads", {"size": 2}).ok
    world.path["id"] = upload["id"]
    world.permit = parse_qs(urlsplit(upload["url"]).query)


ROWS = [
    Row("GET /storage", "admin"),
    Row("GET /setup", "admin"),
    Row("POST /uploads", SIGNED_IN, {"size": 2}),
    Row("PUT /uploads/{id}", ANYONE, body=b"hi", params=lambda world: world.permit),
    Row("PUT /uploads/{id}", "", body=b"hi", params={"signature": "0"}, others={"visitor": 403}),
]
