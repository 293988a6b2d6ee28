"""A new event's card in the chat, which follows it for as long as it exists."""

from chalicelib.actions.calendar import notices
from chalicelib.actions.chat import cards
from chalicelib.actions.core.context import Context
from chalicelib.domain.calendar.events import Event, EventChange, Occurrence
from chalicelib.domain.chat.messages import Card
from chalicelib.domain.groups.topics import TopicAccess
from chalicelib.repos.core.changes import Change


def making(ctx: Context, access: TopicAccess, first: Occurrence) -> tuple[Event, list[Change]]:
    """The event with its card's id, and the changes that announce it."""
    card = Card(type="event", id=first.event.id)
    message, posting = cards.posting(ctx, access, card, _in_words(ctx, first))
    return first.event.but(card_id=message.id), [*posting, notices.planned(ctx, access, first)]


def following(ctx: Context, change: EventChange) -> list[Change]:
    event = change.before
    if event.card_id is None:
        return []
    card = event.gid, event.topic_id, event.card_id
    was, now = event.at(""), change.after.at("") if change.after else None
    if now is None:
        return cards.removing(ctx, *card)
    text = _in_words(ctx, now)
    return [] if was and text == _in_words(ctx, was) else cards.rewording(ctx, *card, text)


def _in_words(ctx: Context, first: Occurrence) -> str:
    zone = first.event.zone
    start = zone.wall(first.start)
    when = f"{start:%Y-%m-%d}" if first.all_day else f"{start:%Y-%m-%d %H:%M} ({zone.name})"
    link = ctx.services.link(notices.link_to(first))
    return f"Event: {cards.as_text(first.name)}\n{cards.as_text(when)}\n{link}"
