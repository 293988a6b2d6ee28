"""Making a task from a chat message, and the link between the two."""

from typing import NamedTuple

from chalicelib.actions.boards import boards, tasks
from chalicelib.actions.boards.access import on_board, on_task, standings, still_allowed
from chalicelib.actions.boards.assignments import BoardTask
from chalicelib.actions.chat import messages
from chalicelib.actions.chat.history import Posted
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.groups.access import in_topic, in_topic_by_id, still_holds
from chalicelib.domain.boards.access import BoardAccess, Level
from chalicelib.domain.boards.task_forms import NewTask, TaskFromMessage, title_from
from chalicelib.domain.boards.tasks import SourceMessage, TaskDeleted, TaskId
from chalicelib.domain.chat.messages import Message, TaskLink
from chalicelib.domain.core.errors import Conflict, Forbidden, NotFound
from chalicelib.domain.core.models import Input
from chalicelib.domain.groups.topics import Topic, TopicAccess
from chalicelib.repos.accounts import accounts
from chalicelib.repos.boards import tasks as stored_tasks
from chalicelib.repos.chat import messages as stored_messages
from chalicelib.repos.core.changes import Change
from chalicelib.repos.groups import topics


class Source(NamedTuple):
    topic: Topic
    posted: Posted


@retry_on_conflict
def create(ctx: Context, gid: int, name: str, id: str, form: Input[TaskFromMessage]) -> BoardTask:
    topic = _as_writer(ctx, gid, name)
    message, choice = messages.require(ctx, topic, id), form.read()
    if _has_readable_task(ctx, message):
        raise Conflict("This message already has a task.", code="already_task")
    board_id = choice.board_id or _private_board(ctx, topic).board.id
    access = on_board(ctx, board_id, Level.ALL_TASKS, "add tasks")
    source = SourceMessage(gid=gid, topic_id=topic.topic.id, message_id=id)
    new = NewTask(title=choice.title or title_from(message.gist))
    task, changes = tasks.creating(ctx, access, new, source)
    linked = message.beside(task=TaskLink(board_id=board_id, task_id=task.id))
    ctx.commit(
        *changes,
        *messages.amending(ctx, topic.topic, linked),
        *still_allowed(access),
        # Read again, since making a board may have changed the membership.
        *still_holds(_as_writer(ctx, gid, name)),
    )
    return BoardTask(access, task)


def source_of(ctx: Context, board_id: str, task_id: str) -> Source:
    """The message is read where it is, so the link shows nobody more than the chat would."""
    _, task = on_task(ctx, board_id, task_id, Level.READ, "see its linked chat")
    if task.source is None:
        raise NotFound("This task was not made from a message.", code="no_such_message")
    try:
        access = in_topic_by_id(ctx, task.source.gid, task.source.topic_id)
        access.require_seat()
    except (NotFound, Forbidden):
        # Their own words would name the group or the topic.
        outside = "This task came from a chat that you are not in."
        raise Forbidden(outside, code="not_in_topic") from None
    message = messages.require(ctx, access, task.source.message_id)
    author = ctx.db.get(accounts.account(message.author_oid))
    return Source(access.topic, Posted(message, author))


def unlinking(ctx: Context, deleted: TaskDeleted) -> list[Change]:
    """The changes that take a deleted task off its message."""
    if deleted.source is None:
        return []
    gid, topic_id = deleted.source.gid, deleted.source.topic_id
    ctx.db.expect(topics.topic(gid, topic_id), stored_messages.head(gid, topic_id))
    message = stored_messages.find(ctx.db, gid, topic_id, deleted.source.message_id)
    topic = ctx.db.get(topics.topic(gid, topic_id))
    if not (message and message.task and topic and ctx.db.get(stored_messages.head(gid, topic_id))):
        return []
    if TaskId.parse(message.task.task_id) != (deleted.board_id, deleted.number):
        return []
    return messages.amending(ctx, topic, message.beside(task=None))


def _as_writer(ctx: Context, gid: int, name: str) -> TopicAccess:
    access = in_topic(ctx, gid, name)
    access.require_seat()
    access.require_writer()
    return access


def _has_readable_task(ctx: Context, message: Message) -> bool:
    """A task on someone's private board does not keep others from making their own."""
    if message.task is None:
        return False
    task = stored_tasks.task(*TaskId.parse(message.task.task_id))
    ctx.db.expect(task)
    readable = any(one.by_name for one in standings(ctx, [message.task.board_id]))
    return readable and ctx.db.get(task) is not None


def _private_board(ctx: Context, topic: TopicAccess) -> BoardAccess:
    """The group's first on which the caller may add tasks, or else the first of their own.

    One click must never publish a line of chat, so public boards are passed over.
    """
    for holder in [topic, None]:
        shelved = boards.shelved(ctx, holder)
        if not shelved and (holder is None or holder.manages):
            shelved = [boards.first(ctx, holder)]
        for access in shelved:
            if access.level >= Level.ALL_TASKS and not access.board.public:
                return access
    raise Conflict("All your boards are public. Choose one to use.", code="choose_board")
