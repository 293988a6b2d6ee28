"""Talking, under a topic's path or a conversation's."""

from io import BytesIO
from urllib.parse import quote

from PIL import Image


def say(person, chat, text, **fields):
    """Returns the message's id."""
    return person.post(f"{chat}/messages", {"text": text, **fields}).ok["id"]


def texts(messages):
    return [message["text"] for message in messages]


def picture(size=(64, 48)):
    Image.new("RGB", size, "teal").save(file := BytesIO(), "PNG")
    return file.getvalue()


def reaction(chat, id, emoji):
    return f"{chat}/messages/{id}/reactions/{quote(emoji)}"


def converse(team, starter, *others):
    """Returns the path of their conversation. The others accept the group first."""
    for person in others:
        assert person.post(f"{team.path}/accept").ok
    started = starter.post("/conversations", {"usernames": [one.username for one in others]})
    return f"/conversations/{started.ok['id']}"


def told(site, person):
    """What has reached their inbox about chats, oldest first, as type and text."""
    site.drain()
    entries = reversed(person.get("/notifications").ok)
    return [(one["type"], one["body"]) for one in entries if "?message=" in one["link"]]
