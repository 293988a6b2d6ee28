from tests.permissions.matrix import IN_GROUP, SIGNED_IN, Row
from tests.support.boards import upload
from tests.support.pictures import photo

PICTURE = "/accounts/{username}/picture"


def uploaded(world):
    return {"upload": upload(world.owner, photo(size=(8, 8)))}


def arrange(world):
    world.path["username"] = "owner"
    assert world.owner.put("/accounts/owner/picture", uploaded(world)).ok
    world.next_picture = uploaded(world)


ROWS = [
    Row("GET /pictures", SIGNED_IN, params={"username": "owner"}),
    Row(f"GET {PICTURE}", f"{IN_GROUP} admin", hidden="outsider"),
    Row(f"PUT {PICTURE}", "owner", lambda world: world.next_picture),
    Row(f"DELETE {PICTURE}", "owner admin"),
]
