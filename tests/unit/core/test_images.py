import random

import pytest
from PIL import Image, ImageOps

from chalicelib.formats import images
from tests.support.pictures import animation, encoded, is_bare, is_red, opened, photo


@pytest.mark.parametrize("format", ["JPEG", "PNG", "WEBP"])
@pytest.mark.parametrize("orientation", range(1, 9))
def test_previews_are_upright_and_hold_nothing_but_pixels(format, orientation):
    original = photo(format, (60, 40), orientation)
    upright = ImageOps.exif_transpose(opened(original))
    facts, *copies = images.previews(original)
    assert (facts.width, facts.height) == upright.size
    assert not is_bare(original)
    for copy in copies:
        assert is_bare(copy)
        assert opened(copy).size == upright.size
        assert is_red(opened(copy), (2, 2)) == is_red(upright, (2, 2))


@pytest.mark.parametrize(
    ("mode", "format", "colour"),
    [("L", "JPEG", 128), ("CMYK", "JPEG", (127, 127, 127, 0)), ("I;16", "PNG", 32768)],
)
def test_grey_stays_grey_in_every_mode(mode, format, colour):
    made = images.previews(encoded(Image.new(mode, (8, 8), colour), format))
    assert opened(made.full).getpixel((4, 4)) == pytest.approx((128, 128, 128), abs=4)


def test_what_is_transparent_stays_so():
    for original in (
        encoded(Image.new("RGBA", (8, 8)), "PNG"),
        encoded(Image.new("P", (8, 8)), "GIF", transparency=0),
    ):
        assert opened(images.previews(original).thumbnail).getpixel((4, 4))[3] == 0


@pytest.mark.parametrize("size", [(20_000, 1), (1, 20_000)])
def test_a_strip_longer_than_webp_allows_is_shrunk(size):
    made = images.previews(encoded(Image.new("RGB", size), "PNG"))
    assert (made.facts.width, made.facts.height) == size
    assert max(opened(made.thumbnail).size) == 720


@pytest.mark.parametrize("format", ["GIF", "PNG", "WEBP"])
def test_an_animation_moves_at_its_own_pace_in_the_full_preview_only(format):
    made = images.previews(animation(3, format))
    full = opened(made.full)
    full.load()
    assert (made.facts.animated, full.n_frames, full.info["duration"]) == (True, 3, 50)
    assert opened(made.thumbnail).n_frames == 1


def test_an_animation_of_too_many_frames_shows_its_first():
    made = images.previews(animation(images.MAX_FRAMES + 1, size=(4, 4)))
    assert (made.facts.animated, opened(made.full).n_frames) == (False, 1)
    assert is_red(opened(made.full), (1, 1))


def test_a_preview_shrinks_until_it_fits_in_a_reply(monkeypatch):
    monkeypatch.setattr(images, "MAX_PREVIEW_BYTES", 20_000)
    noise = Image.frombytes("RGB", (400, 400), random.Random(1).randbytes(480_000))
    assert len(images.previews(encoded(noise, "PNG")).full) <= 20_000


def endless_scans():
    whole = encoded(Image.new("L", (64, 64)), "JPEG", progressive=True)
    return whole[:-2] + whole[whole.rindex(b"\xff\xda") : -2] * 200 + whole[-2:]


@pytest.mark.filterwarnings("ignore::PIL.Image.DecompressionBombWarning")
@pytest.mark.parametrize(
    "content",
    [
        lambda: encoded(Image.new("1", (8000, 7000)), "PNG"),
        lambda: b"GIF89a\xff\xff\xff\xff" + animation(1)[10:],
        endless_scans,
        lambda: photo()[:2000],
        lambda: encoded(Image.new("RGB", (8, 8)), "TIFF"),
        lambda: b"RIFF\0\0\0\0WAVE",
    ],
)
def test_a_bomb_a_fragment_and_another_format_are_unreadable(content):
    with pytest.raises(images.Unreadable):
        images.previews(content())
