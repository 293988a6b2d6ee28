"""Declares each route of a chat twice: under a topic, and under a direct conversation."""

from collections.abc import Callable
from dataclasses import replace
from functools import wraps
from typing import Any

from chalicelib.actions.chat.access import first_reads
from chalicelib.api.http.routes import TOPIC, H, Options, Routes

CONVERSATION = "/conversations/{cid}"
MESSAGE = TOPIC + "/messages/{id}"


class ChatRoutes(Routes):
    """Handlers take `gid` and `topic`. For a conversation these are None and its id."""

    def __init__(self, tag: str) -> None:
        super().__init__(tag, first_reads)

    def _declare(self, method: str, path: str, options: Options) -> Callable[[H], H]:
        declare = super()._declare(method, path, options)

        def register(handler: H) -> H:
            declare(handler)
            route = self.table[-1]
            direct = replace(
                route,
                path=path.replace(TOPIC, CONVERSATION),
                handler=_for_conversations(handler),
                tag="Direct messages",
                id=f"{route.id}_direct",
            )
            self.table.append(direct)
            return handler

        return register


def _for_conversations(handler: Callable[..., object]) -> Callable[..., object]:
    @wraps(handler)
    def direct(cid: str, **arguments: Any) -> object:
        return handler(gid=None, topic=cid, **arguments)

    shared = {k: v for k, v in handler.__annotations__.items() if k not in {"gid", "topic"}}
    direct.__annotations__ = {"cid": str, **shared}
    return direct
