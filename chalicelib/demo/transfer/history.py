"""Last season's channel, brought over from Slack."""

import json
from io import BytesIO
from zipfile import ZipFile

from chalicelib.actions.transfer import imports
from chalicelib.demo._stage import FOUNDED, Stage, form
from chalicelib.domain.core.models import given
from chalicelib.domain.transfer.imports import ImportOptions, IntoChats

_CHANNEL = "last-season"
_ABOUT = "Demo data: an invented Slack channel, to show what imported history looks like."
_PEOPLE = {"U1": "Maya", "U2": "Noor", "U3": "Felix"}


def fill(stage: Stage) -> None:
    ctx = stage.acting("maya", FOUNDED)
    imports.start(ctx, IntoChats(gid=stage.club), form(ImportOptions), given(_export(stage)))


def _export(stage: Stage) -> bytes:
    day = stage.day(-200, 17)

    def ts(minute: int) -> str:
        return f"{day.timestamp() + 60 * minute:.6f}"

    def said(minute: int, user: str, text: str, **more: object) -> dict[str, object]:
        return {"ts": ts(minute), "user": user, "text": text, **more}

    cheers = [{"name": "tada", "users": ["U1", "U3"]}]
    lessons = "*For next year*\n• Bring two spare batteries\n• Test on sand, not on carpet"
    files = {
        "users.json": [{"id": id, "real_name": name} for id, name in _PEOPLE.items()],
        "channels.json": [{"id": "C1", "name": _CHANNEL, "purpose": {"value": _ABOUT}}],
        f"{_CHANNEL}/{day:%Y-%m-%d}.json": [
            said(0, "U2", "*Fourth place* at the regionals! :trophy:", reactions=cheers),
            said(6, "U3", "Does anyone know why we stalled on the ramp?"),
            said(9, "U2", "The battery sagged. `motor.log` shows 9.8 V.", thread_ts=ts(6)),
            said(12, "U3", "Thanks, <@U2>. That goes on the list.", thread_ts=ts(6)),
            said(30, "U1", lessons, pinned_to=["C1"]),
        ],
    }
    with ZipFile(file := BytesIO(), "w") as archive:
        for name, content in files.items():
            archive.writestr(name, json.dumps(content))
    return file.getvalue()
