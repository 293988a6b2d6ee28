from datetime import timedelta

from chalicelib.domain.accounts.accounts import SiteRole
from chalicelib.domain.core.times import iso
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
    nook = Lab(world["admin"], world.team, "Nook", auto_approve=True, check_in_minutes=15)
    assert world["admin"].put(f"{nook.path}/approvers/approver").ok
    soon = world.site.clock.now() + timedelta(minutes=5)
    hour = {"start_date": iso(soon), "end_date": iso(soon + timedelta(hours=1))}
    world.starting = nook.ask(world["member"], **hour).ok["id"]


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
    Row(
        f"POST {R}/check-in",
        f"{IN_GROUP} admin approver",
        hidden="outsider",
        path=lambda world: {"id": world.starting},
    ),
    Row("GET /room-grid", SIGNED_IN),
    Row("GET /room-usage", "admin approver other_approver"),
    Row("GET /room-usage/export", "admin approver other_approver"),
]
