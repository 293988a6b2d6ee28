"""Read a request's body without holding more of it in memory than its route allows."""

import io
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

from gunicorn.http.errors import ParseException

from chalicelib.domain.core.errors import Invalid, TooLarge
from chalicelib.local.messages import Incoming

MEGABYTE = 1024 * 1024
BODY_LIMIT = 4 * MEGABYTE
UPLOAD_LIMIT = 64 * MEGABYTE

_uploads_in_memory = threading.Semaphore(2)


@contextmanager
def body_of(request: Incoming) -> Iterator[bytes]:
    if request.method == "PUT" and request.path.startswith("/api/uploads/"):
        # An upload arrives on disk, so that a slow sender holds no memory and no turn.
        with tempfile.TemporaryFile() as file:
            _receive(request, file, UPLOAD_LIMIT)
            file.seek(0)
            with _uploads_in_memory:
                yield file.read()
    else:
        buffer = io.BytesIO()
        _receive(request, buffer, BODY_LIMIT)
        yield buffer.getvalue()


def _receive(request: Incoming, into: IO[bytes], limit: int) -> None:
    announced = int(request.headers.get("content-length") or 0)
    if announced > limit:
        raise _too_large(limit)
    while piece := _next_piece(request):
        into.write(piece)
        if into.tell() > limit:
            raise _too_large(limit)
    if into.tell() < announced:
        raise Invalid("The request's body is shorter than its Content-Length.")


def _next_piece(request: Incoming) -> bytes:
    try:
        return request.stream.read(256 * 1024)
    except (OSError, ParseException) as error:
        raise Invalid("The request's body was cut off or wrongly chunked.") from error


def _too_large(limit: int) -> TooLarge:
    return TooLarge(f"The request's body may be {limit // MEGABYTE} MB at most.")
