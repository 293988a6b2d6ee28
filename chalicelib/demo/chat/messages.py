"""A few days of talk."""

from datetime import timedelta
from io import BytesIO
from math import cos, radians, sin

from PIL import Image, ImageDraw

from chalicelib.actions.chat import messages, pins, reactions, unread
from chalicelib.demo._stage import Stage, form
from chalicelib.domain.chat.messages import Draft, Message
from chalicelib.domain.chat.places import ReadUpTo

Line = tuple[float, str, str]
"""Hours ago, author, text."""

_CLUB: dict[str, list[Line]] = {
    "General": [
        (
            74,
            "maya",
            "Welcome! Meetings are in this topic's **Calendar**, and jobs are on the board.",
        ),
        (73.8, "tom", "Glad to be here. I can solder, and I own a van."),
        (73.5, "lucia", "¡Hola a todos! Puedo ayudar con el diseño y con las fotos."),
        (26, "kenji", "The lab shuts early on Fridays, so let's test on Thursday instead."),
        (25.7, "tom", "Thursday works for me."),
        (
            3,
            "maya",
            "For the regionals we still need:\n\n- a spare battery\n- a poster\n- a driver",
        ),
        (2.6, "lucia", "Yo hago el cartel. Necesito una foto del robot antes del jueves."),
        (0.4, "kenji", "@maya I'll bring the camera to the next build night."),
    ],
    "Build team": [
        (50, "kenji", "The left motor stalls on the ramp. It draws 4 A just before it stops."),
        (49.5, "tom", "That sounds like the gearbox. I'll open it up tonight."),
        (22, "tom", "One tooth is gone from the second gear. A new one is on its way."),
        (5, "kenji", "Until then I've capped the speed:\n\n```python\nMAX_SPEED = 0.6\n```"),
        (1.5, "lucia", "El sensor nuevo funciona muy bien con poca luz."),
    ],
    "Announcements": [
        (120, "maya", "We have a place at the regionals. Well done, everyone!"),
        (30, "kenji", "Safety glasses are now required at the workbench. Spares hang by the door."),
    ],
}
_READERS: list[Line] = [
    (28, "kenji", "This week: how robots map a room while they drive through it."),
    (6, "priya", "I'll lead the discussion. Section 3 is the one to read closely."),
]
_ANSWERS = {
    "Welcome! Meetings are": [("maya", "pin"), ("kenji", "👋")],
    "For the regionals": [
        ("kenji", "👍"),
        ("tom", "👍"),
        ("tom", "I can drive. The van takes the rover and four of us."),
        ("kenji", "There is a spare battery in the lab. I'll charge it."),
    ],
    "We have a": [("kenji", "🎉"), ("lucia", "🎉"), ("tom", "🎉"), ("lucia", "🤖")],
}
"""By a message's first words: who answered, with a reply, an emoji or a pin."""


def fill(stage: Stage) -> None:
    chats = [(stage.club, topic, lines) for topic, lines in _CLUB.items()]
    for gid, topic, lines in [*chats, (stage.readers, "General", _READERS)]:
        for hours, author, text in lines:
            ctx = stage.acting(author, timedelta(hours=hours))
            files = [{"upload": stage.upload(ctx, one), "name": name} for name, one in _files(text)]
            draft = form(Draft, text=text, attachments=files)
            _answer(stage, gid, topic, hours, messages.post(ctx, gid, topic, draft).message)
    for topic in ("Build team", "Announcements"):
        unread.mark_read(stage.acting("maya"), stage.club, topic, form(ReadUpTo))


def _answer(stage: Stage, gid: int, topic: str, hours: float, message: Message) -> None:
    """Replies, reactions and pins follow within minutes."""
    opening = " ".join(message.text.split()[:3])
    for minutes, (author, said) in enumerate(_ANSWERS.get(opening, []), start=1):
        ctx = stage.acting(author, timedelta(hours=hours, minutes=-minutes))
        if said == "pin":
            pins.choose(ctx, gid, topic, message.id, pinned=True)
        elif len(said) == 1:
            reactions.choose(ctx, gid, topic, message.id, said, wanted=True)
        else:
            messages.post(ctx, gid, topic, form(Draft, text=said, reply_to=message.id))


def _files(text: str) -> list[tuple[str, bytes]]:
    """The names and contents of what a message has attached."""
    if "second gear" in text:
        return [("gear.png", _gear())]
    if "draws 4 A" in text:
        return [("motor-current-demo.csv", b"second,amperes\n0,1.1\n1,1.8\n2,3.2\n3,4.0\n4,0\n")]
    return []


def _gear() -> bytes:
    """A drawing of one with a tooth missing."""
    image = Image.new("RGB", (720, 440), "#e7ebf3")
    draw = ImageDraw.Draw(image)
    for degrees in range(30, 360, 30):
        tip = 360 + 185 * cos(radians(degrees)), 220 + 185 * sin(radians(degrees))
        draw.line([(360, 220), tip], "#5c6784", width=42)
    draw.circle((360, 220), 145, "#5c6784")
    draw.circle((360, 220), 40, "#e7ebf3")
    image.save(file := BytesIO(), "PNG")
    return file.getvalue()
