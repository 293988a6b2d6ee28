from chalicelib.domain.accounts.accounts import SiteRole
from tests.permissions.matrix import ANYONE, SIGNED_IN, Row
from tests.support.rooms import Lab

R = "/rooms/{room}"


def arrange(world):
    lab, site = Lab(world["admin"], world.team), world.site
    for name in ("manager", "observer", "bystander"):
        # A role in a group says nothing about rooms, and the owner stands for them all.
        del world.callers[name]
    world.callers |= {
        "approver": lab.add_approver(),
        "applicant": site.person("applicant", SiteRole.APPROVER),
        "tcard": site.person("tcard", SiteRole.TCARD),
    }
    assert world["applicant"].post(lab.path + "/approver-requests").ok
    assert world["admin"].put(lab.path + "/access/member").ok
    world.display = world["admin"].post(lab.path + "/displays").ok
    world.path |= {"room": lab.name, "id": world.display["id"]}


ROWS = [
    Row("GET /rooms", SIGNED_IN),
    Row("POST /rooms", "admin", {"room_name": "B1", "friendly_name": "Basement"}),
    Row(f"GET {R}", SIGNED_IN),
    Row(f"PATCH {R}", "admin", {"capacity": 8}),
    Row(f"DELETE {R}", "admin"),
    Row(f"GET {R}/availability", SIGNED_IN),
    Row(f"GET {R}/approver-requests", "admin"),
    Row(f"POST {R}/approver-requests", "admin", others={"approver": 409, "applicant": 409}),
    Row(
        f"DELETE {R}/approver-requests/{{username}}",
        "admin applicant",
        path={"username": "applicant"},
    ),
    Row(f"PUT {R}/approvers/{{username}}", "admin", path={"username": "applicant"}),
    Row(f"DELETE {R}/approvers/{{username}}", "admin approver", path={"username": "approver"}),
    Row(f"GET {R}/access", "admin tcard"),
    Row(f"PUT {R}/access/{{username}}", "admin tcard", path={"username": "owner"}),
    Row(f"DELETE {R}/access/{{username}}", "admin tcard", path={"username": "member"}),
    Row(f"GET {R}/displays", "admin"),
    Row(f"POST {R}/displays", "admin"),
    Row(f"DELETE {R}/displays/{{id}}", "admin"),
    Row(f"GET {R}/door", ANYONE, params=lambda world: {"key": world.display["key"]}),
    Row(f"GET {R}/door", ANYONE, status=404, params={"key": "güess"}),
]
