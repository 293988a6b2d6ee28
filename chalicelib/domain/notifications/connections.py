"""A group's connections to Discord and Slack channels."""

from typing import Annotated, Self

from pydantic import AfterValidator, Field

from chalicelib.domain.core.errors import Conflict, NotFound
from chalicelib.domain.core.models import Changes, Entity, Form
from chalicelib.domain.core.notices import Notice, NoticeType
from chalicelib.domain.core.text import Name
from chalicelib.domain.notifications.webhooks import Service, Webhook, WebhookAddress

MAX_CONNECTIONS = 10
MAX_TOPICS = 50

CONNECTABLE = (
    NoticeType.GROUP_MEMBER_INVITED,
    NoticeType.GROUP_MEMBER_JOINED,
    NoticeType.GROUP_MEMBER_REMOVED,
    NoticeType.GROUP_ROLE_CHANGED,
    NoticeType.BOOKING_STATUS_CHANGED,
    NoticeType.MENTIONED_IN_CHAT,
    NoticeType.EVENT_CREATED,
    NoticeType.EVENT_REMINDER,
    NoticeType.EVENT_MOVED,
    NoticeType.EVENT_CANCELLED,
)


def connected_gid(notice: Notice) -> int | None:
    """The group whose connections may carry a notice."""
    gid = notice.context.get("group_id")
    return int(gid) if gid and notice.type in CONNECTABLE else None


class Connection(Entity):
    id: str
    name: str
    webhook: Webhook
    events: tuple[NoticeType, ...]
    topic_ids: tuple[str, ...]
    owner_oid: str
    """The manager who last saved it. It carries only what they may read at the time."""

    def wants(self, notice: Notice) -> bool:
        topic_id = notice.scope and notice.scope.topic_id
        return notice.type in self.events and (not topic_id or topic_id in self.topic_ids)


class Connections(Entity):
    """All of a group's in one item: a notice finds them in one read, and the limit holds."""

    gid: int
    all: tuple[Connection, ...] = ()

    def find(self, id: str) -> Connection | None:
        return next((connection for connection in self.all if connection.id == id), None)

    def require(self, id: str) -> Connection:
        if connection := self.find(id):
            return connection
        raise NotFound("This group has no such connection.", code="no_such_connection")

    def saving(self, connection: Connection) -> Self:
        saved = {one.id: one for one in self.all}
        saved[connection.id] = connection.but(version=connection.version + 1)
        if len(saved) > MAX_CONNECTIONS:
            raise Conflict(
                f"A group can have at most {MAX_CONNECTIONS} connections. Remove one first.",
                code="too_many_connections",
            )
        return self.but(all=tuple(saved.values()))

    def without(self, id: str) -> Self:
        return self.but(all=tuple(one for one in self.all if one.id != id))


def _connectable(events: tuple[NoticeType, ...]) -> tuple[NoticeType, ...]:
    if set(events) - set(CONNECTABLE):
        raise ValueError(f"may hold only {', '.join(CONNECTABLE)}")
    return tuple(event for event in CONNECTABLE if event in events)


Events = Annotated[
    tuple[NoticeType, ...], Field(min_length=1, max_length=50), AfterValidator(_connectable)
]
TopicNames = Annotated[tuple[Name, ...], Field(max_length=MAX_TOPICS)]


class NewConnection(Form):
    service: Service
    webhook: WebhookAddress = Field(repr=False)
    name: Name | None = Field(None, description="What members see. By default, the service's name.")
    events: Events
    topics: TopicNames = Field((), description="The topics whose chat and calendar events it gets.")


class ConnectionChanges(Changes):
    webhook: WebhookAddress | None = Field(
        None, repr=False, description="A new address, or its masked form to keep it."
    )
    name: Name | None = None
    events: Events | None = None
    topics: TopicNames | None = None
