"""A direct message."""

from datetime import timedelta

from chalicelib.actions.chat import conversations, messages
from chalicelib.actions.groups import members
from chalicelib.demo._stage import Stage, form
from chalicelib.domain.chat.conversations import NewConversation
from chalicelib.domain.chat.messages import Draft

_LINES = [
    (20, "maya", "Could you open the lab on Thursday? I have a class until six."),
    (19.5, "kenji", "Of course. I'll be there from five."),
]


def fill(stage: Stage) -> None:
    earlier = timedelta(days=1)
    members.accept(stage.acting("kenji", earlier), stage.club)
    new = form(NewConversation, usernames=["kenji"])
    started, _ = conversations.start(stage.acting("maya", earlier), new)
    for hours, author, text in _LINES:
        ctx = stage.acting(author, timedelta(hours=hours))
        messages.post(ctx, None, started.conversation.id, form(Draft, text=text))
