"""Runs the chosen measurements, each in a scratch folder on the checkout's own disk."""

import importlib
import os
import platform
import tempfile
from pathlib import Path

import click

PARTS = ("tasks", "scale", "crowd", "imports", "cost")


@click.command()
@click.argument("parts", nargs=-1, type=click.Choice(PARTS))
def main(parts: tuple[str, ...]) -> None:
    """Measure PARTS, or everything, and print the results as Markdown."""
    click.echo(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    # Not the system's temporary folder, which may be in memory and make every write look fast.
    build = Path("build").absolute()
    build.mkdir(exist_ok=True)
    for name in parts or PARTS:
        part = importlib.import_module(f"bench.{name}")
        click.echo(f"\n## {part.__doc__}")
        with tempfile.TemporaryDirectory(dir=build, prefix="bench-") as scratch:
            for paragraph in part.measure(Path(scratch)):
                click.echo(f"\n{paragraph}")


main()
