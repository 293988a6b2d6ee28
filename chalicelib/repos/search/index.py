"""A partition's index lies in that partition, and so goes with it.

It holds folded text. A release that folds differently must build it anew, under other keys.
"""

from chalicelib.domain.core.models import Entity
from chalicelib.domain.search.catalogue import Catalogue, IndexEverything, Packed
from chalicelib.domain.search.sheets import unpacked
from chalicelib.repos.core import backfills
from chalicelib.repos.core.layout import Ref, Span, stored
from chalicelib.repos.core.searched import INDEX
from chalicelib.repos.store import Key


def catalogue(partition: str) -> Ref[Catalogue]:
    return Ref(Catalogue, partition, f"{INDEX}CATALOGUE")


def sheet(span: Span[Entity], last: str) -> Ref[Packed]:
    return Ref(Packed, span.partition, f"{INDEX}SHEET#{span.prefix}{last}")


def volume(partition: str, id: str) -> Span[Packed]:
    return Span(Packed, partition, f"{INDEX}VOLUME#{id}#")


def page(partition: str, id: str, number: int) -> Ref[Packed]:
    return Ref(Packed, partition, f"{volume(partition, id).prefix}{number}")


def contents(partition: str, id: str) -> Ref[Packed]:
    """The last key of each of a volume's sheets, one to a line."""
    return Ref(Packed, partition, f"{volume(partition, id).prefix}CONTENTS")


def lasts_in(contents: Packed) -> list[str]:
    return unpacked(contents.data).decode().split("\n")


def holding(ref: Ref[Packed], data: str) -> Packed:
    return Packed(partition=ref.partition, name=ref.sort.removeprefix(INDEX), data=data)


def is_derived(key: Key) -> bool:
    """A backup leaves these out, since it is no snapshot. The restored site builds its own."""
    return key.sort.startswith(INDEX) or key == backfills.mark(IndexEverything.kind).key


stored(Catalogue, lambda it: catalogue(it.partition), sparse=True)
stored(Packed, lambda it: Ref(Packed, it.partition, INDEX + it.name))
