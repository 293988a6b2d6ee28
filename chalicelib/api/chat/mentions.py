"""Who may mention a whole topic."""

from pydantic import Field

from chalicelib.actions.chat import levels
from chalicelib.actions.core.context import Context
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import Body
from chalicelib.api.http.routes import TOPIC, Routes
from chalicelib.domain.chat.messages import Callers
from chalicelib.domain.chat.places import EVERYONE_FIELD, EveryoneChoice

routes = Routes("Messages")


class MentionRuleView(View):
    everyone_by: Callers = Field(description=EVERYONE_FIELD)


@routes.get(TOPIC + "/mentions")
def read(ctx: Context, gid: int, topic: str) -> MentionRuleView:
    """Who may use `@everyone`."""
    return MentionRuleView(everyone_by=levels.everyone_by(ctx, gid, topic))


@routes.put(TOPIC + "/mentions", success="Saved.")
def update(ctx: Context, gid: int, topic: str, body: Body[EveryoneChoice]) -> MentionRuleView:
    """Choose who may use `@everyone`. For managers."""
    return MentionRuleView(everyone_by=levels.allow_everyone(ctx, gid, topic, body))
