"""Setting and removing a profile picture. Who sees one depends on groups, so that is theirs."""

from io import BytesIO

from chalicelib.actions.accounts.accounts import require_own, require_own_or_admin
from chalicelib.actions.accounts.administration import recorded
from chalicelib.actions.core import attachments, uploads
from chalicelib.actions.core.cleanup import cleans
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.domain.accounts.pictures import SIDE, NewPicture, ProfilePicture
from chalicelib.domain.core.attachments import MAX_ATTACHMENT_BYTES
from chalicelib.domain.core.errors import Invalid
from chalicelib.domain.core.jobs import AccountDeleted
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.times import new_id
from chalicelib.domain.core.uploads import FilesDiscarded
from chalicelib.repos.accounts import pictures
from chalicelib.repos.core.changes import Change, Removed, Unchanged


def replace(ctx: Context, username: str, form: Input[NewPicture]) -> ProfilePicture:
    from chalicelib.formats import images

    account = require_own(ctx, username, "choose its picture")
    upload = uploads.arrived(ctx, form.read().upload, MAX_ATTACHMENT_BYTES)
    try:
        content = images.square(attachments.content_at(ctx, upload.key), SIDE)
    except images.Unreadable:
        megapixels = images.MAX_PIXELS // 10**6
        raise Invalid(
            f"The picture must be a whole PNG, JPEG, GIF or WebP of up to {megapixels} megapixels.",
            field="upload",
        ) from None
    picture = ProfilePicture(oid=account.oid, id=new_id())
    with attachments.taking_back(ctx) as written:
        written.append(picture.key)
        ctx.services.files.write(picture.key, BytesIO(content))
        _adopt(ctx, picture, upload.id)
    return picture


@retry_on_conflict
def remove(ctx: Context, username: str) -> None:
    account = require_own_or_admin(ctx, username, "remove its picture")
    if changes := _removing(ctx, account.oid):
        ctx.commit(*changes, *recorded(ctx, "account.picture_removed", account))


@retry_on_conflict
def _adopt(ctx: Context, picture: ProfilePicture, upload_id: str) -> None:
    old = ctx.db.get(pictures.picture(picture.oid))
    ctx.commit(
        picture.but(version=old.version if old else 0),
        FilesDiscarded(prefix=old.key) if old else None,
        *uploads.using_up(uploads.own(ctx, upload_id)),
        Unchanged(ctx.actor),
    )


@cleans(AccountDeleted)
def _remove_with_account(ctx: Context, deleted: AccountDeleted) -> list[Change]:
    return _removing(ctx, deleted.oid)


def _removing(ctx: Context, oid: str) -> list[Change]:
    picture = ctx.db.get(pictures.picture(oid))
    return [Removed(picture), FilesDiscarded(prefix=picture.key)] if picture else []
