"""What Home and a group's front page show, in a number of reads that topics do not add to."""

from collections.abc import Iterable, Mapping
from datetime import datetime
from typing import Annotated, Self

from pydantic import Field

from chalicelib.actions.boards.assignments import BoardTask
from chalicelib.actions.chat import cards
from chalicelib.actions.chat.history import Posted
from chalicelib.actions.core.context import Context
from chalicelib.actions.planning import activity, overview
from chalicelib.actions.planning.activity import MOST_CHATS, MOST_PINS, MOST_RECENT, Backlog
from chalicelib.actions.planning.overview import MOST_POLLS, MOST_TASKS, Meeting, Overview
from chalicelib.actions.planning.polls import Opened
from chalicelib.api.calendar.events import EventReplyView
from chalicelib.api.chat.views import ParticipantView, asks
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import Header
from chalicelib.api.http.routes import GROUP, Routes
from chalicelib.api.planning.agenda import AgendaItemView
from chalicelib.api.planning.poll_views import QuestionView
from chalicelib.domain.chat.messages import Message
from chalicelib.domain.core.text import excerpt

routes = Routes("Overview")

Translate = Annotated[
    str | None,
    Header("Translate", "`true` gives each `text` in the caller's language, where that succeeds."),
]


class MeetingView(View):
    item: AgendaItemView
    replies: list[EventReplyView]

    @classmethod
    def of(cls, meeting: Meeting) -> Self:
        replies = list(map(EventReplyView.of, meeting.replies))
        return cls(item=AgendaItemView.of(meeting.shown), replies=replies)


class OpenPollView(QuestionView):
    id: str
    link: str = Field(description="The path of its page in the web app.")
    gid: int
    group_name: str
    topic_id: str
    topic: str
    first_time: datetime = Field(description="The start of its first option.")
    last_time: datetime = Field(description="The start of its last.")
    voted: bool = Field(description="Whether the caller has answered.")

    @classmethod
    def of(cls, opened: Opened, now: datetime) -> Self:
        poll, access = opened
        return cls(
            **dict(cls.asking(poll, now, len(poll.voters))),
            id=poll.id,
            link=poll.page,
            gid=poll.gid,
            group_name=access.group.name,
            topic_id=poll.topic_id,
            topic=access.topic.name,
            first_time=poll.options[0],
            last_time=poll.options[-1],
            voted=access.actor.oid in poll.voters,
        )


class OpenTaskView(View):
    id: str
    title: str
    link: str = Field(description="The path of its page in the web app.")
    board_id: str
    board_name: str
    due: datetime | None
    status_id: str
    done_status_id: str | None = Field(
        description="The `status` that finishes it. Null if the caller may not edit it."
    )

    @classmethod
    def of(cls, found: BoardTask) -> Self:
        access, task = found
        return cls(
            id=task.id,
            title=task.title,
            link=task.path,
            board_id=access.board.id,
            board_name=access.board.name,
            due=task.due,
            status_id=task.status_on(access.board),
            done_status_id=access.board.done_id if access.may_edit(task) else None,
        )


class OverviewView(View):
    agenda: list[AgendaItemView] = Field(
        description="The first page of the agenda from 24 hours ago, without tasks."
    )
    next_meeting: MeetingView | None = Field(
        description="The agenda's first event that is not over, lasts, and is not all-day."
    )
    polls: list[OpenPollView] = Field(
        description=f"Up to {MOST_POLLS} that are open: unanswered first, then by when they close."
    )
    tasks: list[OpenTaskView] = Field(
        description=f"Up to {MOST_TASKS} of the caller's unfinished ones, soonest due first."
    )
    open_tasks: int = Field(description="How many of those there are in all.")

    @classmethod
    def of(cls, found: Overview, now: datetime) -> Self:
        return cls(
            agenda=list(map(AgendaItemView.of, found.agenda)),
            next_meeting=MeetingView.of(found.next_meeting) if found.next_meeting else None,
            polls=[OpenPollView.of(one, now) for one in found.polls],
            tasks=list(map(OpenTaskView.of, found.tasks)),
            open_tasks=found.open_tasks,
        )


