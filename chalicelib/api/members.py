"""A group's members."""

from datetime import datetime
from typing import Self

from chalicelib.actions import members
from chalicelib.actions.context import Context
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import Body, Query
from chalicelib.api.http.routes import GROUP, Routes
from chalicelib.domain.groups import MemberChanges, NewMember, Role
from chalicelib.domain.paging import Page, Paging

routes = Routes("Group members")
MEMBER = GROUP + "/users/{username}"


class MemberView(View):
    username: str
    name: str
    joined_time: datetime
    local_admin: bool
    owner: bool
    roles: list[Role]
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
            version=member.version,
        )


@routes.get(GROUP + "/users")
def list_members(ctx: Context, gid: int, paging: Query[Paging]) -> Page[MemberView]:
    """Everyone in the group."""
    return members.listed(ctx, gid, paging).map(MemberView.of)


@routes.get(MEMBER)
def read(ctx: Context, gid: int, username: str) -> MemberView:
    """One member."""
    return MemberView.of(members.read(ctx, gid, username))


@routes.post(MEMBER, status=201, success="Member added.")
def add(ctx: Context, gid: int, username: str, body: Body[NewMember]) -> MemberView:
    """Add someone to the group and its General topic. For managers."""
    return MemberView.of(members.add(ctx, gid, username, body))


@routes.put(MEMBER, success="Member updated.")
def update(ctx: Context, gid: int, username: str, body: Body[MemberChanges]) -> MemberView:
    """Appoint or dismiss a manager. For the owner."""
    return MemberView.of(members.update(ctx, gid, username, body))


@routes.delete(MEMBER, success="Member removed.")
def remove(ctx: Context, gid: int, username: str) -> None:
    """Leave, or as a manager remove someone. They lose every topic; their messages stay."""
    members.remove(ctx, gid, username)
