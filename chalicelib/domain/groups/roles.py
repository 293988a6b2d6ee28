"""Giving and taking roles in a group, for many people at once."""

from collections.abc import Iterable
from typing import Annotated, Self

from pydantic import AliasChoices, Field, StrictBool, model_validator

from chalicelib.domain.core.jobs import Work
from chalicelib.domain.core.models import Form, Model
from chalicelib.domain.core.text import Name
from chalicelib.domain.groups.groups import MAX_AT_ONCE, Member, Role, in_order


class RoleEdit(Model):
    """What is to change for one person. With no role left, they leave the group."""

    oid: str
    add: tuple[Role, ...] = ()
    remove: tuple[Role, ...] = ()

    def roles_after(self, member: Member | None) -> tuple[Role, ...]:
        return in_order({*(member.roles if member else ()), *self.add} - {*self.remove})


class EditRoles(Work):
    """The part of a request that did not fit in its commit."""

    kind = "edit_roles"
    gid: int
    actor_oid: str
    edits: tuple[RoleEdit, ...]
    confirmed: bool = False
    """Whether an admin has agreed to leave the group without a manager."""
    founding: bool = False
    """The managers of a new group are not told of each of its first members."""

    def with_edits(self, edits: Iterable[RoleEdit]) -> Self:
        return self.but(edits=tuple(edits))


class RoleAssignment(Form):
    username: Name
    role: Role


Assignments = Annotated[list[RoleAssignment], Field(min_length=1, max_length=MAX_AT_ONCE)]


class MembershipEdit(Form):
    """Exactly one of `add`, `remove` and `removeUser`."""

    add: Assignments | None = None
    remove: Assignments | None = None
    remove_user: Name | None = Field(
        None,
        validation_alias=AliasChoices("removeUser", "remove_user"),
        description="A username, to take out of every role.",
    )
    confirm: StrictBool = Field(False, description="The same as the query parameter.")

    @model_validator(mode="after")
    def _is_one_edit(self) -> Self:
        if [self.add, self.remove, self.remove_user].count(None) != 2:
            raise ValueError("Send exactly one of add, remove and removeUser")
        return self

    @property
    def assignments(self) -> list[tuple[str, Role]]:
        if self.remove_user:
            return [(self.remove_user, role) for role in Role]
        return [(one.username, one.role) for one in self.add or self.remove or ()]


class LastManagerConsent(Form):
    confirm: bool = Field(False, description="For site admins: remove even the last manager.")
