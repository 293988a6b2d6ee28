from tests.permissions.matrix import ANYONE, SIGNED_IN, Row
from tests.support.site import PASSWORD

CREDENTIALS = {"username": "member", "password": PASSWORD}
NEWCOMER = {"username": "new", "name": "New", "email": "new@example.org", "password": PASSWORD}


def arrange(world):
    world.refresh_token = world["visitor"].post("/login", CREDENTIALS).ok["refresh_token"]


ROWS = [
    Row("GET /health", ANYONE),
    Row("GET /site", ANYONE),
    Row("GET /docs", ANYONE),
    Row("GET /openapi.json", ANYONE),
    Row("POST /auth/signup", ANYONE, NEWCOMER),
    # This site has an admin, so nobody's link works.
    Row("POST /first-admin/check", ANYONE, status=404),
    Row("POST /first-admin/signup", ANYONE, NEWCOMER, status=404),
    Row("POST /first-admin/claim", SIGNED_IN, status=404),
    Row("GET /auth/common-passwords", ANYONE),
    Row("POST /auth/login", ANYONE, CREDENTIALS),
    Row("POST /login", ANYONE, CREDENTIALS),
    Row("POST /token", ANYONE, headers=lambda world: {"refresh-token": world.refresh_token}),
    Row("GET /auth/logout", SIGNED_IN),
    Row("POST /auth/logout", SIGNED_IN),
    Row("GET /users", SIGNED_IN),
    Row("GET /users", "admin", headers={"Email": "member@example.org"}),
    Row("PUT /users", SIGNED_IN, {"name": "Renamed"}),
]
