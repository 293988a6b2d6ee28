from chalicelib.domain.accounts.accounts import Email
from tests.permissions.matrix import ANYONE, IN_GROUP, MANAGERS, SIGNED_IN, Row
from tests.support.links import mailed_token, newcomer, token_in
from tests.support.site import PASSWORD

G = "/groups/{gid}"
NOT_INVITED = IN_GROUP + " admin"


def arrange(world):
    site, owner, path = world.site, world.owner, world.team.path
    site.person("unverified", emails=(Email(address="unverified@example.org"),))
    world.path["id"] = owner.post(path + "/invitations", {"username": "outsider"}).ok["id"]
    assert owner.post(path + "/invitations", {"email": "new@example.org"}).ok
    assert world["visitor"].post("/auth/password-reset", {"username": "member"}).ok
    world.link = owner.post(path + "/join-links").ok
    world.mailed = {
        name: mailed_token(site, f"{name}@example.org") for name in ("new", "member", "unverified")
    }


def mailed(name, **fields):
    return lambda world: {"token": world.mailed[name], **fields}


ROWS = [
    Row(f"POST {G}/invitations", MANAGERS, {"email": "other@example.org"}),
    Row(
        f"POST {G}/invitations",
        "owner admin",
        {"email": "other@example.org", "roles": ["manager"]},
        spoil=False,
    ),
    Row(f"GET {G}/invitations", MANAGERS),
    Row(f"DELETE {G}/invitations/{{id}}", MANAGERS),
    Row("GET /invitations", SIGNED_IN),
    Row("POST /invitations/{id}/accept", "outsider", hidden=NOT_INVITED),
    Row("POST /invitations/{id}/decline", "outsider", hidden=NOT_INVITED),
    Row(f"POST {G}/join-links", MANAGERS),
    Row(f"GET {G}/join-links", MANAGERS),
    Row(f"GET {G}/join-links/{{id}}", MANAGERS, path=lambda world: {"id": world.link["id"]}),
    Row(f"DELETE {G}/join-links/{{id}}", MANAGERS, path=lambda world: {"id": world.link["id"]}),
    Row("POST /join/preview", ANYONE, mailed("new")),
    Row("POST /join", SIGNED_IN, lambda world: {"token": token_in(world.link["url"])}),
    Row("POST /join/signup", ANYONE, lambda world: newcomer(world.mailed["new"])),
    Row("POST /join/decline", ANYONE, mailed("new")),
    Row("POST /auth/password-reset", ANYONE, {"username": "member"}),
    Row("POST /auth/password-reset/confirm", ANYONE, mailed("member", password=PASSWORD)),
    Row("POST /auth/email-verification", SIGNED_IN, status=409),
    Row("POST /auth/email-verification/confirm", ANYONE, mailed("unverified")),
]
