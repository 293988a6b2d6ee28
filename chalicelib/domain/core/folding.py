"""What each character counts as when texts are matched, by Unicode's character database.

`web/src/core/text/fold.ts` does the same in the browser, and a test holds the two together.
"""

import re
import unicodedata
from collections.abc import Callable

# In Thai, Japanese or Hindi a mark makes another word, so theirs stay.
_IGNORED = re.compile(
    # The accents of Latin, Greek and Cyrillic
    r"[\u0300-\u036f\u0483-\u0489\u1ab0-\u1aff\u1dc0-\u1dff\ufe20-\ufe2f"
    # The optional points of Hebrew and Arabic, and the stroke that stretches an Arabic word
    r"\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7\u0610-\u061a\u0640\u064b-\u065f\u0670"
    # What has no shape (Default_Ignorable_Code_Point): soft hyphens, joiners, variation selectors…
    r"\u00ad\u061c\u115f\u1160\u17b4\u17b5\u180b-\u180f\u200b-\u200f\u202a-\u202e\u2060-\u206f"
    r"\ufe00-\ufe0f\ufeff\U0001bca0-\U0001bca3\U0001d173-\U0001d17a\U000e0000-\U000e0fff]"
)

# Unicode names a letter after the one that it was made from: ł is L WITH STROKE.
_VARIANT = re.compile(r"LATIN SMALL LETTER (?:DOTLESS |OPEN )?([A-Z])(?: WITH .+| BAR)?")

# What is typed for those whose names do not say.
_TYPED = {
    character: typed
    for typed, characters in {
        "ae": "æ",
        "oe": "œ",
        "th": "þ",
        "d": "ðɖ",
        "e": "əǝ",
        "n": "ŋ",
        "'": "‘’‚‛‹›′´ʹʻʼʾʿ׳",
        '"': "“”„‟«»″״",
        "-": "−",
        "/": "⁄",
        "ا": "ٱ",
        "ي": "ىی",
        "ك": "ک",
        "ه": "ة",
    }.items()
    for character in characters
}

_MOST_REMEMBERED = 50_000


class Translation(dict[int, str]):
    """A table for `str.translate` that works each character out when it first meets it."""

    def __init__(self, convert: Callable[[str], str]) -> None:
        self._convert = convert

    def __missing__(self, code: int) -> str:
        if len(self) >= _MOST_REMEMBERED:
            self.clear()
        self[code] = converted = self._convert(chr(code))
        return converted


def _folded(character: str) -> str:
    # Looked up first, because decomposing would make a space of an acute used as an apostrophe.
    parts = _TYPED.get(character) or unicodedata.normalize("NFKD", character)
    return unicodedata.normalize("NFC", "".join(map(_plain, _IGNORED.sub("", parts).casefold())))


def _plain(character: str) -> str:
    match unicodedata.category(character):
        case "Nd":
            return str(unicodedata.decimal(character))
        case "Pd":
            return "-"
        # A letter that has no capital is a phonetic sign, and belongs to no alphabet.
        case "Ll" if character.upper() != character:
            if variant := _VARIANT.fullmatch(unicodedata.name(character)):
                return variant[1].lower()
    return _TYPED.get(character, character)


FOLDED = Translation(_folded)
