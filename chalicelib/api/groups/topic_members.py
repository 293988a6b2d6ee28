"""A topic's members and their permissions."""

from datetime import datetime
from typing import Self

from pydantic import Field

from chalicelib.actions.core.context import Context
from chalicelib.actions.groups import topic_filling, topic_members
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import Body, Query
from chalicelib.api.http.routes import TOPIC, Routes
from chalicelib.domain.core.paging import Page, Paging
from chalicelib.domain.groups.topics import NewTopicMember, PermissionChanges

routes = Routes("Topic members")
MEMBER = TOPIC + "/users/{username}"


class TopicMemberView(View):
    username: str
    name: str
    joined_time: datetime
    local_admin: bool = Field(description="Whether they manage the group.")
    event_perm: bool = Field(description="Whether they may create and change events.")
    message_perm: bool = Field(description="Whether they may post, and edit their own messages.")
    version: int

    @classmethod
    def of(cls, details: topic_members.SeatDetails) -> Self:
        seat, account = details
        return cls(
            username=account.username,
            name=account.name,
            joined_time=seat.topic_member.joined_time,
            local_admin=seat.member.manager,
            event_perm=seat.event_perm,
            message_perm=seat.message_perm,
            version=seat.topic_member.version,
        )


class FillingView(View):
    finished: bool = Field(description="False if the group is large, and a job adds the rest.")


@routes.get(TOPIC + "/users")
def list_members(
    ctx: Context, gid: int, topic: str, paging: Query[Paging]
) -> Page[TopicMemberView]:
    """Everyone in the topic. For its members and the group's managers."""
    return topic_members.listed(ctx, gid, topic, paging).map(TopicMemberView.of)


@routes.post(TOPIC + "/users")
def add_everyone(ctx: Context, gid: int, topic: str) -> FillingView:
    """Add all who are in the group now, and tell them. For managers."""
    return FillingView(finished=topic_filling.add_everyone(ctx, gid, topic))


@routes.get(MEMBER)
def read(ctx: Context, gid: int, topic: str, username: str) -> TopicMemberView:
    """One member of the topic."""
    return TopicMemberView.of(topic_members.read(ctx, gid, topic, username))


@routes.post(MEMBER, status=201, success="Added to the topic.")
def add(
    ctx: Context, gid: int, topic: str, username: str, body: Body[NewTopicMember]
) -> TopicMemberView:
    """Add a member of the group, who is told; or join an open topic, by one's own username.

    Only managers add others or set permissions. One who adds themselves is announced in the chat.
    """
    return TopicMemberView.of(topic_members.add(ctx, gid, topic, username, body))


@routes.put(MEMBER, success="Permissions updated.")
def update(
    ctx: Context, gid: int, topic: str, username: str, body: Body[PermissionChanges]
) -> TopicMemberView:
    """Set someone's permissions. For managers, and never on a manager."""
    return TopicMemberView.of(topic_members.update(ctx, gid, topic, username, body))


@routes.delete(MEMBER, success="Removed from the topic.")
def remove(ctx: Context, gid: int, topic: str, username: str) -> None:
    """Leave the topic, or as a manager remove someone."""
    topic_members.remove(ctx, gid, topic, username)
