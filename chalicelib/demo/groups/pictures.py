"""Drawn pictures for two of the cast. The others keep their initials."""

from io import BytesIO

from PIL import Image, ImageDraw

from chalicelib.actions.accounts import pictures
from chalicelib.demo._stage import FOUNDED, Stage, form
from chalicelib.domain.accounts.pictures import NewPicture

_COLOURS = {"maya": ("#ffd8a8", "#d9480f"), "kenji": ("#c3fae8", "#087f5b")}


def fill(stage: Stage) -> None:
    for username, colours in _COLOURS.items():
        ctx, content = stage.acting(username, FOUNDED), _robot(*colours)
        pictures.replace(ctx, username, form(NewPicture, upload=stage.upload(ctx, content)))


def _robot(ground: str, body: str) -> bytes:
    image = Image.new("RGB", (512, 512), ground)
    draw = ImageDraw.Draw(image)
    draw.line((256, 90, 256, 170), body, width=16)
    draw.circle((256, 90), 26, body)
    draw.rounded_rectangle((106, 160, 406, 400), 60, body)
    for eye in (196, 316):
        draw.circle((eye, 255), 32, "white")
    draw.rounded_rectangle((200, 325, 312, 349), 12, "white")
    output = BytesIO()
    image.save(output, "PNG")
    return output.getvalue()
