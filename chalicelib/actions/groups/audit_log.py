"""Reading the audit log, with the people and groups that it names."""

from typing import NamedTuple

from chalicelib.actions.core.context import Context
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.core.audit import AuditEntry, AuditSearch
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.paging import Page
from chalicelib.domain.groups.groups import Group
from chalicelib.repos.accounts import accounts
from chalicelib.repos.core import audit, scanning
from chalicelib.repos.groups import groups


class AuditDetails(NamedTuple):
    """An entry, with those of its people and its group that still exist."""

    entry: AuditEntry
    actor: Account | None
    subject: Account | None
    group: Group | None


def search(ctx: Context, form: Input[AuditSearch]) -> Page[AuditDetails]:
    ctx.actor.require_admin("read the audit log")
    wanted = form.read()
    claim = ctx.db.get(accounts.username_claim(wanted.username)) if wanted.username else None
    if wanted.username and claim is None:
        return Page([])

    def matches(entry: AuditEntry) -> bool:
        return (
            entry.action.startswith(wanted.action)
            and wanted.gid in {None, entry.gid}
            and (claim is None or claim.oid in {entry.actor_oid, entry.subject_oid})
        )

    filtered = wanted.action or wanted.gid or claim
    page = scanning.search(ctx.db, audit.entries(), wanted, matches if filtered else None)
    ctx.db.expect(*(groups.group(entry.gid) for entry in page.items if entry.gid))
    oids = (oid for entry in page.items for oid in (entry.actor_oid, entry.subject_oid))
    people = accounts.by_oid(ctx.db, oids)
    return page.map(
        lambda entry: AuditDetails(
            entry,
            people.get(entry.actor_oid or ""),
            people.get(entry.subject_oid or ""),
            ctx.db.get(groups.group(entry.gid)) if entry.gid else None,
        )
    )
