"""The audit log."""

from datetime import datetime
from typing import Self

from pydantic import Field

from chalicelib.actions.core.context import Context
from chalicelib.actions.groups import audit_log
from chalicelib.api.accounts.accounts import name_of, username_of
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import Query
from chalicelib.api.http.routes import Routes
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.core.audit import AuditSearch
from chalicelib.domain.core.paging import Page

routes = Routes("Audit log")


class AuditPersonView(View):
    oid: str
    username: str | None = Field(description="Null once the account is deleted.")
    name: str

    @classmethod
    def of(cls, oid: str | None, account: Account | None) -> Self | None:
        return cls(oid=oid, username=username_of(account), name=name_of(account)) if oid else None


class AuditEntryView(View):
    id: str
    time: datetime
    action: str = Field(description="`<thing>.<what happened>`, such as `member.removed`.")
    actor: AuditPersonView | None = Field(description="Null for the command line and for jobs.")
    subject: AuditPersonView | None = Field(description="The person affected, if any.")
    gid: int | None
    group_name: str | None = Field(description="Null once the group is deleted.")
    detail: str = Field(
        description="The role, topic, room, booking or group's board concerned. A personal board "
        "is not named, since admins cannot see those."
    )

    @classmethod
    def of(cls, details: audit_log.AuditDetails) -> Self:
        entry = details.entry
        return cls(
            id=entry.id,
            time=entry.time,
            action=entry.action,
            actor=AuditPersonView.of(entry.actor_oid, details.actor),
            subject=AuditPersonView.of(entry.subject_oid, details.subject),
            gid=entry.gid,
            group_name=details.group.name if details.group else None,
            detail=entry.detail,
        )


@routes.get("/audit")
def search(ctx: Context, query: Query[AuditSearch]) -> Page[AuditEntryView]:
    """Admin acts and permission changes, newest first. For site admins.

    An entry is written in the same commit as the act, cannot be changed and does not expire. It
    refers to people by `oid`, so it follows a rename and keeps no name after a deletion.
    """
    return audit_log.search(ctx, query).map(AuditEntryView.of)
