"""The club's milestones."""

from datetime import timedelta

from chalicelib.actions.groups import log
from chalicelib.demo._stage import Stage, form
from chalicelib.domain.groups.log import NewLogEntry

_BY_DAYS_AGO = {
    39: "The club is founded, with four members.",
    18: "The rover drives the length of the corridor by itself.",
    5: "Accepted for the regionals.",
}


def fill(stage: Stage) -> None:
    for days, description in _BY_DAYS_AGO.items():
        ctx = stage.acting("maya", timedelta(days=days))
        log.add(ctx, stage.club, form(NewLogEntry, description=description))
