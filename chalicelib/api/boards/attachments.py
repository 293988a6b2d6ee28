"""A task's files. They are never public."""

from datetime import datetime
from typing import Self

from chalicelib.actions.boards import access, attachments
from chalicelib.actions.core.context import Context
from chalicelib.api.boards.tasks import TASK
from chalicelib.api.core.attachments import FILE_TYPES, Image, served
from chalicelib.api.http.replies import CamelView, Raw
from chalicelib.api.http.requests import Body, Query, Request
from chalicelib.api.http.routes import Routes
from chalicelib.domain.boards.tasks import Attachment
from chalicelib.domain.core.attachments import NewAttachment, WantedFile
from chalicelib.domain.core.paging import Page, Paging

routes = Routes("Tasks", access.first_reads, prefix="task_parts")
ATTACHMENT = TASK + "/attachments/{aid}"


class AttachmentView(CamelView):
    id: str
    name: str
    size: int
    created_on: datetime
    image: Image

    @classmethod
    def of(cls, one: Attachment) -> Self:
        return cls(id=one.id, name=one.name, size=one.size, created_on=one.time, image=one.image)


@routes.get(TASK + "/attachments")
def list_files(ctx: Context, id: str, tid: str, paging: Query[Paging]) -> Page[AttachmentView]:
    """A task's attachments, oldest first."""
    return attachments.listed(ctx, id, tid, paging).map(AttachmentView.of)


@routes.post(TASK + "/attachments", status=201)
def attach(ctx: Context, id: str, tid: str, body: Body[NewAttachment]) -> AttachmentView:
    """Attach an uploaded file of up to 20 MB. See `POST /uploads`."""
    return AttachmentView.of(attachments.add(ctx, id, tid, body))


@routes.get(ATTACHMENT, produces=FILE_TYPES)
def download(
    ctx: Context, request: Request, id: str, tid: str, aid: str, wanted: Query[WantedFile]
) -> Raw:
    """An attachment's file, or a preview. On AWS the file is a redirect that lasts a minute.

    It is always `application/octet-stream` with its original name, so no browser renders it.
    """
    return served(ctx, request, attachments.read(ctx, id, tid, aid), wanted)


@routes.delete(ATTACHMENT)
def detach(ctx: Context, id: str, tid: str, aid: str) -> None:
    """Delete an attachment."""
    attachments.delete(ctx, id, tid, aid)
