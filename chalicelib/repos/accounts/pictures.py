"""A person's picture, beside their account."""

from chalicelib.domain.accounts.pictures import ProfilePicture
from chalicelib.repos.accounts import accounts
from chalicelib.repos.core.layout import Ref, stored


def picture(oid: str) -> Ref[ProfilePicture]:
    return Ref(ProfilePicture, accounts.partition(oid), "PICTURE")


stored(ProfilePicture, lambda it: picture(it.oid))
