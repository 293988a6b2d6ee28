"""What invitations and join links share: whether one still stands, and taking it up."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Generic, TypeVar

from chalicelib.actions.core.cleanup import cleans
from chalicelib.actions.core.context import Context
from chalicelib.actions.core.jobs import STEP_WRITES
from chalicelib.actions.groups import members
from chalicelib.actions.groups.access import first_reads, in_group, still_holds
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.core.errors import Forbidden, Invalid
from chalicelib.domain.core.jobs import AccountDeleted, GroupDeleted, MemberRemoved
from chalicelib.domain.core.paging import Page
from chalicelib.domain.groups.groups import Group, GroupAccess, Member
from chalicelib.domain.groups.invitations import (
    LIFETIME,
    LONGEST_LIFETIME,
    Invitation,
    Offer,
    id_for_account,
    id_for_address,
)
from chalicelib.repos.accounts import accounts
from chalicelib.repos.core.changes import Change, Removed, Unchanged
from chalicelib.repos.groups import groups, invitations

O_co = TypeVar("O_co", bound=Offer, covariant=True)

# An invitation goes together with its pointer.
_REMOVALS_PER_STEP = STEP_WRITES // 2


@dataclass(frozen=True)
class Standing(Generic[O_co]):
    """An offer whose sender could still make it."""

    offer: O_co
    inviter: GroupAccess

    @property
    def group(self) -> Group:
        return self.inviter.group


def standing(ctx: Context, offers: Sequence[O_co]) -> list[Standing[O_co]]:
    """Leaves out those whose group is gone or whose sender has lost the right. One round trip."""
    for offer in offers:
        ctx.db.expect(*first_reads(offer.inviter_oid, {"gid": offer.gid}))
    senders = accounts.by_oid(ctx.db, (offer.inviter_oid for offer in offers))
    found = []
    for offer in offers:
        group, sender = ctx.db.get(groups.group(offer.gid)), senders.get(offer.inviter_oid)
        if group and sender:
            inviter = GroupAccess(sender, group, ctx.db.get(groups.member(group.gid, sender.oid)))
            if offer.may_come_from(inviter):
                found.append(Standing(offer, inviter))
    return found


def standing_page(ctx: Context, page: Page[O_co]) -> Page[Standing[O_co]]:
    by_id = {one.offer.id: one for one in standing(ctx, page.items)}
    return page.map(lambda offer: by_id.get(offer.id))


def as_manager(ctx: Context, gid: int) -> GroupAccess:
    """For reading, which an archived group still allows."""
    access = in_group(ctx, gid)
    if not access.manages:
        raise Forbidden("Only the group's managers can see its invitations and join links.")
    return access


def expiry(ctx: Context, asked: datetime | None) -> datetime:
    if asked and not ctx.now < asked <= ctx.now + LONGEST_LIFETIME:
        raise Invalid(
            f"expiry_time must be within the next {LONGEST_LIFETIME.days} days.",
            field="expiry_time",
        )
    return asked or ctx.now + LIFETIME


def taking_up(
    ctx: Context, taken: Standing[Offer], account: Account
) -> tuple[Member, list[Change]]:
    """The changes that make someone a member and use up their invitations to that group.

    Whoever is in the group already keeps their roles.
    """
    offer, group = taken.offer, taken.group
    taken.inviter.require_open()
    ctx.db.expect(groups.member(group.gid, account.oid))
    used = {one.id: one for one in invitations_of(ctx, group.gid, account)}
    changes: list[Change] = [
        Removed(offer) if isinstance(offer, Invitation) else Unchanged(offer),
        *(Removed(one) for one in used.values() if one.id != offer.id),
        Unchanged(group),
        Unchanged(taken.inviter.actor),
        *still_holds(taken.inviter),
    ]
    if member := ctx.db.get(groups.member(group.gid, account.oid)):
        engaged = member.but(engaged=True)
        return engaged, [*changes, None if member.engaged else engaged]
    member = members.new_member(ctx, group, account, offer.roles).but(engaged=True)
    return member, [*changes, *members.joining(ctx, group, account, member)]


def invitations_of(ctx: Context, gid: int, account: Account) -> list[Invitation]:
    ids = [id_for_account(gid, account.oid)]
    ids += [id_for_address(gid, email.address) for email in account.emails]
    return [one for one in ctx.db.get_all(map(invitations.invitation, ids)) if one.is_for(account)]


def _removing(offers: Iterable[Offer]) -> list[Change]:
    return [Removed(offer) for offer in list(offers)[:_REMOVALS_PER_STEP]]


@cleans(GroupDeleted)
def _remove_of_group(ctx: Context, deleted: GroupDeleted) -> list[Change]:
    return _removing(ctx.db.every(invitations.of_group(deleted.gid)))


@cleans(MemberRemoved)
def _remove_sent_by(ctx: Context, removed: MemberRemoved) -> list[Change]:
    everyones: list[Offer] = [
        *ctx.db.every(invitations.of_group(removed.gid)),
        *ctx.db.every(invitations.join_links(removed.gid)),
    ]
    sent = [offer for offer in everyones if offer.inviter_oid == removed.oid]
    still_good = {one.offer.id for one in standing(ctx, sent)}
    return _removing(offer for offer in sent if offer.id not in still_good)


@cleans(AccountDeleted)
def _remove_received_by(ctx: Context, deleted: AccountDeleted) -> list[Change]:
    pointers = ctx.db.every(invitations.for_account(deleted.oid))
    return _removing(ctx.db.get_all(invitations.invitation(one.id) for one in pointers))
