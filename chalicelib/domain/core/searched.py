"""What an entity shows to a search, and how the index hears that this has changed."""

from datetime import datetime
from typing import NamedTuple

from chalicelib.domain.core.jobs import Work
from chalicelib.domain.core.models import Entity, Model

INDEXED_AT_ONCE = 64


class Words(NamedTuple):
    texts: tuple[str, ...]
    time: datetime
    people: tuple[str, ...] = ()
    """The oids of those by whom it is."""
    has_file: bool = False


class KeyRange(Model):
    """Sort keys that share a prefix, by what follows it. Both ends are included."""

    prefix: str
    first: str
    last: str

    def holds(self, cursor: str) -> bool:
        return self.first <= cursor <= self.last


class Rewritten(Entity):
    """The words at these keys may differ from the index's. A search reads them directly."""

    partition: str
    id: str
    ranges: tuple[KeyRange, ...]


class IndexBehind(Work):
    kind = "index_behind"
    partition: str

    @property
    def job_id(self) -> str:
        return f"index-{self.partition}"
