"""What these tests do again and again."""

from chalicelib.actions.core import jobs
from chalicelib.domain.core.notices import FIELDS, Notice, NoticeType, People
from chalicelib.repos.core import jobs as queue

SETTINGS = "/users/notifications"
MENTION = NoticeType.MENTIONED_IN_CHAT


def context_of(fields, **values):
    samples = {f: "2027-07-05T16:30:00Z" if f.endswith("_time") else f"<{f}>" for f in fields}
    return samples | ({"group_id": "7"} if "group_id" in fields else {}) | values


def notice(*people, event=MENTION, to=None, scope=None, **values):
    return Notice(
        type=event,
        to=to or People(oids=tuple(person.oid for person in people)),
        context=context_of(FIELDS[event], **values),
        link="/somewhere?a=1&b=2",
        scope=scope,
    )


def notify(site, *people, **details):
    site.context().commit(notice(*people, **details))
    site.drain()


def inbox(person, event=None):
    person.site.drain()
    entries = [entry for page in person.pages("/notifications") for entry in page]
    return [entry for entry in entries if event in {None, entry["type"]}]


def unread(person):
    person.site.drain()
    return person.get("/notifications/unread").ok["unread"]


def say(person, topic, text):
    return person.post(topic + "/messages", {"text": text}).ok["id"]


def fan_out(site):
    """Turn notices into deliveries, and send nothing yet."""
    for job_id in jobs.due(site.services):
        if site.context().db.get(queue.job(job_id)).kind == "notice":
            jobs.run(site.services, job_id)


def let_time_pass(site, hours):
    for _ in range(hours):
        site.drain()
        site.clock.advance(hours=1)
    site.drain()


def failures(site):
    return site.context().db.page(queue.failures()).items
