"""What the subcommands share: their group, their settings, and how they fail."""

import functools
from collections.abc import Callable
from pathlib import Path

import click
from botocore.exceptions import BotoCoreError, ClientError
from rich.console import Console

from chalicelib import __version__
from chalicelib.aws.stage import Stage
from chalicelib.domain.core.errors import AppError, SetupError
from chalicelib.observability import logger
from chalicelib.repos import disk
from chalicelib.settings import Settings

# Markup is off because names and paths are printed; lines are left whole for scripts to read.
console = Console(markup=False, highlight=False, soft_wrap=True)


class Commands(click.Group):
    """Ends a failure that the operator can mend with one line and status 1, not a traceback."""

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except (AppError, SetupError, BotoCoreError, ClientError) as error:
            raise click.ClickException(str(error)) from error
        except BrokenPipeError:
            raise
        except OSError as error:
            place = f": {error.filename}" if error.filename else ""
            cause = "The disk is full" if error.errno in disk.FULL else error.strerror or error
            raise click.ClickException(f"{cause}{place}") from error


@click.group(cls=Commands)
@click.version_option(__version__)
def weschedule() -> None:
    """Run and look after a WeSchedule workspace.

    Settings come from WESCHEDULE_* variables; an option overrides its variable.
    """


def with_settings(command: Callable[..., None]) -> Callable[..., None]:
    """Add `--data` and `--stage`, and pass the command `settings`.

    An option that has a setting's name goes into `settings` instead of reaching the command.
    """

    @click.option("--data", type=Path, metavar="DIR", help="The data folder.  [default: ./data]")
    @click.option("--stage", metavar="NAME", help="Work on this stage, deployed on AWS.")
    @functools.wraps(command)
    def run(**options: object) -> None:
        named = {name: options.pop(name) for name in Settings.model_fields if name in options}
        given = {name: value for name, value in named.items() if value is not None}
        settings = Settings.from_environment(**given)
        if settings.stage:
            settings = Stage(settings.stage).settings(**given)
        logger.setLevel(settings.log_level.upper())
        command(settings=settings, **options)

    return run
