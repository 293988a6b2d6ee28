"""Recording an admin act or a permission change in the commit that makes it."""

from chalicelib.actions.core.context import Context
from chalicelib.domain.core.audit import AuditEntry
from chalicelib.domain.core.times import new_timed_id


def audited(
    ctx: Context,
    action: str,
    *,
    subject: str | None = None,
    gid: int | None = None,
    detail: str = "",
) -> AuditEntry:
    """`subject` is the oid of the person affected."""
    now = ctx.now
    return AuditEntry(
        id=new_timed_id(now),
        time=now,
        action=action,
        actor_oid=ctx.oid,
        subject_oid=subject,
        gid=gid,
        detail=detail,
    )
