"""A group's log: the milestones of its history."""

from datetime import datetime

from pydantic import Field

from chalicelib.domain.core.models import Entity, Form
from chalicelib.domain.core.text import NonBlankText


class LogEntry(Entity):
    gid: int
    id: str
    time: datetime
    author_oid: str
    description: str
    retracted_time: datetime | None = None


class NewLogEntry(Form):
    description: NonBlankText = Field(description="Markdown.")
