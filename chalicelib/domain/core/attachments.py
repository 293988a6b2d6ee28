"""Files that hang on something, such as a task or a message, and the previews of pictures."""

from enum import StrEnum
from typing import Annotated, Protocol

from pydantic import AfterValidator, Field, StringConstraints

from chalicelib.domain.core.models import Form, Model
from chalicelib.domain.core.text import OneLine, Tidied
from chalicelib.domain.core.uploads import MEGABYTE, UploadId

MAX_ATTACHMENT_BYTES = 20 * MEGABYTE
MAX_FILES_AT_ONCE = 10


class Preview(StrEnum):
    THUMBNAIL = "thumbnail"
    FULL = "full"

    def key(self, original: str) -> str:
        """It starts with the original's key, so whatever discards that discards this."""
        return f"{original}.{self}"


class ImageFacts(Model):
    width: int = Field(description="In pixels, upright.")
    height: int
    animated: bool = Field(description="Whether the `full` preview moves. A thumbnail never does.")


class AttachedFile(Model):
    id: str
    key: str
    name: str
    size: int
    image: ImageFacts | None = None
    """Only a picture that has previews has this."""


class Downloadable(Protocol):
    @property
    def key(self) -> str: ...
    @property
    def name(self) -> str: ...
    @property
    def image(self) -> ImageFacts | None: ...


def _file_name(name: str) -> str:
    if "/" in name or "\\" in name:
        raise ValueError("must be a file's name, without a folder")
    return name


class NewAttachment(Form):
    upload: UploadId
    name: Annotated[
        str,
        StringConstraints(min_length=1, max_length=255),
        Tidied,
        OneLine,
        AfterValidator(_file_name),
    ]


def _each_once(files: tuple[NewAttachment, ...]) -> tuple[NewAttachment, ...]:
    if len({file.upload for file in files}) < len(files):
        raise ValueError("must not name an upload twice")
    return files


NewAttachments = Annotated[
    tuple[NewAttachment, ...], Field(max_length=MAX_FILES_AT_ONCE), AfterValidator(_each_once)
]


class WantedFile(Form):
    preview: Preview | None = Field(
        None,
        description="For a file that has `image`: a copy to show, upright and without metadata. "
        "Leave it out for the file as it was sent.",
    )
