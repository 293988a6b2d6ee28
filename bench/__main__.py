"""Runs the chosen measurements, each in a scratch folder on the checkout's own disk."""

import importlib
import os
import platform
import tempfile
import time
from pathlib import Path

import click

PARTS = ("tasks", "scale", "search", "live", "idle", "crowd", "imports", "history", "cost")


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
        before, started = _ticks(), time.monotonic()
        with tempfile.TemporaryDirectory(dir=build, prefix="bench-") as scratch:
            for paragraph in part.measure(Path(scratch)):
                click.echo(f"\n{paragraph}")
        spent = [now - then for now, then in zip(_ticks(), before, strict=True)]
        seconds, stolen = time.monotonic() - started, spent[-1] / sum(spent)
        click.echo(f"\nThis took {seconds:.0f} s, of which the host took {stolen:.0%}.")


def _ticks() -> list[int]:
    """Processor time by use. The last is what a hypervisor stole, which inflates every figure."""
    return [int(ticks) for ticks in Path("/proc/stat").read_text().split()[1:9]]


main()
