"""Whether everyday requests slow down as the store grows a hundredfold."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack
from functools import partial
from pathlib import Path

from bench.client import Client, compared
from bench.processes import weschedule
from bench.report import table
from bench.seeding import SENTENCE, Seeder
from bench.times import at, slot
from chalicelib.domain.accounts.accounts import SiteRole

MESSAGES, BOOKINGS, ACCOUNTS = 1_000_000, 100_000, 50_000
SAMPLES = 1000

Operations = dict[str, Callable[[], object]]


def measure(scratch: Path) -> Iterator[str]:
    with ExitStack() as servers:
        small, large = (_site(servers, scratch / str(part), part) for part in (100, 1))
        rows = []
        for name in small:
            few, many = compared([small[name], large[name]], SAMPLES, rounds=20)
            rows.append([name, few, many, f"{many.median / few.median:.2f}"])
    stored = f"{MESSAGES:,} messages, {BOOKINGS:,} past bookings, {ACCOUNTS:,} accounts"
    yield table(["", "A hundredth", stored, "Ratio"], rows)


def _site(servers: ExitStack, data: Path, divisor: int) -> Operations:
    """The messages are all in the topic that is read, the bookings in its room and group."""
    seeder = Seeder.local(data)
    (admin,) = seeder.people("admin", 1, SiteRole.ADMIN)
    team = [admin, *seeder.people("person", ACCOUNTS // divisor)[:9]]
    gid = seeder.group(team)
    seeder.history(gid, team, MESSAGES // divisor)
    client = Client(servers.enter_context(weschedule(data)).port, seeder.bearer(admin))

    topic = f"/groups/{gid}/topics/General"
    client.send(
        "POST", "/rooms", {"room_name": "lab", "friendly_name": "Lab", "needs_tcard": False}
    )
    for day in range(1, 6):
        client.send("POST", f"{topic}/events/{at(day, 9)}", {"name": "Meeting", "duration": 60})
        request = {"group": gid, "title": "Build", "description": SENTENCE, **slot(day, 12)}
        booking = client.json("POST", "/requests", request)["id"]
        client.send("POST", f"/requests/{booking}/approve")
    seeder.past_bookings(booking, BOOKINGS // divisor)
    seeder.settle()
    client.close()

    get = partial(partial, client.send, "GET")
    return {
        "A page of chat": get(f"{topic}/messages"),
        "A post": partial(client.send, "POST", f"{topic}/messages", {"text": SENTENCE}),
        "The agenda for a week": get(f"/agenda?after={at(0, 0)}&before={at(7, 0)}"),
        "A slot check": partial(client.send, "POST", "/requests/preview", slot(3, 15)),
        "An account by its email": get("/accounts?email=person7@bench.example"),
    }
