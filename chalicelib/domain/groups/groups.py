"""Groups, their members, and who may do what in one."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import Annotated, Self

from pydantic import AfterValidator, BeforeValidator, Field, StrictBool

from chalicelib.domain.accounts.accounts import Account, Username
from chalicelib.domain.core.errors import Forbidden
from chalicelib.domain.core.models import Changes, Entity, Form
from chalicelib.domain.core.paging import Paging
from chalicelib.domain.core.text import Name, Text
from chalicelib.domain.core.times import new_id

MAX_AT_ONCE = 500
"""How many roles one request may give or take."""

Code = Annotated[Username, Field(description="Unique, and spelled like a username.")]


class Role(StrEnum):
    MANAGER = "manager"
    CONTRIBUTOR = "contributor"
    OBSERVER = "observer"
    PROGRAMMER = "programmer"


class Start(StrEnum):
    CLUB = "club"
    CLASS = "class"
    LAB = "lab"


def in_order(roles: Iterable[Role]) -> tuple[Role, ...]:
    held = set(roles)
    return tuple(role for role in Role if role in held)


class Group(Entity):
    gid: int
    name: str
    code: str | None = None
    description: str = ""
    listed: bool = False
    """Whether anyone signed in can find its name, code and description."""
    owner_oid: str | None
    creation_time: datetime
    general_topic_id: str | None = None
    """The topic that every new member joins."""
    everyone_topic_ids: tuple[str, ...] = ()
    """Further topics that they join. Listed here, a commit's check on the group covers them."""
    managers_can_delete: bool = False
    archived: bool = False

    @property
    def newcomers_topic_ids(self) -> list[str]:
        return [*filter(None, dict.fromkeys([self.general_topic_id, *self.everyone_topic_ids]))]


class CodeClaim(Entity):
    code: str
    gid: int


class OwnerMark(Entity):
    """Rewritten whenever an account comes to own a group, so that a racing deletion fails."""

    oid: str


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
    def roles(self) -> tuple[Role, ...]:
        return self.member.roles if self.member else ()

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


class InitialMembers(Form):
    """Usernames by role. A person may be under several."""

    managers: list[Name] = Field([], max_length=MAX_AT_ONCE)
    contributors: list[Name] = Field([], max_length=MAX_AT_ONCE)
    observers: list[Name] = Field([], max_length=MAX_AT_ONCE)
    programmers: list[Name] = Field([], max_length=MAX_AT_ONCE)

    @property
    def assignments(self) -> list[tuple[str, Role]]:
        lists = (self.managers, self.contributors, self.observers, self.programmers)
        return [(name, role) for role, names in zip(Role, lists, strict=True) for name in names]


def _few_enough(members: InitialMembers) -> InitialMembers:
    if len(members.assignments) > MAX_AT_ONCE:
        raise ValueError(f"must have at most {MAX_AT_ONCE} usernames in all")
    return members


def _not_a_boolean(value: object) -> object:
    if isinstance(value, bool):
        raise ValueError("must be a group's gid")
    return value


Gid = Annotated[int, Field(ge=0, lt=10**12), BeforeValidator(_not_a_boolean)]


Open = Annotated[
    StrictBool, Field(description="Whether any member of the group may join it by themselves.")
]


class GeneralTopic(Form):
    open: Open = False
    default_event_perm: StrictBool = Field(
        False, description="Whether new members get `event_perm`."
    )


class NewGroup(Form):
    name: Name
    code: Code | None = None
    description: Text = ""
    listed: StrictBool = Field(
        False,
        description="Whether everyone who is signed in can find its name, code and description.",
    )
    owner: Name | None = Field(None, description="For site admins: whom to create it for.")
    initial_members: Annotated[InitialMembers, AfterValidator(_few_enough)] | None = None
    general_topic: GeneralTopic | None = Field(None, description="Settings for its first topic.")
    start: Start | None = Field(
        None,
        description="Also make three topics and a board that suit this kind of group. They are "
        "named in Spanish if that is the caller's language, and otherwise in English.",
    )


class GroupChanges(Changes):
    name: Name | None = None
    code: Code | None = Field(
        None,
        description="Spelled like a username, and unique without regard to case (409 "
        "`code_taken`). Null removes it.",
    )
    description: Text | None = None
    listed: StrictBool | None = Field(
        None,
        description="Whether everyone who is signed in can find its name, code and description.",
    )
    archived: StrictBool | None = Field(
        None, description="True makes it read-only and leaves it out of lists. False restores it."
    )
    owner: Name | None = Field(None, description="The username of the member who takes over.")
    managers_can_delete: StrictBool | None = Field(
        None, description="Whether managers other than the owner may delete it."
    )


class GroupReading(Form):
    membership: bool = Field(False, description="Add the usernames that hold each role.")


class GroupListing(GroupReading, Paging):
    include_archived: bool = Field(False, description="Include archived groups.")


class MembershipListing(GroupListing):
    role: Role | None = Field(None, description="Only the groups where they have this role.")


class NewMember(Form):
    """They get every role that is named. With none, they are a contributor."""

    roles: list[Role] = Field([], max_length=MAX_AT_ONCE)
    role: Role | None = Field(None, description="The same as `roles` with one item.")
    local_admin: StrictBool = Field(False, description="Whether they get the manager role.")

    @property
    def named_roles(self) -> list[Role]:
        named = [*self.roles, self.role, Role.MANAGER if self.local_admin else None]
        return [role for role in named if role] or [Role.CONTRIBUTOR]


class MemberChanges(Changes):
    local_admin: StrictBool = Field(description="Whether they are to have the manager role.")
