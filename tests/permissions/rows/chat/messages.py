from tests.permissions.matrix import IN_GROUP, IN_TOPIC, MANAGERS, SIGNED_IN, Row
from tests.support.boards import upload
from tests.support.chats import converse

T = "/groups/{gid}/topics/{topic}"
C = "/conversations/{cid}"
WRITERS = "owner manager member"
IN_CONVERSATION = "member observer"
ALL_OTHERS = "owner manager bystander unseated_manager outsider admin"


def arrange(world):
    world.callers["unseated_manager"] = world.team.add(world.site.person("unseated"), "manager")
    member = world["member"]
    direct = converse(world.team, member, world["observer"])
    world.ids = {}
    for base, path in [(T, world.topic), (C, direct)]:
        draft = {"text": "Hi", "attachments": [{"upload": upload(member, b"1"), "name": "a.txt"}]}
        message = member.post(f"{path}/messages", draft).ok
        world.ids[base] = {"id": message["id"], "aid": message["attachments"][0]["id"]}
    world.path |= {"cid": direct.rpartition("/")[2], "emoji": "👍", "username": "blocked"}
    world.site.person("blocked")


def _rows(base, readers, writers, deleters, hidden):
    def row(method, path, allowed, *json, **more):
        route = f"{method} {base}{path}"
        return Row(route, allowed, *json, hidden=hidden, path=lambda w: w.ids[base], **more)

    message = "/messages/{id}"
    return [
        row("GET", "/messages", readers),
        row("GET", "/changes", readers, params=lambda world: {"since": world.ids[base]["id"]}),
        row("POST", "/read", readers),
        row("GET", "/place", readers),
        row("PUT", "/place", readers, {"level": "muted"}),
        row("GET", "/pins", readers),
        row("POST", "/messages", writers, {"text": "Hello"}),
        row("GET", message, readers),
        row("PUT", message, "member", {"text": "Edited"}),
        row("GET", message + "/replies", readers),
        row("GET", message + "/attachments/{aid}", readers),
        row("POST", message + "/unread", readers),
        row("GET", message + "/reactions", readers),
        row("PUT", message + "/reactions/{emoji}", writers),
        row("DELETE", message + "/reactions/{emoji}", writers),
        row("PUT", message + "/pin", writers),
        row("DELETE", message + "/pin", writers),
        row("DELETE", message, deleters),
    ]


ROWS = [
    *_rows(T, IN_TOPIC, WRITERS, WRITERS, hidden=None),
    *_rows(C, IN_CONVERSATION, IN_CONVERSATION, "member", hidden=ALL_OTHERS),
    Row(f"GET {T}/mentions", IN_GROUP + " unseated_manager admin"),
    Row(f"PUT {T}/mentions", MANAGERS + " unseated_manager", {"everyone_by": "members"}),
    Row("GET /conversations", SIGNED_IN),
    Row(
        "POST /conversations",
        "owner manager member bystander unseated_manager",
        {"usernames": ["observer"]},
        others={"member": 200, "observer": 400},
        spoil=False,
    ),
    Row(f"GET {C}", IN_CONVERSATION, hidden=ALL_OTHERS),
    Row("GET /blocks", SIGNED_IN),
    Row("PUT /blocks/{username}", SIGNED_IN),
    Row("DELETE /blocks/{username}", SIGNED_IN),
]
