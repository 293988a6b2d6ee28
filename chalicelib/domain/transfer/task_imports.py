"""What a row of a spreadsheet or a Trello card becomes on its way onto a board."""

from datetime import datetime
from hashlib import sha256

from chalicelib.domain.boards.task_forms import NewTask
from chalicelib.domain.core.models import Model


def digest(*parts: object) -> str:
    return sha256(ascii(parts).encode()).hexdigest()[:32]


class ImportedComment(Model):
    key: str
    time: datetime
    author: str
    text: str


class ImportedTask(Model):
    origin: str
    """The same in every import of it, which is why a repeat makes no duplicate."""
    fields: NewTask
    exported_id: str = ""
    """The file's own id for it, which names a task if the file was exported from this board."""
    possible_usernames: tuple[str, ...] = ()
    """Names in its free-text assignees. Those that have access to the board are assigned."""
    comments: tuple[ImportedComment, ...] = ()
    adds_status: bool = True
    """Otherwise it goes to the first status if the board lacks its own."""

    @property
    def assigned(self) -> tuple[str, ...]:
        return self.fields.assigned_users or self.possible_usernames
