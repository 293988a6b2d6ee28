"""Profile pictures."""

from typing import Self
from urllib.parse import quote

from pydantic import Field

from chalicelib.actions.accounts import pictures as own_pictures
from chalicelib.actions.core.context import Context
from chalicelib.actions.groups import pictures
from chalicelib.api.accounts.accounts import ACCOUNT
from chalicelib.api.core import attachments
from chalicelib.api.http.replies import Raw, View
from chalicelib.api.http.requests import PREFIX, Body, Query, Request
from chalicelib.api.http.routes import Routes
from chalicelib.domain.accounts.pictures import (
    NewPicture,
    PicturesWanted,
    PictureWanted,
    ProfilePicture,
)

routes = Routes("Accounts")
PICTURE = ACCOUNT + "/picture"


class PictureView(View):
    username: str = Field(description="As the request spelled it.")
    url: str = Field(description="A path on this site. It changes with the picture.")

    @classmethod
    def of(cls, username: str, picture: ProfilePicture) -> Self:
        path = PICTURE.format(username=quote(username, safe=""))
        return cls(username=username, url=f"{PREFIX}{path}?id={picture.id}")


@routes.get("/pictures")
def find(ctx: Context, wanted: Query[PicturesWanted]) -> list[PictureView]:
    """Those of the named people who have a picture that the caller may see."""
    found = pictures.visible(ctx, wanted.read().username)
    return [PictureView.of(username, picture) for username, picture in found.items()]


@routes.get(PICTURE, produces=attachments.WEBP)
def read(ctx: Context, request: Request, username: str, wanted: Query[PictureWanted]) -> Raw:
    """Someone's picture, 256 pixels square.

    For them, site admins, and the members of a group that they have accepted or taken part in.
    """
    picture = pictures.read(ctx, username)
    caching = "max-age=86400" if wanted.read().id == picture.id else "no-cache"
    return attachments.picture(ctx, request, picture.key, caching)


@routes.put(PICTURE)
def replace(ctx: Context, username: str, body: Body[NewPicture]) -> PictureView:
    """Set one's own picture from an upload of up to 20 MB. Only its middle square is kept."""
    return PictureView.of(username, own_pictures.replace(ctx, username, body))


@routes.delete(PICTURE)
def remove(ctx: Context, username: str) -> None:
    """Remove a picture, if there is one. For the account's holder and site admins."""
    own_pictures.remove(ctx, username)
