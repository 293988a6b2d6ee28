"""`weschedule backup` and `weschedule restore`"""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import click
from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

from chalicelib.actions.transfer import backups
from chalicelib.cli.base import console, weschedule, with_settings
from chalicelib.domain.core.errors import SetupError
from chalicelib.services import DATABASE_FILE, Services
from chalicelib.settings import Settings


@weschedule.command()
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@with_settings
def backup(settings: Settings, file: Path) -> None:
    """Write all data and attachments to FILE. A local server may be running."""
    if not settings.table and not (settings.data / DATABASE_FILE).exists():
        raise SetupError(f"There is no data in {settings.data}. Name the folder with --data.")
    if not file.parent.is_dir():
        raise SetupError(f"There is no folder {file.parent} to write the backup in.")
    with _bar("Backing up") as progress:
        manifest = backups.back_up(Services(settings), file, progress)
    console.print(f"Wrote {manifest.items:,} items and {manifest.files:,} files to {file}.")


@weschedule.command()
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@with_settings
def restore(settings: Settings, file: Path) -> None:
    """Fill an empty installation from FILE. It sends no notification again."""
    with _bar("Restoring") as progress:
        manifest = backups.restore(Services(settings), file, progress)
    console.print(
        f"Restored {manifest.items:,} items and {manifest.files:,} files,"
        f" as they were at {manifest.time:%Y-%m-%d %H:%M} UTC."
    )


@contextmanager
def _bar(label: str) -> Iterator[backups.Progress]:
    errors = Console(stderr=True)
    columns = (label, BarColumn(), MofNCompleteColumn(), TimeElapsedColumn())
    with Progress(*columns, console=errors, transient=True, disable=not errors.is_terminal) as bar:
        task = bar.add_task(label, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
