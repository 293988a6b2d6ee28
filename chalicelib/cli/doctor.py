"""`weschedule doctor`"""

from rich.text import Text

from chalicelib.cli.base import console, weschedule, with_settings
from chalicelib.settings import Settings

_STYLES = {"ok": "green", "warning": "yellow", "failed": "bold red"}


@weschedule.command()
@with_settings
def doctor(settings: Settings) -> None:
    """Check an installation, and say how to mend it. Ends with status 1 if a check fails."""
    from chalicelib.doctor.examination import findings  # Keeps boto3 out of the server's memory.

    healthy = True
    for subject, finding in findings(settings):
        verdict = (f"{finding.verdict:8}", _STYLES[finding.verdict])
        console.print(Text.assemble(verdict, (f"{subject:12}", "bold"), finding.fact))
        if finding.remedy:
            console.print(f"{'':20}{finding.remedy}")
        healthy = healthy and finding.verdict != "failed"
    if not healthy:
        raise SystemExit(1)
