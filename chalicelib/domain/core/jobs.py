"""Work that happens after a request: outbox events and jobs that can resume."""

from datetime import datetime
from typing import ClassVar, Self

from chalicelib.domain.core.models import Entity, Model
from chalicelib.domain.core.times import new_id


class Work(Model):
    """What there is to do. Committing it beside a change queues it in the same commit."""

    kind: ClassVar[str]
    """Stored with the job, so it never changes."""
    notifies: ClassVar[bool] = False
    """Whether all it does is tell someone something. A restore does not bring it back."""

    def summary(self) -> str:
        """What an admin reads if the work fails for good. Never a secret or a message's text."""
        return self.kind


class Sending(Work):
    """Work that ends in a send, and may have to queue for it."""

    waits: int = 0
    """How often it has stood back for a busy destination, which counts as no attempt."""
    waiting_since: datetime | None = None


class Job(Entity):
    id: str
    kind: str
    payload: str
    due: datetime
    """When it may next start. Whoever runs a job moves this ahead, which is the lease."""
    attempts: int = 0
    muted: bool = False
    """Restored from a backup when already due: it does its work, but tells no one."""
    held_up: bool = False
    """It waits for a retry or for its turn, and not for a time that someone chose."""

    @classmethod
    def of(cls, work: Work, due: datetime, id: str | None = None) -> Self:
        """Commit this in place of the bare work to delay it, or to find it again by `id`."""
        return cls(id=id or new_id(), kind=work.kind, payload=work.model_dump_json(), due=due)


class FailedJob(Entity):
    """A job that was given up on, kept for an admin to see and retry."""

    id: str
    kind: str
    payload: str
    summary: str
    error: str
    attempts: int
    failed_time: datetime


class Pause(Entity):
    """A destination that is slow or has asked for rest."""

    destination: str
    until: datetime
    slow: bool = True
    """Whether sends take turns afterwards, until one is answered."""


class Deletion(Work):
    """Something is gone, and what hung on it has yet to follow."""


class GroupDeleted(Deletion):
    kind = "group_deleted"
    gid: int


class TopicDeleted(Deletion):
    kind = "topic_deleted"
    gid: int
    topic_id: str


class MemberRemoved(Deletion):
    kind = "member_removed"
    gid: int
    oid: str
    stint: str


class AccountDeleted(Deletion):
    kind = "account_deleted"
    oid: str
