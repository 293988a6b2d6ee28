"""A folder of dated backups, of which the last few are kept."""

import fcntl
import re
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import TYPE_CHECKING

from chalicelib.actions.transfer import backups
from chalicelib.actions.transfer.backup_places import INCOMPLETE, Taken, require_harmless
from chalicelib.domain.core.errors import SetupError
from chalicelib.services import Services

if TYPE_CHECKING:
    from chalicelib.formats.backup import Manifest

_TIME = "%Y%m%dT%H%M%SZ"
_NAME = re.compile(rf"weschedule-(\d{{8}}T\d{{6}}Z)({re.escape(INCOMPLETE)})?\.zip")


def add(
    services: Services, folder: Path, progress: backups.Progress, *, allow_missing: bool = False
) -> tuple[Path, "Manifest"]:
    """Older ones go only once the new one has been verified."""
    path = folder / f"weschedule-{services.clock.now():{_TIME}}.zip"
    require_harmless(services.settings, path)
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    with _alone(folder):
        for abandoned in folder.glob(".weschedule-*.zip.*"):
            abandoned.unlink()
        try:
            manifest = backups.back_up(services, path, progress, allow_missing=allow_missing)
        except backups.Incomplete:
            _prune(services, folder, whole=False)
            raise
        _prune(services, folder, whole=True)
    return path, manifest


def listed(services: Services, folder: Path) -> list[Taken]:
    """Newest first. One from the future was dated by a wrong clock, and is left alone."""
    found = [
        Taken(path=path, time=_time(name[1]), whole=not name[2])
        for path in folder.glob("weschedule-*.zip")
        if (name := _NAME.fullmatch(path.name))
    ]
    now = services.clock.now()
    return sorted((one for one in found if one.time <= now), key=lambda one: now - one.time)


def time_to_next(services: Services, folder: Path) -> timedelta:
    """Negative once it is due. It goes by the folder, so a restart neither skips nor adds one."""
    newest = next(iter(listed(services, folder)), None)
    if newest is None:
        return timedelta.min
    return newest.time + timedelta(hours=services.settings.backup_hours) - services.clock.now()


def _prune(services: Services, folder: Path, *, whole: bool) -> None:
    """Each kind is counted by itself, so incomplete ones never push a whole one out."""
    alike = [one for one in listed(services, folder) if one.whole == whole]
    for old in alike[services.settings.backup_keep :]:
        old.path.unlink()


def _time(text: str) -> datetime:
    return datetime.strptime(text, _TIME).replace(tzinfo=UTC)


@contextmanager
def _alone(folder: Path) -> Iterator[None]:
    with (folder / ".lock").open("w") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise SetupError(f"Another backup is being written to {folder}.") from None
        yield
