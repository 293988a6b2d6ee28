"""The real server, killed again and again while people write."""

import threading
from itertools import count

import httpx

from tests.support.groups import Team
from tests.support.server import Server, wait_until
from tests.support.site import Site

KILLS, WRITES_BETWEEN = 4, 25


def test_no_acknowledged_write_is_lost_none_is_half_applied_and_everyone_is_told(
    sqlite_store, tmp_path
):
    site = Site(sqlite_store, tmp_path)
    site.clock.follow_real_time()
    writer, reader = site.person("writer"), site.person("reader")
    team = Team(writer)
    team.add(reader)
    chat = f"{team.general}/messages"
    posts, groups, stop, serial = [], [], threading.Event(), count()

    def write(url):
        headers = {"Authorization": f"Bearer {writer.token()}"}
        with httpx.Client(
            base_url=f"{url}/api", headers=headers, trust_env=False, timeout=60
        ) as http:
            while not stop.is_set():
                try:
                    posts.append(
                        http.post(chat, json={"text": f"@reader {next(serial)}"}).json()["id"]
                    )
                    groups.append(http.post("/groups", json={"name": "Another"}).json()["gid"])
                except httpx.TransportError:
                    stop.wait(0.02)

    with Server(tmp_path, secret=site.services.secret) as server:
        writers = [threading.Thread(target=write, args=[server.url]) for _ in range(4)]
        try:
            for thread in writers:
                thread.start()
            for kill in range(KILLS):
                if kill:
                    server.start()
                enough = len(posts) + WRITES_BETWEEN
                wait_until(lambda enough=enough: len(posts) >= enough, "writes")
                server.kill()
        finally:
            stop.set()
            for thread in writers:
                thread.join()

    # Past the leases of the jobs that were running when it died.
    site.clock.advance(minutes=1)
    site.drain()
    stored = sorted(message["id"] for page in reader.pages(chat) for message in page)
    assert set(posts) <= set(stored)
    assert reader.get(team.general).ok["unread"] == len(stored)

    gids = [group["gid"] for page in writer.pages("/groups") for group in page]
    assert set(groups) <= set(gids)
    assert gids == list(range(1, Team(reader).gid))
    assert all(writer.get(f"/groups/{gid}/topics/General").ok["member"] for gid in gids)

    inbox = [entry for page in reader.pages("/notifications") for entry in page]
    mentioned = [
        one["link"].rpartition("=")[2] for one in inbox if one["type"] == "MENTIONED_IN_CHAT"
    ]
    assert sorted(mentioned) == stored
