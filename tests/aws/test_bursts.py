"""The real handlers against services with a rate limit, in simulated time."""

import threading
from types import SimpleNamespace

import pytest

from chalicelib.actions.core import jobs
from chalicelib.aws import background
from chalicelib.domain.core.jobs import Job
from chalicelib.notify import webhooks
from chalicelib.notify.errors import Throttled
from chalicelib.notify.mail.message import over_the_limit
from chalicelib.repos.core.jobs import OUTBOX
from tests.api.notifications.steps import SETTINGS, failures, notice
from tests.aws.test_background import Chore
from tests.support.site import START

pytestmark = pytest.mark.parametrize("store", ["sqlite"], indirect=True)

DISCORD = "https://discord.com/api/webhooks/123456789012345678/" + "t" * 68


def elapsed(site):
    return (site.clock.now() - START).total_seconds()


@pytest.fixture(autouse=True)
def _time_passes_only_in_sleep(site, monkeypatch):
    site.clock.stop(START)
    simulated = SimpleNamespace(
        monotonic=lambda: elapsed(site), sleep=lambda seconds: site.clock.advance(seconds=seconds)
    )
    monkeypatch.setattr(background, "time", simulated)


class Limit:
    """Takes so many sends in any window of so many seconds."""

    def __init__(self, site, most, seconds, refusal):
        self.accepted = []
        self._site, self._most, self._seconds, self._refusal = site, most, seconds, refusal
        self._lock = threading.Lock()

    def __call__(self, *_):
        with self._lock:
            now = elapsed(self._site)
            recent = [time for time in self.accepted if time > now - self._seconds]
            if len(recent) >= self._most:
                raise self._refusal(recent[0] + self._seconds - now)
            self.accepted.append(now)

    def took_in_time(self, count):
        assert (len(self.accepted), failures(self._site)) == (count, [])
        assert self.accepted[-1] <= 1.5 * count / self._most * self._seconds


@pytest.fixture
def ses(site, monkeypatch):
    limit = Limit(site, 14, 1, lambda _: over_the_limit("Maximum sending rate exceeded."))
    monkeypatch.setattr(site.services.mailer, "send", limit)
    return limit


def stream(site, job_ids):
    records = [
        {
            "eventName": "INSERT",
            "dynamodb": {"Keys": {"pk": {"S": OUTBOX + id}}, "SequenceNumber": id},
        }
        for id in job_ids
    ]
    assert not background.handle_stream(site.services, {"Records": records})["batchItemFailures"]


def as_on_aws(site):
    """The burst starts just after a sweep, which is the worst time."""
    while job_ids := jobs.due(site.services):
        stream(site, job_ids[:10])
    for minute in (1, 2):
        site.clock.advance(seconds=max(0, 60 * minute - elapsed(site)))
        background.sweep(site.services)


def test_a_notice_to_many_goes_at_the_rate_of_ses(site, ses):
    site.context().commit(notice(*(site.person(f"person{n}") for n in range(70))))
    as_on_aws(site)
    ses.took_in_time(70)


def test_invitations_go_at_the_rate_of_ses(site, owner, team, ses):
    assert owner.put(SETTINGS, {"events": {"GROUP_MEMBER_INVITED": []}}).ok
    for n in range(70):
        assert owner.post(f"/groups/{team.gid}/invitations", {"email": f"{n}@example.org"}).ok
    as_on_aws(site)
    ses.took_in_time(70)


def test_posts_go_at_the_rate_of_discord(site, owner, monkeypatch):
    discord = Limit(site, 5, 2, lambda seconds: Throttled("Discord answered 429.", seconds))
    monkeypatch.setattr(webhooks, "post", discord)
    choice = {"discord_webhook": DISCORD, "events": {"MENTIONED_IN_CHAT": ["discord"]}}
    assert owner.put(SETTINGS, choice).ok
    site.context().commit(*(notice(owner) for _ in range(40)))
    as_on_aws(site)
    discord.took_in_time(40)


@pytest.mark.parametrize(("seconds", "stayed"), [(3, 3), (40, 0)])
def test_a_function_stays_for_a_scheduled_job_only_if_that_is_cheap(site, seconds, stayed):
    site.context().commit(Job.of(Chore(), START.replace(second=seconds), "chore"))
    stream(site, ["chore"])
    assert (elapsed(site), len(site.queued(Chore))) == (stayed, 0 if stayed else 1)


def test_only_one_of_the_streams_functions_stays(site, monkeypatch):
    def sleep_while_another_comes(seconds, sleep=background.time.sleep):
        before = elapsed(site)
        stream(site, ["chore"])
        assert elapsed(site) == before
        sleep(seconds)

    monkeypatch.setattr(background.time, "sleep", sleep_while_another_comes)
    site.context().commit(Job.of(Chore(), START.replace(second=2), "chore"))
    stream(site, ["chore"])
    assert (elapsed(site), site.queued(Chore)) == (2, [])
