"""`weschedule serve`"""

import functools
import shlex
import sys
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import click
from rich.table import Table

from chalicelib.actions.accounts import first_admin
from chalicelib.actions.core.context import Context
from chalicelib.api.http import webapp
from chalicelib.cli.base import console, weschedule, with_settings
from chalicelib.repos import disk
from chalicelib.services import Services
from chalicelib.settings import Settings

if TYPE_CHECKING:
    from chalicelib.demo import SignIn
    from chalicelib.local.server import Server

DEMO_DATA = Path("demo-data")


@weschedule.command()
@click.option("--host", help="The address to listen on.  [default: 127.0.0.1]")
@click.option("--port", type=int, help="The port; 0 takes a free one.  [default: 8000]")
@click.option("--demo", is_flag=True, help="Serve a sample workspace, by default from ./demo-data.")
@click.option("--tls-cert", type=Path, metavar="FILE", help="Speak TLS 1.3 with this certificate.")
@click.option("--tls-key", type=Path, metavar="FILE", help="The certificate's key.")
@click.option("--redirect-port", type=int, help="Redirect HTTP on this port to HTTPS.")
@with_settings
def serve(settings: Settings, demo: bool) -> None:
    """Serve the API and the web app, and run background jobs."""
    from chalicelib.local.server import Server  # Other commands need not wait for the routes.

    server = Server(_for_the_demo(settings) if demo else settings)
    prepared = server.prepare(functools.partial(_prepare, demo=demo))
    server.run(when_ready=lambda: _announce(server, prepared))


def _for_the_demo(settings: Settings) -> Settings:
    from chalicelib.translate.apertium import installed_pairs

    if settings.stage:
        raise click.UsageError("--demo would fill the stage's table. Leave out one of the two.")
    if "data" not in settings.model_fields_set:
        settings = settings.but(data=DEMO_DATA)
    if settings.translator is None and installed_pairs():
        settings = settings.but(translator="apertium")
    return settings


class _Prepared(NamedTuple):
    first_admin_path: str | None
    sign_ins: list["SignIn"]


def _prepare(settings: Settings, *, demo: bool) -> _Prepared:
    services = Services(settings)
    services.check()
    sign_ins = []
    if demo:
        from chalicelib.demo import populate

        sign_ins = populate(services)
    return _Prepared(first_admin.link_path(Context(services)), sign_ins)


def _announce(server: "Server", prepared: _Prepared) -> None:
    settings = server.settings
    if prepared.sign_ins:
        table = Table("Username", "Password", "Name", "Role", title="Sample accounts")
        for sign_in in prepared.sign_ins:
            table.add_row(*sign_in)
        console.print(table)
    if not (webapp.folder() / "index.html").exists():
        console.print("The web app is not built, so only the API is served. Run `make web`.")
    place = f"the DynamoDB table {settings.table}" if settings.table else settings.data.resolve()
    console.print(f"Data is kept in {place}")
    if Services(settings).disk_is_full():
        console.print(f"{disk.fullness(settings.data)} Nothing can be saved.", style="bold red")
    if settings.backup_folder:
        console.print(f"Backups are kept in {settings.backup_folder.resolve()}")
    if prepared.first_admin_path:
        console.print(f"There is no site admin yet. To make one:\n  {_admin_command(settings)}")
        console.print(f"Or make one in the browser, by this one-time link to {settings.url}")
        console.print(f"  {settings.url}{prepared.first_admin_path}", style="bold")
    if settings.url != server.address:
        console.print(f"The public address is {settings.url}")
    if server.redirect_address:
        console.print(f"Redirecting to HTTPS from {server.redirect_address}")
    console.print(f"WeSchedule is running at {server.address}", style="bold green")


def _admin_command(settings: Settings) -> str:
    """As it can be typed in another terminal, where the virtualenv may not be active."""
    program = Path(sys.executable).with_name("weschedule")
    words = [str(program) if program.exists() else program.name, "admin", "create", "USERNAME"]
    words += ["--email", "ADDRESS", "--name", "NAME"]
    if not settings.table:
        words += ["--data", str(settings.data.resolve())]
    return shlex.join(words)
