"""Markup in any name or text stays text, on every page that shows it. Long words wrap."""

from datetime import UTC, datetime, timedelta

from playwright.sync_api import expect

from chalicelib.domain.accounts.accounts import SiteRole
from chalicelib.domain.core.times import iso
from tests.browser.live import PHONE
from tests.browser.tour import Tour, assert_no_sideways_scrolling
from tests.support.boards import Kanban
from tests.support.groups import Team

UNBREAKABLE = "W" * 40
# Pages that show none of these texts, or repeat another page.
ADD_NOTHING = {
    "/account/calendar",
    "/account/notifications",
    "/admin/failed-deliveries",
    "/bookings/log?group",
    "/groups/*/topics/*?message",
    "/search",
}


class Markup:
    """Gives each field its own markup, and remembers which fields there were."""

    def __init__(self):
        self.fields = set()

    def __call__(self, field):
        self.fields.add(field)
        return self._of(field)

    def shown_in(self, text):
        return {field for field in self.fields if self._of(field) in text}

    @staticmethod
    def _of(field):
        return f'"><x-y>{field}'


def fill_group(author, marked, soon):
    team = Team(author, marked("group") + UNBREAKABLE)
    assert author.put(team.path, {"description": marked("about")}).ok
    renamed = {"topic": marked("topic") + UNBREAKABLE, "description": marked("purpose")}
    assert author.put(team.general, renamed).ok
    topic = team.topic_path(renamed["topic"])
    event = {field: marked(f"event {field}") for field in ("name", "location", "description")}
    assert author.post(f"{topic}/events/{iso(soon)}", event | {"duration": 60}).ok
    poll = {field: marked(f"poll {field}") + UNBREAKABLE for field in ("title", "description")}
    poll = author.post(f"{topic}/polls", poll | {"duration": 60, "options": [iso(soon)]}).ok
    link = author.put(f"{topic}/polls/{poll['id']}/guest-link").ok["guest_url"]
    guest = {"name": marked("guest") + UNBREAKABLE, "votes": {}}
    assert author.put("/guest-poll", guest, params={"key": link.partition("#")[2]}).ok
    assert author.post(f"{topic}/messages", {"text": marked("message") + UNBREAKABLE}).ok
    assert author.post(f"{team.path}/log", {"description": marked("log")}).ok
    assert author.post(f"{team.path}/join-links", {"label": marked("link")}).ok
    return team


def fill_board(author, marked, team):
    board = Kanban(author, marked("board"), gid=team.gid)
    status = {"name": marked("status"), "description": marked("status description")}
    assert author.post(board.statuses, status).ok
    task = board.add(
        marked("task") + UNBREAKABLE,
        status=status["name"],
        description=marked("task description"),
        assignees=marked("assignees"),
        assignedUsers=[author.username],
        labels=[{"name": marked("label"), "color": "#228be6"}],
        checklist=[{"text": marked("item"), "done": False}],
    )
    assert author.post(f"{board.task_path(task)}/comments", {"text": marked("comment")}).ok
    assert board.attach(task, marked("file"))


def fill_room(author, marked, team, soon):
    name = f"M{team.gid}"
    room = {"room_name": name, "friendly_name": marked("room"), "house_rules": marked("rules")}
    assert author.post("/rooms", room).ok
    assert author.post(f"/rooms/{name}/displays", {"name": marked("display")}).ok
    period = {"start_date": iso(soon), "end_date": iso(soon + timedelta(hours=1))}
    texts = {"title": marked("booking"), "description": marked("booking description")}
    request = author.post("/requests", {"group": team.gid, "room": name} | period | texts).ok
    assert author.post(f"/requests/{request['id']}/approve", {"reason": marked("reason")}).ok
    return f"/rooms/{name}"


def test_markup_stays_text(site):
    marked = Markup()
    author = site.person("author", SiteRole.ADMIN)
    soon = datetime.now(UTC).replace(second=0, microsecond=0) + timedelta(hours=2)
    assert author.put("/users", {"name": marked("person") + UNBREAKABLE}).ok
    assert author.post(f"/accounts/{author.username}/tokens", {"name": marked("token")}).ok
    team = fill_group(author, marked, soon)
    fill_board(author, marked, team)
    room = fill_room(author, marked, team, soon)

    page, shown = author.new_page(**PHONE), set()
    for kind in Tour(page).pages("/", team.path, room, "/search?q=x-y", skip=ADD_NOTHING):
        assert page.locator("x-y").count() == 0, kind
        assert_no_sideways_scrolling(page)
        shown |= marked.shown_in(page.locator("body").text_content())

    page.goto(team.path)
    page.get_by_role("button", name="Invite", exact=True).click()
    expect(page.get_by_role("dialog")).to_contain_text(marked("link"))
    assert page.locator("x-y").count() == 0
    assert shown | {"link"} == marked.fields
