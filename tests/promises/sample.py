"""The data that a release records: the demo, what the demo lacks, and jobs of every kind."""

from datetime import timedelta
from unittest.mock import patch

from chalicelib import demo
from chalicelib.actions.accounts.accounts import create_admin
from chalicelib.actions.core import backfills, jobs
from chalicelib.actions.transfer import imports
from chalicelib.domain.accounts.accounts import SiteRole
from chalicelib.domain.accounts.letters import Bounce, Letter, LetterType
from chalicelib.domain.accounts.recovery import AccountLinkDue
from chalicelib.domain.boards.boards import BoardBehind
from chalicelib.domain.boards.tasks import PreviewsWanted
from chalicelib.domain.calendar.ties import EventTie
from chalicelib.domain.chat.conversations import ConversationDeleted
from chalicelib.domain.core.jobs import FailedJob, Job
from chalicelib.domain.core.times import iso, new_timed_id
from chalicelib.domain.groups.roles import EditRoles, RoleEdit
from chalicelib.domain.groups.topics import FillTopic
from chalicelib.domain.notifications.deliveries import FanOut
from chalicelib.domain.planning.polls import RepliesFromVotes
from chalicelib.domain.rooms.schedules import EventFate, FollowEvent, RulingLeft, TieDates
from tests.api.accounts.factors import PROOF, App, Device, sign_in
from tests.api.notifications.phones import Phone
from tests.api.notifications.steps import fan_out, notice
from tests.api.planning.polling import Poll
from tests.api.planning.provider import Provider
from tests.promises.entities import entity_in, entity_types
from tests.support.boards import Kanban, upload
from tests.support.chats import converse, picture, reaction, say
from tests.support.events import Calendar, vcalendar, vevent
from tests.support.groups import Team
from tests.support.hooks import Hooks
from tests.support.site import PASSWORD
from tests.support.translators import translators

_FLEETING = {"Bookmark", "LevelChosen", "Pause", "Socket", "SpentTicket", "Tuning", "Wish"}
"""Entities that last minutes, and that nobody misses after an upgrade."""
_VOLUME_OF_MESSAGES = 600


