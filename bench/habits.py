"""What the web app asks for by itself while a chat is open and its reader is active."""

CHAT_POLL_SECONDS = 2
IDLE_SLOWDOWN = 5
BACKGROUND_POLLS = {
    "/notifications/unread": 15,
    "/groups/{gid}/topics": 15,
    "/groups/{gid}": 60,
    "/groups": 60,
}

WORKING_DAYS, MAILS_A_DAY, MEGABYTES_STORED = 22, 2, 5
OPEN_MINUTES, IN_VIEW_MINUTES = 8 * 60, 2 * 60
"""A hidden tab keeps its socket, so it is paid for all day."""
OTHERS = 9

DONE = {
    "Mark as read": 30,
    "Page of chat": 15,
    "Post": 10,
    "Post with a mention": 2,
    "Agenda": 10,
    "List 100 tasks": 5,
    "Create a task": 3,
    "Search": 1,
    "Create an event": 0.2,
    "Request a room": 0.1,
    "Approve it": 0.1,
}
"""What each person does in a day."""

CAUGHT_UP = ("/groups", "/groups/{gid}", "/groups/{gid}/topics", "/notifications/unread", "/unread")
"""What a chat's page reads again on a new socket, besides the chat."""

_SOCKETS = OPEN_MINUTES / 120
_PING_MINUTES = 8
_SEEN = 1 + OTHERS * IN_VIEW_MINUTES / OPEN_MINUTES
KEEPING_UP = {
    **dict.fromkeys(("Get a ticket", "Open a socket", "Watch a board", "Close a socket"), _SOCKETS),
    **{f"`{path}`": _SOCKETS for path in CAUGHT_UP},
    "Ping": OPEN_MINUTES / _PING_MINUTES,
    "Read a new message": 30 + 12 + _SOCKETS,
    "Recount a chat": 2 * DONE["Page of chat"],
    "`/notifications/unread`": _SOCKETS + 2 * DONE["Post with a mention"],
    "List 100 tasks": _SEEN * DONE["Create a task"],
    "Agenda": _SEEN * DONE["Create an event"],
}
A_DAY = {name: DONE.get(name, 0) + KEEPING_UP.get(name, 0) for name in DONE | KEEPING_UP}
