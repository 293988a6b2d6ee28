"""What one Lambda container keeps between invocations."""

import os
from functools import cache

from chalicelib.aws.stage import Stage
from chalicelib.observability import logger
from chalicelib.services import Services
from chalicelib.settings import Settings


def stage() -> Stage | None:
    name = os.environ.get("WESCHEDULE_STAGE")
    return Stage(name) if name else None


@cache
def services() -> Services:
    """Built on the first invocation, so that Chalice can import the app with no AWS at hand."""
    deployed = stage()
    settings = deployed.settings() if deployed else Settings.from_environment()
    logger.setLevel(settings.log_level.upper())
    return Services(settings)
