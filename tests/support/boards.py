"""A board under test, and its paths."""

from chalicelib.actions.boards.access import on_board
from chalicelib.actions.boards.edits import BoardEdit


class Kanban:
    def __init__(self, owner, name="Plans", **fields):
        self.owner = owner
        self.id = owner.post("/v3/boards", {"name": name, **fields}).ok["id"]
        self.path = f"/v3/boards/{self.id}"
        self.tasks, self.statuses = f"{self.path}/tasks", f"{self.path}/statuses"
        self.page = f"/board/{self.id}"

    def add(self, title="A task", **fields):
        return self.owner.post(self.tasks, {"title": title, **fields}).ok

    def fill(self, count, status="No Status"):
        """Add many tasks quickly, as an import does."""
        ctx = self.owner.site.context(self.owner)
        board = on_board(ctx, self.id).board
        for start in range(0, count, 30):
            edit = BoardEdit(ctx, board)
            for index in range(start, min(count, start + 30)):
                fields = {"title": f"Task {index + 1}", "status_id": board.status_named(status).id}
                edit.add_task(edit.blank_task().but(**fields))
            ctx.commit(*edit.changes())

    def task_path(self, task):
        return f"{self.tasks}/{task['id']}"

    def change(self, task, **fields):
        return self.owner.patch(self.task_path(task), fields)

    def read(self, task):
        return self.owner.get(self.task_path(task)).ok

    def comment(self, task, text="Hello", by=None):
        return (by or self.owner).post(self.task_path(task) + "/comments", {"text": text}).ok

    def labels(self):
        return {one["name"]: one for one in self.owner.get(self.path + "/labels").ok}

    def status(self, name):
        return next(one for one in self.owner.get(self.statuses).ok if one["name"] == name)

    def status_path(self, name):
        return f"{self.statuses}/{self.status(name)['id']}"

    def titles(self, **params):
        return [task["title"] for page in self.owner.pages(self.tasks, **params) for task in page]

    def share(self, person, right="WRITE"):
        shared = {"email": person.email, "accessRight": right}
        assert self.owner.post(f"{self.path}/collabs", shared).ok
        return person

    def publish(self):
        assert self.owner.patch(self.path, {"visibility": "PUBLIC"}).ok
        return self

    def attach(self, task, name="notes.txt", content=b"hello"):
        attached = {"upload": upload(self.owner, content), "name": name}
        return self.owner.post(self.task_path(task) + "/attachments", attached).ok


def upload(person, content):
    """Send a file to a site that keeps files itself. Returns the upload's id."""
    started = person.post("/uploads", {"size": len(content)}).ok
    assert person.put(started["url"].removeprefix("/api"), body=content).status == 200
    return started["id"]


def inbox(person, event):
    """A person's notifications of one type, once the jobs that are due have run."""
    person.site.drain()
    return [one for one in person.get("/notifications").ok if one["type"] == event]
