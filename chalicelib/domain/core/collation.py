"""The order of names: Unicode's root collation, with numbers by their value.

`npm run alphabet` writes `collation.txt` from the Unicode Consortium's data (CLDR, under the
Unicode licence). Browsers sort by the same data, in `web/src/core/text/collate.ts`.
"""

import re
import unicodedata
from functools import cache
from pathlib import Path

from chalicelib.domain.core.folding import Translation
from chalicelib.domain.core.text import searchable

_NUMBER = re.compile(r"\d+")
# Thai and Lao write some vowels before the consonant that they follow in a dictionary.
_VOWEL_FIRST = re.compile("([เ-ไເ-ໄ])([ก-ฮກ-ຮ])")
_SPACE, _UNLISTED = "\x01", "\uffff"


def alphabetical(text: str) -> str:
    """A key to sort by. Accents only break ties, and case does not count.

    It changes with Unicode's data, so a cursor or a store holds the text and never this key.
    """
    letters = _NUMBER.sub(_by_value, text)
    if not text.isascii():
        letters = _VOWEL_FIRST.sub(r"\2\1", unicodedata.normalize("NFC", letters))
    return f"{letters.translate(_WEIGHTS)}\0{unicodedata.normalize('NFD', text.casefold())}"


def _by_value(number: re.Match[str]) -> str:
    digits = searchable(number[0]).lstrip("0")
    return f"{len(digits):03d}{digits}"


def _weight(character: str) -> str:
    if character.isspace():
        return _SPACE
    if (at := _table().find(character)) >= 0:
        rank = _table().count(" ", 0, at)
        return chr(ord(_SPACE) + rank) if rank else ""
    parts = unicodedata.normalize("NFD", searchable(character))
    return _UNLISTED + character if parts == character else parts.translate(_WEIGHTS)


@cache
def _table() -> str:
    """Searched as it is, since few of its characters are ever asked for."""
    return Path(__file__).with_suffix(".txt").read_text("utf-8").replace("\n", " ")


_WEIGHTS = Translation(_weight)
