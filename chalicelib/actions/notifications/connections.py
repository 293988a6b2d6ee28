"""Connecting a group to a Discord or Slack channel."""

from collections.abc import Sequence
from typing import NamedTuple

from chalicelib.actions.core.audit import audited
from chalicelib.actions.core.cleanup import cleans
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.groups.access import in_group, in_topic, still_holds
from chalicelib.actions.notifications import audiences, webhook_secrets
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.core.errors import Forbidden, Invalid
from chalicelib.domain.core.jobs import TopicDeleted
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.notices import Scope
from chalicelib.domain.core.times import new_id
from chalicelib.domain.groups.groups import GroupAccess
from chalicelib.domain.groups.topics import Topic
from chalicelib.domain.notifications.connections import Connection, ConnectionChanges, NewConnection
from chalicelib.repos.accounts import accounts
from chalicelib.repos.core.changes import Change
from chalicelib.repos.groups import groups, topics
from chalicelib.repos.notifications import notifications


class ConnectionDetails(NamedTuple):
    connection: Connection
    owner: Account | None
    topics: list[Topic]
    problem: str | None
    """Why it is not carrying all that it is set to."""


def listed(ctx: Context, gid: int) -> list[ConnectionDetails]:
    access = in_group(ctx, gid)
    if not access.manages:
        raise Forbidden("Only the group's managers can see its connections.")
    return _detailed(ctx, access, notifications.connections_of(ctx.db, gid).all)


def of_topic(ctx: Context, gid: int, name: str) -> list[Connection]:
    """Also those that are stalled, since they can start again without notice."""
    ctx.db.expect(notifications.connections(gid))
    topic = in_topic(ctx, gid, name).topic
    return [
        one for one in notifications.connections_of(ctx.db, gid).all if topic.id in one.topic_ids
    ]


def managed(ctx: Context, gid: int, id: str) -> tuple[GroupAccess, Connection]:
    ctx.db.expect(notifications.connections(gid))
    access = in_group(ctx, gid)
    connection = notifications.connections_of(ctx.db, gid).require(id)
    access.require_manager("change its connections")
    return access, connection


@retry_on_conflict
def create(ctx: Context, gid: int, form: Input[NewConnection]) -> ConnectionDetails:
    access = in_group(ctx, gid)
    access.require_manager("connect it to Discord or Slack")
    new = form.read()
    connection = Connection(
        id=new_id(),
        name=new.name or new.service.label,
        webhook=webhook_secrets.accepted(ctx, new.service, new.webhook, "webhook"),
        events=new.events,
        topic_ids=_topic_ids(ctx, gid, new.topics),
        owner_oid=access.actor.oid,
    )
    return _save(ctx, access, connection, "connection.created")


@retry_on_conflict
def update(ctx: Context, gid: int, id: str, form: Input[ConnectionChanges]) -> ConnectionDetails:
    access, old = managed(ctx, gid, id)
    changes = form.read()
    changes.require_current(old)
    connection = old.but(**changes.given("name", "events"), owner_oid=access.actor.oid)
    if changes.topics is not None:
        connection = connection.but(topic_ids=_topic_ids(ctx, gid, changes.topics))
    if changes.webhook is not None and changes.webhook != old.webhook.masked:
        webhook = webhook_secrets.accepted(ctx, old.webhook.service, changes.webhook, "webhook")
        connection = connection.but(webhook=webhook)
    return _save(ctx, access, connection, "connection.changed")


@retry_on_conflict
def delete(ctx: Context, gid: int, id: str) -> None:
    access, connection = managed(ctx, gid, id)
    ctx.commit(
        notifications.connections_of(ctx.db, gid).without(id),
        audited(ctx, "connection.deleted", gid=gid, detail=connection.name),
        *still_holds(access),
    )


@cleans(TopicDeleted)
def _disconnect(ctx: Context, deleted: TopicDeleted) -> list[Change]:
    old = new = notifications.connections_of(ctx.db, deleted.gid)
    for connection in old.all:
        if deleted.topic_id in connection.topic_ids:
            kept = tuple(id for id in connection.topic_ids if id != deleted.topic_id)
            new = new.saving(connection.but(topic_ids=kept))
    return [] if new is old else [new]


def _save(
    ctx: Context, access: GroupAccess, connection: Connection, action: str
) -> ConnectionDetails:
    gid = access.gid
    # Whoever saves it could point it at a channel of their own, so they must be in every topic.
    details = _detailed(ctx, access, [connection])[0]
    if closed := _closed_to_owner(ctx, connection, details.topics):
        raise Forbidden(
            f"You can connect only topics that you are in, and you are not in {closed.name}.",
            code="not_in_topic",
        )
    saved = notifications.connections_of(ctx.db, gid).saving(connection)
    ctx.commit(saved, audited(ctx, action, gid=gid, detail=connection.name), *still_holds(access))
    return details._replace(connection=saved.require(connection.id))


def _topic_ids(ctx: Context, gid: int, names: Sequence[str]) -> tuple[str, ...]:
    claims = ctx.db.get_all(topics.name_claim(gid, name) for name in names)
    for name in names:
        if ctx.db.get(topics.name_claim(gid, name)) is None:
            raise Invalid(f"This group has no topic named {name}.", field="topics")
    return tuple(dict.fromkeys(claim.topic_id for claim in claims))


def _detailed(
    ctx: Context, access: GroupAccess, connections: Sequence[Connection]
) -> list[ConnectionDetails]:
    gid = access.gid
    scopes = [
        (Scope(gid=gid, topic_id=topic_id), connection.owner_oid)
        for connection in connections
        for topic_id in (None, *connection.topic_ids)
    ]
    ctx.db.expect(*(accounts.account(connection.owner_oid) for connection in connections))
    ctx.db.get_all(ref for scope, oid in scopes for ref in audiences.reads(scope, oid))
    return [_details(ctx, access, connection) for connection in connections]


def _details(ctx: Context, access: GroupAccess, connection: Connection) -> ConnectionDetails:
    owner = ctx.db.get(accounts.account(connection.owner_oid))
    member = ctx.db.get(groups.member(access.gid, connection.owner_oid))
    connected = ctx.db.get_all(topics.topic(access.gid, id) for id in connection.topic_ids)
    problem = None
    if connection.webhook.problem:
        problem = f"It was switched off. {connection.webhook.problem}"
    elif not (owner and owner.active and GroupAccess(owner, access.group, member).manages):
        problem = "Whoever set it up no longer manages the group. Save it to take it over."
    elif closed := _closed_to_owner(ctx, connection, connected):
        problem = f"{owner.name} is no longer in {closed.name}. Save it to take it over."
    return ConnectionDetails(connection, owner, connected, problem)


def _closed_to_owner(ctx: Context, connection: Connection, connected: list[Topic]) -> Topic | None:
    for topic in connected:
        if not audiences.is_in(ctx, Scope(gid=topic.gid, topic_id=topic.id), connection.owner_oid):
            return topic
    return None
