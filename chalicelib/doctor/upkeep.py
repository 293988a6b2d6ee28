"""Checks of what runs out or grows old: room, and the last backup."""

from datetime import timedelta

from chalicelib.actions.core import storage
from chalicelib.actions.transfer import backup_places, backup_series
from chalicelib.doctor.findings import Finding, failed, ok, warning
from chalicelib.domain.core.uploads import MEGABYTE
from chalicelib.services import Services

_NEARLY_FULL = 0.9
_OLD = timedelta(days=7)
_SCHEDULE = "Set WESCHEDULE_BACKUP_FOLDER, or run `weschedule backup`."
_READ_THE_LOG = "The server takes them. See that it runs, and read its log."


def room(services: Services) -> Finding:
    found = storage.measure(services)
    fact = f"Files take {_size(found.files)}" + (f" of {_size(found.cap)}" if found.cap else "")
    if found.database is not None:
        fact += f", and the database {_size(found.database)}"
    fact += "." if found.free is None else f". The disk has {_size(found.free)} free."
    if found.cap and found.files >= found.cap * _NEARLY_FULL:
        return warning(fact, "Raise WESCHEDULE_MAX_STORAGE_MB, or delete files.")
    return ok(fact)


def last_backup(services: Services) -> Finding:
    settings = services.settings
    folder = settings.backup_folder
    if folder:
        last = next(iter(backup_series.listed(services, folder)), None)
    else:
        last = backup_places.noted(settings)
    if last is None and folder:
        return failed(f"There is no backup in {folder}.", _READ_THE_LOG)
    if last is None:
        return warning("No backup has been taken.", _SCHEDULE)
    age = services.clock.now() - last.time
    fact = f"The last backup is {_age(age)} old: {last.path}"
    if not last.whole:
        return failed(f"{fact} lacks files.", "Run `weschedule backup`, which names them.")
    if folder and age > 2 * timedelta(hours=settings.backup_hours):
        return failed(fact, _READ_THE_LOG)
    return warning(fact, _SCHEDULE) if age > _OLD and not folder else ok(fact)


def _size(size: int) -> str:
    return f"{size / MEGABYTE:,.1f} MB"


def _age(age: timedelta) -> str:
    if age >= timedelta(days=2):
        return f"{age.days} days"
    hours, minutes = divmod(age // timedelta(minutes=1), 60)
    return f"{hours} h {minutes} min" if hours else f"{minutes} min"
