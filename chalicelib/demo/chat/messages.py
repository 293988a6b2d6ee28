"""A few days of talk."""

from datetime import timedelta

from chalicelib.actions.chat import messages, unread
from chalicelib.demo._stage import Stage, form
from chalicelib.domain.chat.messages import Draft, ReadUpTo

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


def fill(stage: Stage) -> None:
    chats = [(stage.club, topic, lines) for topic, lines in _CLUB.items()]
    for gid, topic, lines in [*chats, (stage.readers, "General", _READERS)]:
        for hours, author, text in lines:
            ctx = stage.acting(author, timedelta(hours=hours))
            messages.post(ctx, gid, topic, form(Draft, text=text))
    for topic in ("Build team", "Announcements"):
        unread.mark_read(stage.acting("maya"), stage.club, topic, form(ReadUpTo))
