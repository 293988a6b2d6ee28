"""Puts the sentences that explain a failure into the reader's language.

The code says them in English, where they are decided. `locales/<language>/` pairs each with its
translation. A finished sentence is recognised by its fixed words, so one that was stored long ago
or passed through another error is translated too, and the values in it stay as they are.
"""

import re
import tomllib
from collections import defaultdict
from collections.abc import Mapping
from functools import cache, cached_property
from itertools import starmap
from pathlib import Path
from typing import Annotated, NamedTuple

from pydantic import PlainSerializer, SerializationInfo

HEADER = "Error-Language"
LANGUAGES = ("es",)

_FOLDER = Path(__file__).parents[2] / "locales"
_VALUE = re.compile(r"\{(\w+)(?::(\w+))?\}")
_FIELD = r"\S+|The body"
_BETWEEN_SENTENCES = re.compile(r"(?<=\.) ")
# People's text is quoted in errors, so these bound the work that it can cause.
_MOST_SENTENCES, _MOST_IN_AN_ENTRY, _LONGEST_ENTRY, _DEEPEST = 40, 3, 2000, 3


class _Reading(NamedTuple):
    known: int
    """How many characters are the catalogue's own words. The likeliest reading has the most."""
    text: str


class _Entry:
    def __init__(self, english: str, translation: str) -> None:
        self.english, self.translation = english, translation
        self.words = _VALUE.split(english)[::3]
        self.known = sum(map(len, self.words))
        self.clue = max(self.words, key=len)

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        names = [name for name, _ in _VALUE.findall(self.english)]
        slots = [f"(?P<{name}>{_FIELD if name == 'field' else '.*?'})" for name in names]
        parts = zip(self.words, [*slots, ""], strict=True)
        return re.compile("".join(re.escape(words) + slot for words, slot in parts), re.DOTALL)


def _entries(pairs: Mapping[str, str]) -> list[_Entry]:
    """The most particular first, which wins a tie."""
    return sorted(starmap(_Entry, pairs.items()), key=lambda entry: -entry.known)


class Catalogue:
    def __init__(self, language: str) -> None:
        self.tables = defaultdict[str, dict[str, str]](dict)
        about_a_field = ""
        for path in sorted((_FOLDER / language).glob("*.toml")):
            tables = tomllib.loads(path.read_text("utf-8"))
            about_a_field = tables.pop("problem", about_a_field)
            for name, table in tables.items():
                self.tables[name] |= table
        self.sentences = self.tables["sentences"] | {
            f"{{field}} {problem}.": about_a_field.replace("{problem}", said)
            for problem, said in self.tables["problems"].items()
        }
        parts = self.tables["problems"] | self.tables["phrases"]
        self._whole, self._within = _entries(self.sentences), _entries(self.sentences | parts)

    def translated(self, text: str) -> str:
        """A sentence that it does not know stays in English."""
        return self._passage(text, depth=0).text

    def _passage(self, text: str, depth: int) -> _Reading:
        """The best way to divide it among entries, found from its end backwards."""
        sentences = _BETWEEN_SENTENCES.split(text, _MOST_SENTENCES)
        best = {len(sentences): _Reading(0, "")}
        for start in reversed(range(len(sentences))):
            ways = []
            for end in range(start + 1, min(start + _MOST_IN_AN_ENTRY, len(sentences)) + 1):
                head, rest = self._entry(" ".join(sentences[start:end]), depth), best[end]
                said = f"{head.text} {rest.text}" if end < len(sentences) else head.text
                ways.append(_Reading(head.known + rest.known, said))
            best[start] = max(ways, key=lambda way: way.known)
        return best[0]

    def _entry(self, text: str, depth: int) -> _Reading:
        readings = [_Reading(0, text)]
        if len(text) <= _LONGEST_ENTRY and depth <= _DEEPEST:
            readings += (
                self._filled(entry, found, depth)
                for entry in (self._within if depth else self._whole)
                if entry.clue in text and (found := entry.pattern.fullmatch(text))
            )
        return max(readings, key=lambda reading: reading.known)

    def _filled(self, entry: _Entry, found: re.Match[str], depth: int) -> _Reading:
        values = {
            name: self._value(found[name], kind, depth)
            for name, kind in _VALUE.findall(entry.translation)
        }
        known = entry.known + sum(value.known for value in values.values())
        return _Reading(known, _VALUE.sub(lambda slot: values[slot[1]].text, entry.translation))

    def _value(self, text: str, kind: str, depth: int) -> _Reading:
        if kind == "phrase":
            return self._passage(text, depth + 1)
        if kind == "field":
            names = self.tables["fields"]
            return _Reading(0, " › ".join(names.get(part, part) for part in text.split(".")))
        return _Reading(0, text)


@cache
def catalogue(language: str) -> Catalogue:
    return Catalogue(language)


def language_in(headers: Mapping[str, str]) -> str | None:
    """None for English, and for a language that has no catalogue."""
    language = headers.get(HEADER.lower(), "").partition("-")[0].lower()
    return language if language in LANGUAGES else None


def worded(text: str, language: str | None) -> str:
    return catalogue(language).translated(text) if language else text


def _serialized(text: str, info: SerializationInfo) -> str:
    return worded(text, info.context)


Explanation = Annotated[str, PlainSerializer(_serialized)]
"""A view's field that says what went wrong in the server's words, not in a person's."""
