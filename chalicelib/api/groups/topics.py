"""A group's topics."""

from datetime import datetime
from typing import Self

from pydantic import Field

from chalicelib.actions.core.context import Context
from chalicelib.actions.groups import topics
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import Body, Query
from chalicelib.api.http.routes import GROUP, TOPIC, Routes
from chalicelib.domain.core.paging import Page, Paging
from chalicelib.domain.groups.groups import Open
from chalicelib.domain.groups.topics import Everyone, NewTopic, TopicChanges

routes = Routes("Topics")


class TopicView(View):
    id: str = Field(description="Stays the same through a rename.")
    gid: int
    topic: str = Field(description="Its name, which addresses it. Percent-encode it in a path.")
    description: str
    creation_time: datetime
    general: bool = Field(description="Whether every new member of the group joins it.")
    open: Open
    everyone: Everyone
    default_event_perm: bool = Field(description="Whether new members get `event_perm`.")
    default_message_perm: bool = Field(description="Whether new members get `message_perm`.")
    member: bool = Field(description="Whether the caller is in it.")
    event_perm: bool = Field(description="Whether the caller may plan events now.")
    message_perm: bool = Field(description="Whether the caller may post now.")
    unread: int = Field(
        description="Messages after the caller's mark. A count above 100 may include some that "
        "were deleted since."
    )
    version: int

    @classmethod
    def of(cls, details: topics.TopicDetails) -> Self:
        access = details.access
        topic, seat = access.topic, access.seat
        return cls(
            id=topic.id,
            gid=topic.gid,
            topic=topic.name,
            description=topic.description,
            creation_time=topic.creation_time,
            general=topic.id == access.group.general_topic_id,
            open=topic.open,
            everyone=topic.id in access.group.everyone_topic_ids,
            default_event_perm=topic.default_event_perm,
            default_message_perm=topic.default_message_perm,
            member=seat is not None,
            event_perm=seat is not None and seat.event_perm and access.writes,
            message_perm=seat is not None and seat.message_perm and access.writes,
            unread=details.unread,
            version=topic.version,
        )


@routes.get(GROUP + "/topics")
def list_topics(ctx: Context, gid: int, paging: Query[Paging]) -> Page[TopicView]:
    """The group's topics, oldest first, with the caller's unread counts."""
    return topics.listed(ctx, gid, paging).map(TopicView.of)


@routes.get(TOPIC)
def read(ctx: Context, gid: int, topic: str) -> TopicView:
    """One topic."""
    return TopicView.of(topics.read(ctx, gid, topic))


@routes.post(TOPIC, status=201, success="Topic created.")
def create(ctx: Context, gid: int, topic: str, body: Body[NewTopic]) -> TopicView:
    """Create a topic with the name in the path, and join it. For managers."""
    return TopicView.of(topics.create(ctx, gid, topic, body))


@routes.put(TOPIC, success="Topic updated.")
def update(ctx: Context, gid: int, topic: str, body: Body[TopicChanges]) -> TopicView:
    """Rename or describe a topic, or set who comes in and what they may do. For managers."""
    return TopicView.of(topics.update(ctx, gid, topic, body))


@routes.delete(TOPIC, success="Topic deleted.")
def delete(ctx: Context, gid: int, topic: str) -> None:
    """Delete a topic with its messages and events. For managers."""
    topics.delete(ctx, gid, topic)
