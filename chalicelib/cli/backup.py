"""`weschedule backup` and `weschedule restore`"""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import click
from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

from chalicelib.actions.transfer import backup_series, backups
from chalicelib.cli.base import console, weschedule, with_settings
from chalicelib.domain.core.errors import SetupError
from chalicelib.services import DATABASE_FILE, Services
from chalicelib.settings import Settings


@weschedule.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--keep", "backup_keep", type=int, help="How many a folder keeps.  [default: 7]")
@click.option("--allow-missing", is_flag=True, help="Succeed even if attached files are lost.")
@with_settings
def backup(settings: Settings, file: Path, allow_missing: bool) -> None:
    """Write all data and attachments to FILE, and verify it. A local server may be running.

    If FILE is a folder, it gets a dated backup and keeps the last few.
    """
    if not settings.table and not (settings.data / DATABASE_FILE).exists():
        raise SetupError(f"There is no data in {settings.data}. Name the folder with --data.")
    if not file.parent.is_dir():
        raise SetupError(f"There is no folder {file.parent} to write the backup in.")
    services = Services(settings)
    with _bar("Backing up") as progress:
        if file.is_dir():
            file, manifest = backup_series.add(
                services, file, progress, allow_missing=allow_missing
            )
        else:
            manifest = backups.back_up(services, file, progress, allow_missing=allow_missing)
    console.print(f"Wrote {manifest.items:,} items and {manifest.files:,} files to {file}.")
    _warn_of(manifest.missing_files)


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
    _warn_of(manifest.missing_files)


def _warn_of(missing: int) -> None:
    if missing:
        click.echo(f"Files that were already lost, and are not in it: {missing:,}.", err=True)


@contextmanager
def _bar(label: str) -> Iterator[backups.Progress]:
    errors = Console(stderr=True)
    columns = (label, BarColumn(), MofNCompleteColumn(), TimeElapsedColumn())
    with Progress(*columns, console=errors, transient=True, disable=not errors.is_terminal) as bar:
        task = bar.add_task(label, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
