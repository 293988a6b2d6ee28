"""Who may do what on a board."""

from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property

from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.boards.boards import AccessRight, Board, Collaborator
from chalicelib.domain.boards.tasks import Task
from chalicelib.domain.core.errors import Forbidden, NotSignedIn
from chalicelib.domain.groups.groups import Group, GroupAccess, Member


class Level(IntEnum):
    """Each includes those below it."""

    NONE = 0
    PUBLIC = 1
    """Read the board, its statuses and its tasks."""
    READ = 2
    """Access by name: also read collaborators, comments, history and attachments."""
    OWN_TASKS = 3
    """Comment, and edit the tasks that one manages or is assigned to."""
    ALL_TASKS = 4
    WRITE = 5
    """Also manage statuses."""
    CONTROL = 6


@dataclass(frozen=True)
class BoardAccess:
    """A caller's standing on a board. `actor` is None for a visitor who is not signed in."""

    board: Board
    actor: Account | None
    collaborator: Collaborator | None = None
    group: Group | None = None
    member: Member | None = None

    @property
    def owner_oid(self) -> str | None:
        return self.group.owner_oid if self.group else self.board.owner_oid

    @cached_property
    def in_group(self) -> GroupAccess | None:
        if self.actor and self.group and (self.member or self.actor.admin):
            return GroupAccess(self.actor, self.group, self.member)
        return None

    @cached_property
    def level(self) -> Level:
        granted = max(self._by_role(), self._by_sharing())
        if granted is Level.NONE:
            return Level.PUBLIC if self.board.public else Level.NONE
        observes = self.in_group is not None and not self.in_group.writes
        return Level.READ if self.frozen or observes else granted

    @property
    def frozen(self) -> bool:
        """Its group is archived, so nobody can finish its tasks."""
        return self.group is not None and self.group.archived

    @property
    def by_name(self) -> bool:
        return self.level >= Level.READ

    def may_edit(self, task: Task) -> bool:
        if self.level is Level.OWN_TASKS:
            return self.actor is not None and self.actor.oid in task.people
        return self.level > Level.OWN_TASKS

    def require(self, level: Level, to: str) -> None:
        if self.level >= level:
            return
        if self.actor is None:
            raise NotSignedIn("Sign in first.")
        if self.level is Level.NONE:
            raise Forbidden("This board is private. Ask its owner to share it with you.")
        if self.in_group:
            self.in_group.require_writer()
        if self.frozen and self.by_name:
            raise Forbidden("This board's group is archived, so it is read-only.", code="archived")
        raise Forbidden(f"Only {self._who_has(level)} can {to}.")

    def require_editor(self, task: Task) -> None:
        if not self.may_edit(task):
            raise Forbidden("You can edit only the tasks that you manage or are assigned to.")

    def _by_role(self) -> Level:
        if self.in_group is None:
            owns = self.actor is not None and self.actor.oid == self.board.owner_oid
            return Level.CONTROL if owns else Level.NONE
        if self.in_group.manages:
            return Level.CONTROL
        return Level.ALL_TASKS if self.board.members_edit_all else Level.OWN_TASKS

    def _by_sharing(self) -> Level:
        if self.collaborator is None:
            return Level.NONE
        return Level.WRITE if self.collaborator.right is AccessRight.WRITE else Level.READ

    def _who_has(self, level: Level) -> str:
        if level is Level.READ:
            return "people with whom this board is shared"
        owners = "the group's managers" if self.group else "the board's owner"
        return owners if level is Level.CONTROL else f"{owners} and collaborators with write access"
