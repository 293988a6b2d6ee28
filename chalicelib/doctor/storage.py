"""Checks of the store. A missing store is not made, and an old one is not migrated."""

import shutil

from chalicelib.actions import setup
from chalicelib.actions.core.context import Context
from chalicelib.doctor.findings import Finding, failed, ok, warning
from chalicelib.domain.core.errors import Unavailable
from chalicelib.repos import disk
from chalicelib.repos.store.format import FORMAT_KEY, FORMAT_VERSION, stored_format
from chalicelib.services import DATABASE_FILE, Services

_LOW_DISK_BYTES = 500 * 1024**2


def store(services: Services) -> Finding:
    settings = services.settings
    place = f"the table {settings.table}" if settings.table else settings.data / DATABASE_FILE
    if not settings.table and not (settings.data / DATABASE_FILE).exists():
        return failed(
            f"There is no database at {place}.",
            "Name the server's folder with --data, or start `weschedule serve` once.",
        )
    if services.disk_is_full():
        return failed(disk.fullness(settings.data), "Make room on it. Until then nothing is saved.")
    try:
        services.open_store().get(FORMAT_KEY)
    except Unavailable as error:
        return failed(
            f"Cannot read {place}. {error}",
            "Check the table's name, the region and your AWS credentials, or else the disk.",
        )
    if not settings.table and shutil.disk_usage(settings.data).free < _LOW_DISK_BYTES:
        return warning(f"The disk of {place} has under 500 MB free.", "Make room on it.")
    return ok(f"The data is in {place}.")


def format_version(services: Services) -> Finding:
    found = stored_format(services.open_store())
    if found is None:
        return warning("The store has never been used.", "Start the server, or make an admin.")
    if found > FORMAT_VERSION:
        return failed(
            f"The data is in format {found}, and this release reads up to {FORMAT_VERSION}.",
            "Upgrade WeSchedule.",
        )
    if found < FORMAT_VERSION:
        return warning(
            f"The data is in format {found}; the next start migrates it to {FORMAT_VERSION}.",
            "Make a backup first, with the release that wrote it.",
        )
    return ok(f"The data is in format {found}, the current one.")


def background_work(services: Services) -> Finding:
    if setup.jobs_are_late(Context(services)):
        return failed(
            "Background work has waited for over five minutes.",
            "Start the server. On AWS, read the logs of the stream and sweep functions.",
        )
    return ok("No background work is overdue.")
