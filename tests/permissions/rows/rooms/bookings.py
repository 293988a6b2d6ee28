from chalicelib.domain.accounts.accounts import SiteRole
from tests.permissions.matrix import IN_GROUP, MANAGERS, SIGNED_IN, Row
from tests.support.rooms import Lab, times

R = "/requests/{id}"
STAFF = "admin approver other_approver tcard"
WANTED = {"room": "DH2014", "title": "Demo day", **times(14, 15)}


def arrange(world):
    lab = Lab(world["admin"], world.team)
    world.callers |= {
        "approver": lab.add_approver(),
        "other_approver": Lab(world["admin"], world.team, "B1").add_approver("other_approver"),
        "tcard": world.site.person("tcard", SiteRole.TCARD),
    }
    world.path["id"] = lab.ask(world["member"]).ok["id"]
    world.approved = lab.approved(world["member"], 12, 13).rpartition("/")[2]


ROWS = [
    Row("GET /requests", SIGNED_IN),
    Row(
        "POST /requests",
        MANAGERS + " member bystander",
        lambda world: WANTED | {"group": world.team.gid},
        hidden="outsider approver other_approver tcard",
        spoil=False,
    ),
    Row("POST /requests/preview", SIGNED_IN, WANTED),
    Row(f"GET {R}", f"{IN_GROUP} {STAFF}", hidden="outsider"),
    Row(f"PATCH {R}", MANAGERS + " member", {"title": "Renamed"}, hidden="outsider"),
    Row(f"POST {R}/approve", "admin approver", hidden="outsider"),
    Row(f"POST {R}/deny", "admin approver", hidden="outsider"),
    Row(f"POST {R}/deny", "admin", hidden="outsider", path=lambda world: {"id": world.approved}),
    Row(f"POST {R}/cancel", MANAGERS + " member", hidden="outsider"),
]
