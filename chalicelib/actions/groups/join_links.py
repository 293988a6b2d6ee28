"""Making join links, and following a link into a group: a join link, or an invitation's own."""

import secrets
from datetime import timedelta
from typing import NamedTuple
from urllib.parse import parse_qs

from chalicelib.actions.accounts import accounts
from chalicelib.actions.core import signed_links
from chalicelib.actions.core.audit import audited
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.groups import admission
from chalicelib.actions.groups.access import in_group, still_holds
from chalicelib.actions.groups.admission import Standing
from chalicelib.actions.groups.invitations import exist_for
from chalicelib.domain.accounts.accounts import Account, SignUp
from chalicelib.domain.accounts.references import LinkToken
from chalicelib.domain.core.errors import Invalid, NotFound
from chalicelib.domain.core.models import Input, given
from chalicelib.domain.core.paging import Page, Paging
from chalicelib.domain.core.text import fold
from chalicelib.domain.core.times import new_id
from chalicelib.domain.groups.groups import GroupAccess
from chalicelib.domain.groups.invitations import (
    Invitation,
    JoinLink,
    NewJoinLink,
    Offer,
    SignUpByLink,
    offer_id,
    sha256,
)
from chalicelib.repos.core.changes import Removed
from chalicelib.repos.groups import groups, invitations

_PASS_LIFETIME = timedelta(minutes=30)


class Created(NamedTuple):
    standing: Standing[JoinLink]
    url: str


class Shown(NamedTuple):
    standing: Standing[JoinLink]
    url: str | None


class Preview(NamedTuple):
    standing: Standing[Offer]
    address: str | None
    is_member: bool
    sign_in_pass: str


@retry_on_conflict
def create(ctx: Context, gid: int, form: Input[NewJoinLink]) -> Created:
    access = in_group(ctx, gid)
    access.require_manager("make join links")
    new, secret = form.read(), secrets.token_hex(16)
    link = JoinLink(
        gid=gid,
        id=offer_id(gid, new_id()),
        label=new.label,
        roles=new.roles,
        inviter_oid=access.actor.oid,
        creation_time=ctx.now,
        expiry_time=admission.expiry(ctx, new.expiry_time),
        secret_digest=sha256(secret),
        secret=ctx.services.vault.seal(secret),
    )
    entry = audited(ctx, "join_link.created", gid=gid, detail=", ".join(link.roles))
    ctx.commit(link, entry, *still_holds(access))
    return Created(Standing(link, access), ctx.services.link(link.page(secret)))


def listed(ctx: Context, gid: int, paging: Input[Paging]) -> Page[Standing[JoinLink]]:
    admission.as_manager(ctx, gid)
    return admission.standing_page(ctx, ctx.db.paged(invitations.join_links(gid), paging.read()))


def show(ctx: Context, gid: int, id: str) -> Shown:
    admission.as_manager(ctx, gid)
    link = _require(ctx, gid, id)
    for standing in admission.standing(ctx, [link]):
        secret = link.secret and ctx.services.vault.open(link.secret)
        return Shown(standing, secret and ctx.services.link(link.page(secret)))
    raise _no_such_link()


@retry_on_conflict
def revoke(ctx: Context, gid: int, id: str) -> None:
    access = in_group(ctx, gid)
    access.require_manager("revoke join links")
    link = _require(ctx, gid, id)
    ctx.commit(Removed(link), audited(ctx, "join_link.revoked", gid=gid), *still_holds(access))


def preview(ctx: Context, form: Input[LinkToken]) -> Preview:
    opened = _opened(ctx, form.read())
    opened.inviter.require_open()
    member = ctx.oid and ctx.db.get(groups.member(opened.group.gid, ctx.oid))
    sign_in_pass = signed_links.issue(ctx, "sign_in_pass", new_id(), ctx.now + _PASS_LIFETIME)
    return Preview(opened, _address(opened.offer), bool(member), sign_in_pass)


@retry_on_conflict
def join(ctx: Context, form: Input[LinkToken]) -> GroupAccess:
    opened = _opened(ctx, form.read())
    if isinstance(opened.offer, JoinLink):
        # Joining uses up their own invitation, whose roles were chosen for them.
        own = admission.standing(ctx, admission.invitations_of(ctx, opened.group.gid, ctx.actor))
        opened = own[0] if own else opened
    member, changes = admission.taking_up(ctx, opened, ctx.actor)
    ctx.commit(*changes)
    return GroupAccess(ctx.actor, opened.group, member)


@retry_on_conflict
def sign_up(ctx: Context, form: Input[SignUpByLink]) -> GroupAccess:
    """One commit, so a link that loses a race leaves no account behind."""
    opened = _opened(ctx, form.read())
    account = _newcomer(ctx, form.read(), invited=_address(opened.offer))
    creating = accounts.creating(ctx, account)
    member, joining = admission.taking_up(ctx, opened, account)
    ctx.commit(*creating, *joining)
    return GroupAccess(account, opened.group, member)


@retry_on_conflict
def decline(ctx: Context, form: Input[LinkToken]) -> None:
    offer = _opened(ctx, form.read()).offer
    if not isinstance(offer, Invitation):
        raise Invalid("A join link is for many people, so it cannot be declined.", field="token")
    ctx.commit(Removed(offer))


def is_invited(ctx: Context, address: str | None, path: str) -> bool:
    """Whether a first single sign-on may make an account where sign-up is by invitation.

    `address` is one that the identity provider has verified. `path` is the page that the person
    returns to. It passes through servers' logs, so in place of a link's token it has a short-lived
    `pass`, which lets nobody into a group.
    """
    passes = parse_qs(path.partition("#")[0].partition("?")[2]).get("pass", [])
    has_pass = any(signed_links.holds(ctx, "sign_in_pass", token) for token in passes)
    return has_pass or (address is not None and exist_for(ctx, address))


def _require(ctx: Context, gid: int, id: str) -> JoinLink:
    link = ctx.db.get(invitations.join_link(id))
    if link is None or link.gid != gid:
        raise _no_such_link()
    return link


def _no_such_link() -> NotFound:
    return NotFound("This group has no such join link.", code="no_such_join_link")


def _opened(ctx: Context, form: LinkToken) -> Standing[Offer]:
    id, _, secret = form.token.partition(".")
    found: list[Offer] = ctx.db.get_all([invitations.invitation(id), invitations.join_link(id)])
    for standing in admission.standing(ctx, [offer for offer in found if offer.opens_with(secret)]):
        return standing
    raise signed_links.dead_link()


def _address(offer: Offer) -> str | None:
    return offer.address if isinstance(offer, Invitation) else None


def _newcomer(ctx: Context, form: SignUpByLink, invited: str | None) -> Account:
    address = form.email or invited
    if address is None:
        raise Invalid("email is required.", field="email")
    details = SignUp(
        name=form.name or form.username,
        email=address,
        **form.model_dump(include={"username", "password", "language", "time_zone"}),
    )
    got_the_mail = invited is not None and fold(address) == fold(invited)
    return accounts.admitted(ctx, given(details), invited=True, verified=got_the_mail)
