"""Serve the built web app."""

import gzip
import hashlib
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from urllib.parse import unquote

from chalicelib.api.http.webapp import ASSETS, CONTENT_SECURITY_POLICY, cache_control, content_type
from chalicelib.local.messages import Incoming, Outgoing

_TEXT = ("Content-Type", "text/plain; charset=utf-8")
_PAGE_HEADERS = [
    ("Content-Security-Policy", CONTENT_SECURITY_POLICY),
    ("Referrer-Policy", "same-origin"),
    ("X-Content-Type-Options", "nosniff"),
    ("X-Frame-Options", "DENY"),
]
_COMPRESSIBLE = ("text/", "image/svg", "application/json", "application/manifest")


@dataclass
class _File:
    content: bytes
    modified: int

    @cached_property
    def etag(self) -> str:
        # Weak, because the plain and the compressed form share it.
        return f'W/"{hashlib.sha256(self.content).hexdigest()[:20]}"'

    @cached_property
    def compressed(self) -> bytes:
        return gzip.compress(self.content, mtime=0)


class Pages:
    """Files by name, and `index.html` for every other path, so that deep links work."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder.resolve()
        self._files: dict[Path, _File] = {}

    def __call__(self, request: Incoming) -> Outgoing:
        if request.method not in ("GET", "HEAD"):
            return Outgoing(405, [_TEXT, ("Allow", "GET, HEAD")], b"The API is under /api.\n")
        name = unquote(request.path).removeprefix("/")
        file = self._read(name)
        if file is None and name.startswith(ASSETS):
            return Outgoing(404, [_TEXT], b"There is no such file.\n")
        if file is None:
            name = "index.html"
            file = self._read(name)
        if file is None:
            return Outgoing(503, [_TEXT], b"The web app is not built. Run `make web`.\n")
        return _reply(request, name, file)

    def _read(self, name: str) -> _File | None:
        try:
            path = (self._folder / name).resolve()
            if not path.is_relative_to(self._folder):
                return None
            modified = path.stat().st_mtime_ns
            if path not in self._files or self._files[path].modified != modified:
                self._files[path] = _File(path.read_bytes(), modified)
        except (OSError, ValueError):
            return None
        return self._files[path]


def _reply(request: Incoming, name: str, file: _File) -> Outgoing:
    headers = [
        *_PAGE_HEADERS,
        ("Cache-Control", cache_control(name)),
        ("ETag", file.etag),
        ("Vary", "Accept-Encoding"),
    ]
    if file.etag in request.headers.get("if-none-match", ""):
        return Outgoing(304, headers)
    media_type = content_type(name)
    headers.append(("Content-Type", media_type))
    if request.accepts_gzip and media_type.startswith(_COMPRESSIBLE):
        return Outgoing(200, [*headers, ("Content-Encoding", "gzip")], file.compressed)
    return Outgoing(200, headers, file.content)
