"""From a post to another client's hands, beside Synapse, and to another person's screen."""

import json
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from itertools import count
from pathlib import Path

from playwright.sync_api import Page
from websockets.sync.client import connect

from bench import synapse
from bench.client import PATIENCE_SECONDS, Client, Timing, alternated
from bench.processes import Running, weschedule
from bench.report import table
from bench.seeding import SENTENCE, Seeder
from chalicelib.actions.accounts import sessions
from chalicelib.actions.core.context import Context
from chalicelib.api.http.authentication import COOKIE
from screenshots import chromium

SAMPLES, ON_SCREEN_SAMPLES = 150, 50
REST_SECONDS = 0.05
"""Before each post, so that the receiver is waiting and the last one's work is over."""

_serial = count(1)
# It answers with the time of the first frame that has the text.
_AWAIT_TEXT = """([text, seconds]) => {
    window.shown = new Promise((resolve, reject) => {
        setTimeout(() => reject(new Error("The message did not show.")), 1000 * seconds);
        const observer = new MutationObserver(() => {
            if (!document.querySelector("main").textContent.includes(text)) return;
            observer.disconnect();
            requestAnimationFrame(() => setTimeout(() => resolve(Date.now() / 1000)));
        });
        observer.observe(document.body, {childList: true, subtree: true});
    });
}"""


def measure(scratch: Path) -> Iterator[str]:
    seeder = Seeder.local(scratch / "weschedule")
    writer, reader = people = seeder.people("person", 2)
    gid = seeder.group(people)
    seeder.history(gid, people, 200)
    cookie = sessions.start(Context(seeder.services), reader).refresh_token
    bearers = [seeder.bearer(person) for person in (writer, reader)]
    seeder.settle()
    topic = f"/groups/{gid}/topics/General"

    with weschedule(scratch / "weschedule") as server:
        sender, receiver = (Client(server.port, bearer) for bearer in bearers)
        with ExitStack() as stack:
            peer = stack.enter_context(synapse.synapse(scratch / "synapse"))
            exchanges = [_ours(stack, server, sender, receiver, topic), _synapse(peer)]
            ours, theirs = alternated(exchanges, SAMPLES)
        # A chat opens at its first unread message, where a new one would not show.
        receiver.send("POST", f"{topic}/read", {})
        with chromium() as browser:
            url = f"http://127.0.0.1:{server.port}"
            page = browser.new_page()
            page.context.add_cookies([{"name": COOKIE, "value": cookie, "url": url}])
            page.goto(f"{url}/groups/{gid}/topics/{sender.json('GET', topic)['id']}")
            page.get_by_text(SENTENCE).last.wait_for()
            page.wait_for_load_state("networkidle")
            on_screen = Timing.of([_shown(page, sender, topic) for _ in range(ON_SCREEN_SAMPLES)])
    rows: list[list[object]] = [
        ["WeSchedule", ours, on_screen],
        [f"Synapse {synapse.VERSION}", theirs, ""],
        ["Times as fast", f"{theirs.median / ours.median:.1f}", ""],
    ]
    yield table(["", "To another client", "To another person's screen"], rows)


def _ours(
    stack: ExitStack, server: Running, sender: Client, receiver: Client, topic: str
) -> Callable[[], float]:
    """A hint holds no text, so the time includes the read that follows it."""
    path = receiver.json("POST", "/live/tickets")["path"]
    socket = stack.enter_context(connect(f"ws://127.0.0.1:{server.port}{path}", proxy=None))
    cursor = receiver.json("GET", f"{topic}/messages")[-1]["id"]

    def exchange() -> float:
        nonlocal cursor
        text, news = _new_text(), b""
        time.sleep(REST_SECONDS)
        started = time.perf_counter()
        sender.begin("POST", f"{topic}/messages", {"text": text})
        while text.encode() not in news:
            socket.recv(PATIENCE_SECONDS)
            news = receiver.send("GET", f"{topic}/changes?since={cursor}")
        seconds = time.perf_counter() - started
        sender.finish()
        cursor = json.loads(news)["cursor"]
        return seconds

    return exchange


def _synapse(server: Running) -> Callable[[], float]:
    """The receiver's long poll is already waiting when the clock starts."""
    sender, receiver = (synapse.registered(server, name) for name in ("writer", "reader"))
    room = sender.json("POST", "/createRoom", {"preset": "public_chat"})["room_id"]
    receiver.send("POST", f"/join/{room}", {})
    cursor = receiver.json("GET", "/sync")["next_batch"]

    def exchange() -> float:
        nonlocal cursor
        text = _new_text()
        receiver.begin("GET", f"/sync?timeout=30000&since={cursor}")
        time.sleep(REST_SECONDS)
        started = time.perf_counter()
        message = {"msgtype": "m.text", "body": text}
        sender.begin("PUT", f"/rooms/{room}/send/m.room.message/{next(_serial)}", message)
        news = receiver.finish()
        seconds = time.perf_counter() - started
        sender.finish()
        if text.encode() not in news:
            raise RuntimeError("Synapse answered without the message")
        cursor = json.loads(news)["next_batch"]
        return seconds

    return exchange


def _shown(page: Page, sender: Client, topic: str) -> float:
    text = _new_text()
    page.evaluate(_AWAIT_TEXT, [text, PATIENCE_SECONDS])
    time.sleep(5 * REST_SECONDS)
    started = time.time()
    sender.send("POST", f"{topic}/messages", {"text": text})
    return float(page.evaluate("window.shown")) - started


def _new_text() -> str:
    return f"{SENTENCE} ({next(_serial)})"
