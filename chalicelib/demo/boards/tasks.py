"""The club's board, a shared personal one, and a task that began as a message."""

from datetime import timedelta

from chalicelib.actions.boards import (
    attachments,
    boards,
    chat_tasks,
    collaborators,
    comments,
    statuses,
    tasks,
)
from chalicelib.actions.chat import history
from chalicelib.demo._stage import Stage, form
from chalicelib.domain.boards.boards import BoardChanges, NewBoard, NewCollaborator, NewStatus
from chalicelib.domain.boards.task_forms import NewComment, NewTask, TaskChanges, TaskFromMessage
from chalicelib.domain.chat.messages import MessageWindow
from chalicelib.domain.core.attachments import NewAttachment

_HARDWARE = {"name": "hardware", "color": "#f76707"}
_SOFTWARE = {"name": "software", "color": "#228be6"}
_OUTREACH = {"name": "outreach", "color": "#ae3ec9"}
_WEEK_AGO = timedelta(days=7)


def fill(stage: Stage) -> None:
    _club_board(stage)
    _personal_board(stage)


def _board(stage: Stage, owner: str, **values: object) -> str:
    return boards.create(stage.acting(owner, _WEEK_AGO), form(NewBoard, **values)).access.board.id


def _task(stage: Stage, board: str, title: str, status: str, **values: object) -> str:
    new = form(NewTask, title=title, status=status, **values)
    return tasks.create(stage.acting("maya", _WEEK_AGO), board, new).task.id


def _club_board(stage: Stage) -> None:
    board = _board(stage, "maya", name="Rover for the regionals", gid=stage.club)
    testing = form(NewStatus, name="Testing", color="#7950f2", limit=3, description="On the ramp.")
    statuses.create(stage.acting("maya", _WEEK_AGO), board, testing)

    def task(title: str, status: str, *assigned: str, **values: object) -> str:
        return _task(stage, board, title, status, assigned_users=assigned, **values)

    def days(first: int, last: int) -> dict[str, str]:
        dates = (stage.day(first, 12).date().isoformat(), stage.day(last, 12).date().isoformat())
        return dict(zip(["start_date", "due_date"], dates, strict=True))

    task("Find a sponsor for next season", "No Status", labels=[_OUTREACH])
    task("Buy a spare battery", "To Do", "maya", labels=[_HARDWARE], due_date=stage.day(3, 17))
    task("Diseñar el cartel 🎨", "To Do", "lucia", labels=[_OUTREACH], due_date=stage.day(6, 12))
    task("Charge the batteries", "To Do", "tom", repeat="FREQ=WEEKLY", due_date=stage.day(4, 16))
    task("Choose a driver", "To Do", assignees="Everyone votes")
    task("Tune the line follower", "Doing", "kenji", "maya", labels=[_SOFTWARE], **days(-2, 4))
    task("Low-light sensor", "Testing", "lucia", labels=[_HARDWARE, _SOFTWARE])
    task("Register the team", "Done", "maya", deliverable="https://demo.example/entry")
    task("Try caterpillar tracks", "Done", "kenji", archived=True)
    steps = {"Open the gearbox": True, "Order the gear": True, "Fit it": False, "Ramp test": False}
    gearbox = task(
        "Repair the left gearbox",
        "To Do",
        "tom",
        manager="kenji",
        description="The left motor stalls on the ramp and draws **4 A** just before it stops.",
        labels=[_HARDWARE],
        checklist=[{"text": text, "done": done} for text, done in steps.items()],
        start_date=stage.day(-1, 9),
        due_date=stage.day(2, 18),
    )
    task("Rehearse the whole course", "To Do", "kenji", waits_for=[gearbox], **days(4, 8))
    started = form(TaskChanges, status="Doing", place="top")
    tasks.update(stage.acting("tom", timedelta(hours=49)), board, gearbox, started)
    _discuss(stage, board, gearbox)

    chat = history.page(stage.acting("kenji"), stage.club, "Build team", form(MessageWindow))
    capped = next(one.message for one in chat.page.items if "MAX_SPEED" in one.message.text)
    choice = form(TaskFromMessage, title="Lift the speed cap once the gear is in")
    chat_tasks.create(stage.acting("kenji"), stage.club, "Build team", capped.id, choice)


def _discuss(stage: Stage, board: str, task: str) -> None:
    ctx = stage.acting("tom", timedelta(hours=23))
    order = stage.upload(ctx, b"Demo data: one steel gear, 12 teeth, 6 mm bore.\n")
    attachments.add(ctx, board, task, form(NewAttachment, upload=order, name="order-demo.txt"))
    for hours, author, text in [
        (22, "tom", "The gear ships tomorrow."),
        (5, "kenji", "Thanks! @lucia, could you film the ramp test?"),
    ]:
        ctx = stage.acting(author, timedelta(hours=hours))
        comments.add(ctx, board, task, form(NewComment, text=text))


def _personal_board(stage: Stage) -> None:
    board = _board(stage, "maya", name="Maya's reading list")
    _task(stage, board, "Probabilistic robotics, chapter 4", "Doing")
    _task(stage, board, "ロボット工学の論文を読む", "To Do", assignees="マヤ")
    _task(stage, board, "บทความเรื่องหุ่นยนต์สำรวจ", "Done")
    boards.update(stage.acting("maya"), board, form(BoardChanges, visibility="PUBLIC"))
    for username, right in [("priya", "WRITE"), ("tom", "READ")]:
        new = form(NewCollaborator, email=stage.people[username].email, access_right=right)
        collaborators.add(stage.acting("maya", timedelta(days=1)), board, new)
