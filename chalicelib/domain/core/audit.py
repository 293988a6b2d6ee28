"""The record of admin acts and permission changes."""

from datetime import datetime

from pydantic import Field

from chalicelib.domain.core.models import Entity
from chalicelib.domain.core.scanning import Search, Words


class AuditEntry(Entity):
    """People appear by oid alone, so that deleting an account leaves no name here."""

    id: str
    time: datetime
    action: str
    """`<thing>.<what happened>`, such as `member.added`."""
    actor_oid: str | None
    """None for the command line and for jobs."""
    subject_oid: str | None = None
    gid: int | None = None
    detail: str = ""


class AuditSearch(Search):
    action: Words = Field("", description="How the action begins, such as `account.`.")
    username: Words = Field("", description="Who acted or was affected.")
    gid: int | None = Field(None, ge=1)
