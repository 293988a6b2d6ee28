"""The link between a chat message and the task made from it."""

from datetime import datetime

from chalicelib.actions.boards import chat_tasks
from chalicelib.actions.core.context import Context
from chalicelib.api.accounts.accounts import name_of
from chalicelib.api.boards.tasks import TASK
from chalicelib.api.http.replies import CamelView, View
from chalicelib.api.http.requests import Body
from chalicelib.api.http.routes import TOPIC, Routes
from chalicelib.domain.boards.task_forms import TaskFromMessage

routes = Routes("Tasks")


class MadeTaskView(View):
    board_id: str
    board_name: str
    task_id: str
    title: str


class SourceMessageView(CamelView):
    gid: int
    topic_id: str
    topic: str
    message_id: str
    name: str
    text: str
    time: datetime


@routes.post(TOPIC + "/messages/{id}/task", status=201, success="Task created.")
def create(
    ctx: Context, gid: int, topic: str, id: str, body: Body[TaskFromMessage]
) -> MadeTaskView:
    """Make a task from a message, and link the two. Only the title is copied.

    With no `board_id` it goes to the group's first private board on which the caller may add
    tasks, or else to the caller's own first private board. A first board is made on demand.
    """
    access, task = chat_tasks.create(ctx, gid, topic, id, body)
    return MadeTaskView(
        board_id=task.board_id, board_name=access.board.name, task_id=task.id, title=task.title
    )


@routes.get(TASK + "/message")
def read(ctx: Context, id: str, tid: str) -> SourceMessageView:
    """The message that a task was made from. Only for the members of its topic."""
    topic, (message, author) = chat_tasks.source_of(ctx, id, tid)
    return SourceMessageView(
        gid=topic.gid,
        topic_id=topic.id,
        topic=topic.name,
        message_id=message.id,
        name=name_of(author),
        text=message.gist,
        time=message.time,
    )
