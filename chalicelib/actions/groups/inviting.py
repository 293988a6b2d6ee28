"""Sending invitations, one at a time or in batches.

Inviting an address looks the same to the group whether or not an account has it.
"""

from collections.abc import Sequence
from datetime import timedelta
from typing import NamedTuple

from chalicelib.actions.accounts import emails, letters
from chalicelib.actions.accounts.accounts import require_named
from chalicelib.actions.core import quotas
from chalicelib.actions.core.audit import audited
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.core.jobs import Step, done, handles
from chalicelib.actions.groups import admission
from chalicelib.actions.groups.access import in_group, still_holds
from chalicelib.actions.groups.members import about
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.accounts.letters import Letter, LetterType
from chalicelib.domain.core.errors import AppError, Conflict, TooOften
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.notices import GroupManagers, Notice, NoticeType, People, Scope, person
from chalicelib.domain.core.quotas import Quota, Usage
from chalicelib.domain.core.text import fold
from chalicelib.domain.core.times import iso, new_id
from chalicelib.domain.groups.groups import GroupAccess, Role
from chalicelib.domain.groups.invitations import (
    AddressInvited,
    Invitation,
    NewInvitation,
    id_for_account,
    id_for_address,
    sha256,
)
from chalicelib.repos.accounts import accounts, bounces
from chalicelib.repos.core.changes import Absent, Change, Unchanged
from chalicelib.repos.core.quotas import usage
from chalicelib.repos.groups import groups, invitations

BATCH = 15
"""So many invitations come to at most 93 writes, which leaves a job's step room for its own."""

_DAY = timedelta(days=1)
DAILY = Quota("invitations", 500, _DAY, "An account may send 500 invitations in a day.")
DAILY_UNVERIFIED = DAILY._replace(
    limit=20, refusal="Verify your email address to send more than 20 invitations in a day."
)
TO_ONE_ADDRESS = Quota(
    "invitations_to", 10, _DAY, "You have invited this address 10 times in a day."
)


class Sent(NamedTuple):
    standing: admission.Standing[Invitation]
    invitee: Account | None
    """Only of an invitation by username."""


class Batch(NamedTuple):
    results: list[Invitation | AppError]
    """For each form in turn, its invitation or the reason that there is none."""
    changes: list[Change]


@retry_on_conflict
def invite(ctx: Context, gid: int, form: Input[NewInvitation]) -> Sent:
    access = in_group(ctx, gid)
    access.require_manager("invite people")
    new = form.read()
    [invitation], changes = inviting(ctx, access, [new])
    if isinstance(invitation, AppError):
        raise invitation
    invitee = require_named(ctx, new.username) if new.username else None
    ctx.commit(*changes, _to_managers(access, invitation, invitee))
    return Sent(admission.Standing(invitation, access), invitee)


def inviting(
    ctx: Context, access: GroupAccess, forms: Sequence[NewInvitation], most: int = BATCH
) -> Batch:
    """The changes that send up to `BATCH` invitations, without telling the managers of each.

    Raises if the caller may not invite at all, or not so many today. With `most` at what is
    `left_today`, the invitations past it are refused one by one instead.
    """
    access.require_manager("invite people")
    _read_ahead(ctx, access, forms)
    results: list[Invitation | AppError] = []
    changes: list[Change] = []
    ids: set[str] = set()
    for form in forms:
        try:
            invitation, sending = _one(ctx, access, form, ids)
            if len(ids) >= most:
                raise TooOften(_daily(ctx).refusal)
        except AppError as refusal:
            results.append(refusal)
        else:
            results.append(invitation)
            changes += sending
            ids.add(invitation.id)
    if ids:
        changes += [spending(ctx, len(ids)), Unchanged(access.group), *still_holds(access)]
    return Batch(results, changes)


def spending(ctx: Context, count: int) -> Usage:
    """429 unless the caller may send so many more today. Uncommitted, it is only a check."""
    return quotas.spending(ctx, _daily(ctx), ctx.actor.oid, count)


def left_today(ctx: Context) -> int:
    used = ctx.db.get(usage(DAILY.name, ctx.actor.oid))
    return _daily(ctx).limit - (used.spent if used else 0)


def names_a_member(ctx: Context, gid: int, form: NewInvitation) -> bool:
    if form.email:
        return _is_known_member(ctx, gid, _holder(ctx, form.email))
    account = accounts.by_username(ctx.db, form.username or "")
    return account is not None and ctx.db.get(groups.member(gid, account.oid)) is not None


def _daily(ctx: Context) -> Quota:
    verified = any(email.verified for email in ctx.actor.emails)
    return DAILY_UNVERIFIED if ctx.settings.sends_mail and not verified else DAILY


@handles(AddressInvited)
def _deliver(ctx: Context, work: AddressInvited) -> Step:
    secret = _secret(ctx, work.seed)
    found = admission.standing(ctx, ctx.db.get_all([invitations.invitation(work.id)]))
    if not found or not found[0].offer.opens_with(secret):
        return done()
    invitation, inviter = found[0].offer, found[0].inviter
    holder = ctx.db.get(accounts.account(invitation.oid)) if invitation.oid else None
    bounced = undeliverable(found[0]) if ctx.db.get(bounces.of(invitation.address or "")) else None
    if holder and invitation.is_for(holder):
        return done(_to_invitee(inviter, holder), bounced)
    if bounced:
        return done(bounced)
    letter = Letter(
        id=sha256(work.seed)[:20],
        type=LetterType.EMAIL_INVITATION,
        address=invitation.address or "",
        context=person(inviter.actor, "inviter")
        | {"group_name": inviter.group.name, "expiry_time": iso(invitation.expiry_time)},
        link=invitation.page(secret),
        language=inviter.actor.language,
        time_zone=inviter.actor.time_zone,
    )
    return letters.send(ctx, letter, work)


