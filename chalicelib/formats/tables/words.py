"""What the words in a cell mean, in English, Spanish, German and French."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence

from chalicelib.domain.core.text import MAX_NAME, fold, searchable
from chalicelib.domain.transfer.mappings import VALUES_SHOWN, ValueUse

ADDRESS = re.compile(r"[^\s<>@,;:]{1,64}@[^\s<>@,;:.]+(?:\.[^\s<>@,;:.]+)+")
_ACCENTS = dict.fromkeys([*range(0x300, 0x370), *range(0x591, 0x5BE), *range(0x64B, 0x660)])


def plain(text: str) -> str:
    """The form in which two headings, or two keywords, are the same."""
    return "".join(filter(str.isalnum, searchable(text[:100])))


def unaccented(text: str) -> str:
    """Less than `searchable`: a date's dashes mean something. Origins rest on it as it is."""
    if text.isascii():
        return text.lower()
    decomposed = unicodedata.normalize("NFKD", text.casefold())
    return unicodedata.normalize("NFC", decomposed.translate(_ACCENTS)).casefold()


def listed(cell: str) -> list[str]:
    return [part.strip() for part in re.split(r"[,;\n]", cell) if part.strip()]


def names(*lines: str) -> tuple[str, ...]:
    return tuple(name for line in lines for name in listed(line))


def _keywords(*lines: str) -> frozenset[str]:
    return frozenset(map(plain, names(*lines)))


_YES = _keywords("yes, y, true, 1, x, checked, sí, verdadero, ja, j, wahr, oui, vrai, ein")
_NO = _keywords("no, n, false, 0, unchecked, falso, nein, falsch, non, faux, aus")
_TICKS = frozenset("✓✔✅☑☒🗹")
_NUMBERING = re.compile(r"^[0-9]{1,2} ?[-.):] ?")
NOTHING = _keywords("n/a, none, null, nan, tbd, tba") | {""}
TO_DO = _keywords(
    "to do, open, opened, reopened, new, not started, not done, incomplete, pending, needs action",
    "por hacer, pendiente, abierto, abierta, nuevo, nueva, sin empezar, no iniciado, no iniciada",
    "offen, neu, zu erledigen, zu tun, nicht begonnen, nicht gestartet, unerledigt",
    "à faire, ouvert, ouverte, nouveau, non démarré, non démarrée, non commencé, pas commencé",
)
DOING = _keywords(
    "doing, in progress, started, ongoing, wip",
    "en curso, en progreso, en proceso, haciendo",
    "in Arbeit, in Bearbeitung, begonnen, läuft, wird ausgeführt",
    "en cours",
)
DONE = _keywords(
    "done, complete, completed, closed, finished, resolved, fixed, merged",
    "hecho, hecha, listo, completado, completada, terminado, terminada, finalizado, finalizada",
    "cerrado, cerrada, resuelto, resuelta",
    "erledigt, fertig, abgeschlossen, geschlossen, gelöst, beendet",
    "fait, faite, fini, finie, terminé, terminée, terminé(e), fermé, fermée, résolu, achevé, clos",
)
_COLORS = {
    "green": "#2f9e44",
    "yellow": "#f59f00",
    "orange": "#e8590c",
    "red": "#e03131",
    "purple": "#9c36b5",
    "blue": "#228be6",
    "sky": "#15aabf",
    "lime": "#74b816",
    "pink": "#d6336c",
    "black": "#495057",
}


def truth(cell: str) -> bool | None:
    """None if it says neither yes nor no. An empty cell says no."""
    word = plain(cell)
    if not word:
        return not _TICKS.isdisjoint(cell)
    return True if word in _YES else False if word in _NO else None


def trello_color(name: str) -> str | None:
    """Its light and dark shades, such as `red_dark`, are the colour itself."""
    return _COLORS.get(plain(name.partition("_")[0]))


class Meanings:
    """What a file's statuses or roles become: as the caller chose, or else as is usual."""

    def __init__(self, chosen: Mapping[str, str | None] | None, usual: Callable[[str], str]):
        self._chosen = {fold(value): it.strip() for value, it in (chosen or {}).items() if it}
        self._usual = usual

    def __call__(self, value: str) -> str:
        return self._chosen.get(fold(value)) or self._usual(value)

    def is_chosen(self, value: str) -> bool:
        return fold(value) in self._chosen

    def uses(self, values: Iterable[str]) -> tuple[ValueUse, ...]:
        counts = Counter(value for value in values if 0 < len(value) <= MAX_NAME)
        first = list(counts.items())[:VALUES_SHOWN]
        return tuple(ValueUse(value=it, count=count, meaning=self(it)) for it, count in first)


def usual_status(statuses: Sequence[str]) -> Callable[[str], str]:
    """Finds the one of a board's statuses that a word means. The last is for what is done."""
    by_name = {fold(name): name for name in statuses}
    by_word = dict.fromkeys(DONE, statuses[-1]) if statuses else {}
    for name in reversed(statuses):
        kind = next((words for words in (TO_DO, DOING) if plain(name) in words), ())
        by_word |= dict.fromkeys(kind, name)
    # Punctuation tells C++ from C#, so only the words that are known are compared without it.
    by_word |= {plain(name): name for name in statuses if plain(name) in by_word}

    def meaning(value: str) -> str:
        word = "done" if value in _TICKS else plain(_NUMBERING.sub("", value))
        return by_name.get(fold(value)) or by_word.get(word, value)

    return meaning
