"""Tell the maintainer what is going on."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

from chalicelib.cli.base import console


@contextmanager
def step(title: str) -> Iterator[None]:
    console.print(title, style="bold")
    started = time.monotonic()
    with console.status(""):
        yield
    minutes, seconds = divmod(round(time.monotonic() - started), 60)
    console.print(f"  done in {minutes}:{seconds:02}", style="green")


def detail(line: str) -> None:
    console.print(f"  {line}", style="dim")


def warn(line: str) -> None:
    console.print(f"  {line}", style="yellow")
