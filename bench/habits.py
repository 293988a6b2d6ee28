"""What the web app asks for by itself while a chat is open and its reader is active."""

CHAT_POLL_SECONDS = 2
IDLE_SLOWDOWN = 5
BACKGROUND_POLLS = {
    "/notifications/unread": 15,
    "/groups/{gid}/topics": 15,
    "/groups/{gid}": 60,
    "/groups": 60,
}
