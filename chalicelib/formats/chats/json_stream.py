"""JSON that is too large to hold: a list's items and an object's members, one at a time."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from io import TextIOWrapper
from typing import IO, Any

_CHUNK = 64 * 1024
_LONGEST_VALUE = 4 * 1024 * 1024
_NOT_SPACE = re.compile(r"\S")
_DECODER = json.JSONDecoder()


class JsonStream:
    """Raises ValueError for what is not JSON of the shape asked for."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = TextIOWrapper(file, "utf-8-sig")
        self._text, self._at = "", 0

    def close(self) -> None:
        """Leaves the file open."""
        self._file.detach()

    def items(self) -> Iterator[Any]:
        if (whole := self._short_list()) is not None:
            yield from whole
            return
        for _ in self._between("[", "]"):
            yield self.value()

    def names(self) -> Iterator[str]:
        """After each, the caller reads its `value` or its `items`."""
        for _ in self._between("{", "}"):
            name = self.value()
            self._take(":")
            yield name

    def value(self) -> Any:
        self._peek()
        while True:
            try:
                value, end = _DECODER.raw_decode(self._text, self._at)
            except ValueError:
                if not self._read_on():
                    raise
                continue
            # A number may go on in the next chunk.
            if end < len(self._text) or not self._read_on():
                self._at = end
                return value

    def _short_list(self) -> list[Any] | None:
        """One that ends within what has been read is decoded at once, which is much quicker."""
        if self._peek() == "[":
            with suppress(ValueError):
                whole, self._at = _DECODER.raw_decode(self._text, self._at)
                return list(whole)
        return None

    def _between(self, opening: str, closing: str) -> Iterator[None]:
        self._take(opening)
        if self._peek() != closing:
            yield
            while self._peek() == ",":
                self._at += 1
                yield
        self._take(closing)

    def _take(self, mark: str) -> None:
        if self._peek() != mark:
            raise ValueError(f"{mark} is missing")
        self._at += 1

    def _peek(self) -> str:
        while not (found := _NOT_SPACE.search(self._text, self._at)):
            self._at = len(self._text)
            if not self._read_on():
                return ""
        self._at = found.start()
        return found[0]

    def _read_on(self) -> bool:
        held = len(self._text) - self._at
        if held > _LONGEST_VALUE:
            raise ValueError("a value is too long")
        if more := self._file.read(max(_CHUNK, held)):
            self._text, self._at = self._text[self._at :] + more, 0
        return bool(more)
