"""Queues the backfills that a store has not had."""

from contextlib import suppress

from chalicelib import discovery
from chalicelib.actions.core.context import Context
from chalicelib.domain.core.backfills import Backfill, BackfillMark
from chalicelib.domain.core.models import Entity
from chalicelib.repos.accounts import accounts
from chalicelib.repos.core import backfills
from chalicelib.repos.core.changes import Absent
from chalicelib.repos.core.layout import Ref
from chalicelib.repos.store import LostRace
from chalicelib.repos.store.format import RESTORING_KEY
from chalicelib.services import Services


def queue(services: Services) -> None:
    discovery.modules("chalicelib.actions")
    ctx, known = Context(services), Backfill.__subclasses__()
    had = {mark.kind for mark in ctx.db.get_all(backfills.mark(one.kind) for one in known)}
    wanted = [one for one in known if one.kind not in had]
    # A store with no account stays unmarked, because an older backup may yet be restored into it.
    if not (wanted and accounts.any_exists(ctx.db)):
        return
    with suppress(LostRace):
        ctx.commit(
            *(one() for one in wanted),
            *(BackfillMark(kind=one.kind) for one in wanted),
            Absent(Ref(Entity, *RESTORING_KEY)),
        )
