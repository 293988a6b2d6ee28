"""Where the built web app is, and the headers it is served with, on one machine and on AWS."""

import mimetypes
from pathlib import Path, PurePosixPath

ASSETS = "assets/"
"""Files in this folder have their content's hash in their name."""

CONTENT_SECURITY_POLICY = (
    "default-src 'self'; script-src 'self'; style-src 'self' 'unsafe-inline'; "
    "img-src 'self' data:; font-src 'self' data:; object-src 'none'; base-uri 'none'; "
    "frame-ancestors 'none'; form-action 'self'"
)

# The system's table differs from machine to machine, and browsers refuse a mistyped script.
_TYPES = {
    ".css": "text/css; charset=utf-8",
    ".html": "text/html; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".svg": "image/svg+xml",
    ".webmanifest": "application/manifest+json",
    ".woff2": "font/woff2",
}


def folder() -> Path:
    """A wheel carries the web app inside the package; a checkout builds it into `web/dist`."""
    package = Path(__file__).parents[2]
    bundled = package / "local" / "web"
    return bundled if bundled.is_dir() else package.parent / "web" / "dist"


def cache_control(name: str) -> str:
    return "public, max-age=31536000, immutable" if name.startswith(ASSETS) else "no-cache"


def content_type(name: str) -> str:
    known = _TYPES.get(PurePosixPath(name).suffix)
    return known or mimetypes.guess_type(name)[0] or "application/octet-stream"
