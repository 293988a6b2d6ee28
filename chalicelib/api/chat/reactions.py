"""Emoji on a message."""

from pydantic import Field

from chalicelib.actions.chat import reactions
from chalicelib.actions.core.context import Context
from chalicelib.api.chat.routing import MESSAGE, ChatRoutes
from chalicelib.api.chat.views import MessageView, ParticipantView, view_of
from chalicelib.api.http.replies import View

routes = ChatRoutes("Messages")
REACTION = MESSAGE + "/reactions/{emoji}"


class ReactorsView(View):
    emoji: str
    count: int
    people: list[ParticipantView] = Field(description="The first 100.")


@routes.get(MESSAGE + "/reactions")
def list_reactions(ctx: Context, gid: int, topic: str, id: str) -> list[ReactorsView]:
    """Who reacted with what."""
    return [
        ReactorsView(emoji=emoji, count=count, people=list(map(ParticipantView.of, people)))
        for emoji, (count, people) in reactions.people(ctx, gid, topic, id).items()
    ]


@routes.put(REACTION, success="Reaction added.")
def add(ctx: Context, gid: int, topic: str, id: str, emoji: str) -> MessageView:
    """React with one emoji, percent-encoded. A repeat changes nothing.

    It needs no `message_perm`, but observers cannot.
    """
    return view_of(ctx, reactions.choose(ctx, gid, topic, id, emoji, wanted=True))


@routes.delete(REACTION, success="Reaction removed.")
def remove(ctx: Context, gid: int, topic: str, id: str, emoji: str) -> MessageView:
    """Take back the caller's reaction, if it is there."""
    return view_of(ctx, reactions.choose(ctx, gid, topic, id, emoji, wanted=False))
