"""A search that examines a list from one end, a bounded stretch for each page."""

from typing import Annotated

from pydantic import AfterValidator, Field, StringConstraints

from chalicelib.domain.core.paging import Limited
from chalicelib.domain.core.text import OneLine, Tidied

Words = Annotated[str, StringConstraints(max_length=254), Tidied, OneLine]


def _fits_a_key(cursor: str) -> str:
    if len(cursor.encode()) > 1000:
        raise ValueError("must be one that a Link header gave")
    return cursor


Cursor = Annotated[str, StringConstraints(pattern=r"^[0-9]{1,9}:.*$"), AfterValidator(_fits_a_key)]


class Search(Limited):
    offset: int = Field(0, ge=0, le=999_999_999, description="How many matches to skip.")
    cursor: Cursor | None = Field(
        None,
        description='Set by the `Link` header\'s `rel="next"`. It takes the place of `offset`.',
    )

    @property
    def start(self) -> tuple[int, str | None]:
        """How many matches are still to skip, and after which key."""
        if self.cursor is None:
            return self.offset, None
        skip, _, after = self.cursor.partition(":")
        return int(skip), after
