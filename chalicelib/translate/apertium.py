"""Apertium, which runs on this machine.

It must be told a text's language. So every installed pair that could apply reads the text, and
the one that knows the most of its words wins.
"""

import os
import re
import signal
import subprocess
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from chalicelib.domain.core.errors import SetupError
from chalicelib.translate.provider import Deadline, Provider, ProviderError

# Newer pairs are named with three-letter codes, older ones with two.
_CODES = {
    "afr": "af", "ara": "ar", "arg": "an", "bel": "be", "bul": "bg", "cat": "ca", "ces": "cs",
    "cym": "cy", "dan": "da", "deu": "de", "eng": "en", "epo": "eo", "eus": "eu", "fra": "fr",
    "glg": "gl", "hin": "hi", "ind": "id", "isl": "is", "ita": "it", "kaz": "kk", "mkd": "mk",
    "mlt": "mt", "nld": "nl", "nob": "nb", "pol": "pl", "por": "pt", "ron": "ro", "rus": "ru",
    "slv": "sl", "spa": "es", "swe": "sv", "tat": "tt", "tur": "tr", "ukr": "uk", "urd": "ur",
    "zlm": "ms",
}  # fmt: skip

# In Apertium's stream format, what stands in brackets passes through. These must: placeholders,
# the format's own signs, and the marks that it puts on words that it could not handle.
_RESERVED = re.compile(r"(?:\{[0-9]+\}|[][{}<>^$/\\@*#~\r\t])+")
_ESCAPED = re.compile(r"[][{}<>^$/\\@]")
_OUTPUT = re.compile(r"\[(?P<passed>(?:\\.|[^]\\])*)\]|(?P<unknown>\*)|\\?[@#]", re.DOTALL)
_WORD = re.compile(r"[^\W\d_]+")


class Pair(NamedTuple):
    mode: str
    source: str
    target: str


class _Reading(NamedTuple):
    translation: str
    unknown_words: int


def installed_pairs() -> list[Pair]:
    """Empty if Apertium itself is missing. Regional variants are left out."""
    try:
        listed = subprocess.run(["apertium", "-l"], capture_output=True, text=True, timeout=10)
    except (OSError, subprocess.TimeoutExpired):
        return []
    modes = re.finditer(r"(?<!\S)([a-z]{2,3})-([a-z]{2,3})(?!\S)", listed.stdout)
    return [Pair(mode[0], *(_CODES.get(code, code) for code in mode.groups())) for mode in modes]


class Apertium(Provider):
    name = "apertium"
    # Starting it costs more than translating, so a whole page goes in one call.
    max_characters = 50_000
    max_texts = 1_000

    def __init__(self) -> None:
        self._pairs = installed_pairs()
        if not self._pairs:
            raise SetupError(
                "WESCHEDULE_TRANSLATOR is apertium, but no Apertium language pair is installed. "
                "On Debian or Ubuntu: apt install apertium apertium-eng-spa"
            )

    def translate(self, texts: Sequence[str], language: str, deadline: Deadline) -> list[str]:
        language = language.partition("-")[0]
        inward = [pair for pair in self._pairs if pair.target == language]
        if not inward:
            raise ProviderError(f"No installed pair translates into {language}.")
        readings = [_read(pair, texts, deadline) for pair in inward]
        # A pair that leads out of the language recognises what is written in it already. It comes
        # first, so that it wins a tie.
        if outward := next((pair for pair in self._pairs if pair.source == language), None):
            own = zip(texts, _read(outward, texts, deadline), strict=True)
            readings.insert(0, [_Reading(text, reading.unknown_words) for text, reading in own])
        return [_best(text, rivals) for text, *rivals in zip(texts, *readings, strict=True)]


def _best(text: str, rivals: Sequence[_Reading]) -> str:
    best = min(rivals, key=lambda reading: reading.unknown_words)
    is_another_language = best.unknown_words > len(_WORD.findall(text)) / 2
    return text if is_another_language else best.translation


def _read(pair: Pair, texts: Sequence[str], deadline: Deadline) -> list[_Reading]:
    """Each line is a unit of its own, so that no word moves to another line or message."""
    lines = [line for text in texts for line in text.split("\n")]
    stream = "".join(f"{_encoded(line.strip())}[]\0" for line in lines)
    units = _run(pair, stream, deadline).split("\0")
    if len(units) <= len(lines):
        raise ProviderError(f"{pair.mode} stopped early.")
    decoded = map(_decoded, lines, units)
    readings = []
    for text in texts:
        translations, unknown = zip(*(next(decoded) for _ in text.split("\n")), strict=True)
        readings.append(_Reading("\n".join(translations), sum(unknown)))
    return readings


def _encoded(line: str) -> str:
    return _RESERVED.sub(lambda signs: "[" + _ESCAPED.sub(r"\\\g<0>", signs[0]) + "]", line)


def _decoded(line: str, unit: str) -> _Reading:
    unknown = sum(1 for sign in _OUTPUT.finditer(unit) if sign["unknown"])
    marked = _OUTPUT.sub(lambda sign: sign["passed"] or "", unit)
    # Where a word has no counterpart, its two spaces remain.
    plain = re.sub(r" {2,}", " ", re.sub(r"\\(.)", r"\1", marked)).strip()
    return _Reading(line.replace(line.strip(), plain, 1), unknown)


def _run(pair: Pair, stream: str, deadline: Deadline) -> str:
    command = ["apertium", "-z", "-f", "none", pair.mode]
    pipe = subprocess.PIPE
    try:
        # The command is a pipeline of a dozen processes, and a session of its own ends them all.
        with subprocess.Popen(
            command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, start_new_session=True
        ) as process:
            try:
                output, _ = process.communicate(stream.encode(), deadline.seconds_left)
            except subprocess.TimeoutExpired:
                with suppress(ProcessLookupError):
                    os.killpg(process.pid, signal.SIGKILL)
                raise ProviderError(f"{pair.mode} took too long.") from None
    except OSError as error:
        raise ProviderError(f"Cannot run apertium: {error.strerror}.") from None
    if process.returncode:
        raise ProviderError(f"{pair.mode} ended with status {process.returncode}.")
    return output.decode(errors="replace")
