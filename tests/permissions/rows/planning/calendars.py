from tests.permissions.matrix import IN_GROUP, SIGNED_IN, Row
from tests.support.events import vcalendar

CALENDARS = "/users/calendars"
OTHERS = IN_GROUP + " outsider admin"
# Nothing listens there, and it is loopback should a job ever fetch it.
PREFIX = "http://127.0.0.1:9/"


def arrange(world):
    world.site.configure(calendar_allow=PREFIX)
    world.path["id"] = world["member"].post(CALENDARS, {"url": PREFIX + "a.ics"}).ok["id"]


ROWS = [
    Row(f"GET {CALENDARS}", SIGNED_IN),
    Row(f"POST {CALENDARS}", SIGNED_IN, {"url": PREFIX + "b.ics"}),
    Row(f"POST {CALENDARS}/import", SIGNED_IN, body=vcalendar()),
    Row(f"PUT {CALENDARS}/{{id}}", "member", {"busy": False}, hidden=OTHERS),
    Row(f"POST {CALENDARS}/{{id}}/refresh", "member", hidden=OTHERS),
    Row(f"DELETE {CALENDARS}/{{id}}", "member", hidden=OTHERS),
    Row(
        "POST /groups/{gid}/topics/{topic}/free-times/ask",
        "owner manager",
        {"usernames": ["member"]},
    ),
]