def undeliverable(standing: admission.Standing[Invitation]) -> Notice:
    """It gives no reason: a complaint is not the inviter's business."""
    gid = standing.group.gid
    where = {"group_name": standing.group.name, "group_id": str(gid)}
    return Notice(
        type=NoticeType.INVITATION_BOUNCED,
        to=People(oids=(standing.offer.inviter_oid,)),
        context=where | {"address": standing.offer.address or ""},
        link=f"/groups/{gid}/members",
        scope=Scope(gid=gid),
    )


def _read_ahead(ctx: Context, access: GroupAccess, forms: Sequence[NewInvitation]) -> None:
    """At most three round trips, however long the batch, and whether or not an address is known."""
    gid = access.gid
    addresses = [form.email for form in forms if form.email]
    ctx.db.expect(*map(accounts.email_claim, addresses))
    names = ctx.db.get_all(accounts.username_claim(one.username) for one in forms if one.username)
    holders = [_holder(ctx, address) for address in addresses]
    oids = [*(claim.oid for claim in names), *filter(None, holders)]
    earlier = [
        *(invitations.to_account(gid, claim.oid) for claim in names),
        *(invitations.invitation(id_for_address(gid, address)) for address in addresses),
    ]
    ctx.db.expect(
        usage(DAILY.name, access.actor.oid),
        *(usage(TO_ONE_ADDRESS.name, _pairing(access, address)) for address in addresses),
        *(accounts.account(claim.oid) for claim in names),
        *(groups.member(gid, oid) for oid in oids),
    )
    admission.standing(ctx, ctx.db.get_all(earlier))


def _one(
    ctx: Context, access: GroupAccess, form: NewInvitation, batched: set[str]
) -> tuple[Invitation, list[Change]]:
    if Role.MANAGER in form.roles:
        access.require_owner("invite managers")
    blank = Invitation(
        gid=access.gid,
        id="",
        roles=form.roles,
        inviter_oid=access.actor.oid,
        creation_time=ctx.now,
        expiry_time=admission.expiry(ctx, form.expiry_time),
    )
    if form.email:
        invitation, sending = _by_address(ctx, access, blank, form.email)
    else:
        invitation, sending = _by_name(ctx, access, blank, require_named(ctx, form.username or ""))
    earlier = ctx.db.get(invitations.invitation(invitation.id))
    if invitation.id in batched or (earlier and admission.standing(ctx, [earlier])):
        raise Conflict(f"{form.email or form.username} is already invited.", code="already_invited")
    invitation = invitation.but(version=earlier.version if earlier else 0)
    return invitation, [invitation, *sending, audit_of(ctx, "invitation.sent", invitation)]


def _by_name(
    ctx: Context, access: GroupAccess, blank: Invitation, account: Account
) -> tuple[Invitation, list[Change]]:
    membership = groups.member(access.gid, account.oid)
    if ctx.db.get(membership):
        raise Conflict(f"{account.username} is already in this group.", code="already_member")
    invitation = blank.but(id=id_for_account(access.gid, account.oid), oid=account.oid)
    return invitation, [Absent(membership), Unchanged(account), _to_invitee(access, account)]


def _by_address(
    ctx: Context, access: GroupAccess, blank: Invitation, address: str
) -> tuple[Invitation, list[Change]]:
    holder = _holder(ctx, address)
    if _is_known_member(ctx, access.gid, holder):
        raise Conflict(f"{address} belongs to a member of this group.", code="already_member")
    work = AddressInvited(id=id_for_address(access.gid, address), seed=new_id())
    digest = sha256(_secret(ctx, work.seed))
    invitation = blank.but(id=work.id, address=address, oid=holder, secret_digest=digest)
    return invitation, [work, quotas.spending(ctx, TO_ONE_ADDRESS, _pairing(access, address))]


def audit_of(ctx: Context, action: str, invitation: Invitation) -> Change:
    subject = None if invitation.address else invitation.oid
    detail = ", ".join(invitation.roles)
    return audited(ctx, action, subject=subject, gid=invitation.gid, detail=detail)


def _holder(ctx: Context, address: str) -> str | None:
    claim = ctx.db.get(accounts.email_claim(address))
    return claim.oid if claim and emails.counts(ctx, claim) else None


def _is_known_member(ctx: Context, gid: int, holder: str | None) -> bool:
    """Until a member has accepted or taken part, the group may not learn their address."""
    member = ctx.db.get(groups.member(gid, holder)) if holder else None
    return member is not None and member.engaged


def _pairing(access: GroupAccess, address: str) -> str:
    return sha256(f"{access.actor.oid} {fold(address)}")


def _secret(ctx: Context, seed: str) -> str:
    return ctx.services.digest("invitation", seed)[:40]


def _to_invitee(inviter: GroupAccess, invitee: Account) -> Notice:
    context = about(inviter.group, invitee) | person(inviter.actor, "inviter")
    to = People(oids=(invitee.oid,))
    return Notice(type=NoticeType.USER_INVITED_TO_GROUP, to=to, context=context, link="/")


def _to_managers(access: GroupAccess, invitation: Invitation, invitee: Account | None) -> Notice:
    gid, address = access.gid, invitation.address or ""
    invited = person(invitee) if invitee else {"utorid": address, "full_name": address}
    where = {"group_name": access.group.name, "group_id": str(gid)}
    return Notice(
        type=NoticeType.GROUP_MEMBER_INVITED,
        to=GroupManagers(gid=gid),
        context=where | invited | person(access.actor, "inviter"),
        link=f"/groups/{gid}/members",
        scope=Scope(gid=gid),
    )
