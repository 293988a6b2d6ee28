"""Topics: a chat and a calendar with members of their own."""

from dataclasses import dataclass
from datetime import datetime
from typing import Annotated, Self

from pydantic import AfterValidator, Field, StrictBool

from chalicelib.domain.core.errors import Forbidden
from chalicelib.domain.core.models import Changes, Entity, Form
from chalicelib.domain.core.text import Name, Text
from chalicelib.domain.groups.groups import GroupAccess, Member

GENERAL = "General"


def _addressable(name: str) -> str:
    if name in {".", ".."}:
        raise ValueError("cannot be one or two dots, which browsers drop from an address")
    return name


TopicName = Annotated[Name, AfterValidator(_addressable)]


class Topic(Entity):
    gid: int
    id: str
    name: str
    description: str = ""
    creation_time: datetime
    default_event_perm: bool = False
    default_message_perm: bool = True


class TopicNameClaim(Entity):
    gid: int
    name: str
    topic_id: str


class TopicMember(Entity):
    gid: int
    topic_id: str
    oid: str
    stint: str
    event_perm: bool
    message_perm: bool
    joined_time: datetime

    @classmethod
    def joining(cls, topic: Topic, member: Member, now: datetime) -> Self:
        return cls(
            gid=topic.gid,
            topic_id=topic.id,
            oid=member.oid,
            stint=member.stint,
            event_perm=member.manager or topic.default_event_perm,
            message_perm=member.manager or topic.default_message_perm,
            joined_time=now,
        )


@dataclass(frozen=True)
class Seat:
    """Someone's place in a topic, with the group membership that it rests on."""

    member: Member
    topic_member: TopicMember

    @classmethod
    def of(cls, member: Member | None, topic_member: TopicMember | None) -> Self | None:
        """None unless both exist and belong to the same stay in the group."""
        if member is None or topic_member is None or topic_member.stint != member.stint:
            return None
        return cls(member, topic_member)

    @property
    def event_perm(self) -> bool:
        return self._allows(self.topic_member.event_perm)

    @property
    def message_perm(self) -> bool:
        return self._allows(self.topic_member.message_perm)

    def _allows(self, granted: bool) -> bool:
        return self.member.manager or (granted and not self.member.only_observes)


@dataclass(frozen=True)
class TopicAccess(GroupAccess):
    """A caller's standing in a topic of a group that they can see."""

    topic: Topic
    seat: Seat | None

    def require_seat(self) -> Seat:
        if self.seat is None:
            raise Forbidden(
                f"Only members of {self.topic.name} can do that. A manager can add you.",
                code="not_in_topic",
            )
        return self.seat

    def require_message_perm(self) -> None:
        seat = self.require_seat()
        self.require_writer()
        if not seat.message_perm:
            raise Forbidden("You cannot post in this topic. A manager can allow it.")

    def require_event_perm(self) -> None:
        seat = self.require_seat()
        self.require_writer()
        if not seat.event_perm:
            raise Forbidden("You cannot plan events in this topic. A manager can allow it.")


class NewTopic(Form):
    description: Text = ""
    default_event_perm: StrictBool = Field(
        False, description="Whether new members get `event_perm`."
    )
    default_message_perm: StrictBool = Field(
        True, description="Whether new members get `message_perm`."
    )


class NamedTopic(Form):
    topic: TopicName


class TopicChanges(Changes):
    topic: TopicName | None = Field(None, description="The new name.")
    description: Text | None = None
    default_event_perm: StrictBool | None = Field(
        None, description="Whether new members get `event_perm`."
    )
    default_message_perm: StrictBool | None = Field(
        None, description="Whether new members get `message_perm`."
    )


class NewTopicMember(Form):
    """Permissions that are left out follow the topic's defaults."""

    event_perm: StrictBool | None = None
    message_perm: StrictBool | None = None


class PermissionChanges(Changes):
    event_perm: StrictBool | None = None
    message_perm: StrictBool | None = None
