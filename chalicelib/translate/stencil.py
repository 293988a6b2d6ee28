"""Separates a text's prose from what a provider must not touch, and joins them again."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import takewhile
from typing import Self

from chalicelib.domain.accounts.accounts import is_username_character
from chalicelib.domain.chat.mentions import AT_SIGN

PLACEHOLDER = re.compile(r"\{([0-9]{1,5})\}")

_UNTOUCHABLE = re.compile(
    r"""
      ^[ ]{0,3}(?P<fence>`{3,}+|~{3,}+)[^`\n]*+\n (?s:.*?) (?:^[ ]{0,3}(?P=fence)[`~]*+[ ]*+$|\Z)
    | (?:\A|(?<=\n\n)) (?:(?:[ ]{4}|\t).*+\n?)++                      # indented code
    | (?<!`)(?P<ticks>`++) (?s:.+?) (?<!`)(?P=ticks)(?!`)
    | !?\[[^][\n]*+\] \( (?:[^()\n]|\([^()\n]*+\))*+ \)               # [label](address)
    | <[a-z]++:[^<>\s]*+>
    | (?:(?<![a-z])[a-z]++://|\bwww\.) [^\s<>]*[^\s<>.,;:!?]
    | (?<![\w.+-])[a-z0-9_.+-]++@[a-z0-9-]++(?:\.[a-z0-9-]++)++
    | \{[0-9]++\}                                                     # looks like a placeholder
    """
    f"| (?P<mention>{AT_SIGN})",
    re.VERBOSE | re.MULTILINE | re.IGNORECASE,
)
_BREAKS = [re.compile(gap) for gap in (r"\n", r"[.!?]\s|[。！？।]", r"\s", r"\}|(?=\{)")]


@dataclass(frozen=True)
class Stencil:
    """A text as pieces to translate, with `{n}` in place of each mention, link and bit of code."""

    pieces: tuple[str, ...]
    kept: tuple[str, ...]

    @classmethod
    def of(cls, text: str, limit: int) -> Self:
        """Whole sentences stay together, so that the provider can move a placeholder in one."""
        kept: list[str] = []
        masked, position = "", 0
        for start, end in _untouchable(text):
            masked += f"{text[position:start]}{{{len(kept)}}}"
            kept.append(text[start:end])
            position = end
        return cls(tuple(_split(masked + text[position:], limit)), tuple(kept))

    def in_fragments(self) -> Self:
        """The same text, cut so that no placeholder reaches the provider."""
        cuts = (re.split(r"(\{[0-9]+\})", piece) for piece in self.pieces)
        return type(self)(tuple(part for cut in cuts for part in cut), self.kept)

    @property
    def prose(self) -> list[str]:
        return [piece.strip() for piece in self.pieces if _has_words(piece)]

    def filled(self, translations: Sequence[str]) -> str | None:
        """The text with its `prose` replaced. None unless each placeholder came back once."""
        translated = iter(translations)
        text = "".join(
            piece.replace(piece.strip(), next(translated).strip(), 1)
            if _has_words(piece)
            else piece
            for piece in self.pieces
        )
        if sorted(map(int, PLACEHOLDER.findall(text))) != list(range(len(self.kept))):
            return None
        return PLACEHOLDER.sub(self._restored, text)

    def _restored(self, placeholder: re.Match[str]) -> str:
        kept = self.kept[int(placeholder[1])]
        following = placeholder.string[placeholder.end() : placeholder.end() + 1]
        # Japanese and Korean attach a particle to the word before, which would make another name.
        runs_on = following.isalpha() and kept[-1].isalnum()
        return kept + " " if runs_on else kept


def _untouchable(text: str) -> Iterator[tuple[int, int]]:
    position = 0
    while found := _UNTOUCHABLE.search(text, position):
        position = found.start() + len(found[0].rstrip("\n"))
        if found["mention"]:
            name = "".join(takewhile(is_username_character, text[position:]))
            position += len(name.rstrip("."))
        yield found.start(), position


def _has_words(piece: str) -> bool:
    return any(map(str.isalpha, piece))


def _split(text: str, limit: int) -> Iterator[str]:
    while len(text) > limit:
        cut = _last_break(text[:limit])
        yield text[:cut]
        text = text[cut:]
    yield text


def _last_break(text: str) -> int:
    """After a line if one ends in the second half, else after a sentence, else after a word."""
    for pattern in _BREAKS:
        if ends := [gap.end() for gap in pattern.finditer(text, len(text) // 2)]:
            return ends[-1]
    return len(text)
