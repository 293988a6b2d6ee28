"""Uploads."""

from datetime import datetime

from pydantic import Field

from chalicelib.actions.core import uploads
from chalicelib.actions.core.context import Context
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import PREFIX, Body, Query, RawBody
from chalicelib.api.http.routes import Auth, Routes
from chalicelib.domain.core.uploads import MAX_UPLOAD_BYTES, NewUpload, UploadPermit

routes = Routes("Uploads")


class UploadView(View):
    id: str = Field(description="Name this as `upload` in the request that uses the file.")
    url: str = Field(description="PUT the file here, with no token. It may be a path on this site.")
    expires: datetime = Field(description="When `url` stops working.")


@routes.post("/uploads", status=201, returns_credentials=True)
def start(ctx: Context, body: Body[NewUpload]) -> UploadView:
    """Get a place to send a file of up to 64 MB. Unused, the file is deleted after a day."""
    upload, direct_url, signature = uploads.start(ctx, body)
    url = direct_url or f"{PREFIX}/uploads/{upload.id}?signature={signature}"
    return UploadView(id=upload.id, url=url, expires=upload.send_by)


@routes.put("/uploads/{id}", auth=Auth.NONE, max_body=MAX_UPLOAD_BYTES)
def receive(ctx: Context, id: str, permit: Query[UploadPermit], content: RawBody) -> None:
    """Send an upload's file, where the site keeps files itself. Use the upload's `url`."""
    uploads.receive(ctx, id, permit, content)
