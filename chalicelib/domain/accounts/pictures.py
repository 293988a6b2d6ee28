"""Profile pictures."""

from pydantic import Field

from chalicelib.domain.core.models import Entity, Form
from chalicelib.domain.core.text import Name
from chalicelib.domain.core.uploads import UploadId

SIDE = 256


class ProfilePicture(Entity):
    oid: str
    id: str
    """New with each picture, so that browsers may keep one for long."""

    @property
    def key(self) -> str:
        return f"pictures/{self.id}"


class NewPicture(Form):
    upload: UploadId


class PicturesWanted(Form):
    username: list[Name] = Field(max_length=50, description="Repeat it for up to 50 people.")


class PictureWanted(Form):
    id: str = Field("", max_length=100, description="With its current id, it may be cached a day.")
