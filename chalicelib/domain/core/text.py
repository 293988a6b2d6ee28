"""Names and free text: their limits, and how they are compared."""

import unicodedata
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, StringConstraints

from chalicelib.domain.core.folding import FOLDED

MAX_NAME = 100
MAX_TEXT = 20_000


def tidy(text: str) -> str:
    return unicodedata.normalize("NFC", text.strip())


def fold(text: str) -> str:
    """The form in which two names are the same name."""
    return unicodedata.normalize("NFC", tidy(text).casefold())


def searchable(text: str) -> str:
    """The form in which texts are matched: case, accents and typography do not count.

    Each word folds by itself. The result may be longer or shorter than the text, or empty.
    """
    if text.isascii():
        return text.lower()
    return unicodedata.normalize("NFC", text.translate(FOLDED))


def excerpt(text: str, length: int = 300) -> str:
    return text if len(text) <= length else text[: length - 1].rstrip() + "…"


def _tidied(value: Any) -> Any:
    return tidy(value) if isinstance(value, str) else value


def _one_line(text: str) -> str:
    if not text.isprintable() and any(unicodedata.category(c) in {"Cc", "Zl", "Zp"} for c in text):
        raise ValueError("must be one line, without control characters")
    return text


def _not_blank(text: str) -> str:
    if not text.strip():
        raise ValueError("must not be empty")
    return text


Tidied = BeforeValidator(_tidied)
OneLine = AfterValidator(_one_line)

Name = Annotated[str, StringConstraints(min_length=1, max_length=MAX_NAME), Tidied, OneLine]
Text = Annotated[str, StringConstraints(max_length=MAX_TEXT)]
NonBlankText = Annotated[
    str, StringConstraints(min_length=1, max_length=MAX_TEXT), AfterValidator(_not_blank)
]
