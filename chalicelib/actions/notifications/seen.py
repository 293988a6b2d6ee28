"""Which notifications a person has read where they happened: in the chat.

This follows from the chat's read markers each time that it is asked. Writing it to the bell would
race with the notice, which arrives in just the moment in which an open page reads the message.
"""

from collections.abc import Iterator

from chalicelib.actions.chat import listeners
from chalicelib.actions.core.context import Context
from chalicelib.actions.notifications import audiences
from chalicelib.domain.chat.places import ReadMarker
from chalicelib.domain.core.notices import Notice, Scope
from chalicelib.domain.core.times import stamp
from chalicelib.domain.notifications.inbox import Bell
from chalicelib.repos.core.layout import Ref
from chalicelib.repos.notifications import notifications


def reads(oid: str, *scopes: Scope | None) -> Iterator[Ref[ReadMarker]]:
    """The markers that say whether the messages of these scopes are read."""
    for scope in scopes:
        if marker := listeners.marker_for(scope, oid):
            yield marker


def in_chat(ctx: Context, oid: str, scope: Scope | None) -> bool:
    if scope is None or scope.message_id is None:
        return False
    written = scope.edited or scope.message_id
    markers = ctx.db.get_all(reads(oid, scope))
    return any(marker.has_read(written, scope.thread_id) for marker in markers)


def dated(ctx: Context, notice: Notice) -> Notice:
    """Whoever read a message before an edit named them has not yet read that it does."""
    scope = notice.scope
    message = listeners.quoted(ctx, scope)
    if scope is None or message is None or message.edited_time is None:
        return notice
    return notice.but(scope=scope.but(edited=stamp(message.edited_time)))


def without_read(ctx: Context, bell: Bell) -> Bell:
    ctx.db.expect(*reads(bell.oid, *bell.scopes.values()))
    return bell.without({id for id, scope in bell.scopes.items() if in_chat(ctx, bell.oid, scope)})


def bell_of(ctx: Context, oid: str) -> Bell:
    """Without the messages that they have read, and those that they no longer can."""
    bell = without_read(ctx, notifications.bell_of(ctx.db, oid))
    for scope in bell.scopes.values():
        ctx.db.expect(*audiences.reads(scope, oid))
    return bell.without(
        {
            id
            for id, scope in bell.scopes.items()
            if not audiences.is_in(ctx, scope, oid) or audiences.current(ctx, {}, scope) is None
        }
    )
