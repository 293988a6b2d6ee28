"""Checks of what runs out or grows old: room, and the last backup."""

from datetime import timedelta

from chalicelib.actions import setup
from chalicelib.actions.core import storage
from chalicelib.doctor.findings import Finding, failed, ok, warning
from chalicelib.domain.core.uploads import MEGABYTE
from chalicelib.services import Services

_NEARLY_FULL = 0.9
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
    state, last = setup.last_backup(services)
    if state == "absent":
        return failed(f"There is no backup in {services.settings.backup_folder}.", _READ_THE_LOG)
    if last is None:
        return warning("No backup has been taken.", _SCHEDULE)
    fact = f"The last backup is {_age(services.clock.now() - last.time)} old: {last.path}"
    if state == "incomplete":
        return failed(f"{fact} lacks files.", "Run `weschedule backup`, which names them.")
    if state == "late":
        return failed(fact, _READ_THE_LOG)
    return warning(fact, _SCHEDULE) if state == "old" else ok(fact)


def _size(size: int) -> str:
    return f"{size / MEGABYTE:,.1f} MB"


def _age(age: timedelta) -> str:
    if age >= timedelta(days=2):
        return f"{age.days} days"
    hours, minutes = divmod(age // timedelta(minutes=1), 60)
    return f"{hours} h {minutes} min" if hours else f"{minutes} min"
