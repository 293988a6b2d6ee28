"""Where each kind of audience listens, and who belongs to it.

A channel only narrows the search to people who are connected and likely to care. Whether one of
them may hear a hint is decided as it is sent, by the checks that a request would go through.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from chalicelib.actions.accounts import emails
from chalicelib.actions.boards import access as board_access
from chalicelib.actions.core.context import Context
from chalicelib.actions.groups.access import first_reads, in_group, in_topic_by_id
from chalicelib.domain.core.errors import AppError
from chalicelib.domain.core.models import Entity
from chalicelib.domain.rooms.rooms import gives_cards, is_staff
from chalicelib.repos.boards import boards
from chalicelib.repos.chat import conversations
from chalicelib.repos.core.layout import Ref
from chalicelib.repos.groups import groups, topics
from chalicelib.repos.rooms import bookings

STAFF = "staff"


@dataclass(frozen=True)
class Audience:
    channels: Iterable[str]
    admits: Callable[[], object]
    """Whether the context's actor belongs to it. Raising a refusal also means no."""
    reads: Callable[[str], Iterable[Ref[Entity]]] = lambda _oid: ()
    """What `admits` will get for this person, so that one round trip serves all listeners."""

    def includes_actor(self) -> bool:
        try:
            return bool(self.admits())
        except AppError:
            return False


NOBODY = Audience([], lambda: False)


def own_channels(ctx: Context) -> set[str]:
    """Those that the actor is tuned to without asking."""
    actor = ctx.actor
    channels = {f"group/{link.gid}" for link in ctx.db.every(groups.links(actor.oid))}
    return {f"user/{actor.oid}", *channels, *([STAFF] if is_staff(actor) else [])}


def parts_of(ctx: Context, audience: str) -> list[str]:
    """Those who know a person are several audiences. Any other is just itself."""
    kind, _, oid = audience.partition("/")
    if kind == "acquaintances":
        talks = [link.id for link in ctx.db.every(conversations.links(oid))]
        ctx.db.expect(*map(conversations.conversation, talks))
        shared = [f"group/{link.gid}" for link in ctx.db.every(groups.links(oid))]
        shared += [f"conversation/{id}" for id in talks]
    elif kind == "companions":
        # Only a group that the person has accepted or taken part in sees their picture.
        seats = [groups.member(link.gid, oid) for link in ctx.db.every(groups.links(oid))]
        shared = [f"group/{one.gid}" for one in ctx.db.get_all(seats) if one.engaged]
    else:
        return [audience]
    return [f"user/{oid}", *shared]


def named(ctx: Context, audience: str) -> Audience:
    kind, _, id = audience.partition("/")
    match kind:
        case "user":
            return Audience([audience], lambda: ctx.oid == id)
        case "address":
            holder = emails.owner(ctx, id)
            return named(ctx, f"user/{holder.oid}") if holder else NOBODY
        case "group":
            return _in_group(int(id), lambda: in_group(ctx, int(id)))
        case "managers":
            return _in_group(int(id), lambda: in_group(ctx, int(id)).manages)
        case "topic" | "onlookers":
            gid, _, topic_id = id.partition("/")
            return _in_topic(ctx, int(gid), topic_id, or_managers=kind == "onlookers")
        case "conversation":
            return _in_conversation(ctx, id)
        case "board" | "collaborators":
            return _on_board(ctx, id, by_name=kind == "collaborators")
        case "request":
            return _of_request(ctx, id)
        case "everyone":
            return Audience(["rooms"], lambda: True)
        case "card-givers":
            return Audience([STAFF], lambda: gives_cards(ctx.actor))
        case "admins":
            return Audience(["site"], lambda: ctx.actor.admin)
    raise ValueError(f"There is no rule for the audience {audience}.")


def _in_group(gid: int, admits: Callable[[], object], *also: str) -> Audience:
    return Audience([f"group/{gid}", *also], admits, lambda oid: first_reads(oid, {"gid": gid}))


def _in_topic(ctx: Context, gid: int, topic_id: str, *, or_managers: bool) -> Audience:
    def admits() -> object:
        access = in_topic_by_id(ctx, gid, topic_id)
        return (or_managers and access.manages) or access.require_seat()

    def reads(oid: str) -> list[Ref[Entity]]:
        own = [topics.topic(gid, topic_id), topics.member(gid, topic_id, oid)]
        return [*first_reads(oid, {"gid": gid}), *own]

    return Audience([f"group/{gid}"], admits, reads)


def _in_conversation(ctx: Context, id: str) -> Audience:
    found = ctx.db.get(conversations.conversation(id))
    oids = found.oids if found else ()
    return Audience([f"user/{oid}" for oid in oids], lambda: ctx.oid in oids)


def _on_board(ctx: Context, id: str, *, by_name: bool) -> Audience:
    """Those who keep a board or share it hear of it wherever they are, for their lists of tasks."""
    board = ctx.db.get(boards.board(id))
    if board is None:
        return NOBODY
    keeper = f"user/{board.owner_oid}" if board.gid is None else f"group/{board.gid}"
    shared = [f"user/{one.oid}" for one in ctx.db.every(boards.collaborators(id))]

    def reads(oid: str) -> list[Ref[Entity]]:
        in_its_group = [] if board.gid is None else first_reads(oid, {"gid": board.gid})
        return [*board_access.first_reads(oid, {"id": id}), *in_its_group]

    return Audience(
        [f"board/{id}", keeper, *shared],
        lambda: board_access.on_board(ctx, id).by_name or not by_name,
        reads,
    )


def _of_request(ctx: Context, id: str) -> Audience:
    request = ctx.db.get(bookings.request(id))
    if request is None:
        return Audience([STAFF], lambda: is_staff(ctx.actor))
    return _in_group(request.gid, lambda: is_staff(ctx.actor) or in_group(ctx, request.gid), STAFF)
