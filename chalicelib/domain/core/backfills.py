"""Work that brings an earlier release's data up to date while the site runs."""

from chalicelib.domain.core.jobs import Work
from chalicelib.domain.core.models import Entity


class Backfill(Work):
    """Each subclass is queued once for a store, with its fields at their defaults.

    It may also meet data that is already up to date.
    """


class BackfillMark(Entity):
    kind: str
