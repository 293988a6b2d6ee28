"""The audit log, in time order."""

from chalicelib.domain.core.audit import AuditEntry
from chalicelib.repos.core.layout import Ref, Span, stored


def entries() -> Span[AuditEntry]:
    return Span(AuditEntry, "AUDIT", "ENTRY#", descending=True)


stored(AuditEntry, lambda it: Ref(AuditEntry, "AUDIT", f"ENTRY#{it.id}"))
