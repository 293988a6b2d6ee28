"""Which column holds which field: as the caller says, by its heading, or by what is in it."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from chalicelib.domain.core.errors import Invalid
from chalicelib.domain.core.text import excerpt, fold
from chalicelib.formats.tables.words import plain

Synonyms = Mapping[str, Sequence[str]]
"""For each field, its other headings, best first."""
Places = dict[str, list[int]]
"""For each field that the table has, the indexes of its columns."""

_NO_DIGITS = dict.fromkeys(map(ord, "0123456789"))


class Guess(NamedTuple):
    """How a field is known by its values, where no heading names it."""

    field: str
    fits: Callable[[str], object]
    share: float = 1
    """How many of the values must fit."""
    last_resort: bool = False
    """Only for a table of several columns, none of whose headings names what is needed."""
    overrules: bool = False
    """It takes a column from the field that its heading names, if every value fits."""
    doubtful: Callable[[str], object] = lambda _: False
    """Given a heading: such a column is taken only if no other fits."""


@dataclass(frozen=True)
class Layout:
    synonyms: Synonyms
    needed: Sequence[str]
    """A table must have one of these."""
    adding: Collection[str] = ()
    """The fields whose columns add up, such as Labels, Tags and Label 2."""
    guesses: Sequence[Guess] = ()
    own: Collection[Sequence[str]] = ()
    """The headers of this product's exports, whose cells are taken to the letter."""
    hidden: Collection[str] = ()
    """The fields that only one program's files have, which a person is not offered."""

    @cached_property
    def _headings(self) -> dict[str, list[str]]:
        return {name: [*map(plain, (name, *others))] for name, others in self.synonyms.items()}

    def named(self, headings: Sequence[str], chosen: Mapping[int, str | None]) -> Places:
        """A field that the caller gave a column takes no other, unless its columns add up."""
        places: Places = {}
        for at, name in sorted(chosen.items()):
            if name:
                places.setdefault(name, []).append(at)
        free = {at: plain(heading) for at, heading in enumerate(headings) if at not in chosen}
        for name, known in self._headings.items():
            if name in self.adding:
                found = [at for at, word in free.items() if word.translate(_NO_DIGITS) in known]
                found.sort(key=lambda at: known.index(free[at].translate(_NO_DIGITS)))
            else:
                given = set() if name in places else set(free.values())
                best = next((word for word in known if word in given), None)
                found = [at for at, word in free.items() if word == best]
            for at in found:
                places.setdefault(name, []).append(at)
                del free[at]
        return places

    def is_met(self, places: Places) -> bool:
        return not places.keys().isdisjoint(self.needed)

    def guessed(
        self,
        places: Places,
        headings: Sequence[str],
        samples: Sequence[Sequence[str]],
        chosen: Mapping[int, str | None],
    ) -> Places:
        """`places`, and the fields that `samples`, which are each column's values, give away."""
        places, is_lost = dict(places), not self.is_met(places) and len(samples) > 1
        for guess in self.guesses:
            if guess.field in places or (guess.last_resort and not is_lost):
                continue
            taken = {at for columns in places.values() for at in columns}
            fitting = [
                at
                for at, values in enumerate(samples)
                if values and at not in chosen and (guess.overrules or at not in taken)
                if _share(guess, values) >= (1 if at in taken else guess.share)
            ]
            if fitting := [at for at in fitting if not guess.doubtful(headings[at])] or fitting:
                # A group's own address is the same in every row, and its members' are not.
                best = max(fitting, key=lambda at: (len(set(samples[at])), -at))
                rest = {name: [at for at in them if at != best] for name, them in places.items()}
                places = {name: them for name, them in rest.items() if them} | {guess.field: [best]}
        return places

    def chosen(
        self, corrections: Mapping[str, str | None], headings: Sequence[str]
    ) -> dict[int, str | None]:
        """The caller's `columns`, by index."""
        fields = {plain(name): name for name in self.synonyms}
        found: dict[int, str | None] = {}
        for column, name in corrections.items():
            if name and plain(name) not in fields:
                offered = ", ".join(self.offered)
                raise Invalid(f'"{name}" is not a field. Use {offered}.', field="columns")
            found |= dict.fromkeys(_indexes(column, headings), fields.get(plain(name or "")))
        return found

    @property
    def offered(self) -> tuple[str, ...]:
        return tuple(name for name in self.synonyms if name not in self.hidden)


def _share(guess: Guess, values: Sequence[str]) -> float:
    return sum(bool(guess.fits(value)) for value in values) / len(values)


def _indexes(column: str, headings: Sequence[str]) -> list[int]:
    if column.isascii() and column.isdigit() and 1 <= int(column) <= len(headings):
        return [int(column) - 1]
    if found := [at for at, heading in enumerate(headings) if fold(heading) == fold(column)]:
        return found
    raise Invalid(f'The file has no column "{excerpt(column, 60)}".', field="columns")
