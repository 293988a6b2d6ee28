"""A group's connections to Discord and Slack channels."""

from typing import Self

from pydantic import Field

from chalicelib.actions.core.context import Context
from chalicelib.actions.notifications import channel_checks, connections
from chalicelib.api.accounts.accounts import username_of
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import Body, Query
from chalicelib.api.http.routes import GROUP, TOPIC, Routes
from chalicelib.api.http.wording import Explanation
from chalicelib.api.notifications.preferences import NotificationTestView
from chalicelib.domain.core.notices import NoticeType
from chalicelib.domain.core.paging import Page, Paging, sliced
from chalicelib.domain.notifications.connections import ConnectionChanges, NewConnection
from chalicelib.domain.notifications.webhooks import Service

routes = Routes("Connections")

_CONNECTION = GROUP + "/connections/{id}"


class TopicConnectionView(View):
    id: str
    name: str
    service: Service
    events: tuple[NoticeType, ...]


class ConnectionView(TopicConnectionView):
    webhook: str = Field(description="Masked.")
    topics: list[str]
    owner: str | None = Field(description="The username of the manager who last saved it.")
    problem: Explanation | None = Field(description="Why it is not carrying all that it is set to.")
    version: int

    @classmethod
    def of(cls, details: connections.ConnectionDetails) -> Self:
        connection = details.connection
        return cls(
            id=connection.id,
            name=connection.name,
            service=connection.webhook.service,
            events=connection.events,
            webhook=connection.webhook.masked,
            topics=[topic.name for topic in details.topics],
            owner=username_of(details.owner),
            problem=details.problem,
            version=connection.version,
        )


@routes.get(GROUP + "/connections")
def list_connections(ctx: Context, gid: int, paging: Query[Paging]) -> Page[ConnectionView]:
    """The group's connections. For managers."""
    views = [ConnectionView.of(details) for details in connections.listed(ctx, gid)]
    return sliced(views, paging.read())


@routes.post(GROUP + "/connections", status=201, success="Connected.")
def create(ctx: Context, gid: int, body: Body[NewConnection]) -> ConnectionView:
    """Post chosen events to a channel. For managers, and only for topics that they are in.

    The caller becomes its `owner`.
    """
    return ConnectionView.of(connections.create(ctx, gid, body))


@routes.put(_CONNECTION, success="Connection saved.")
def update(ctx: Context, gid: int, id: str, body: Body[ConnectionChanges]) -> ConnectionView:
    """Change a connection and become its owner. For managers who are in all of its topics."""
    return ConnectionView.of(connections.update(ctx, gid, id, body))


@routes.delete(_CONNECTION, success="Disconnected.")
def delete(ctx: Context, gid: int, id: str) -> None:
    """Remove a connection. For managers."""
    connections.delete(ctx, gid, id)


@routes.post(_CONNECTION + "/tests", status=201, success="The test is on its way.")
def send_test(ctx: Context, gid: int, id: str) -> NotificationTestView:
    """Queue a test message. Poll `/users/notifications/tests/{id}` for the result. For managers."""
    return NotificationTestView.of(channel_checks.of_connection(ctx, gid, id))


@routes.get(TOPIC + "/connections")
def list_of_topic(
    ctx: Context, gid: int, topic: str, paging: Query[Paging]
) -> Page[TopicConnectionView]:
    """Where a topic's events are posted outside the site. For everyone in the group."""
    views = [
        TopicConnectionView(
            id=one.id, name=one.name, service=one.webhook.service, events=one.events
        )
        for one in connections.of_topic(ctx, gid, topic)
    ]
    return sliced(views, paging.read())
