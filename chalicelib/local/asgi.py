"""The site as an ASGI application. A request takes a thread only once all of it has arrived."""

import io
from collections.abc import Awaitable, Callable, Collection, Mapping
from tempfile import SpooledTemporaryFile
from typing import IO, Any

from chalicelib.domain.core.errors import AppError, Unavailable
from chalicelib.local.bodies import MEGABYTE, require_within_limit
from chalicelib.local.gateway import refusal
from chalicelib.local.messages import Incoming, Outgoing
from chalicelib.local.site import Site
from chalicelib.local.threads import Threads

Event = Mapping[str, Any]
Receive = Callable[[], Awaitable[Event]]
Send = Callable[[Event], Awaitable[None]]

_KEPT_IN_MEMORY = 32 * 1024
_KEPT_ON_DISK = 2048 * MEGABYTE
"""For all the bodies that one process is receiving."""


class Application:
    def __init__(
        self,
        site: Site,
        sockets: Callable[[Incoming, Receive, Send], Awaitable[None]],
        threads: Threads,
        underscored: Collection[str],
    ) -> None:
        self._site = site
        self._sockets = sockets
        self._threads = threads
        self._underscored = {name.lower().replace("-", "_") for name in underscored}
        self._spooled = 0

    async def __call__(self, scope: Event, receive: Receive, send: Send) -> None:
        request = self._site.as_sent(incoming(scope, self._underscored))
        if scope["type"] == "websocket":
            await self._sockets(request, receive, send)
            return
        try:
            has_body = request.announced_size or "transfer-encoding" in request.headers
            reply = await (self._with_body(request, receive) if has_body else self._answer(request))
        except AppError as error:
            reply = self._site.completed(request, refusal(request, error))
        except EOFError:
            return
        await respond(send, reply)

    def _answer(self, request: Incoming) -> Awaitable[Outgoing]:
        return self._threads.run(lambda: self._site.answer(request))

    async def _with_body(self, request: Incoming, receive: Receive) -> Outgoing:
        require_within_limit(request)
        size, more = 0, True
        try:
            with SpooledTemporaryFile(_KEPT_IN_MEMORY) as body:
                while more:
                    event = await receive()
                    if event["type"] == "http.disconnect":
                        raise EOFError
                    piece, more = event["body"], event["more_body"]
                    size += len(piece)
                    self._spooled += len(piece)
                    require_within_limit(request, size)
                    self._keep(body, piece, size)
                body.seek(0)
                request.stream = body
                return await self._answer(request)
        finally:
            self._spooled -= size

    def _keep(self, body: IO[bytes], piece: bytes, size: int) -> None:
        no_room = "The server has no room for this request now. Try again shortly."
        if size > _KEPT_IN_MEMORY and self._spooled > _KEPT_ON_DISK:
            raise Unavailable(no_room, seconds=5)
        try:
            body.write(piece)
            body.flush()
        except OSError as error:
            raise Unavailable(no_room, seconds=5) from error


def incoming(scope: Event, underscored: Collection[str] = ()) -> Incoming:
    """A proxy that strips `a-b` may pass `a_b`, so only the `underscored` names may have one."""
    headers: dict[str, str] = {}
    for raw_name, raw_value in scope["headers"]:
        name, value = raw_name.decode("latin-1").lower(), raw_value.decode("latin-1")
        if "_" not in name or name.replace("-", "_") in underscored:
            name = name.replace("_", "-")
            headers[name] = f"{headers[name]},{value}" if name in headers else value
    return Incoming(
        method=scope.get("method", "GET"),
        path=scope["raw_path"].decode(),
        query=scope["query_string"].decode(),
        headers=headers,
        stream=io.BytesIO(),
        client=(scope["client"] or ["0.0.0.0"])[0],
        secure=scope["scheme"] in {"https", "wss"},
    )


async def respond(send: Send, reply: Outgoing, kind: str = "http") -> None:
    headers = [(name.encode(), value.encode("latin-1")) for name, value in reply.headers]
    await send({"type": f"{kind}.response.start", "status": reply.status, "headers": headers})
    await send({"type": f"{kind}.response.body", "body": reply.body})
