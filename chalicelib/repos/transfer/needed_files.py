"""Which files a stored item is not whole without."""

import re
from typing import NamedTuple

from chalicelib.domain.accounts.pictures import ProfilePicture
from chalicelib.domain.boards.tasks import Attachment
from chalicelib.domain.chat.messages import Message
from chalicelib.domain.core.attachments import Downloadable, Preview
from chalicelib.repos.core.vault import KEYS
from chalicelib.repos.store import Item, Key

SEALED_FIELDS = {"address", "key", "private", "sealed", "secret"}
"""Users' text can look like a sealed secret, but only under other names."""

_SEALED = re.compile(rf'"(?:{"|".join(SEALED_FIELDS)})":"([0-9a-f]{{16}})\.gAAAA[\w=-]+"')


class Needs(NamedTuple):
    files: list[str]
    holder: Key | None = None
    """Without this, the item only awaits its clean-up, and its files may have gone first."""


def needs_of(item: Item) -> Needs:
    partition, sort = item.key
    match partition.split("#")[0], sort.split("#"):
        case "BOARD", ["PART", _, "FILE", _]:
            attachment = Attachment.model_validate_json(item.data)
            return Needs(_with_previews(attachment), Key(partition, "META"))
        case kind, ["MSG" | "MSGREPLY", _] if '"attachments":[{' in item.data:
            attached = Message.model_validate_json(item.data).attachments
            holder = Key(partition, "META" if kind == "CONVERSATION" else "HEAD")
            return Needs([key for file in attached for key in _with_previews(file)], holder)
        case "USER", ["PICTURE"]:
            return Needs([ProfilePicture.model_validate_json(item.data).key])
    return Needs([KEYS + key_id for key_id in _SEALED.findall(item.data)])


def _with_previews(file: Downloadable) -> list[str]:
    return [file.key, *(preview.key(file.key) for preview in Preview if file.image)]
