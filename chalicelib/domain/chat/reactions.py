"""Emoji on messages."""

import re
from datetime import timedelta
from typing import Annotated

from pydantic import AfterValidator

from chalicelib.domain.chat.messages import InChat, Message
from chalicelib.domain.core.errors import Conflict
from chalicelib.domain.core.models import Form

MAX_KINDS = 50
MAX_REACTIONS = 5000
"""With the longest text, this many oids still fit in the message's item."""
WISH_KEPT = timedelta(minutes=1)

_AS_PICTURE = "\ufe0f"
# Whole blocks, and no list of sequences, so that next year's emoji are accepted too.
_PICTOGRAPH = (
    "[\u00a9\u00ae\u203c\u2049\u2122\u2139\u2194-\u21aa\u231a-\u23ff\u24c2\u25aa-\u27bf\u2934\u2935"
    "\u2b05-\u2b55\u3030\u303d\u3297\u3299\U0001f000-\U0001f1e5\U0001f200-\U0001faff]"
    f"{_AS_PICTURE}?[\U0001f3fb-\U0001f3ff]?"
)
_EMOJI = re.compile(
    f"{_PICTOGRAPH}(?:\u200d{_PICTOGRAPH}){{0,3}}"
    f"|[0-9#*]{_AS_PICTURE}?\u20e3"  # a keycap
    "|[\U0001f1e6-\U0001f1ff]{2}"  # a country's flag
    "|\U0001f3f4[\U000e0030-\U000e007a]{3,6}\U000e007f"  # a region's
)


def is_emoji(text: str) -> bool:
    return _EMOJI.fullmatch(text) is not None


def _one_emoji(text: str) -> str:
    if not is_emoji(text):
        raise ValueError("must be one emoji, such as 👍")
    return text


class NamedEmoji(Form):
    emoji: Annotated[str, AfterValidator(_one_emoji)]


class Wish(InChat):
    """That someone's reaction be there, or not. It is stored only while it waits for its turn."""

    message_id: str
    id: str
    oid: str
    emoji: str
    wanted: bool


def granted(message: Message, wish: Wish) -> Message:
    """The message itself if it is as wished. 409 if it has no room."""
    # Keyboards differ on whether ❤ carries the selector that asks for its picture.
    bare = wish.emoji.replace(_AS_PICTURE, "")
    alike = (one for one in message.reactions if one.replace(_AS_PICTURE, "") == bare)
    emoji = next(alike, wish.emoji)
    oids = message.reactions.get(emoji, ())
    if (wish.oid in oids) == wish.wanted:
        return message
    changed = (*oids, wish.oid) if wish.wanted else tuple(one for one in oids if one != wish.oid)
    reactions = {one: who for one, who in (message.reactions | {emoji: changed}).items() if who}
    too_many = len(reactions) > MAX_KINDS or sum(map(len, reactions.values())) > MAX_REACTIONS
    if wish.wanted and too_many:
        raise Conflict(
            f"A message holds at most {MAX_KINDS} different emoji and {MAX_REACTIONS:,} reactions.",
            code="too_many_reactions",
        )
    return message.but(reactions=reactions)