class Sample:
    """Ana has every kind of thing that one person can, and shares a group with Bo."""

    def __init__(self, site):
        self.site = site
        first = demo.populate(site.services)[0]
        self.credentials = {"username": first.username, "password": first.password}
        self.admin = site.person("root", SiteRole.ADMIN)
        self.ana, self.bo = site.person("ana", name="Ана Núñez"), site.person("bo", name="王博")
        self.team = Team(self.ana, "Χορωδία 合唱")
        self.team.add(self.bo)
        self.board = Kanban(self.ana, gid=self.team.gid)
        self.downloads = []
        """The paths of Ana's files."""
        self._talk()
        self._plan()
        self._connect()
        self._secure()
        self._leave_work_waiting()
        self._leave_rare_work_waiting()

    def lacks(self):
        """The kinds of entity and of job that it has none of."""
        held = [entity_in(item) for item in self.site.items()]
        entities = {one.__name__ for one in entity_types().keys() - set(map(type, held))}
        kinds = jobs._handlers().keys() - {one.kind for one in held if isinstance(one, Job)}
        return sorted(entities - _FLEETING | kinds)

    def _day(self, days):
        return iso(
            self.site.clock.now().replace(minute=0, second=0, microsecond=0) + timedelta(days)
        )

    def _talk(self):
        ana, bo, general = self.ana, self.bo, self.team.general
        self.archive = self.team.add_topic("Größe", bo)
        self.oldest = say(ana, self.archive, "A zeppelin, ein Überflug, 飛行船")
        for number in range(_VOLUME_OF_MESSAGES):
            say(bo, self.archive, f"Bar {number}")
        for chat in (general, converse(self.team, ana, bo)):
            files = [{"upload": upload(ana, picture()), "name": "Ñu.png"}]
            root = ana.post(f"{chat}/messages", {"text": "@bo look", "attachments": files}).ok
            path = f"{chat}/messages/{root['id']}"
            self.downloads.append(f"{path}/attachments/{root['attachments'][0]['id']}")
            say(bo, chat, "A zeppelin?", reply_to=root["id"])
            assert bo.put(reaction(chat, root["id"], "🎉")).ok
            assert ana.put(f"{path}/pin").ok
        assert ana.put(f"{self.archive}/place", {"level": "muted"}).ok
        assert ana.put("/blocks/root").ok
        assert ana.post(
            f"{general}/messages", {"text": "Once"}, headers={"Idempotency-Key": "1"}
        ).ok
        maya = self.site.visitor(
            token=self.site.visitor().post("/login", self.credentials).ok["access_token"]
        )
        [club] = [one for one in maya.get("/groups").ok if one["name"].startswith("Robotics")]
        imported = f"/groups/{club['gid']}/topics/last-season/messages"
        [own] = [one for one in maya.get(imported).ok if "next year" in one["text"]]
        assert maya.delete(f"{imported}/{own['id']}").status == 200

    def _plan(self):
        ana, board = self.ana, self.board
        task = board.add("Hire the zeppelin", labels=["Urgente"], dueDate=self._day(5))
        attached = board.attach(task, "plan.png", picture())
        self.downloads.append(f"{board.task_path(task)}/attachments/{attached['id']}")
        assert ana.post(f"{board.path}/import", body=b"id,title\n7,Imported\n").ok
        assert ana.post("/feeds", {"kind": "topic", "gid": self.team.gid, "topic": "General"}).ok
        assert ana.post("/uploads", {"size": 1}).ok

    def _connect(self):
        """The servers are gone afterwards, so nothing that is due may need them."""
        ana, site = self.ana, self.site
        dentist = vcalendar(vevent("UID:1", "SUMMARY:Dentist", "DTSTART:20300105T103000Z"))
        with Hooks() as hooks, Provider(dentist) as provider, translators() as translator:
            allowed = {"webhook_allow": hooks.prefix, "push_allow": hooks.prefix}
            site.configure(
                calendar_allow=provider.prefix, **allowed, **translator.settings("libre")
            )
            hooks.of(ana, "slack")
            Phone.of(hooks, ana)
            channel = {"service": "discord", "webhook": hooks.new("discord").url}
            assert ana.post(
                f"{self.team.path}/connections", channel | {"events": ["GROUP_MEMBER_JOINED"]}
            ).ok
            assert ana.post("/users/calendars", {"url": provider.url}).ok
            assert ana.put("/users/notifications", {"daily_mail": "08:00"}).ok
            assert self.bo.put("/users", {"language": "es"}).ok
            assert self.bo.get(f"{self.team.general}/messages", headers={"Translate": "true"}).ok
            site.drain()
        site.configure(calendar_allow=(), webhook_allow=(), push_allow=(), translator=None)

    def _secure(self):
        ana, site = self.ana, self.site
        self.token = ana.post("/accounts/ana/tokens", {"name": "Bot", **PROOF}).ok["token"]
        self.device = Device()
        assert self.device.add_to(ana).ok
        assert sign_in(site, "ana")[1].ok
        self.app = App(ana)
        identity = {"method": "oidc", "issuer": "https://id.example", "subject": "1"}
        site.person("cy", identities=[identity])
        create_admin(site.context(), username="first", email="first@example.org", password=PASSWORD)
        assert self.admin.put("/accounts/cy/username", {"username": "cyrus"}).ok
        site.drain()

    def _leave_work_waiting(self):
        ana, bo, admin, team, board = self.ana, self.bo, self.admin, self.team, self.board
        say(ana, team.general, "@bo this mail is waiting")
        fan_out(self.site)
        backfills.queue(self.site.services)
        assert ana.put(f"{self.archive}/messages/{self.oldest}", {"text": "An old zeppelin"}).ok
        assert ana.delete(team.add_topic("Going")).status == 200
        assert ana.delete(Team(ana, "Going").path).status == 200
        assert ana.delete(Kanban(ana, "Going").path).status == 200
        leaver = self.site.person("leaver")
        other = Team(bo, "Left")
        other.add(leaver)
        assert bo.delete(f"{other.path}/users/leaver").status == 200
        private = Kanban(bo, "Private")
        assert bo.delete(f"{private.path}/collabs/{private.share(leaver).oid}").status == 200
        assert admin.delete("/accounts/leaver").status == 200

        first = board.add("First", status="Doing")
        board.add("Second", waitsFor=[first["id"]], status="Doing")
        assert ana.delete(board.task_path(first)).status == 200
        assert (
            ana.delete(f"{board.status_path('Doing')}/{board.status('To Do')['id']}").status == 200
        )
        with patch.object(imports, "IN_THE_REQUEST", 0):
            assert bo.post(f"{private.path}/import", body=b"title\nOne\nTwo\n").ok

        calendar = Calendar(bo, other.general)
        calendar.plan(self._day(1), rrule="FREQ=DAILY;COUNT=3")
        assert calendar.reply(self._day(1), "yes", "all").ok
        assert calendar.edit(self._day(2), "following", name="Later").ok
        assert calendar.delete(self._day(1), "all").status == 200
        times = [self._day(7), self._day(8)]
        decided, dropped = Poll(other, options=times), Poll(other, options=times)
        assert decided.vote(bo, {times[0]: "yes"}).ok
        assert decided.decide(times[0]).ok
        assert bo.delete(dropped.path).status == 200

        for name in ("HALL", "GOING"):
            room = {"room_name": name, "friendly_name": name, "buffer_minutes": 15}
            assert admin.post("/rooms", room).ok
        assert admin.patch("/rooms/HALL", {"buffer_minutes": 0}).ok
        assert admin.delete("/rooms/GOING").status == 200

        assert bo.post(f"{other.path}/invitations", {"email": "new@example.org"}).ok
        assert bo.patch("/accounts/bo", {"emails": [bo.email, "bo@example.net"], **PROOF}).ok
        assert bo.post("/users/notifications/tests", {"channel": "email"}).ok
        assert self.site.visitor().post("/auth/password-reset", {"username": "bo"}).status < 300
        assert admin.post("/failed-deliveries/retry").status < 300

    def _leave_rare_work_waiting(self):
        """What only a large group, a failure or a race would leave."""
        ana, bo, gid, ctx = self.ana, self.bo, self.team.gid, self.site.context()
        reset, general = LetterType.PASSWORD_RESET, ana.get(self.team.general).ok["id"]
        context = {"full_name": "Bo", "utorid": "bo", "expiry_time": self._day(1)}
        letter = Letter(type=reset, address=bo.email, context=context, link="/reset-password")
        failure = {"summary": letter.summary(), "error": "Refused.", "attempts": 10}
        tie = EventTie(gid=gid, topic_id=general, event_id="gone")
        ctx.commit(
            letter,
            FailedJob(
                id=new_timed_id(ctx.now + timedelta(seconds=1)),
                kind=letter.kind,
                payload=letter.model_dump_json(),
                failed_time=ctx.now,
                **failure,
            ),
            Bounce(address="gone@example.org", reason="bounce", time=ctx.now),
            AccountLinkDue(type=reset, oid=bo.oid, address=bo.email),
            FanOut(notice=notice(bo), after=None),
            EditRoles(gid=gid, actor_oid=ana.oid, edits=[RoleEdit(oid=bo.oid, add=["manager"])]),
            FillTopic(gid=gid, topic_id=general, actor_oid=ana.oid),
            BoardBehind(board_id=self.board.id),
            ConversationDeleted(id="gone"),
            RulingLeft(room_name="HALL"),
            FollowEvent(by_oid=ana.oid, fates=[EventFate(tie=tie)]),
            TieDates(request_id="gone", ties={1: tie}),
            RepliesFromVotes(**tie.model_dump(), poll_id="gone", options=(0, 1)),
            PreviewsWanted(board_id=self.board.id, number=1, id="gone"),
        )
