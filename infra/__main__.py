"""The commands behind `make deploy`, `teardown`, `cold-start` and `requirements`."""

import tempfile
from pathlib import Path

import click

from chalicelib.actions.accounts import first_admin
from chalicelib.actions.core.context import Context
from chalicelib.aws.stage import Stage
from chalicelib.cli.base import Commands, console
from chalicelib.services import Services
from infra import ROOT, cold_start, plan, requirements, teardown
from infra.account import Account
from infra.deploy import Deployment
from infra.progress import step


@click.group(cls=Commands)
def main() -> None:
    """Maintainers' tools for AWS."""


@main.command()
@click.argument("stage")
def deploy(stage: str) -> None:
    """Deploy a stage, or bring it up to date. After a failure, run it again."""
    wanted = plan.read(ROOT, stage)
    try:
        Deployment(ROOT, wanted).run()
    except BaseException:
        console.print(f"Stopped. `make deploy STAGE={stage}` is safe to run again.", style="red")
        raise
    console.print(f"\nWeSchedule is at https://{wanted.domain}", style="bold green")
    console.print(
        "\nMake the first admin:\n"
        f"  .venv/bin/weschedule admin create USERNAME --email ADDRESS --stage {stage}\n"
        "Check the installation:\n"
        f"  .venv/bin/weschedule doctor --stage {stage}\n"
        "Ship later changes to the Python code:\n"
        f"  .venv/bin/chalice deploy --stage {stage}\n"
        "Commit .chalice/, so that other maintainers can do that too. It holds no secret but\n"
        f"{stage}.env, which git ignores."
    )
    services = Services(Stage(stage).settings())
    if path := first_admin.link_path(Context(services)):
        console.print("\nOr make the first admin in the browser, by this one-time link:")
        console.print(f"  {services.link(path)}", style="bold")


@main.command("teardown")
@click.argument("stage")
@click.option("--delete-data", is_flag=True, help="Also delete the table and the attachments.")
def tear_down(stage: str, delete_data: bool) -> None:
    """Remove a stage from AWS. Its data stays, and a later deployment takes it up."""
    account = Account(plan.known_stage(ROOT, stage))
    fate = "DELETES ALL ITS DATA for good" if delete_data else "keeps its data"
    console.print(f"This removes {stage} from {account}, and {fate}.")
    if click.prompt("Type the stage's name to go on") != stage:
        raise click.Abort
    teardown.remove_site(ROOT, account)
    if delete_data:
        teardown.remove_data(account)
    else:
        console.print(f"The data is kept, in the stack {account.stage.part('data')}.")


@main.command("cold-start")
@click.option("--rounds", type=click.IntRange(min=1), default=21, show_default=True)
def measure_cold_start(rounds: int) -> None:
    """Package the app and time its import. Fails if the target is missed."""
    with tempfile.TemporaryDirectory() as scratch:
        with step("Packaging"):
            artifact = cold_start.package(Path(scratch))
        with step("Measuring"):
            times = cold_start.measure(artifact, Path(scratch), rounds)
        console.print(f"The zip has {artifact.stat().st_size / 1e6:.1f} MB.")
    for label, time in times._asdict().items():
        console.print(f"{label.replace('_', ' '):22} {time:5.0f} ms {time / times.libraries:6.2f}x")
    if times.app > cold_start.TARGET_RATIO * times.libraries:
        raise click.ClickException(f"The app's target is {cold_start.TARGET_RATIO}x.")


@main.command("requirements")
def write_requirements() -> None:
    """Pin Lambda's dependencies as they are installed here."""
    requirements.FILE.write_text(requirements.pinned())


if __name__ == "__main__":
    main()
