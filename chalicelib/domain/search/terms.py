"""Whether a text has the words and phrases of a query, and where."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from chalicelib.domain.core.text import excerpt, searchable

_EXCERPT, _LEAD_IN = 240, 60
_QUOTED = re.compile(r'["«»]([^"«»]*)["«»]')
# A phrase is still that phrase if a word of it is bold, or it runs over two lines.
_BETWEEN_WORDS = r"[\s*_~`]+"


class Piece(NamedTuple):
    text: str
    match: bool


class Terms:
    """Parts of words match, because Thai, Japanese and Chinese put no spaces between theirs."""

    def __init__(self, query: str) -> None:
        folded = searchable(query)
        phrases = [words for quoted in _QUOTED.findall(folded) if (words := quoted.split())]
        loose = _QUOTED.sub(" ", folded).split()
        # A quote that is still open is no part of its word, unless it is all that there is.
        loose = [word.strip('"«»') or word for word in loose]
        if query and not (phrases or loose):
            loose = folded.split() or [query]
        self.words = list(dict.fromkeys([*loose, *(word for one in phrases for word in one)]))
        """Folded. A text that matches has each."""
        patterns = [_BETWEEN_WORDS.join(map(re.escape, words)) for words in phrases]
        self._phrases = [re.compile(pattern) for pattern in patterns]
        self._any = "|".join(sorted([*patterns, *map(re.escape, loose)], key=len, reverse=True))

    def are_in(self, texts: Iterable[str | None]) -> bool:
        return self.are_in_folded(searchable("\n".join(filter(None, texts))))

    def are_in_folded(self, text: str) -> bool:
        has_words = all(word in text for word in self.words)
        return has_words and all(phrase.search(text) for phrase in self._phrases)

    def touch(self, text: str) -> bool:
        """Whether a text has any of them."""
        return re.search(self._any, searchable(text)) is not None

    def excerpt(self, text: str) -> str:
        """A few lines of a text, from shortly before the first match."""
        if len(text) <= _EXCERPT:
            return text
        first = re.search(self._any, searchable(text))
        at = _unfolded(text, [first.span()])[0][0] if first else 0
        if at <= _LEAD_IN:
            return excerpt(text, _EXCERPT)
        return "…" + excerpt(text[at - _LEAD_IN :], _EXCERPT)

    def marked(self, text: str) -> list[Piece]:
        """A short text, cut where its matches begin and end."""
        matches = re.finditer(self._any, searchable(text)) if self._any else ()
        pieces, done = [], 0
        for start, end in _unfolded(text, [match.span() for match in matches]):
            pieces += [Piece(text[done:start], False), Piece(text[max(start, done) : end], True)]
            done = end
        return [piece for piece in [*pieces, Piece(text[done:], False)] if piece.text]


def _unfolded(text: str, spans: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """Where stretches of the folded text lie in the text, as whole letters with their marks."""
    if not spans or text.isascii() or _folds_letter_by_letter(text):
        return spans
    places = range(len(text) + 1)

    @cache
    def folded_length(upto: int) -> int:
        return len(searchable(text[:upto]))

    def last_place(length: int) -> int:
        return bisect_right(places, length, key=folded_length) - 1

    def rounded_up(length: int) -> int:
        return folded_length(bisect_left(places, length, key=folded_length))

    return [(last_place(start), last_place(rounded_up(end))) for start, end in spans]


def _folds_letter_by_letter(text: str) -> bool:
    return len(searchable(text)) == len(text) and all(len(searchable(x)) == 1 for x in set(text))
