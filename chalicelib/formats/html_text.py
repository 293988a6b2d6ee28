"""Turns the HTML that calendar programs put in a description into Markdown."""

import re
from html.parser import HTMLParser

_MARKS = {"b": "**", "strong": "**", "i": "*", "em": "*", "s": "~~", "del": "~~", "code": "`"}
_HEADINGS = {f"h{level}" for level in range(1, 7)}
_BLOCKS = {"p": 2, "ul": 2, "ol": 2, "table": 2, "blockquote": 2, "pre": 2, "hr": 2, "div": 1}
_BLOCKS |= {"li": 1, "tr": 1} | dict.fromkeys(_HEADINGS, 2)
_UNSEEN = {"head", "script", "style", "title"}
_TAGS = {*_MARKS, *_BLOCKS, *_UNSEEN, "a", "br", "img", "td", "th", "tbody", "thead", "u", "span"}
_TAGS |= {"font", "html", "html-blob", "body", "meta", "wbr", "sup", "sub", "small", "o:p"}
_HTML = re.compile(rf"<br ?/?>|</(?:{'|'.join(sorted(_TAGS))})>", re.IGNORECASE)
_NO_TAG = re.compile(rf"<(?!!|/?(?:{'|'.join(sorted(_TAGS))})(?:/?>|\s[^<>]*>))", re.IGNORECASE)
_SPECIAL = re.compile(r"(https?://\S+)|([\\*`\[\]~]|(?<!\w)_|_(?!\w))")
_LINK = re.compile(r"(?:https?://|mailto:)\S+", re.IGNORECASE)


def as_markdown(text: str) -> str:
    """Text that is no HTML stays as it is, and so does what is no tag: <kim@example.org>."""
    if not _HTML.search(text):
        return text
    writer = _Writer()
    writer.feed(_NO_TAG.sub("&lt;", text.replace("<![", "<!-")))
    writer.close()
    return re.sub(r"\n{3,}", "\n\n", "\n".join(map(str.rstrip, writer.text.split("\n")))).strip()


def link(label: str, url: str) -> str:
    """`label` is Markdown. A link that says no more than its address is only that."""
    if not _LINK.fullmatch(url):
        return label
    if label.replace("\\", "") in {"", url, url.removeprefix("mailto:")}:
        return url.removeprefix("mailto:")
    return f"[{label}]({url.replace('(', '%28').replace(')', '%29')})"


def literal(text: str) -> str:
    """Markdown that shows as this text."""
    return _SPECIAL.sub(lambda found: found[1] or "\\" + found[2], text)


class _Writer(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.text = ""
        self._open: dict[str, tuple[int, str]] = {}
        """For each tag that wraps text, where that begins, and its address."""
        self._lists: list[str] = []
        self._after_a_block = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        values = {name: (value or "").strip() for name, value in attrs}
        self._break(tag)
        if tag == "br":
            self.text += "\n"
        elif tag in {"ul", "ol"}:
            self._lists.append("1. " if tag == "ol" else "- ")
        elif tag == "li":
            self.text += "   " * len(self._lists[1:5]) + (self._lists or ["- "])[-1]
        elif tag in {"td", "th"} and not self.text.endswith("\n"):
            self.text += " "
        elif tag == "img":
            self.text += link(literal(values.get("alt", "")), values.get("src", ""))
        elif tag in {"a", *_MARKS, *_HEADINGS, *_UNSEEN}:
            self._open.setdefault(tag, (len(self.text), values.get("href", "")))

    def handle_endtag(self, tag: str) -> None:
        if tag in self._open:
            start, url = self._open.pop(tag)
            lines = [] if tag in _UNSEEN else self.text[start:].split("\n")
            self.text = self.text[:start] + "\n".join(_wrapped(tag, one, url) for one in lines)
        elif tag in {"ul", "ol"}:
            del self._lists[-1:]
        self._break(tag)

    def handle_data(self, data: str) -> None:
        # Google mixes plain line breaks with its tags, so they count, except around a block.
        data = data.lstrip() if self._after_a_block else data
        self._after_a_block = self._after_a_block and not data
        self.text += data if "code" in self._open else literal(data.replace("\xa0", " "))

    def _break(self, tag: str) -> None:
        if tag in _BLOCKS and not (self._lists and self._after_a_block and tag in {"p", "div"}):
            lines = 1 if self._lists else _BLOCKS[tag]
            there = len(self.text) - len(self.text.rstrip("\n"))
            self.text += "\n" * (lines - there)
            self._after_a_block = True


def _wrapped(tag: str, line: str, url: str) -> str:
    """Markdown's marks must touch the words that they are around."""
    words, mark = line.strip(), _MARKS.get(tag, "**")
    marked = link(words, url) if tag == "a" else f"{mark}{words}{mark}"
    return line.replace(words, marked, 1) if words else line
