import shutil
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from bench import processes
from chalicelib import discovery
from chalicelib.demo import populate
from chalicelib.services import Services
from chalicelib.settings import Settings
from screenshots import ROOT, Studio, chromium

_AREAS = {one.__name__.rpartition(".")[2]: one for one in discovery.modules("screenshots")}


@click.command()
@click.argument("areas", nargs=-1, type=click.Choice(list(_AREAS)))
def main(areas: tuple[str, ...]) -> None:
    """Retake the pictures in docs/guide/images: all of them, or those of some areas."""
    if not (ROOT / "web/dist/index.html").exists():
        raise click.ClickException("Build the web app first: `make web`.")
    with TemporaryDirectory(prefix="weschedule-screenshots-") as folder, chromium() as browser:
        demo = Path(folder, "demo")
        passwords = _fill(demo)
        for area in dict.fromkeys(areas or _AREAS):
            # A copy each, because even looking changes things: an opened chat is no longer unread.
            data = shutil.copytree(demo, Path(folder, "areas", area))
            with (
                processes.weschedule(data, "--demo") as server,
                closing(Studio(browser, f"http://127.0.0.1:{server.port}", passwords)) as studio,
            ):
                _AREAS[area].take(studio)


def _fill(data: Path) -> dict[str, str]:
    """Make the demo in this folder. Returns its passwords, by username."""
    services = Services(Settings.model_validate({"data": data}))
    with closing(services.store):
        return {one.username: one.password for one in populate(services)}


if __name__ == "__main__":
    main(prog_name="python -m screenshots")
