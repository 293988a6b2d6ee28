"""How much the site stores, and the operator's cap on its files."""

import shutil
from collections import Counter
from contextlib import suppress
from datetime import timedelta
from typing import NamedTuple

from chalicelib.actions.core import quotas
from chalicelib.actions.core.context import Context
from chalicelib.domain.core.errors import TooLarge
from chalicelib.domain.core.quotas import Quota, Usage
from chalicelib.domain.core.uploads import MEGABYTE
from chalicelib.services import DATABASE_FILE, Services

_MEASURED_EVERY = timedelta(minutes=5)


class Measure(NamedTuple):
    """In bytes."""

    by_folder: Counter[str]
    cap: int | None
    database: int | None
    free: int | None

    @property
    def files(self) -> int:
        return self.by_folder.total()


def read(ctx: Context) -> Measure:
    ctx.actor.require_admin("see the site's storage")
    return measure(ctx.services)


def measure(services: Services) -> Measure:
    """It lists every file."""
    settings, by_folder = services.settings, Counter[str]()
    for key, size in services.files.list():
        by_folder[key.partition("/")[0]] += size
    database = free = None
    with suppress(FileNotFoundError):
        if not settings.table:
            database = sum(one.stat().st_size for one in settings.data.glob(f"{DATABASE_FILE}*"))
        if settings.uses_disk:
            free = shutil.disk_usage(settings.data).free
    cap = settings.max_storage_mb and settings.max_storage_mb * MEGABYTE
    return Measure(by_folder, cap, database, free)


def reserving(ctx: Context, size: int) -> Usage | None:
    """The change that makes room for a file. Between two measurements, uploads are added up."""
    if not (megabytes := ctx.settings.max_storage_mb):
        return None
    refusal = f"This file does not fit in the site's {megabytes:,} MB of storage. Ask a site admin."
    quota = Quota("storage", megabytes * MEGABYTE, _MEASURED_EVERY, refusal)
    usage = quotas.so_far(ctx, quota, "site")
    if not usage.version:
        usage = usage.but(spent=measure(ctx.services).files)
    if usage.spent + size <= quota.limit:
        return usage.but(spent=usage.spent + size)
    if not usage.version:
        ctx.commit(usage)  # So that the next refusal need not measure again.
    raise TooLarge(refusal, code="storage_full")
