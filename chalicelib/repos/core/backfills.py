"""The marks of the backfills that have been queued."""

from chalicelib.domain.core.backfills import BackfillMark
from chalicelib.repos.core.layout import Ref, stored


def mark(kind: str) -> Ref[BackfillMark]:
    return Ref(BackfillMark, "SITE", f"BACKFILL#{kind}")


stored(BackfillMark, lambda it: mark(it.kind))
