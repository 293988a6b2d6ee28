"""How a kept file is described and served, whatever it hangs on."""

from hashlib import sha256
from typing import Annotated, Self

from pydantic import Field

from chalicelib.actions.core import attachments
from chalicelib.actions.core.context import Context
from chalicelib.api.http.replies import Headers, Raw, View, attachment
from chalicelib.api.http.requests import Query, Request
from chalicelib.domain.core.attachments import AttachedFile, Downloadable, ImageFacts, WantedFile
from chalicelib.domain.core.errors import NotFound

# Whatever a file holds, no browser may take it for a page.
OPAQUE = "application/octet-stream"
WEBP, JPEG = "image/webp", "image/jpeg"
FILE_TYPES = (OPAQUE, WEBP, JPEG)

Image = Annotated[
    ImageFacts | None,
    Field(description="Set for a PNG, JPEG, GIF or WebP with previews. Others only download."),
]


class AttachedFileView(View):
    id: str
    name: str
    size: int = Field(description="In bytes.")
    image: Image

    @classmethod
    def of(cls, file: AttachedFile) -> Self:
        return cls(id=file.id, name=file.name, size=file.size, image=file.image)


def served(ctx: Context, request: Request, file: Downloadable, wanted: Query[WantedFile]) -> Raw:
    """A file that the caller has just been allowed to read, or one of its previews."""
    if (preview := wanted.read().preview) is None:
        if url := attachments.direct_url(ctx, file, attachment(file.name)):
            return Raw.redirect(url)
        return Raw.download(attachments.content(ctx, file), OPAQUE, file.name)
    if file.image is None:
        raise NotFound("This file has no preview. Download it instead.", code="no_preview")
    return picture(ctx, request, preview.key(file.key))


def picture(ctx: Context, request: Request, key: str, caching: str = "no-cache") -> Raw:
    """A picture that the site itself encoded.

    By default a browser keeps it but asks each time, so access is checked on every read.
    """
    tag = f'"{sha256(key.encode()).hexdigest()[:20]}"'
    headers: Headers = {"Cache-Control": f"private, {caching}", "ETag": tag}
    if tag in request.headers.get("if-none-match", ""):
        return Raw(b"", WEBP, headers, 304)
    content = attachments.content_at(ctx, key)
    return Raw(content, WEBP if content.startswith(b"RIFF") else JPEG, headers)
