"""Files on their way in. One is sent first, and then named in the request that uses it."""

from datetime import datetime, timedelta
from typing import Annotated

from pydantic import Field, StrictInt

from chalicelib.domain.core.errors import TooLarge
from chalicelib.domain.core.jobs import Work
from chalicelib.domain.core.models import Entity, Form
from chalicelib.domain.core.quotas import Quota

MEGABYTE = 1024 * 1024
MAX_UPLOAD_BYTES = 64 * MEGABYTE
SENT_WITHIN = timedelta(hours=1)
KEPT = timedelta(hours=24)

DAILY_MEGABYTES = Quota(
    "upload_megabytes", 2048, timedelta(days=1), "You can upload at most 2 GB a day."
)

UploadId = Annotated[
    str,
    Field(
        min_length=1,
        max_length=100,
        description="The `id` from `POST /uploads`, once the file is there.",
    ),
]


class Upload(Entity):
    id: str
    oid: str
    size: int
    time: datetime

    @property
    def key(self) -> str:
        return f"uploads/{self.id}"

    @property
    def send_by(self) -> datetime:
        return self.time + SENT_WITHIN


def require_at_most(size: int, limit: int) -> None:
    if size > limit:
        raise TooLarge(f"The file may have at most {limit // MEGABYTE} MB.")


class FilesDiscarded(Work):
    """Deletes every file whose key has a prefix."""

    kind = "files_discarded"
    prefix: str


class NewUpload(Form):
    size: StrictInt = Field(ge=0, description="The file's exact size in bytes, up to 64 MB.")


class UploadPermit(Form):
    signature: str = Field("", max_length=100, description="Part of the upload's `url`.")
