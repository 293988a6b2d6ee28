"""A real server and a real browser, and people who use both."""

import re
from functools import cached_property
from itertools import count

import httpx

from chalicelib.actions.accounts import accounts, sessions
from chalicelib.actions.core.context import Context
from chalicelib.api.http.authentication import COOKIE
from chalicelib.services import Services
from chalicelib.settings import Settings
from tests.support.client import NOTHING, Answer, Client
from tests.support.server import ROOT
from tests.support.site import new_account

PHONE = {"viewport": {"width": 390, "height": 780}, "has_touch": True, "is_mobile": True}
_DESKTOP = {
    "viewport": {"width": 1280, "height": 800},
    "locale": "en-US",
    "timezone_id": "UTC",
    "reduced_motion": "reduce",
    # It would keep a copy of the app in every window, and hide its files from `page.route`.
    "service_workers": "block",
}
_PATIENCE_MS = 30_000
_serial = count(1)


def _after_a_frame(page, press):
    """Dialogs and menus move the focus on a timer, which a key overtakes on a busy machine."""

    def unhurried(*arguments, **options):
        page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done, 10)))")
        press(*arguments, **options)

    return unhurried


class LiveSite:
    """One test's use of a server. Leaving it fails the test if any page logged an error."""

    def __init__(self, browser, server):
        self.server, self.url = server, server.url
        self.services = Services(Settings.model_validate(server.settings | {"url": server.url}))
        self.http = httpx.Client(base_url=f"{server.url}/api", trust_env=False, timeout=60)
        self._browser = browser
        self._contexts, self._errors, self._expected = [], [], []
        self._read = set()
        # A poll may be under way whenever a session ends. A 401 that matters leads to the sign-in
        # page, which no test overlooks.
        self.expect_refusals(401)

    def __enter__(self):
        return self

    def __exit__(self, failure, *_):
        for context in self._contexts:
            context.close()
        self.http.close()
        self.services.store.close()
        unexpected = [e for e in self._errors if not any(re.search(p, e) for p in self._expected)]
        assert failure or not unexpected, f"The console shows errors: {unexpected}"

    def expect_refusals(self, *statuses):
        """The browser logs every refused request. Let these statuses pass."""
        self._expected += [f"responded with a status of {status}" for status in statuses]

    def expect_error(self, pattern):
        self._expected.append(pattern)

    def context(self, person=None):
        """For reading and writing the server's store directly."""
        return Context(self.services, oid=person and person.oid)

    def person(self, name, *roles, **fields):
        """A new account, signed in. Tests share the server, so its username gains a number."""
        ctx, username = self.context(), f"{name}{next(_serial)}"
        account = new_account(username, roles, ctx.now, **{"name": name.title()} | fields)
        ctx.commit(*accounts.creating(ctx, account))
        return Person(self, account, sessions.start(self.context(), account))

    def new_page(self, **options):
        """A page in a browser of its own, signed out. Options are those of `new_context`."""
        context = self._browser.new_context(base_url=self.url, **_DESKTOP | options)
        context.set_default_timeout(_PATIENCE_MS)
        context.on("console", self._note)
        context.on("response", self._note_reading)
        context.on("weberror", lambda event: self._errors.append(str(event.error)))
        self._contexts.append(context)
        page = context.new_page()
        for name in ("press", "type"):
            setattr(page.keyboard, name, _after_a_frame(page, getattr(page.keyboard, name)))
        return page

    def _note_reading(self, response):
        if response.request.method == "GET" and response.ok and "/api/" in response.url:
            self._read.add(response.url)

    def _note(self, message):
        # A page that is told of a change reads again, and may find that the thing has gone.
        gone = message.location["url"] in self._read and re.search("of 40[34]", message.text)
        if message.type == "error" and not gone:
            self._errors.append(f"{message.text} ({message.location['url']})")


class Person(Client):
    """Calls the API as the client of the API tests does, and opens pages in the same session."""

    def __init__(self, site, account, signed_in):
        super().__init__(site, signed_in.access_token, account)
        self.name = account.name
        self._cookie = {"name": COOKIE, "value": signed_in.refresh_token, "url": site.url}

    @cached_property
    def page(self):
        return self.new_page()

    def new_page(self, **options):
        page = self.site.new_page(**options)
        page.context.add_cookies([self._cookie | {"httpOnly": True}])
        return page

    def open(self, path):
        self.page.goto(path)
        return self.page

    def send(self, method, path, json=NOTHING, *, body=None, params=None, headers=None):
        reply = self.site.http.request(
            method,
            path,
            json=None if json is NOTHING else json,
            content=body,
            params=params or None,
            headers={"authorization": f"Bearer {self.token}"} | (headers or {}),
        )
        return Answer(reply.status_code, dict(reply.headers), reply.content)


def topic_page(team, name="General"):
    """The address of a topic's chat."""
    return f"{team.path}/topics/{team.owner.get(team.topic_path(name)).ok['id']}"


def assert_accessible(page):
    """axe finds no serious or critical violation. Wait for the page's content first."""
    if not page.evaluate("'axe' in window"):
        # Evaluating, unlike adding a script tag, is not subject to the page's security policy.
        page.evaluate((ROOT / "web/node_modules/axe-core/axe.min.js").read_text() + "; null")
    violations = page.evaluate(
        """async () => {
            // Colours are wrong halfway through a fade.
            const fading = document.getAnimations().filter(
                (one) => one.effect.getComputedTiming().endTime !== Infinity);
            await Promise.allSettled(fading.map((one) => one.finished));
            return (await axe.run({resultTypes: ["violations"]})).violations;
        }"""
    )
    serious = [
        f"{violation['id']}: {node['html']}\n{node['failureSummary']}"
        for violation in violations
        if violation["impact"] in {"serious", "critical"}
        for node in violation["nodes"]
    ]
    assert not serious, f"On {page.url}:\n" + "\n\n".join(serious)
