"""Who approves requests for a room, and whose card opens it."""

from typing import NamedTuple

from chalicelib.actions.accounts.accounts import require_named
from chalicelib.actions.core.audit import audited
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.rooms.rooms import RoomDetails, about, page_of, read, require_room
from chalicelib.actions.rooms.schedules import commit_ruling
from chalicelib.domain.accounts.accounts import Account, SiteRole
from chalicelib.domain.core.errors import Conflict, Forbidden, Invalid, NotFound
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.notices import ADMINS, Notice, NoticeType, People, person
from chalicelib.domain.core.paging import Page, Paging
from chalicelib.domain.rooms.bookings import Act
from chalicelib.domain.rooms.rooms import MAX_APPROVERS, CardAccess, Room, require_card_giver
from chalicelib.domain.rooms.schedules import AccessChanged
from chalicelib.repos.accounts import accounts
from chalicelib.repos.core.changes import Change, Removed, Unchanged
from chalicelib.repos.rooms import rooms


class CardHolder(NamedTuple):
    card: CardAccess
    account: Account
    granter: Account | None


def applicants(ctx: Context, name: str) -> list[Account]:
    details = read(ctx, name)
    ctx.actor.require_admin("see who has asked to approve a room")
    return details.applicants


@retry_on_conflict
def ask_to_approve(ctx: Context, name: str) -> RoomDetails:
    room, actor = require_room(ctx, name), ctx.actor
    if not (actor.admin or SiteRole.APPROVER in actor.roles):
        raise Forbidden("Only someone with the approver role can ask to approve a room.")
    if actor.oid in room.approver_oids:
        raise Conflict(f"You already approve requests for {room.name}.", code="already_approver")
    if actor.oid in room.applicant_oids:
        raise Conflict("You have already asked. An admin will decide.", code="already_asked")
    ctx.commit(room.but(applicant_oids=_with(room.applicant_oids, actor)))
    return read(ctx, name)


@retry_on_conflict
def refuse_applicant(ctx: Context, name: str, username: str) -> RoomDetails:
    room, account = _room_and_person(ctx, name, username, "refuse an approver")
    if account.oid not in room.applicant_oids:
        message = f"{account.username} has not asked to approve {room.name}."
        raise NotFound(message, code="no_such_approver_request")
    action = "room.approver_withdrew" if account.oid == ctx.oid else "room.approver_refused"
    ctx.commit(
        room.but(applicant_oids=without(room.applicant_oids, account.oid)),
        audited(ctx, action, subject=account.oid, detail=room.name),
    )
    return read(ctx, name)


@retry_on_conflict
def add_approver(ctx: Context, name: str, username: str) -> RoomDetails:
    room = require_room(ctx, name)
    ctx.actor.require_admin("choose a room's approvers")
    account = require_named(ctx, username)
    if not (account.admin or SiteRole.APPROVER in account.roles):
        message = f"Give {account.username} the approver role first."
        raise Invalid(message, code="not_an_approver")
    if account.oid not in room.approver_oids:
        ctx.commit(
            room.but(
                approver_oids=_with(room.approver_oids, account),
                applicant_oids=without(room.applicant_oids, account.oid),
            ),
            Unchanged(account),
            audited(ctx, "room.approver_added", subject=account.oid, detail=room.name),
        )
    return read(ctx, name)


@retry_on_conflict
def remove_approver(ctx: Context, name: str, username: str) -> RoomDetails:
    room, account = _room_and_person(ctx, name, username, "choose a room's approvers")
    if account.oid not in room.approver_oids:
        message = f"{account.username} does not approve requests for {room.name}."
        raise NotFound(message, code="no_such_approver")
    ctx.commit(
        room.but(approver_oids=without(room.approver_oids, account.oid)),
        audited(ctx, "room.approver_removed", subject=account.oid, detail=room.name),
    )
    return read(ctx, name)


def card_holders(ctx: Context, name: str, paging: Input[Paging]) -> Page[CardHolder]:
    room = require_room(ctx, name)
    require_card_giver(ctx.actor)
    cards = ctx.db.paged(rooms.cards(room.id), paging.read())
    oids = [oid for card in cards.items for oid in (card.oid, card.granted_by_oid)]
    people = accounts.by_oid(ctx.db, oids)

    def holder(card: CardAccess) -> CardHolder | None:
        account = people.get(card.oid)
        return CardHolder(card, account, people.get(card.granted_by_oid)) if account else None

    return cards.map(holder)


@retry_on_conflict
def grant_access(ctx: Context, name: str, username: str) -> CardHolder:
    room, actor = require_room(ctx, name), ctx.actor
    require_card_giver(actor)
    account = require_named(ctx, username)
    card = ctx.db.get(rooms.card(room.id, account.oid))
    if card is None:
        card = CardAccess(
            room_id=room.id, oid=account.oid, granted_by_oid=actor.oid, granted_at=ctx.now
        )
        changes = [card, Unchanged(account), *_on_record(ctx, room, account, granted=True)]
        commit_ruling(ctx, room, _ruling(ctx, account, granted=True), *changes)
    return CardHolder(card, account, ctx.db.get(accounts.account(card.granted_by_oid)))


@retry_on_conflict
def revoke_access(ctx: Context, name: str, username: str) -> None:
    room = require_room(ctx, name)
    require_card_giver(ctx.actor)
    account = require_named(ctx, username)
    card = ctx.db.get(rooms.card(room.id, account.oid))
    if card is None:
        raise NotFound(f"{account.username} has no access to {room.name}.", code="no_such_access")
    changes = [Removed(card), *_on_record(ctx, room, account, granted=False)]
    if room.needs_tcard:
        commit_ruling(ctx, room, _ruling(ctx, account, granted=False), *changes)
    else:
        ctx.commit(*changes)


def without(oids: tuple[str, ...], oid: str) -> tuple[str, ...]:
    return tuple(one for one in oids if one != oid)


def _with(oids: tuple[str, ...], account: Account) -> tuple[str, ...]:
    if len(oids) >= MAX_APPROVERS:
        message = f"A room has at most {MAX_APPROVERS} approvers, and as many who ask to be one."
        raise Conflict(message, code="too_many_approvers")
    return (*oids, account.oid)


def _room_and_person(ctx: Context, name: str, username: str, to: str) -> tuple[Room, Account]:
    """For an admin, or for that person."""
    room = require_room(ctx, name)
    account = accounts.by_username(ctx.db, username)
    if account is None or account.oid != ctx.oid:
        ctx.actor.require_admin(to)
    return room, require_named(ctx, username)


def _ruling(ctx: Context, account: Account, *, granted: bool) -> AccessChanged:
    return AccessChanged(act=Act(time=ctx.now, by_oid=ctx.oid), oid=account.oid, granted=granted)


def _on_record(ctx: Context, room: Room, account: Account, *, granted: bool) -> list[Change]:
    if granted:
        action = "room.access_granted"
        personal, general = NoticeType.ROOM_ACCESS_GRANTED, NoticeType.ADMIN_ROOM_ACCESS_GRANTED
    else:
        action = "room.access_revoked"
        personal, general = NoticeType.ROOM_ACCESS_REVOKED, NoticeType.ADMIN_ROOM_ACCESS_REVOKED
    context, link = about(room, account) | person(ctx.actor, "approver"), page_of(room)
    return [
        Unchanged(room),
        audited(ctx, action, subject=account.oid, detail=room.name),
        Notice(type=personal, to=People(oids=(account.oid,)), context=context, link=link),
        Notice(type=general, to=ADMINS, context=context, link=link),
    ]
