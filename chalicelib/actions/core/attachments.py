"""Keeping uploaded files, with previews of the pictures among them.

Who may add or read one is for the feature that it hangs on to decide.
"""

import time
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from datetime import timedelta
from io import BytesIO

from chalicelib.actions.core import uploads
from chalicelib.actions.core.context import Context
from chalicelib.domain.core.attachments import (
    MAX_ATTACHMENT_BYTES,
    AttachedFile,
    Downloadable,
    ImageFacts,
    NewAttachment,
    Preview,
)
from chalicelib.domain.core.errors import AppError, Unconfirmed
from chalicelib.domain.core.times import new_timed_id
from chalicelib.repos.core import uploads as stored_uploads
from chalicelib.repos.core.changes import Change

_LINK_LIFETIME = timedelta(minutes=1)
_PREVIEW_SECONDS = 15
"""API Gateway waits 29 seconds. Files that a request reaches after this many only download."""
_SIGNATURES = (b"\xff\xd8\xff", b"\x89PNG", b"GIF8", b"RIFF")


@contextmanager
def keeping(
    ctx: Context, folder: str, wanted: Sequence[NewAttachment], *, bare_photos: bool = False
) -> Iterator[tuple[AttachedFile, ...]]:
    """Store the caller's uploads under `folder`, and take them back if the block is refused.

    The block commits what refers to them, together with `using_up`. With `bare_photos`, a picture
    is kept without its metadata.
    """
    ctx.db.expect(*(stored_uploads.upload(new.upload) for new in wanted))
    arrived = [uploads.arrived(ctx, new.upload, MAX_ATTACHMENT_BYTES) for new in wanted]
    hurry_from = time.monotonic() + _PREVIEW_SECONDS
    kept: list[AttachedFile] = []
    with taking_back(ctx) as written:
        for new, upload in zip(wanted, arrived, strict=True):
            id = new_timed_id(ctx.now)
            key = folder + id
            written += [key, *(preview.key(key) for preview in Preview)]
            # A copy, because the upload's address can still be written to.
            ctx.services.files.copy(upload.key, key)
            size = (bare_photos and _strip(ctx, key)) or upload.size
            image = make_previews(ctx, key) if time.monotonic() < hurry_from else None
            kept.append(AttachedFile(id=id, key=key, name=new.name, size=size, image=image))
        yield tuple(kept)


@contextmanager
def taking_back(ctx: Context) -> Iterator[list[str]]:
    """Gives a list for the keys of new files, which are deleted if the block is refused."""
    keys: list[str] = []
    try:
        yield keys
    except AppError as error:
        # When the store did not answer, the commit may have happened all the same.
        if keys and not isinstance(error, Unconfirmed):
            ctx.services.files.delete(keys)
        raise


def using_up(ctx: Context, wanted: Sequence[NewAttachment]) -> list[Change]:
    """Two writes for each file, which fail if another request has used its upload."""
    ctx.db.expect(*(stored_uploads.upload(new.upload) for new in wanted))
    return [change for new in wanted for change in uploads.using_up(uploads.own(ctx, new.upload))]


def make_previews(ctx: Context, key: str) -> ImageFacts | None:
    """None for a file that only downloads. Its content decides, never its name."""
    if (original := _picture_at(ctx, key)) is None:
        return None

    from chalicelib.formats import images

    try:
        made = images.previews(original)
    except images.Unreadable:
        return None
    ctx.services.files.write(Preview.THUMBNAIL.key(key), BytesIO(made.thumbnail))
    ctx.services.files.write(Preview.FULL.key(key), BytesIO(made.full))
    return made.facts


def direct_url(ctx: Context, attachment: Downloadable, disposition: str) -> str | None:
    return ctx.services.files.download_url(attachment.key, disposition, _LINK_LIFETIME)


def content(ctx: Context, attachment: Downloadable) -> bytes:
    return content_at(ctx, attachment.key)


def content_at(ctx: Context, key: str) -> bytes:
    with closing(ctx.services.files.open(key)) as file:
        return file.read()


def _picture_at(ctx: Context, key: str) -> bytes | None:
    with closing(ctx.services.files.open(key)) as file:
        start = file.read(4)
        return start + file.read() if start.startswith(_SIGNATURES) else None


def _strip(ctx: Context, key: str) -> int | None:
    """The file's new size, if it is a picture."""
    if (original := _picture_at(ctx, key)) is None:
        return None

    from chalicelib.formats.image_metadata import without_metadata

    if (bare := without_metadata(original)) is None:
        return None
    ctx.services.files.write(key, BytesIO(bare))
    return len(bare)
