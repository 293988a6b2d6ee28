"""Keeps users' text plain text in each place it is sent to."""

import re

_INVISIBLE_BREAK = "\u200b"
# Control characters but tab and newline, and the two overrides that can reverse an address.
_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202d\u202e]")
_BROADCAST = re.compile(r"@(?=everyone|here|channel|all)", re.IGNORECASE)
# An address is matched first and left alone, since a backslash would break it.
_DISCORD_MARKUP = re.compile(
    r"(?P<address>https?://[\w./?=&%#:+,;~-]+)|[\\*_~`|\[\]<]|^[ \t]*[>#-]", re.MULTILINE
)
_HALF_AN_ESCAPE = re.compile(r"(\\+|&[a-z]{0,3})\Z")


def plain(text: str) -> str:
    return _CONTROLS.sub("", text)


def one_line(text: str) -> str:
    return " ".join(plain(text).split())


def for_discord(text: str) -> str:
    def escaped(match: re.Match[str]) -> str:
        return match["address"] or f"{match[0][:-1]}\\{match[0][-1]}"

    return _DISCORD_MARKUP.sub(escaped, _without_broadcasts(text))


def for_slack(text: str) -> str:
    text = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    # Mattermost takes Slack's payload but always reads Markdown, with both kinds of link.
    return re.sub(r"\](?=[(:])", f"]{_INVISIBLE_BREAK}", _without_broadcasts(text))


def width(text: str) -> int:
    """The length in UTF-16 units, which is the strictest way that a service might count."""
    return len(text.encode("utf-16-le")) // 2


def cut(text: str, limit: int) -> str:
    """Shorten escaped text without leaving half of an escape or of a character."""
    if width(text) <= limit:
        return text
    kept = text.encode("utf-16-le")[: (limit - 1) * 2].decode("utf-16-le", "ignore")
    return _HALF_AN_ESCAPE.sub("", kept) + "…"


def _without_broadcasts(text: str) -> str:
    return _BROADCAST.sub(f"@{_INVISIBLE_BREAK}", text)
