"""Those who wrote in another tool. They have a name here, and no account."""

from datetime import datetime
from typing import Literal

from chalicelib.domain.core.models import Entity, Model

Tool = Literal["slack", "discord"]

NO_ACCOUNT = "~"
"""Begins what stands in place of an oid: an author's id, or the name of someone who reacted."""


class Imported(Model):
    source: Tool
    origin: str
    """The message's id there."""
    name: str
    time: datetime
    """When it came in."""


class Claim(Model):
    oid: str
    time: datetime


class ImportedAuthor(Entity):
    gid: int
    id: str
    source: Tool
    name: str
    claim: Claim | None = None

    def owner_of(self, imported: Imported) -> str:
        """An oid, or "". A claim covers nothing that came later, since a file can say anything."""
        return self.claim.oid if self.claim and imported.time <= self.claim.time else ""
