"""Uploads, each in a partition of its own."""

from chalicelib.domain.core.uploads import KEPT, Upload
from chalicelib.repos.core.layout import Ref, stored


def upload(id: str) -> Ref[Upload]:
    return Ref(Upload, f"UPLOAD#{id}", "META")


stored(Upload, lambda it: upload(it.id), expires=lambda it: it.time + KEPT)
