"""Translates many texts at once, within a provider's limits and a time limit."""

from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from typing import NamedTuple

from pydantic_core import to_json

from chalicelib.observability import logger
from chalicelib.translate.provider import (
    PARALLEL_CALLS,
    CallRefused,
    Deadline,
    Provider,
    ProviderError,
)
from chalicelib.translate.stencil import Stencil

# A model can fall into repeating itself. These bound the size of what is stored and sent.
MAX_BYTES_PER_CHARACTER = 16
_SLACK_BYTES = 200


class Outcome(NamedTuple):
    translations: dict[str, str]
    """By original. A text that failed, or was not ready in time, is missing."""
    characters: int
    """How many the provider may charge for."""


class Translator:
    def __init__(self, provider: Provider, seconds: float) -> None:
        self.provider = provider
        self._seconds = seconds

    def translate(self, texts: Iterable[str], language: str) -> Outcome:
        """Earlier texts go first. A provider's failure is logged, never raised."""
        run = _Run(self.provider, language, Deadline(self._seconds))
        stencils = {text: Stencil.of(text, self.provider.max_characters) for text in texts}
        filled = run.fill(stencils)
        garbled = {text: stencils[text].in_fragments() for text in filled if filled[text] is None}
        filled |= run.fill(garbled)
        usable = {text: new for text, new in filled.items() if new and _is_plausible(text, new)}
        return Outcome(usable, sum(run.charges))


def _is_plausible(text: str, translation: str) -> bool:
    return len(to_json(translation)) <= MAX_BYTES_PER_CHARACTER * len(text) + _SLACK_BYTES


class _Run:
    def __init__(self, provider: Provider, language: str, deadline: Deadline) -> None:
        self._provider = provider
        self._language = language
        self._deadline = deadline
        self._provider_is_down = False
        self.charges: list[int] = []

    def fill(self, stencils: dict[str, Stencil]) -> dict[str, str | None]:
        """The texts whose every piece came back."""
        pieces = dict.fromkeys(piece for stencil in stencils.values() for piece in stencil.prose)
        answers = self._call_all(list(self._batches(pieces))) if pieces else {}
        return {
            text: stencil.filled([answers[piece] for piece in stencil.prose])
            for text, stencil in stencils.items()
            if all(piece in answers for piece in stencil.prose)
        }

    def _batches(self, pieces: Iterable[str]) -> Iterator[list[str]]:
        batch: list[str] = []
        size = 0
        for piece in pieces:
            full = len(batch) == self._provider.max_texts
            if full or size + len(piece) > self._provider.max_characters:
                yield batch
                batch, size = [], 0
            batch.append(piece)
            size += len(piece)
        yield batch

    def _call_all(self, batches: Sequence[list[str]]) -> dict[str, str]:
        threads = ThreadPoolExecutor(PARALLEL_CALLS)
        calls = [threads.submit(self._call, batch) for batch in batches]
        answered, late = wait(calls, self._deadline.seconds_left)
        # A socket's timeout starts anew with each byte, so only walking away bounds the wait.
        threads.shutdown(wait=False, cancel_futures=True)
        if late:
            logger.warning("Translation ran out of time", provider=self._provider.name)
        return {piece: new for call in answered for piece, new in call.result().items()}

    def _call(self, batch: list[str]) -> dict[str, str]:
        if self._provider_is_down or not self._deadline.seconds_left:
            return {}
        size = sum(map(len, batch))
        self.charges.append(size)
        try:
            answers = self._provider.translate(batch, self._language, self._deadline)
            if len(answers) != len(batch):
                raise ProviderError("The reply has the wrong number of texts.")
        except ProviderError as error:
            logger.warning("Translation failed", provider=self._provider.name, reason=str(error))
            self._provider_is_down |= not isinstance(error, CallRefused)
            # A call that was cut off by the deadline may still be finished and billed.
            if self._deadline.seconds_left:
                self.charges.append(-size)
            return {}
        return {piece: new for piece, new in zip(batch, answers, strict=True) if new.strip()}
