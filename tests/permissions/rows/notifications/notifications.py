from chalicelib.actions.notifications import unsubscribing
from chalicelib.domain.core.jobs import FailedJob
from chalicelib.domain.core.notices import NoticeType
from tests.api.notifications.phones import Phone
from tests.permissions.matrix import ANYONE, IN_GROUP, MANAGERS, SIGNED_IN, Row

CONNECTIONS = "/groups/{gid}/connections"
OTHERS = "outsider admin owner manager observer bystander"
PHONE = Phone("http://127.0.0.1:9/push")
CONNECTION = {
    "service": "slack",
    "webhook": "http://127.0.0.1:9/hook",
    "events": ["GROUP_MEMBER_JOINED"],
}


def arrange(world):
    site, member = world.site, world["member"]
    site.configure(webhook_allow=CONNECTION["webhook"], push_allow=PHONE.endpoint)
    site.services.push_key()
    world.device = member.post("/push/devices", PHONE.subscription).ok["id"]
    site.drain()
    world.entry = member.get("/notifications").ok[0]["id"]
    world.test = member.post("/users/notifications/tests", {"channel": "email"}).ok["id"]
    world.unsubscribe = unsubscribing.path(site.context(), member.oid, NoticeType.EVENT_MOVED)
    world.path["id"] = world.owner.post(world.team.path + "/connections", CONNECTION).ok["id"]
    texts = dict.fromkeys(["id", "kind", "payload", "summary", "error"], "failure")
    site.context().commit(FailedJob(**texts, attempts=1, failed_time=site.clock.now()))


def link(world):
    return dict(pair.split("=") for pair in world.unsubscribe.partition("?")[2].split("&"))


ROWS = [
    Row("GET /notifications", SIGNED_IN),
    Row("GET /notifications/unread", SIGNED_IN),
    Row("POST /notifications/read", SIGNED_IN),
    Row("POST /notifications/{id}/read", "member", hidden=OTHERS, path=lambda w: {"id": w.entry}),
    Row("GET /users/notifications", SIGNED_IN),
    Row("PUT /users/notifications", SIGNED_IN, {"events": {}}),
    Row("POST /users/notifications/tests", SIGNED_IN, {"channel": "email"}),
    Row(
        "GET /users/notifications/tests/{id}",
        "member",
        hidden=OTHERS,
        path=lambda w: {"id": w.test},
    ),
    Row("GET /unread", SIGNED_IN),
    Row("GET /push/key", SIGNED_IN),
    Row("GET /push/devices", SIGNED_IN),
    Row("POST /push/devices", SIGNED_IN, PHONE.subscription),
    Row("DELETE /push/devices/{id}", "member", hidden=OTHERS, path=lambda w: {"id": w.device}),
    Row("GET /unsubscribe", ANYONE, params=link),
    Row("POST /unsubscribe", ANYONE, params=link),
    Row(f"GET {CONNECTIONS}", MANAGERS),
    Row(f"POST {CONNECTIONS}", MANAGERS, CONNECTION),
    Row(f"PUT {CONNECTIONS}/{{id}}", MANAGERS, {"name": "Renamed"}),
    Row(f"DELETE {CONNECTIONS}/{{id}}", MANAGERS),
    Row(f"POST {CONNECTIONS}/{{id}}/tests", MANAGERS),
    Row("GET /groups/{gid}/topics/{topic}/connections", IN_GROUP + " admin"),
    Row("GET /failed-deliveries", "admin"),
    Row("POST /failed-deliveries/retry", "admin"),
    Row("POST /failed-deliveries/{id}/retry", "admin", path={"id": "failure"}),
    Row("DELETE /failed-deliveries/{id}", "admin", path={"id": "failure"}),
]
