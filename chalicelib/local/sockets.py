"""This process's WebSockets, and the hints on their way to them."""

import asyncio
from collections import defaultdict
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from typing import TypeVar
from urllib.parse import parse_qs

from chalicelib.actions.core.context import Context
from chalicelib.actions.live import delivery, listeners
from chalicelib.domain.core.errors import AppError, NotFound, TooOften, Unavailable
from chalicelib.domain.live import listeners as wire
from chalicelib.domain.live.hints import Hint
from chalicelib.domain.live.listeners import Listener
from chalicelib.local.asgi import Receive, Send, respond
from chalicelib.local.gateway import refusal
from chalicelib.local.messages import Incoming
from chalicelib.local.threads import Threads
from chalicelib.observability import logger
from chalicelib.services import Services

T = TypeVar("T")

MOST_FOR_ONE_PERSON = 50
_POLICY_VIOLATION = 1008


@dataclass(eq=False, slots=True)
class _Socket:
    listener: Listener
    send: Send
    own: frozenset[str] = frozenset()
    watched: frozenset[str] = frozenset()
    accepted: bool = False
    gone: bool = False

    async def say(self, text: str) -> None:
        await self._try({"type": "websocket.send", "text": text})

    async def end(self) -> None:
        await self.say(wire.ENDED)
        await self._try({"type": "websocket.close", "code": _POLICY_VIOLATION})

    async def _try(self, event: dict[str, object]) -> None:
        if self.accepted:
            # uvicorn raises either for a socket that is closing, which its own task sees next.
            with suppress(OSError, RuntimeError):
                await self.send(event)


class Sockets:
    def __init__(self, services: Services, threads: Threads) -> None:
        self._services = services
        self._threads = threads
        # Hints wait for no request. With one thread, a later decision is also applied later.
        self._decider = Threads(1, "hints")
        self._tuned: defaultdict[str, set[_Socket]] = defaultdict(set)
        self._passing_on: asyncio.Task[None] | None = None
        self._receiver = services.relay.receiver()

    async def __call__(self, request: Incoming, receive: Receive, send: Send) -> None:
        self._passing_on = self._passing_on or asyncio.create_task(self._pass_on())
        await receive()
        try:
            socket = _Socket(await self._admit(request), send)
            try:
                await self._open(socket)
                while (event := await receive())["type"] == "websocket.receive":
                    await socket.say(self._reply(socket, event.get("text") or ""))
            finally:
                self._forget(socket)
        except AppError as error:
            await respond(send, refusal(request, error), "websocket.http")

    async def _admit(self, request: Incoming) -> Listener:
        if request.path != wire.PATH:
            raise NotFound(f"The only WebSocket is at {wire.PATH}.")
        ticket = parse_qs(request.query).get("ticket", [""])[-1]
        origin = request.headers.get("origin")
        served = f"{request.headers['x-forwarded-proto']}://{request.headers.get('host')}".lower()
        return await self._on(
            self._threads, lambda ctx: listeners.admit(ctx, ticket, origin, [served])
        )

    async def _open(self, socket: _Socket) -> None:
        personal = f"user/{socket.listener.oid}"
        if len(self._tuned.get(personal, ())) >= MOST_FOR_ONE_PERSON:
            raise TooOften("You have too many sockets open. Close some.", seconds=60)
        # First, so that it misses no change to its channels while they are being read.
        self._tune(socket, own=[personal])
        own = await self._on(self._decider, lambda ctx: listeners.channels_of(ctx, socket.listener))
        self._tune(socket, own=own)
        await socket.send({"type": "websocket.accept"})
        socket.accepted = True
        if socket.gone or not own:
            await socket.end()

    def _reply(self, socket: _Socket, text: str) -> str:
        try:
            said = wire.heard(text)
        except AppError as error:
            return wire.error_message(error)
        if said.type == "ping":
            return wire.PONG
        self._tune(socket, watched=said.channels)
        return wire.watching_message(socket.own | socket.watched)

    async def _pass_on(self) -> None:
        """Whatever arrives during one round goes out together in the next."""
        arrived = asyncio.Event()
        hints: set[Hint] = set()

        def take() -> None:
            hints.update(self._receiver.take())
            arrived.set()

        self._receiver.take()  # Nobody was there to hear these.
        asyncio.get_running_loop().add_reader(self._receiver.socket, take)
        while await arrived.wait():
            arrived.clear()
            taken, hints = hints, set()
            try:
                await self._deliver(taken)
            except Unavailable:
                await asyncio.sleep(1)
                hints |= taken
                arrived.set()
            except Exception:
                logger.exception("Could not send hints")

    async def _deliver(self, hints: set[Hint]) -> None:
        # Most hints are for one person, whose sockets another process may hold.
        hints = {one for one in hints if one.audience in self._tuned or not one.is_personal}
        if not (hints and self._tuned):
            return
        plan = await self._on(self._decider, lambda ctx: delivery.plan(ctx, hints, self._tuned_to))
        for socket, names, channels in plan.deliveries:
            if channels is not None:
                self._tune(socket, own=channels)
            await socket.say(wire.hints_message(names))
        for socket in plan.ended:
            self._forget(socket)
            await socket.end()

    def _tuned_to(self, channels: set[str]) -> dict[str, list[_Socket]]:
        return {channel: list(self._tuned.get(channel, ())) for channel in channels}

    def _tune(
        self,
        socket: _Socket,
        own: Iterable[str] | None = None,
        watched: Iterable[str] | None = None,
    ) -> None:
        if socket.gone:
            return
        before = socket.own | socket.watched
        socket.own = socket.own if own is None else frozenset(own)
        socket.watched = socket.watched if watched is None else frozenset(watched)
        after = socket.own | socket.watched
        for channel in after - before:
            self._tuned[channel].add(socket)
        for channel in before - after:
            self._tuned[channel].discard(socket)
            if not self._tuned[channel]:
                del self._tuned[channel]

    def _forget(self, socket: _Socket) -> None:
        self._tune(socket, own=(), watched=())
        socket.gone = True

    async def _on(self, threads: Threads, action: Callable[[Context], T]) -> T:
        return await threads.run(lambda: action(Context(self._services)))
