"""How much the site stores."""

from pydantic import Field

from chalicelib.actions.core import storage
from chalicelib.actions.core.context import Context
from chalicelib.api.http.replies import View
from chalicelib.api.http.routes import Routes

routes = Routes("Site")


class StorageView(View):
    file_bytes: int
    file_bytes_by_folder: dict[str, int] = Field(
        description="By the first part of their keys, such as `chat`, `pictures` or `uploads`."
    )
    max_file_bytes: int | None = Field(description="The operator's cap, if there is one.")
    database_bytes: int | None = Field(description="Null on DynamoDB.")
    free_disk_bytes: int | None = Field(description="Null where nothing is kept on a disk.")


@routes.get("/storage")
def read(ctx: Context) -> StorageView:
    """What the files and the database take, measured now. For site admins."""
    found = storage.read(ctx)
    return StorageView(
        file_bytes=found.files,
        file_bytes_by_folder=dict(found.by_folder.most_common()),
        max_file_bytes=found.cap,
        database_bytes=found.database,
        free_disk_bytes=found.free,
    )
