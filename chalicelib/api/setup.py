"""What a site's admin has still to set up."""

from datetime import datetime

from pydantic import Field

from chalicelib.actions import setup
from chalicelib.actions.core.context import Context
from chalicelib.api.http.replies import View
from chalicelib.api.http.routes import Routes

routes = Routes("Site")


class SetupCheckView(View):
    subject: setup.Subject
    verdict: setup.Verdict
    state: str = Field(description="What was found, such as `never` for backups. More may come.")
    value: str | None = Field(description="The site's address, or the translation provider.")
    time: datetime | None = Field(description="When the last backup was taken.")


class SetupView(View):
    stage: str | None = Field(description="Its name on AWS. Null on one machine.")
    checks: list[SetupCheckView]


@routes.get("/setup")
def read(ctx: Context) -> SetupView:
    """What is set up and what is not, by the settings and the store. For site admins."""
    checks = [SetupCheckView(**check._asdict()) for check in setup.checks(ctx)]
    return SetupView(stage=ctx.settings.stage, checks=checks)
