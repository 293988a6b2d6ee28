"""From the keys that a commit wrote to the hints that they give.

It needs nothing but the keys, so the table's stream can use it as a commit does. A sort key's kind
is its first word. A kind that no table below names is hinted under that word, in lower case, to
everyone who may read its partition. A new partition needs a case in `of_key`, or a place among the
silent ones; until it has one, any test that writes to it fails.
"""

from collections.abc import Iterable, Mapping

from chalicelib.domain.live.hints import ACCESS, ACCOUNT, Hint
from chalicelib.repos.store import Key

Parts = Mapping[str, str | None]
"""The last word of a hint's name, by the kind of key. None for a kind that is silent."""

_SILENT_PARTITIONS = {
    # Claims and lists that are written only together with what they are about.
    *("USERNAME", "IDENTITY", "GROUPCODE", "RETIRED", "ROLE", "BOOKINGS", "FEED"),
    "GUESTLINK",
    # The site's own bookkeeping.
    *("SITE", "OUTBOX", "UPLOAD", "QUOTA", "PAUSE", "TICKET", "SOCKET", "CHANNEL"),
}
_OF_PERSON: Parts = {
    "SESSION": "sessions",
    "APITOKEN": "tokens",
    "NOTIFICATIONS": "preferences",
    "BELL": "inbox",
    "INVITATION": "invitations",
    "TASK": "tasks",
    "FEED": "feeds",
    "CALENDAR": "calendars",
    **dict.fromkeys(("FAMILIAR", "IMPORT", "OWNER", "RECEIPT", "REPORT", "SEARCH")),
}
_OF_GROUP: Parts = {
    "META": "details",
    "MEMBER": "members",
    "TOPIC": "topics",
    **dict.fromkeys(("TOPICNAME", "CHANNEL", "AUTHOR")),
}
_OF_TOPIC: Parts = {
    **dict.fromkeys(("HEAD", "EDIT"), "chat"),
    **dict.fromkeys(("EVENT", "SERIES", "REPLY"), "calendar"),
    **dict.fromkeys(("POLL", "BALLOT"), "polls"),
    **dict.fromkeys(("EVENTID", "FEED", "INSTANT", "REMINDER", "REPLIED", "TRANSLATION")),
    # Only an import writes a message without the head, and it writes very many.
    **dict.fromkeys(("ERASED", "FOLLOWERS", "MSG", "MSGREPLY", "PIN", "REACTING", "THREAD")),
}
_OF_BOARD: Parts = {
    **dict.fromkeys(("META", "COLLAB"), "details"),
    **dict.fromkeys(("HEAD", "TASK"), "tasks"),
    "PART": "parts",
    **dict.fromkeys(("ORIGIN", "RANK")),
}


def hints_for(keys: Iterable[Key]) -> set[Hint]:
    """For keys that were put or deleted, not those that were only checked."""
    return {hint for key in keys for hint in of_key(key) or ()}


def of_key(key: Key) -> list[Hint] | None:
    """None if nobody has said what its partition is."""
    kind, _, rest = key.sort.partition("#")
    if kind == "INDEX":
        return []
    match key.partition.split("#"):
        case ["USER", oid]:
            return _of_person(oid, kind)
        case ["GROUP", gid]:
            return _of_group(gid, kind, rest)
        case ["GROUP", gid, "TOPIC", topic_id]:
            return _of_topic(gid, topic_id, kind, rest)
        case ["CONVERSATION", id] if kind == "READ":
            return [Hint(f"user/{rest}", f"me/read/direct/{id}")]
        case ["CONVERSATION", id]:
            return _named(f"conversation/{id}", f"conversation/{id}", kind, _OF_TOPIC)
        case ["BOARD", id]:
            readers = "collaborators" if kind in {"COLLAB", "PART"} else "board"
            return _named(f"{readers}/{id}", f"board/{id}", kind, _OF_BOARD)
        case ["EMAIL", *address]:
            invited = Hint(f"address/{'#'.join(address)}", "me/invitations")
            return [invited] if kind == "INVITATION" else []
        case ["REQUEST", id]:
            return [Hint(f"request/{id}", "me/bookings")]
        case ["ROOMS"]:
            return [Hint("everyone", "rooms/list")]
        case ["ROOM", _] if kind == "ACCESS":
            return [Hint("card-givers", "rooms/access"), Hint(f"user/{rest}", "me/cards")]
        case ["ROOM", _]:
            return [Hint("everyone", "rooms/schedule")]
        case ["DIRECTORY", name] | ["AUDIT" | "FAILED" as name]:
            return [Hint("admins", f"site/{name.lower()}")]
        case ["GROUP", _, "BOOKINGS"]:
            return []
        case [first, *_] if first in _SILENT_PARTITIONS:
            return []
    return None


def _of_person(oid: str, kind: str) -> list[Hint]:
    if kind == "PROFILE":
        return [Hint(f"user/{oid}", ACCOUNT), Hint(f"acquaintances/{oid}", "people/accounts")]
    if kind == "PICTURE":
        return [Hint(f"companions/{oid}", "people/pictures")]
    if kind in {"GROUP", "BOARD"}:
        return [Hint(f"user/{oid}", ACCESS)]
    return _named(f"user/{oid}", "me", kind, _OF_PERSON)


def _of_group(gid: str, kind: str, rest: str) -> list[Hint]:
    if kind == "OUTSIDER":
        hearers = (f"managers/{gid}", f"user/{rest.partition('#')[0]}")
        return [Hint(audience, f"group/{gid}/join-requests") for audience in hearers]
    if kind in {"INVITATION", "JOIN_LINK"}:
        return [Hint(f"managers/{gid}", f"group/{gid}/invitations")]
    return _named(f"group/{gid}", f"group/{gid}", kind, _OF_GROUP)


def _of_topic(gid: str, topic_id: str, kind: str, rest: str) -> list[Hint]:
    place, name = f"{gid}/{topic_id}", f"group/{gid}/topic/{topic_id}"
    if kind == "READ":
        return [Hint(f"user/{rest.partition('#')[0]}", f"me/read/{place}")]
    if kind == "MEMBER":
        return [Hint(f"onlookers/{place}", f"{name}/members"), Hint(f"user/{rest}", ACCESS)]
    return _named(f"topic/{place}", name, kind, _OF_TOPIC)


def _named(audience: str, thing: str, kind: str, parts: Parts) -> list[Hint]:
    part = parts.get(kind, kind.lower())
    return [Hint(audience, f"{thing}/{part}")] if part else []
