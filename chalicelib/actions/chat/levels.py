"""How much a chat notifies: each person's level, and who may call everyone."""

from typing import NamedTuple

from chalicelib.actions.chat import unread
from chalicelib.actions.chat.access import Chat, TopicChat, in_chat
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.groups.access import in_topic
from chalicelib.domain.chat.messages import Callers
from chalicelib.domain.chat.places import EveryoneChoice, Followers, LevelChoice, LevelChosen
from chalicelib.domain.core.models import Input
from chalicelib.repos.chat import messages
from chalicelib.repos.core.changes import Change, Overwritten


class Standing(NamedTuple):
    place: unread.Place
    may_call_everyone: bool


def read(ctx: Context, gid: int | None, name: str) -> Standing:
    return _standing(in_chat(ctx, gid, name))


@retry_on_conflict
def choose(ctx: Context, gid: int | None, name: str, form: Input[LevelChoice]) -> Standing:
    chat = in_chat(ctx, gid, name)
    level, head = form.read().level, chat.head
    old = ctx.db.get(messages.followers(*chat.id)) or Followers(gid=gid, topic_id=head.topic_id)
    followers = old.with_choice(ctx.actor.oid, level)
    changes: list[Change] = [
        unread.own_marker(ctx, chat.id).but(level=level),
        Overwritten(LevelChosen(oid=ctx.actor.oid, expires=ctx.now)),
    ]
    if followers != old:
        changes += [followers, head.but(followed=bool(followers.oids))]
    ctx.commit(*changes, *chat.still_holds())
    return _standing(chat)


def everyone_by(ctx: Context, gid: int, name: str) -> Callers:
    return TopicChat(ctx, in_topic(ctx, gid, name)).head.everyone_by


@retry_on_conflict
def allow_everyone(ctx: Context, gid: int, name: str, form: Input[EveryoneChoice]) -> Callers:
    chat = TopicChat(ctx, in_topic(ctx, gid, name))
    chat.access.require_manager("choose who may mention everyone")
    callers = form.read().everyone_by
    ctx.commit(chat.head.but(everyone_by=callers), *chat.still_holds())
    return callers


def _standing(chat: Chat) -> Standing:
    return Standing(unread.place_in(chat), chat.may_call_everyone())
