"""Markdown as the words that its reader sees."""

import re
from functools import cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from markdown_it import MarkdownIt

_MAY_BE_MARKED_UP = re.compile(r"[*_~`\[<>#|\\&]|^\s*([-+=]|\d+[.)])", re.MULTILINE)
_TICK_BOX = re.compile(r"^\[[ xX]\] ")


def without_signs(text: str) -> str:
    """On one line. Code keeps its text, and a link its label."""
    if _MAY_BE_MARKED_UP.search(text):
        blocks = [
            "".join(" " if "break" in one.type else one.content for one in block.children)
            if block.children
            else block.content
            for block in _parser().parse(text)
        ]
        text = " ".join(_TICK_BOX.sub("", block) for block in blocks)
    return " ".join(text.split())


@cache
def _parser() -> "MarkdownIt":
    from markdown_it import MarkdownIt

    return MarkdownIt("commonmark", {"html": False}).enable(["strikethrough", "table"])
