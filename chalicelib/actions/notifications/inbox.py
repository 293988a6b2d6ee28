"""Reading one's notifications in the app."""

from typing import NamedTuple

from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.notifications import audiences, destinations, seen
from chalicelib.domain.core.errors import NotFound
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.notices import Scope, people_in, with_names
from chalicelib.domain.core.paging import Page, Paging
from chalicelib.domain.notifications.inbox import Bell, InboxEntry, InboxReadUpTo
from chalicelib.repos.accounts import accounts
from chalicelib.repos.notifications import notifications


class Shown(NamedTuple):
    entry: InboxEntry
    title: str
    body: str
    read: bool


def bell(ctx: Context) -> Bell:
    return seen.bell_of(ctx, ctx.actor.oid)


def listed(ctx: Context, paging: Input[Paging]) -> Page[Shown]:
    page = ctx.db.paged(notifications.entries(ctx.actor.oid), paging.read())
    for entry in page.items:
        ctx.db.expect(*audiences.reads(_topic_of(entry), entry.oid))
        ctx.db.expect(*seen.reads(entry.oid, entry.scope))
    named = (oid for entry in page.items for oid in people_in(entry.context).values())
    people = accounts.by_oid(ctx.db, named)
    return page.map(lambda entry: _shown(ctx, entry.but(context=with_names(entry.context, people))))


@retry_on_conflict
def mark_read(ctx: Context, id: str) -> Bell:
    old = bell(ctx)
    entry = ctx.db.get(notifications.entry(old.oid, id))
    if entry is None:
        raise NotFound("You have no such notification.", code="no_such_notification")
    if old.has_read(entry):
        return old
    new = old.after_reading(id)
    ctx.commit(new, entry.but(read=True))
    return new


@retry_on_conflict
def mark_all_read(ctx: Context, form: Input[InboxReadUpTo]) -> Bell:
    old = bell(ctx)
    new = old.after_reading_all(form.read().id)
    if new.read_up_to != old.read_up_to:
        ctx.commit(new)
    return new


def _topic_of(entry: InboxEntry) -> Scope:
    scope = entry.scope or Scope()
    return scope if scope.topic_id or scope.conversation_id or scope.comment_id else Scope()


def _shown(ctx: Context, entry: InboxEntry) -> Shown:
    """Once its topic is closed to the reader or its message is gone, only the headline stays."""
    context = None
    if audiences.is_in(ctx, _topic_of(entry), entry.oid):
        context = audiences.current(ctx, entry.context, entry.scope)
    content = destinations.content(ctx, ctx.actor, entry.type, context or entry.context, entry.link)
    title, body = ctx.services.templates.note(content)
    gone = context is None and bool(entry.scope and entry.scope.message_id)
    read = gone or seen.in_chat(ctx, entry.oid, entry.scope)
    read = read or notifications.bell_of(ctx.db, entry.oid).has_read(entry)
    return Shown(entry, title, body if context else "", read)
