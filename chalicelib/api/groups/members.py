"""A group's members."""

from datetime import datetime
from typing import Self

from pydantic import Field

from chalicelib.actions.core.context import Context
from chalicelib.actions.groups import members, roles
from chalicelib.api.groups.groups import MembershipView
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import Body, Query
from chalicelib.api.http.routes import GROUP, Routes
from chalicelib.domain.core.paging import Page, Paging
from chalicelib.domain.groups.groups import MemberChanges, NewMember, Role
from chalicelib.domain.groups.roles import LastManagerConsent, MembershipEdit

routes = Routes("Group members")
MEMBER = GROUP + "/users/{username}"


class MemberView(View):
    username: str
    name: str
    joined_time: datetime
    local_admin: bool = Field(description="Whether they have the manager role.")
    owner: bool
    roles: list[Role]
    accepted: bool = Field(description="Whether they have accepted or taken part.")
    version: int

    @classmethod
    def of(cls, details: members.MemberDetails) -> Self:
        group, member, account = details
        return cls(
            username=account.username,
            name=account.name,
            joined_time=member.joined_time,
            local_admin=member.manager,
            owner=member.oid == group.owner_oid,
            roles=list(member.roles),
            accepted=member.engaged,
            version=member.version,
        )


@routes.get(GROUP + "/users")
def list_members(ctx: Context, gid: int, paging: Query[Paging]) -> Page[MemberView]:
    """Everyone in the group."""
    return members.listed(ctx, gid, paging).map(MemberView.of)


@routes.patch(GROUP + "/users", success="Roles updated.")
def edit_roles(
    ctx: Context, gid: int, body: Body[MembershipEdit], query: Query[LastManagerConsent]
) -> MembershipView:
    """Give or take roles, or remove someone. For managers; the manager role is the owner's to give.

    Someone who gets a first role joins the group, and someone who loses their last leaves it. Site
    admins may give and take the manager role too.
    """
    roles.edit(ctx, gid, body, query)
    return MembershipView.of(members.usernames_by_role(ctx, gid))


@routes.post(GROUP + "/accept", success="Membership accepted.")
def accept(ctx: Context, gid: int) -> None:
    """Accept having been added to the group. Its managers can then see the caller's account."""
    members.accept(ctx, gid)


@routes.get(MEMBER)
def read(ctx: Context, gid: int, username: str) -> MemberView:
    """One member."""
    return MemberView.of(members.read(ctx, gid, username))


@routes.post(MEMBER, status=201, success="Member added.")
def add(ctx: Context, gid: int, username: str, body: Body[NewMember]) -> MemberView:
    """Add someone to the group, its General topic and those that take in everyone. For managers."""
    return MemberView.of(members.add(ctx, gid, username, body))


@routes.put(MEMBER, success="Member updated.")
def update(
    ctx: Context,
    gid: int,
    username: str,
    body: Body[MemberChanges],
    query: Query[LastManagerConsent],
) -> MemberView:
    """Appoint or dismiss a manager. For the owner."""
    return MemberView.of(roles.set_manager(ctx, gid, username, body, query))


@routes.delete(MEMBER, success="Member removed.")
def remove(ctx: Context, gid: int, username: str, query: Query[LastManagerConsent]) -> None:
    """Leave, or as a manager remove someone. They lose every topic; their messages stay."""
    roles.remove_member(ctx, gid, username, query)
