"""What a search matches, and where it stopped."""

from bisect import bisect_left
from collections.abc import Iterable
from datetime import datetime
from typing import Annotated, Literal

from pydantic import Field, StringConstraints

from chalicelib.domain.core.models import Entity
from chalicelib.domain.core.paging import Paging
from chalicelib.domain.core.text import Tidied, excerpt, searchable

Kind = Literal["message", "event", "task"]

_EXCERPT, _LEAD_IN = 240, 60


class SearchQuery(Paging):
    q: Annotated[str, StringConstraints(min_length=1, max_length=200), Tidied] = Field(
        description="Every word must appear, whole or inside another, case and accents aside."
    )
    kind: Kind | None = Field(None, description="Only hits of this kind.")
    direct: bool = Field(
        False, description="Search direct messages too. Their hits have no group or topic."
    )


class Terms:
    """Parts of words match, because Thai, Japanese and Chinese put no spaces between theirs."""

    def __init__(self, query: str) -> None:
        self._words = searchable(query).split() or [query]

    def are_in(self, texts: Iterable[str | None]) -> bool:
        haystack = searchable("\n".join(filter(None, texts)))
        return all(word in haystack for word in self._words)

    def excerpt(self, text: str) -> str:
        """A few lines of a text, from shortly before the first match."""
        plain = searchable(text)
        first = min((at for word in self._words if (at := plain.find(word)) >= 0), default=0)
        # Folding changes lengths, so find the place in the original that folds to `first`.
        at = bisect_left(range(len(text)), first, key=lambda end: len(searchable(text[:end])))
        if len(text) <= _EXCERPT or at <= _LEAD_IN:
            return excerpt(text, _EXCERPT)
        return "…" + excerpt(text[at - _LEAD_IN :], _EXCERPT)


class Bookmark(Entity):
    """How far a search has read in each place. It would not fit in a URL."""

    oid: str
    id: str
    cursors: dict[str, str | None]
    """Only the places that have more to read. None is their newest end."""
    expires: datetime
