"""The caller's place in a chat."""

from typing import Self

from pydantic import Field

from chalicelib.actions.chat import levels
from chalicelib.actions.core.context import Context
from chalicelib.api.chat.routing import ChatRoutes
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import Body
from chalicelib.api.http.routes import TOPIC
from chalicelib.domain.chat.places import LEVEL_FIELD, Level, LevelChoice

routes = ChatRoutes("Messages")


class PlaceView(View):
    read_up_to: str | None = Field(
        description="Messages whose ids sort after this are unread. Null before the first reading."
    )
    unread: int = Field(description="Replies are not counted.")
    level: Level = Field(description=LEVEL_FIELD)
    may_mention_everyone: bool

    @classmethod
    def of(cls, standing: levels.Standing) -> Self:
        marker, unread = standing.place
        return cls(
            read_up_to=marker.tick or None,
            unread=unread,
            level=marker.level_now,
            may_mention_everyone=standing.may_call_everyone,
        )


@routes.get(TOPIC + "/place")
def read(ctx: Context, gid: int, topic: str) -> PlaceView:
    """How far the caller has read, and what notifies them."""
    return PlaceView.of(levels.read(ctx, gid, topic))


@routes.put(TOPIC + "/place", success="Saved.")
def choose_level(ctx: Context, gid: int, topic: str, body: Body[LevelChoice]) -> PlaceView:
    """Choose what in this chat notifies the caller."""
    return PlaceView.of(levels.choose(ctx, gid, topic, body))
