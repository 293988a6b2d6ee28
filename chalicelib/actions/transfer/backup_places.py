"""Where a backup may be written, and the note of where the last one was."""

from contextlib import suppress
from datetime import datetime
from pathlib import Path

from chalicelib.domain.core.errors import SetupError
from chalicelib.domain.core.models import Model
from chalicelib.services import DATABASE_FILE, RELAY_FOLDER, SECRET_FILE
from chalicelib.settings import Settings

INCOMPLETE = ".incomplete"

_NOTE_FILE = "last-backup.json"
_DATABASE_FILES = [DATABASE_FILE + ending for ending in ("", "-wal", "-shm", "-journal")]
_IN_USE = [*_DATABASE_FILES, SECRET_FILE, RELAY_FOLDER, _NOTE_FILE, "files"]


class Taken(Model):
    path: Path
    time: datetime
    whole: bool


def require_harmless(settings: Settings, path: Path) -> None:
    """A backup replaces an older one or an empty file, and nothing else."""
    from chalicelib.formats import backup

    if any(path.resolve().is_relative_to((settings.data / one).resolve()) for one in _IN_USE):
        raise SetupError(f"{path} is part of the data itself. Give the backup another name.")
    if path.exists() and not (path.is_file() and backup.may_replace(path)):
        raise SetupError(f"{path} exists and is not a backup. Give the backup another name.")


def incomplete(path: Path) -> Path:
    """The name for one that lacks files, so that it never takes the place of a whole one."""
    return path.with_name(path.stem + INCOMPLETE + path.suffix)


def note(settings: Settings, taken: Taken) -> None:
    """A backup is good even if the data's own disk has no room for this."""
    if not settings.stage:
        with suppress(OSError):
            (settings.data / _NOTE_FILE).write_text(taken.model_dump_json())


def noted(settings: Settings) -> Taken | None:
    with suppress(OSError, ValueError):
        return Taken.model_validate_json((settings.data / _NOTE_FILE).read_text())
    return None
