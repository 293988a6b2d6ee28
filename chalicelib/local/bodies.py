"""Read a request's body without holding more of it in memory than its route allows."""

import io
import threading
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext

from chalicelib.domain.core.errors import Invalid, TooLarge
from chalicelib.local.messages import Incoming

MEGABYTE = 1024 * 1024
BODY_LIMIT = 4 * MEGABYTE
UPLOAD_LIMIT = 64 * MEGABYTE

_uploads_in_memory = threading.Semaphore(2)


def limit_for(request: Incoming) -> int:
    is_upload = request.method == "PUT" and request.path.startswith("/api/uploads/")
    return UPLOAD_LIMIT if is_upload else BODY_LIMIT


def require_within_limit(request: Incoming, received: int = 0) -> None:
    limit = limit_for(request)
    if max(received, request.announced_size) > limit:
        raise TooLarge(f"The request's body may be {limit // MEGABYTE} MB at most.")


@contextmanager
def body_of(request: Incoming) -> Iterator[bytes]:
    require_within_limit(request)
    with _uploads_in_memory if limit_for(request) == UPLOAD_LIMIT else nullcontext():
        buffer = io.BytesIO()
        while piece := _next_piece(request):
            buffer.write(piece)
            require_within_limit(request, buffer.tell())
        if buffer.tell() < request.announced_size:
            raise Invalid("The request's body is shorter than its Content-Length.")
        yield buffer.getvalue()


def _next_piece(request: Incoming) -> bytes:
    try:
        return request.stream.read(256 * 1024)
    except OSError as error:
        raise Invalid("The request's body was cut off or wrongly chunked.") from error
