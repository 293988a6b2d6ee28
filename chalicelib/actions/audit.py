"""Recording an admin act or a permission change in the commit that makes it."""

from chalicelib.actions.context import Context
from chalicelib.domain.audit import AuditEntry
from chalicelib.domain.times import new_timed_id
from chalicelib.repos import audit  # noqa: F401  (declares where an entry is stored)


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