def _words(message: Message, translations: Mapping[str, str]) -> str:
    if message.card:
        return cards.title_in(message.text)
    return translations.get(message.path, message.text)


class ExcerptView(View):
    id: str
    time: datetime
    link: str = Field(description="The path of the message in the web app.")
    topic_id: str = Field(description="The id of its topic or conversation.")
    author: ParticipantView
    text: str = Field(description="Its first 300 characters, in Markdown. Of a card, its title.")
    card: str | None = Field(description="The type of its card, if it is one.")
    files: list[str] = Field(description="Their names.")

    @classmethod
    def all(cls, shown: Iterable[Posted], translations: Mapping[str, str]) -> list[Self]:
        return [
            cls(
                id=message.id,
                time=message.time,
                link=message.path,
                topic_id=message.topic_id,
                author=ParticipantView.of(
                    author or (message.imported.name if message.imported else None)
                ),
                text=excerpt(_words(message, translations)),
                card=message.card.type if message.card else None,
                files=[file.name for file in message.attachments],
            )
            for message, author in shown
        ]


class BacklogView(View):
    gid: int | None = Field(description="Null for a direct conversation.")
    id: str = Field(description="Of the topic or the conversation.")
    link: str = Field(description="The path of its page in the web app.")
    group_name: str | None
    topic: str | None
    unread: int
    latest: list[ExcerptView] = Field(description="Up to two that others wrote, oldest first.")
    newest_id: str | None = Field(description="Reading up to this leaves none of them unread.")

    @classmethod
    def of(cls, backlog: Backlog, translations: Mapping[str, str]) -> Self:
        chat, access = backlog.unread.chat, backlog.unread.access
        return cls(
            gid=chat.gid,
            id=chat.topic_id,
            link=chat.path,
            group_name=access.group.name if access else None,
            topic=access.topic.name if access else None,
            unread=backlog.unread.messages,
            latest=ExcerptView.all(backlog.latest, translations),
            newest_id=backlog.newest_id,
        )


class BacklogsView(View):
    chats: list[BacklogView] = Field(description=f"The {MOST_CHATS} with the newest messages.")
    total: int = Field(description="How many chats are unread.")


class ActivityView(View):
    recent: list[ExcerptView] = Field(description=f"Up to {MOST_RECENT} messages, newest first.")
    pins: list[ExcerptView] = Field(description=f"Up to {MOST_PINS} messages, newest first.")


@routes.get("/overview")
def read(ctx: Context) -> OverviewView:
    """The caller's next two weeks, with their own calendars, and their open polls and tasks."""
    return OverviewView.of(overview.of_all_groups(ctx), ctx.now)


@routes.get("/overview/unread")
def read_unread(ctx: Context, translate: Translate) -> BacklogsView:
    """The latest messages of the caller's unread chats, except muted ones."""
    translating = asks(translate)
    found, total = activity.backlogs(ctx)
    shown = [posted for one in found for posted in one.latest]
    texts = activity.translated(ctx, shown) if translating else {}
    return BacklogsView(chats=[BacklogView.of(one, texts) for one in found], total=total)


@routes.get(GROUP + "/overview")
def read_group(ctx: Context, gid: int) -> OverviewView:
    """The next three months of the caller's topics in a group, their polls, and their tasks."""
    return OverviewView.of(overview.of_group(ctx, gid), ctx.now)


@routes.get(GROUP + "/activity")
def read_activity(ctx: Context, gid: int, translate: Translate) -> ActivityView:
    """The newest and the pinned messages of the caller's topics in a group."""
    recent, pins = activity.of_group(ctx, gid)
    texts = activity.translated(ctx, [*recent, *pins]) if asks(translate) else {}
    return ActivityView(recent=ExcerptView.all(recent, texts), pins=ExcerptView.all(pins, texts))
