"""The list, by wheel and by thumb, and the reader's place in it."""

import random
from datetime import timedelta

from playwright.sync_api import expect

from chalicelib.domain.chat.messages import Message
from chalicelib.domain.core.attachments import AttachedFile, ImageFacts
from chalicelib.domain.core.times import from_stamp, stamp
from chalicelib.repos.chat import messages
from tests.browser.chat.steps import choose, message, poll_now, post
from tests.browser.live import PHONE, topic_page
from tests.support.chats import picture

# Where each note is, after each frame. Rows that move unlike their neighbours are a jump.
WATCH = """(log) => {
    const tops = () => new Map([...log.querySelectorAll("article")].flatMap((row) => {
        const { top, bottom } = row.getBoundingClientRect();
        const box = log.getBoundingClientRect();
        const note = row.textContent.match(/Note (\\d+)/)?.[1];
        return bottom > box.top && top < box.bottom ? [[Number(note), bottom]] : [];
    }));
    window.seen = { moves: [], most: 0, blanks: 0, notes: [] };
    let before = tops();
    const look = () => {
        const now = tops();
        const shared = [...now.keys()].filter((note) => before.has(note));
        if (now.size === 0) seen.blanks++;
        seen.moves.push(...(shared.length ? shared.map((n) => now.get(n) - before.get(n)) : [1e6]));
        seen.most = Math.max(seen.most, log.querySelectorAll("article").length);
        seen.notes = [...now.keys()];
        before = now;
    };
    const each = () => requestAnimationFrame(() => (setTimeout(look), each()));
    each();
}"""


def history(site, team, authors, count):
    """Notes of many heights, four minutes apart. Returns their ids."""
    ctx, chance = site.context(), random.Random(1)
    chat = team.gid, team.owner.get(team.general).ok["id"]
    head = ctx.db.get(messages.head(*chat))

    def note(n):
        size = ImageFacts(
            width=chance.randint(20, 3000), height=chance.randint(20, 3000), animated=False
        )
        photos = range(chance.choice([0, 0, 0, 0, 0, 1, 1, 3]))
        return Message(
            gid=chat[0],
            topic_id=chat[1],
            id=stamp(from_stamp(head.tick) - timedelta(minutes=(count - n) * 4)),
            number=n + 1,
            author_oid=chance.choice(authors).oid,
            text=f"Note {n} " + "and so on " * chance.choice([0, 0, 2, 5, 30]),
            attachments=[
                AttachedFile(id=str(k), key="", name="p", size=1, image=size) for k in photos
            ],
        )

    notes = [note(n) for n in range(count)]
    for start in range(0, count, 100):
        site.context().commit(*notes[start : start + 100])
    ctx.commit(head.but(posts=count))
    return [one.id for one in notes]


def opened(page, address):
    photo = picture()
    page.route(
        "**/attachments/*", lambda route: route.fulfill(body=photo, content_type="image/png")
    )
    page.goto(address)
    expect(page.get_by_role("article").first).to_be_attached()
    return page.get_by_role("log")


def travel(page, step, until):
    """Takes steps until the notes on the screen satisfy `until`. Returns what was seen."""
    page.evaluate("seen.moves = []")
    for _ in range(2000):
        step()
        notes = page.evaluate("new Promise(requestAnimationFrame).then(() => seen.notes)")
        if notes and until(notes):
            page.wait_for_timeout(300)
            return page.evaluate("seen")
    raise AssertionError(f"It stalled at {notes}")


def test_the_wheel_moves_evenly_both_ways_through_a_long_history(site, team, owner, member):
    ids = history(site, team, [owner, member], 50_000)
    log = opened(page := owner.page, f"{topic_page(team)}?message={ids[25_000]}")
    expect(page.locator("article[aria-current=true]")).to_contain_text("Note 25000")
    expect(message(page, "Note 25000")).to_be_in_viewport()
    page.mouse.move(1200, 400)
    log.evaluate(WATCH)

    up = travel(page, lambda: page.mouse.wheel(0, -250), lambda notes: min(notes) < 24_870)
    down = travel(page, lambda: page.mouse.wheel(0, 250), lambda notes: max(notes) > 25_080)
    # A frame holds a whole number of the wheel's steps, and nothing else.
    for sign, seen in [(1, up), (-1, down)]:
        uneven = [m for m in seen["moves"] if sign * m < -1 or abs(m - 250 * round(m / 250)) > 2]
        assert (uneven, seen["blanks"]) == ([], 0)
        assert seen["most"] < 50
    assert owner.get(team.general).ok["unread"] == 50_000

    page.get_by_role("button", name="Jump to latest").click()
    expect(message(page, "Note 49999")).to_be_in_viewport()


def test_a_thumb_never_sees_the_list_jump_back(site, team, owner):
    history(site, team, [owner], 300)
    assert owner.post(f"{team.general}/read").ok
    log = opened(page := owner.new_page(**PHONE), topic_page(team))
    expect(message(page, "Note 299")).to_be_in_viewport()
    log.evaluate(WATCH)
    screen = page.context.new_cdp_session(page)

    def swipe():
        for kind, y in [("Start", 250), *(("Move", y) for y in range(300, 651, 70)), ("End", None)]:
            points = [{"x": 30, "y": y}] if y else []
            screen.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})

    seen = travel(page, swipe, lambda notes: min(notes) < 230)
    assert min(seen["moves"]) > -2


def test_only_what_was_seen_becomes_read(site, team, owner, member):
    history(site, team, [owner], 200)
    ids = [one["id"] for one in owner.get(f"{team.general}/messages", params={"limit": 200}).ok]
    assert member.post(f"{team.general}/read", {"id": ids[59]}).ok

    def unread():
        return member.get(team.general).ok["unread"]

    with member.page.expect_response("**/read"):
        opened(page := member.page, topic_page(team))
    line = page.get_by_text("New messages")
    expect(line).to_be_in_viewport()
    expect(line.locator("../..")).to_contain_text("Note 60 ")
    assert 120 < unread() < 140

    with page.expect_response(lambda reply: "/read" in reply.url and reply.json()["unread"] == 0):
        page.get_by_role("button", name="Jump to latest").click()
    with page.expect_response("**/unread"):
        choose(page, "Note 198", "Mark as unread")
    expect(page.get_by_role("button", name="2 unread")).to_be_visible()

    page.mouse.move(1200, 400)
    page.mouse.wheel(0, -600)
    expect(page.get_by_role("button", name="Jump to latest")).to_be_visible()
    page.get_by_role("log").evaluate(WATCH)
    post(owner, team, "Arrives while they read\n" * 20)
    with page.expect_response("**/changes?*"):
        poll_now(page)
    page.wait_for_timeout(500)
    assert (set(page.evaluate("seen.moves")), unread()) == ({0}, 3)
