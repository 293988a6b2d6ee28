"""Topics: a chat and a calendar with members of their own."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, StrictBool

from chalicelib.domain.core.errors import Forbidden
from chalicelib.domain.core.jobs import Work
from chalicelib.domain.core.models import Changes, Entity, Form
from chalicelib.domain.core.quotas import Quota
from chalicelib.domain.core.text import Name, Text
from chalicelib.domain.groups.groups import GeneralTopic, GroupAccess, Member, Open

GENERAL = "General"
MAX_FOR_EVERYONE = 20
"""How many of a group's topics may take in everyone. A newcomer joins them all in one commit."""
DAILY_REQUESTS = Quota(
    "topic_join_requests", 30, timedelta(days=1), "You can ask to join at most 30 topics a day."
)

Permission = Literal["event_perm", "message_perm"]
Everyone = Annotated[
    StrictBool,
    Field(
        description="Whether it takes in all present and future members of the group. Each may "
        "still leave. Switching it off removes nobody."
    ),
]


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
    open: bool = False

    @property
    def defaults(self) -> dict[Permission, bool]:
        return {"event_perm": self.default_event_perm, "message_perm": self.default_message_perm}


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


class Outsider(Entity):
    """What a topic keeps about a member of the group who is not in it."""

    gid: int
    topic_id: str
    oid: str
    stint: str
    asked_time: datetime | None = None
    """Set while they wait for a manager to add them."""
    withheld: tuple[Permission, ...] = ()
    """What they had been denied when they left, so that joining again does not undo that."""


class FillTopic(Work):
    """Puts a group's members into a topic, a page at a time."""

    kind = "fill_topic"
    gid: int
    topic_id: str
    actor_oid: str
    skip: tuple[str, ...] = ()
    """The oids of those whom the request itself has dealt with."""
    for_everyone: bool = False
    """It stops if the topic no longer takes in everyone."""
    after: str | None = None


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
            remedy = "Join it first." if self.topic.open else "A manager can add you."
            raise Forbidden(
                f"Only members of {self.topic.name} can do that. {remedy}", code="not_in_topic"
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


class NewTopic(GeneralTopic):
    description: Text = ""
    everyone: Everyone = False
    default_message_perm: StrictBool = Field(
        True, description="Whether new members get `message_perm`."
    )


class NamedTopic(Form):
    topic: TopicName


class TopicChanges(Changes):
    topic: TopicName | None = Field(None, description="The new name.")
    description: Text | None = None
    open: Open | None = None
    everyone: Everyone | None = None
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
