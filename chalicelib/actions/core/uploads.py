"""Taking in a file that is too large for a request of its own."""

import hmac
import secrets
from io import BytesIO
from itertools import islice
from math import ceil
from typing import NamedTuple

from chalicelib.actions.core import storage
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.core.jobs import Step, done, go_on, handles
from chalicelib.actions.core.quotas import spending
from chalicelib.domain.core.errors import Forbidden, Invalid, NotFound
from chalicelib.domain.core.jobs import Job
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.uploads import (
    DAILY_MEGABYTES,
    KEPT,
    MAX_UPLOAD_BYTES,
    MEGABYTE,
    SENT_WITHIN,
    FilesDiscarded,
    NewUpload,
    Upload,
    UploadPermit,
    require_at_most,
)
from chalicelib.repos.core import uploads
from chalicelib.repos.core.changes import Change, Removed

_FILES_PER_STEP = 500


class Started(NamedTuple):
    upload: Upload
    direct_url: str | None
    """Where the storage itself takes the file, if it can."""
    signature: str


@retry_on_conflict
def start(ctx: Context, form: Input[NewUpload]) -> Started:
    oid, size = ctx.actor.oid, form.read().size
    require_at_most(size, MAX_UPLOAD_BYTES)
    upload = Upload(id=secrets.token_hex(16), oid=oid, size=size, time=ctx.now)
    url = ctx.services.files.upload_url(upload.key, size, SENT_WITHIN)
    ctx.commit(
        upload,
        Job.of(FilesDiscarded(prefix=upload.key), due=upload.time + KEPT),
        spending(ctx, DAILY_MEGABYTES, oid, max(1, ceil(size / MEGABYTE))),
        storage.reserving(ctx, size),
    )
    return Started(upload, url, ctx.services.digest("upload", upload.id))


def receive(ctx: Context, id: str, permit: Input[UploadPermit], content: Input[bytes]) -> None:
    """The signature stands in for a session, as it does in a presigned S3 address."""
    upload = ctx.db.get(uploads.upload(id))
    if upload is None or ctx.now > upload.send_by:
        raise NotFound("This upload has expired or was used. Start another.", code="no_such_upload")
    signature = ctx.services.digest("upload", id)
    if not hmac.compare_digest(permit.read().signature.encode(), signature.encode()):
        raise Forbidden("The signature is wrong. Send the file to the upload's url as it is.")
    if (size := len(content.read())) != upload.size:
        raise Invalid(f"The file has {size} bytes, but this upload is for {upload.size}.")
    ctx.services.files.write(upload.key, BytesIO(content.read()))


def own(ctx: Context, id: str) -> Upload:
    upload = ctx.db.get(uploads.upload(id))
    if upload is None or upload.oid != ctx.actor.oid:
        raise Invalid("You have no such upload. It may have expired or been used.", field="upload")
    return upload


def arrived(ctx: Context, id: str, limit: int = MAX_UPLOAD_BYTES) -> Upload:
    """One of the caller's own uploads, whose file is at its `key` until it is a day old."""
    upload = own(ctx, id)
    require_at_most(upload.size, limit)
    if ctx.services.files.size(upload.key) != upload.size:
        raise Invalid("The file has not arrived. PUT it to the upload's url.", field="upload")
    return upload


def using_up(upload: Upload) -> list[Change]:
    """The changes that drop an upload and its file now, and fail if another request did."""
    return [Removed(upload), FilesDiscarded(prefix=upload.key)]


@handles(FilesDiscarded)
def _discard(ctx: Context, work: FilesDiscarded) -> Step:
    files = ctx.services.files
    keys = [file.key for file in islice(files.list(work.prefix), _FILES_PER_STEP)]
    files.delete(keys)
    return go_on(work) if len(keys) == _FILES_PER_STEP else done()
