"""Invitations to a group."""

from datetime import datetime
from typing import Self

from pydantic import Field

from chalicelib.actions.core.context import Context
from chalicelib.actions.groups import invitations, inviting
from chalicelib.actions.groups.admission import Standing
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import Body, Query
from chalicelib.api.http.routes import GROUP, Routes
from chalicelib.domain.core.paging import Page, Paging
from chalicelib.domain.groups.groups import GroupAccess, Role
from chalicelib.domain.groups.invitations import NewInvitation, Offer

routes = Routes("Invitations")


class OfferView(View):
    id: str
    gid: int
    group_name: str
    roles: list[Role]
    inviter_username: str
    inviter_name: str
    creation_time: datetime
    expiry_time: datetime

    @classmethod
    def extending(cls, standing: Standing[Offer], **own: object) -> Self:
        sender = standing.inviter.actor
        named = {
            "group_name": standing.group.name,
            "inviter_username": sender.username,
            "inviter_name": sender.name,
        }
        shared = standing.offer.model_dump(include=set(OfferView.model_fields))
        return cls.model_validate(shared | named | own)


class InvitationView(OfferView):
    username: str | None = Field(description="Null if an address was invited, whoever has it.")
    name: str | None
    email: str | None = Field(description="Null if a username was invited.")

    @classmethod
    def of(cls, sent: inviting.Sent) -> Self:
        standing, invitee = sent
        return cls.extending(
            standing,
            username=invitee and invitee.username,
            name=invitee and invitee.name,
            email=standing.offer.address,
        )


class JoinedView(View):
    gid: int
    group_name: str
    username: str
    roles: list[Role]
    general_topic_id: str | None = Field(
        description="The topic that every newcomer is put in. Null if it was deleted."
    )

    @classmethod
    def of(cls, access: GroupAccess) -> Self:
        return cls(
            gid=access.gid,
            group_name=access.group.name,
            username=access.actor.username,
            roles=list(access.roles),
            general_topic_id=access.group.general_topic_id,
        )


@routes.post(GROUP + "/invitations", status=201, success="Invitation sent.")
def invite(ctx: Context, gid: int, body: Body[NewInvitation]) -> InvitationView:
    """Invite a username or an email address. For managers; only the owner invites a manager.

    An address without an account is mailed a link that works once. The reply does not tell which.
    409 `already_invited` for a second invitation to the same username or address, 409
    `already_member` for a member, and 404 `no_such_account` for an unknown username.
    """
    return InvitationView.of(inviting.invite(ctx, gid, body))


@routes.get(GROUP + "/invitations")
def list_sent(ctx: Context, gid: int, paging: Query[Paging]) -> Page[InvitationView]:
    """The group's open invitations. For managers."""
    return invitations.of_group(ctx, gid, paging).map(InvitationView.of)


@routes.delete(GROUP + "/invitations/{id}", success="Invitation revoked.")
def revoke(ctx: Context, gid: int, id: str) -> None:
    """Take an invitation back. For managers.

    To send one again, revoke it and invite anew.
    """
    invitations.revoke(ctx, gid, id)


@routes.get("/invitations")
def list_mine(ctx: Context, paging: Query[Paging]) -> Page[InvitationView]:
    """The invitations that wait for the caller's answer."""
    return invitations.mine(ctx, paging).map(InvitationView.of)


@routes.post("/invitations/{id}/accept", success="Invitation accepted.")
def accept(ctx: Context, id: str) -> JoinedView:
    """Join the group and its General topic. For the person invited."""
    return JoinedView.of(invitations.accept(ctx, id))


@routes.post("/invitations/{id}/decline", success="Invitation declined.")
def decline(ctx: Context, id: str) -> None:
    """Turn an invitation down. For the person invited."""
    invitations.decline(ctx, id)
