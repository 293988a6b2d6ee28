"""Invitations that have been sent: listing them, and answering or revoking one."""

from chalicelib.actions.accounts import emails
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.groups import admission
from chalicelib.actions.groups.access import in_group, still_holds
from chalicelib.actions.groups.admission import Standing
from chalicelib.actions.groups.inviting import Sent, audit_of
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.core.errors import NotFound
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.paging import Page, Paging
from chalicelib.domain.groups.groups import GroupAccess
from chalicelib.domain.groups.invitations import Invitation
from chalicelib.repos.accounts import accounts
from chalicelib.repos.core.changes import Removed
from chalicelib.repos.groups import invitations


def of_group(ctx: Context, gid: int, paging: Input[Paging]) -> Page[Sent]:
    admission.as_manager(ctx, gid)
    page = ctx.db.paged(invitations.of_group(gid), paging.read())
    named = accounts.by_oid(ctx.db, (one.oid for one in page.items if one.address is None))

    def sent(standing: Standing[Invitation]) -> Sent | None:
        if standing.offer.address:
            return Sent(standing, None)
        invitee = named.get(standing.offer.oid or "")
        return Sent(standing, invitee) if invitee else None

    return admission.standing_page(ctx, page).map(sent)


def mine(ctx: Context, paging: Input[Paging]) -> Page[Sent]:
    actor, window = _as_invitee(ctx), paging.read()
    spans = [invitations.for_account(actor.oid)]
    spans += [invitations.for_address(email.address) for email in actor.emails]
    ids = sorted(one.id for one in ctx.db.all_of(spans) if one.id > (window.cursor or ""))
    shown = ids[: window.limit]
    found = [one for one in ctx.db.get_all(map(invitations.invitation, shown)) if one.is_for(actor)]
    page = Page(found, shown[-1] if len(ids) > len(shown) else None)
    return admission.standing_page(ctx, page).map(
        lambda one: None if one.group.archived else Sent(one, None if one.offer.address else actor)
    )


@retry_on_conflict
def accept(ctx: Context, id: str) -> GroupAccess:
    taken = _require_mine(ctx, id)
    member, changes = admission.taking_up(ctx, taken, ctx.actor)
    ctx.commit(*changes)
    return GroupAccess(ctx.actor, taken.group, member)


@retry_on_conflict
def decline(ctx: Context, id: str) -> None:
    ctx.commit(Removed(_require_mine(ctx, id).offer))


@retry_on_conflict
def revoke(ctx: Context, gid: int, id: str) -> None:
    access = in_group(ctx, gid)
    access.require_manager("revoke invitations")
    invitation = ctx.db.get(invitations.invitation(id))
    if invitation is None or invitation.gid != gid:
        raise _no_such_invitation()
    entry = audit_of(ctx, "invitation.revoked", invitation)
    ctx.commit(Removed(invitation), entry, *still_holds(access))


def exist_for(ctx: Context, address: str) -> bool:
    """Whether any group has invited this address."""
    pointers = ctx.db.page(invitations.for_address(address)).items
    sent = ctx.db.get_all(invitations.invitation(pointer.id) for pointer in pointers)
    return bool(admission.standing(ctx, sent))


def _as_invitee(ctx: Context) -> Account:
    """The caller, with only those addresses that count."""
    return ctx.actor.but(emails=tuple(one for one in ctx.actor.emails if emails.counts(ctx, one)))


def _require_mine(ctx: Context, id: str) -> Standing[Invitation]:
    invitation = ctx.db.get(invitations.invitation(id))
    if invitation and invitation.is_for(_as_invitee(ctx)):
        for standing in admission.standing(ctx, [invitation]):
            return standing
    raise _no_such_invitation()


def _no_such_invitation() -> NotFound:
    return NotFound(
        "There is no such invitation. It may have expired, or been answered or revoked.",
        code="no_such_invitation",
    )
