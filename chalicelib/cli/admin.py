"""`weschedule admin`"""

import sys

import click

from chalicelib.actions.accounts import accounts, second_factors
from chalicelib.actions.core.context import Context
from chalicelib.cli.base import console, weschedule, with_settings
from chalicelib.services import Services
from chalicelib.settings import Settings


@weschedule.group()
def admin() -> None:
    """Manage site admins."""


@admin.command()
@click.argument("username")
@click.option("--email", required=True, help="Their email address.")
@click.option("--name", help="Their name as others see it.  [default: the username]")
@click.option("--password-stdin", is_flag=True, help="Read the password from standard input.")
@with_settings
def create(
    settings: Settings, username: str, email: str, name: str | None, password_stdin: bool
) -> None:
    """Make a site admin. The server may be running."""
    if password_stdin:
        password = sys.stdin.readline().rstrip("\r\n")
    else:
        password = click.prompt("Password", hide_input=True, confirmation_prompt=True)
    ctx = Context(Services(settings))
    accounts.create_admin(ctx, username=username, email=email, password=password, name=name)
    console.print(f"{username} is a site admin, and can sign in now.")


@admin.command("reset-second-factor")
@click.argument("username")
@with_settings
def reset_second_factor(settings: Settings, username: str) -> None:
    """Free someone who is locked out: remove their one-time codes and passkeys.

    It ends their sessions, tells them by mail and goes in the audit log. The server may be running.
    """
    second_factors.reset_by_operator(Context(Services(settings)), username)
    console.print(f"{username} can sign in without a code now.")
