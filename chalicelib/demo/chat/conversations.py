"""Direct messages, between two people and among three."""

from datetime import timedelta

from chalicelib.actions.chat import conversations, messages
from chalicelib.actions.groups import members
from chalicelib.demo._stage import Stage, form
from chalicelib.domain.chat.conversations import NewConversation
from chalicelib.domain.chat.messages import Draft

_CONVERSATIONS = {
    ("kenji",): [
        (20, "maya", "Could you open the lab on Thursday? I have a class until six."),
        (19.5, "kenji", "Of course. I'll be there from five."),
    ],
    ("lucia", "tom"): [
        (23, "tom", "I can pick you both up on the way to the regionals."),
        (22.5, "lucia", "¡Gracias! Vivo cerca de la estación."),
        (22, "maya", "Perfect, let's meet there."),
    ],
}
"""By whom Maya talks with: hours ago, author, text."""


def fill(stage: Stage) -> None:
    earlier = timedelta(days=1)
    for others, lines in _CONVERSATIONS.items():
        for username in others:
            members.accept(stage.acting(username, earlier), stage.club)
        new = form(NewConversation, usernames=others)
        started, _ = conversations.start(stage.acting("maya", earlier), new)
        for hours, author, text in lines:
            ctx = stage.acting(author, timedelta(hours=hours))
            messages.post(ctx, None, started.conversation.id, form(Draft, text=text))
