"""The `weschedule` command. A module here adds a subcommand with `@weschedule.command()`."""

from chalicelib import discovery
from chalicelib.cli.base import weschedule


def main() -> None:
    discovery.modules(__name__)
    weschedule(prog_name="weschedule")
