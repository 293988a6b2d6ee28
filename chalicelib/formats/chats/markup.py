"""Other tools' markup as this chat's Markdown."""

import re
from collections.abc import Callable, Mapping
from datetime import UTC, datetime
from functools import cache
from operator import itemgetter
from typing import Any
from urllib.parse import quote

import emoji

_CODE = re.compile(r"```(.+?)```|(`[^`\n]+`)", re.DOTALL)
_LANGUAGE = re.compile(r"[\w+-]{1,20}\n")
_SIGNED = re.compile(
    r"(https?://(?:files\.slack\.com|slack-files\.com|[\w.-]{1,80}\.slack\.com/files"
    r"|(?:cdn|media)\.discordapp\.(?:com|net))/[^\s?<>|]{0,2000})\?[^\s<>|)\]`]*",
    re.IGNORECASE,
)
_SHORTCODE = re.compile(r":([\w+'-]{1,60}(?:::skin-tone-[2-6])?):")
_SLACK_TAG = re.compile(r"<([^<>|]+)(?:\|([^<>]*))?>")
_SLACK_STYLE = re.compile(r"([*~])(?<![\w*~].)(?=\S)[^*~\n]+(?<=\S)\1(?![\w*~])")
_MARKDOWN = re.compile(r"[\\`*_~\[\]<>]")
_NOT_SLACKS = re.compile(r"[\\\[\]#](?<![^\n]#)")
_QUOTE_END = re.compile(r"^(>.*\n)(?=[^>\n])", re.MULTILINE)
_LIFTED = re.compile("\0")
_DISCORD_TAG = re.compile(r"<(@[!&]?|#|a?:\w+:)(\d+)>")
_DISCORD_TIME = re.compile(r"<t:([0-9]{1,10})(?::[A-Za-z])?>")
_SLACK_NAMES = {"simple_smile": "🙂", "thinking_face": "🤔", "hugging_face": "🤗"}
_SLACK_NAMES |= {"face_palm": "🤦"}
_SLACK_PREFIXES = {"male": "man_", "female": "woman_", "large": ""}
_MARKS = {"code": "`", "italic": "_", "strike": "~", "bold": "*"}


def plain(words: str) -> str:
    return _MARKDOWN.sub(_escaped, words)


def link(label: str, address: str) -> str:
    if not address.lower().startswith(("https://", "http://", "mailto:")):
        return plain(label)
    return f"[{plain(label)}]({quote(address, safe=':/?#@!$&+,;=%')})"


def without_tokens(text: str) -> str:
    return _SIGNED.sub(itemgetter(1), text) if "?" in text else text


def emoji_named(name: str) -> str | None:
    """None for a workspace's own."""
    name, _, tone = name.partition("::skin-tone-")
    if country := re.fullmatch("flag-([a-z]{2})", name):
        return "".join(chr(ord(letter) - ord("a") + 0x1F1E6) for letter in country[1])
    first, _, rest = (name := name.replace("-", "_")).partition("_")
    usual = _SLACK_PREFIXES[first] + rest if first in _SLACK_PREFIXES else name
    found = _shortcodes().get(name) or _shortcodes().get(usual)
    if found and tone:
        toned = found[0] + chr(0x1F3F9 + int(tone)) + found[1:].removeprefix("\ufe0f")
        return toned if toned in emoji.EMOJI_DATA else found
    return found


def from_slack(text: str, names: Mapping[str, str]) -> str:
    """`names` has people's and channels' by their ids."""

    def tag(target: str, label: str | None) -> str:
        if target[0] in "@#":
            return f"\\{target[0]}{plain(names.get(target[1:]) or label or target[1:])}"
        if target[0] == "!":
            return plain(label) if label else f"\\@{plain(target[1:])}"
        return link(label or target, target) if label or ":" in target else plain(f"<{target}>")

    def prose(part: str) -> str:
        tags: list[str] = []

        def lift(found: re.Match[str]) -> str:
            tags.append(tag(_decoded(found[1]), found[2] and _decoded(found[2])))
            return "\0"

        part = _NOT_SLACKS.sub(_escaped, _SLACK_TAG.sub(lift, part.replace("\0", "")))
        part = _SLACK_STYLE.sub(lambda found: found[1] + found[0] + found[1], part)
        part = _SHORTCODE.sub(lambda found: emoji_named(found[1]) or found[0], part)
        part = _quotes_ended(_decoded(part.replace("&lt;", "\\<")))
        return _LIFTED.sub(lambda _: tags.pop(0), part) if tags else part

    def code(part: str) -> str:
        return _decoded(_SLACK_TAG.sub(lambda found: found[2] or found[1], part))

    return _around_code(text, prose, code, names_language=False)


