"""A person's working day, in a group of ten, and what the web app does by itself in it.

What others do is taken to come at random, one thing at a time. In bursts, hints and reads would be
merged, and there would be more pings.
"""

from math import ceil, expm1

WORKING_DAYS, MAILS_A_DAY, MEGABYTES_STORED = 22, 2, 5
OPEN_MINUTES, IN_VIEW_MINUTES, ACTIVE_MINUTES = 8 * 60, 2 * 60, 15
"""A hidden tab keeps its socket, so that is paid for all day."""
GROUP_SIZE = 10

DONE = {
    "Read a new message": 30,
    "Mark as read": 30,
    "Page of chat": 15,
    "Your place in a chat": 15,
    "A chat's connections": 3,  # Once for each topic.
    "Post": 10,
    "Post with a mention": 2,
    "Overview": 8,  # Seven of Home, and one of a group's front page.
    "Home's unread chats": 4,  # Only while something is unread.
    "A group's activity": 1,
    "Agenda": 2,
    "List 100 tasks": 5,
    "Create a task": 3,
    "Search": 1,
    "Create an event": 0.2,
    "Request a room": 0.1,
    "Approve it": 0.1,
}
"""The 30 new messages stand for all that arrive while the tab is in view, which would be 27."""

CAUGHT_UP = (
    *("/users", "/groups", "/groups/{gid}", "/groups/{gid}/topics", "/conversations", "/blocks"),
    *("/notifications/unread", "/unread"),
)
"""What a chat's page reads again, besides the chat, when its socket first opens."""

# From web/src/core/live/socket.ts.
_SOCKET_MINUTES, _IDLE_PING_MINUTES = 115, 8

_POSTS = DONE["Post"] + DONE["Post with a mention"]
_SOCKETS = ceil(OPEN_MINUTES / _SOCKET_MINUTES)
_HEARD = GROUP_SIZE * (_POSTS + DONE["Create a task"])
_IDLE_PINGS = _HEARD / expm1(_HEARD * _IDLE_PING_MINUTES / OPEN_MINUTES)
_VIEWS = DONE["Page of chat"] + DONE["Overview"] + DONE["Agenda"] + DONE["List 100 tasks"]


def _seen_on(page: str, each_does: float) -> float:
    """How many of the others' acts find this page in view."""
    return (GROUP_SIZE - 1) * each_does * IN_VIEW_MINUTES / OPEN_MINUTES * DONE[page] / _VIEWS


_PLANS = DONE["Create a task"] + DONE["Create an event"]

KEEPING_UP = {
    **dict.fromkeys(("Get a ticket", "Open a socket", "Watch a board", "Close a socket"), _SOCKETS),
    **{f"`{path}`": 1 for path in CAUGHT_UP},
    **dict.fromkeys(("Your place in a chat", "A chat's connections"), 1),
    # One each 90 s while the reader is active, and one each time they come back to the tab.
    "Ping": _IDLE_PINGS + ACTIVE_MINUTES / 1.5 + DONE["Page of chat"],
    # A page also hears of its own writes.
    "Read a new message": _POSTS + 1,
    "Read a board's changes": DONE["Create a task"]
    + _seen_on("List 100 tasks", DONE["Create a task"]),
    # A chat is counted when it becomes unread. Read to its end, it needs no further count.
    "Recount a chat": DONE["Page of chat"],
    "`/notifications/unread`": 1 + 2 * DONE["Post with a mention"],
    **{page: _seen_on(page, _PLANS) for page in ("Overview", "Agenda")},
}
A_DAY = {name: DONE.get(name, 0) + KEEPING_UP.get(name, 0) for name in DONE | KEEPING_UP}
