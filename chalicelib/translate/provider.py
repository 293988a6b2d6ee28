"""What every translation provider offers."""

import time
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import ClassVar

PARALLEL_CALLS = 8


class ProviderError(Exception):
    """The provider cannot be used now. The reason is logged, so it never quotes a text."""


class CallRefused(ProviderError):
    """The provider refused this call, but may take others."""


class Deadline:
    def __init__(self, seconds: float) -> None:
        self._end = time.monotonic() + seconds

    @property
    def seconds_left(self) -> float:
        return max(0.0, self._end - time.monotonic())


class Provider(ABC):
    name: ClassVar[str]
    max_characters: ClassVar[int]
    """In one call, over all its texts."""
    max_texts: ClassVar[int] = 1

    @abstractmethod
    def translate(self, texts: Sequence[str], language: str, deadline: Deadline) -> list[str]:
        """One call. Each text may be in a language of its own, or already in `language`."""
