"""What a mention is.

The web app has the same rule in `web/src/chat/mentions.tsx`, and both are held to the cases in
`tests/support/mentions.json`.
"""

import re
from collections.abc import Iterator
from functools import cache
from itertools import takewhile
from typing import TYPE_CHECKING

from chalicelib.domain.accounts.accounts import is_username_character
from chalicelib.domain.core.text import MAX_NAME, fold

if TYPE_CHECKING:
    from markdown_it import MarkdownIt

EVERYONE = "everyone"
MAX_MENTIONS = 50

AT_SIGN = r"(?<![A-Za-z0-9À-ɏ@])(?<![A-Za-z0-9À-ɏ][_.+-])@"
"""One that does not follow the first half of a mail address."""

_ADDRESS = re.compile(
    r"(?:://|(?<![a-z0-9.@_-])(?:www\.|(?:[a-z0-9-]+\.)+[a-z]{2,}/))(?:\([^\s()]*\)|[^\s<`()])*",
    re.IGNORECASE,
)
# Thai, Lao, Burmese, Khmer, Japanese, Chinese and Korean join the next word or particle to a name.
_UNSPACED = re.compile(
    "[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3005-\u9fff\uac00-\ud7af\uff66-\uff9f]"
)
_LONGEST_JOINED_NAME = 30


def readings(text: str) -> list[tuple[str, ...]]:
    """For each @ in the prose of a Markdown text, the folded names it may mean, longest first."""
    found: dict[tuple[str, ...], None] = {}
    for prose in _prose(text) if "@" in text else ():
        for sign in re.finditer(AT_SIGN, prose):
            rest = prose[sign.end() : sign.end() + MAX_NAME]
            if names := _names("".join(takewhile(is_username_character, rest))):
                found[names] = None
            if len(found) == MAX_MENTIONS:
                return list(found)
    return list(found)


def mentioned_usernames(text: str) -> list[str]:
    """Every folded name that a text may mention."""
    return list(dict.fromkeys(name for names in readings(text) for name in names))


def calls_everyone(text: str) -> bool:
    return EVERYONE in text.casefold() and EVERYONE in mentioned_usernames(text)


def _names(word: str) -> tuple[str, ...]:
    def ends_at(end: int) -> bool:
        following = word[end:].lstrip("._-")
        joined = _UNSPACED.match(following) or _UNSPACED.match(word[end - 1])
        return not following or (end <= _LONGEST_JOINED_NAME and joined is not None)

    return tuple(fold(word[:end]) for end in range(len(word), 0, -1) if ends_at(end))


def _prose(text: str) -> Iterator[str]:
    """The runs of text outside code, links and web addresses."""
    masked = _ADDRESS.sub(lambda address: address[0].replace("@", "%"), text)
    in_link = False
    for block in _parser().parse(masked):
        for token in block.children or ():
            if token.type in {"link_open", "link_close"}:
                in_link = token.type == "link_open"
            elif token.type == "text" and not in_link:
                yield token.content


@cache
def _parser() -> "MarkdownIt":
    # Slow to import, and most texts have no @.
    from markdown_it import MarkdownIt

    # Unjoined, an escaped \@ stays apart from the name after it.
    return MarkdownIt("commonmark", {"html": False}).disable("text_join")
