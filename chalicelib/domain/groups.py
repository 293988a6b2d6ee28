"""Groups, their members, and who may do what in one."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import Self

from pydantic import Field, StrictBool

from chalicelib.domain.accounts import Account
from chalicelib.domain.errors import Forbidden
from chalicelib.domain.models import Changes, Entity, Form
from chalicelib.domain.text import Name, Text
from chalicelib.domain.times import new_id


class Role(StrEnum):
    MANAGER = "manager"
    CONTRIBUTOR = "contributor"
    OBSERVER = "observer"
    PROGRAMMER = "programmer"


def in_order(roles: Iterable[Role]) -> tuple[Role, ...]:
    held = set(roles)
    return tuple(role for role in Role if role in held)


class Group(Entity):
    gid: int
    name: str
    description: str = ""
    owner_oid: str | None
    creation_time: datetime
    general_topic_id: str | None = None
    """The topic that every new member joins."""
    managers_can_delete: bool = False
    archived: bool = False


class GroupCounter(Entity):
    last_gid: int = 0


class Member(Entity):
    gid: int
    oid: str
    roles: tuple[Role, ...]
    joined_time: datetime
    stint: str = Field(default_factory=new_id)
    """Names this stay in the group. Topic memberships from an earlier stay do not count."""
    engaged: bool = False
    """Whether they accepted or took part. Until then the group sees only username and name."""

    @property
    def manager(self) -> bool:
        return Role.MANAGER in self.roles

    @property
    def only_observes(self) -> bool:
        return self.roles == (Role.OBSERVER,)

    def as_manager(self, manager: bool) -> Self:
        others = set(self.roles) - {Role.MANAGER}
        roles = others | {Role.MANAGER} if manager else others or {Role.CONTRIBUTOR}
        return self.but(roles=in_order(roles))


class GroupLink(Entity):
    """Lists a group under one of its members."""

    oid: str
    gid: int


@dataclass(frozen=True)
class GroupAccess:
    """A caller's standing in a group. Only a site admin has one without being a member."""

    actor: Account
    group: Group
    member: Member | None

    @property
    def gid(self) -> int:
        return self.group.gid

    @property
    def manages(self) -> bool:
        return self.actor.admin or (self.member is not None and self.member.manager)

    @property
    def owns(self) -> bool:
        return self.actor.admin or self.group.owner_oid == self.actor.oid

    @property
    def writes(self) -> bool:
        observes = self.member is not None and self.member.only_observes
        return not self.group.archived and not observes

    def require_open(self) -> None:
        if self.group.archived:
            raise Forbidden("This group is archived. Restore it to make changes.", code="archived")

    def require_writer(self) -> None:
        self.require_open()
        if not self.writes:
            raise Forbidden("Observers can read but not make changes.", code="observer")

    def require_manager(self, to: str) -> None:
        """For a write: it also refuses an archived group."""
        if not self.manages:
            raise Forbidden(f"Only the group's managers can {to}.")
        self.require_open()

    def require_owner(self, to: str) -> None:
        if not self.owns:
            raise Forbidden(f"Only the group's owner can {to}.")


class NewGroup(Form):
    name: Name
    description: Text = ""


class GroupChanges(Changes):
    name: Name | None = None
    description: Text | None = None
    owner: Name | None = Field(None, description="The username of the member who takes over.")
    managers_can_delete: StrictBool | None = None


class NewMember(Form):
    local_admin: StrictBool = False


class MemberChanges(Changes):
    local_admin: StrictBool