def slack_blocks(node: Any) -> str:
    """Blocks as the text that Slack would have written for them."""
    if isinstance(node, list):
        return "\n".join(filter(None, map(slack_blocks, node)))
    inner = node.get("elements") or node.get("fields") or []
    match node.get("type"):
        case "text":
            text = node["text"].replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
            for style, mark in _MARKS.items():
                if node.get("style", {}).get(style) and (words := text.strip()):
                    text = text.replace(words, mark + words + mark, 1)
            return str(text)
        case "link":
            return f"<{node['url']}|{node.get('text', '')}>"
        case "image":
            return f"<{node.get('image_url') or 'image:'}|{node.get('alt_text', '')}>"
        case "usergroup":
            return f"<@{node['usergroup_id']}>"
        case "user" | "channel" as kind:
            return f"<{'@' if kind == 'user' else '#'}{node[f'{kind}_id']}>"
        case "broadcast":
            return f"<!{node['range']}>"
        case "emoji":
            return f":{node['name']}:"
        case "rich_text_list":
            mark = "    " * min(node.get("indent", 0), 8)
            mark += "1." if node.get("style") == "ordered" else "-"
            return "\n".join(f"{mark} {slack_blocks(one)}" for one in inner)
        case "rich_text_section":
            return "".join(map(slack_blocks, inner))
        case "rich_text_quote":
            return "&gt; " + "".join(map(slack_blocks, inner)).replace("\n", "\n&gt; ")
        case "rich_text_preformatted":
            return f"```{''.join(map(slack_blocks, inner))}```"
    text = node.get("text") or node.get("fallback") or node.get("value")
    return text if isinstance(text, str) else slack_blocks([text, *inner] if text else inner)


def from_discord(text: str, names: Mapping[str, str]) -> str:
    def tag(found: re.Match[str]) -> str:
        if found[1].endswith(":"):
            return found[1].removeprefix("a")
        return f"\\{found[1][0]}{plain(names.get(found[2], found[2]))}"

    def prose(part: str) -> str:
        return _quotes_ended(_DISCORD_TIME.sub(_moment, _DISCORD_TAG.sub(tag, part)))

    return _around_code(text, prose, str, names_language=True)


def _moment(found: re.Match[str]) -> str:
    return f"{datetime.fromtimestamp(int(found[1]), UTC):%Y-%m-%d %H:%M} UTC"


def _around_code(
    text: str, prose: Callable[[str], str], code: Callable[[str], str], *, names_language: bool
) -> str:
    """Both tools let a fence stand anywhere. Markdown wants it on a line of its own."""
    if "`" not in text:
        return prose(text).strip()
    parts, at = [], 0
    for found in _CODE.finditer(text):
        parts.append(prose(text[at : found.start()]))
        if block := found[1]:
            opening = "```" if names_language and _LANGUAGE.match(block) else "```\n"
            parts.append("\n" + opening + code(block).strip("\n") + "\n```\n")
        else:
            parts.append(code(found[2]))
        at = found.end()
    return "".join([*parts, prose(text[at:])]).strip()


def _quotes_ended(text: str) -> str:
    """In Markdown, the line after a quotation would belong to it."""
    return _QUOTE_END.sub(r"\1\n", text) if ">" in text else text


def _escaped(found: re.Match[str]) -> str:
    return "\\" + found[0]


def _decoded(text: str) -> str:
    return text.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&")


@cache
def _shortcodes() -> dict[str, str]:
    whole = emoji.STATUS["fully_qualified"]
    known = [(one, facts) for one, facts in emoji.EMOJI_DATA.items() if facts["status"] == whole]
    names = [(facts["en"], one) for one, facts in known]
    names += [(alias, one) for one, facts in known for alias in facts.get("alias", ())]
    return {name.strip(":").lower().replace("-", "_"): one for name, one in names} | _SLACK_NAMES
