"""Who is at the other end of a socket, and what the two ends say to each other."""

import json
from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import Annotated, Literal, NamedTuple

from pydantic import Field

from chalicelib.domain.core.errors import AppError, Invalid, TooLarge
from chalicelib.domain.core.models import Entity, Form
from chalicelib.domain.core.validation import validated

PATH = "/live"
TICKET_LIFETIME = timedelta(seconds=30)
MAX_WATCHED = 50
MAX_MESSAGE_BYTES = 8192

PONG = json.dumps({"type": "pong"})
ENDED = json.dumps({"type": "ended"})
"""The last message to a socket whose session or token no longer holds."""

Credential = Literal["session", "token"]
Watchable = Annotated[str, Field(pattern=r"^(rooms|site|(group|board)/[0-9A-Za-z_-]{1,64})$")]


class Listener(NamedTuple):
    """A person, and the session or API token by which they listen."""

    oid: str
    credential: Credential
    credential_id: str


class SpentTicket(Entity):
    nonce: str
    expires: datetime


class Said(Form):
    """A client's message."""

    type: Literal["ping", "watch"]
    channels: list[Watchable] = Field([], max_length=MAX_WATCHED)


def heard(message: str) -> Said:
    if len(message.encode(errors="replace")) > MAX_MESSAGE_BYTES:
        raise TooLarge(f"A message may have {MAX_MESSAGE_BYTES} bytes at most.")
    try:
        return validated(Said, json.loads(message))
    except (ValueError, RecursionError):
        raise Invalid("The message is not valid JSON.") from None


def hints_message(names: Iterable[str]) -> str:
    return json.dumps({"type": "hints", "hints": sorted(names)})


def watching_message(channels: Iterable[str]) -> str:
    return json.dumps({"type": "watching", "channels": sorted(channels)})


def error_message(error: AppError) -> str:
    return json.dumps({"type": "error", "message": str(error)})
