"""Reading a picture that anyone may have made, and writing copies that hold only its pixels."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from io import BytesIO
from math import sqrt
from threading import Semaphore
from typing import NamedTuple

from PIL import Image, ImageCms, ImageOps, ImageSequence

from chalicelib.domain.core.attachments import ImageFacts

MAX_PIXELS = 52_000_000
"""Enough for a phone's 50-megapixel camera."""
MAX_FRAMES = 300
MAX_ANIMATION_PIXELS = 40_000_000
"""Of all frames together. A longer or larger animation shows its first frame."""
MAX_PREVIEW_BYTES = 4 * 1024 * 1024
"""Fits in Lambda's reply, so that a preview always comes from the site's own origin."""

_FORMATS = ("JPEG", "PNG", "GIF", "WEBP")
_FULL_PIXELS = 12_600_000
_LONGEST_SIDE = 16_383  # WebP's limit
_THUMBNAIL_BOX = (720, 720)
_MAX_SCANS = 100
_ORIENTATION, _SIDEWAYS = 0x0112, {5, 6, 7, 8}

# The largest picture takes over 500 MB to shrink, so a process decodes one at a time.
_decoding = Semaphore()
# Pillow's own check also covers a GIF whose later frames enlarge it.
Image.MAX_IMAGE_PIXELS = MAX_PIXELS


class Unreadable(Exception):
    """Not a whole PNG, JPEG, GIF or WebP within the limits."""


class Previews(NamedTuple):
    facts: ImageFacts
    thumbnail: bytes
    full: bytes


def previews(content: bytes) -> Previews:
    with _opened(content) as image:
        width, height = image.size
        if _orientation(image) in _SIDEWAYS:
            width, height = height, width
        is_photo = image.format in {"JPEG", "MPO"}
        still = _still(image, _FULL_PIXELS)
        # Of an MPO's further frames, one is a depth map and another a brightness map.
        moving = None if is_photo else _animation(image)
        full = moving or _fitting(still, "JPEG" if is_photo else "WEBP")
        still.thumbnail(_THUMBNAIL_BOX)
        facts = ImageFacts(width=width, height=height, animated=moving is not None)
        return Previews(facts, _encoded(still, "WEBP"), full)


def square(content: bytes, side: int) -> bytes:
    """The middle of a picture, as WebP."""
    with _opened(content) as image:
        return _encoded(ImageOps.fit(_still(image, 16 * side**2), (side, side)), "WEBP")


@contextmanager
def _opened(content: bytes) -> Iterator[Image.Image]:
    try:
        with _decoding, Image.open(BytesIO(content), formats=_FORMATS) as image:
            # Each scan of a progressive JPEG is a pass over the whole picture, and takes few bytes.
            endless = image.info.get("progressive") and content.count(b"\xff\xda") > _MAX_SCANS
            if endless or image.width * image.height > MAX_PIXELS:
                raise Unreadable
            yield image
    except Exception as error:  # Pillow's decoders raise errors of a dozen types.
        raise Unreadable from error


def _orientation(image: Image.Image) -> object:
    return image.getexif().get(_ORIENTATION)


def _still(image: Image.Image, most_pixels: int) -> Image.Image:
    """The current frame: upright, in sRGB, no larger than needed, and with nothing but pixels."""
    scale = min(sqrt(most_pixels / (image.width * image.height)), _LONGEST_SIDE / max(image.size))
    size = _scaled(image, min(1, scale))
    image.draft(None, size)
    frame = image.point(lambda level: level / 256) if image.mode == "I;16" else image
    mode = "RGBA" if image.has_transparency_data else "RGB"
    frame = (frame if frame.mode == mode else frame.convert(mode)).resize(size, reducing_gap=2)
    if profile := image.info.get("icc_profile"):
        with suppress(ImageCms.PyCMSError):
            srgb = ImageCms.createProfile("sRGB")
            ImageCms.profileToProfile(frame, BytesIO(profile), srgb, inPlace=True)
    # Only the one tag is passed on, since Pillow writes the rest anew and fails on damaged ones.
    frame.info = {}
    frame.getexif()[_ORIENTATION] = _orientation(image)
    ImageOps.exif_transpose(frame, in_place=True)
    return frame


def _animation(image: Image.Image) -> bytes | None:
    if not getattr(image, "is_animated", False):
        return None
    frames: list[Image.Image] = []
    durations, pixels = [], 0
    for frame in ImageSequence.Iterator(image):
        pixels += frame.width * frame.height
        if len(frames) == MAX_FRAMES or pixels > MAX_ANIMATION_PIXELS:
            return None
        frames.append(_still(frame, _FULL_PIXELS))
        # Browsers play a frame that asks for 10 ms or less for 100.
        durations.append(asked if (asked := int(frame.info.get("duration", 0))) > 10 else 100)
    if len({frame.size for frame in frames}) > 1:
        return None
    output = BytesIO()
    frames[0].save(output, "WEBP", append_images=frames[1:], duration=durations, method=0)
    return output.getvalue() if output.tell() <= MAX_PREVIEW_BYTES else None


def _fitting(image: Image.Image, format: str) -> bytes:
    while len(content := _encoded(image, format)) > MAX_PREVIEW_BYTES:
        image = image.resize(_scaled(image, 0.9 * sqrt(MAX_PREVIEW_BYTES / len(content))))
    return content


def _scaled(image: Image.Image, scale: float) -> tuple[int, int]:
    return max(1, int(image.width * scale)), max(1, int(image.height * scale))


def _encoded(image: Image.Image, format: str) -> bytes:
    output = BytesIO()
    image.save(output, format, quality=85, method=1)
    return output.getvalue()
