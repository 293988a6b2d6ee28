from chalicelib.domain.accounts.accounts import SiteRole
from tests.permissions.matrix import SIGNED_IN, Row
from tests.support.site import PASSWORD

A = "/accounts/{username}"
SELF_OR_ADMIN = "member admin"
CONFIRMED = {"current_password": PASSWORD}
NEWCOMER = {"username": "new", "name": "New", "password": PASSWORD}


def arrange(world):
    world.callers["approver"] = world.site.person("approver", SiteRole.APPROVER)
    world.callers["tcard"] = world.site.person("tcard", SiteRole.TCARD)
    world.path |= {"username": "member", "role": "approver", "id": "lasting"}
    world.token = world["member"].post("/accounts/member/tokens", {"name": "Script"}).ok


ROWS = [
    Row("GET /accounts", "admin"),
    Row("GET /accounts", "admin", params={"name": "mem"}),
    Row("GET /accounts", SIGNED_IN, params={"email": "member@example.org"}),
    Row("POST /accounts", "admin", NEWCOMER),
    Row(f"GET {A}", SELF_OR_ADMIN + " owner manager"),
    Row(f"GET {A}", "outsider admin", path={"username": "outsider"}),
    Row(f"PATCH {A}", SELF_OR_ADMIN, {"name": "Renamed"}),
    Row(f"DELETE {A}", SELF_OR_ADMIN),
    Row(f"DELETE {A}", "owner admin", status=409, path={"username": "owner"}),
    Row(f"PUT {A}/password", SELF_OR_ADMIN, CONFIRMED | {"password": "another password"}),
    Row(f"PUT {A}/username", SELF_OR_ADMIN, {"username": "renamed"}),
    Row(f"PUT {A}/active", SELF_OR_ADMIN, {"active": False}),
    Row(f"PUT {A}/roles/{{role}}", "admin"),
    Row(f"DELETE {A}/roles/{{role}}", "admin", path={"username": "approver"}),
    Row(f"DELETE {A}/roles/{{role}}", "", path={"username": "admin", "role": "admin"}),
    Row(f"GET {A}/groups", SELF_OR_ADMIN),
    Row(f"GET {A}/sessions", "member"),
    Row(f"DELETE {A}/sessions/{{id}}", "member"),
    Row(f"GET {A}/tokens", "member"),
    Row(f"POST {A}/tokens", "member", {"name": "Another"}),
    Row(f"DELETE {A}/tokens/{{id}}", "member", path=lambda world: {"id": world.token["id"]}),
    Row("GET /audit", "admin"),
]
