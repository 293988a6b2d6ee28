"""Every event in words, and an operator's own."""

import re
from zoneinfo import ZoneInfo

import pytest

from chalicelib.domain.accounts import letters
from chalicelib.domain.core.errors import SetupError
from chalicelib.domain.core.notices import FIELDS, NoticeType
from chalicelib.notify.templates import BUILT_IN, Content, load_templates
from chalicelib.notify.wordings import DEFAULT, VARIABLES, WordingFile
from chalicelib.settings import Settings
from tests.api.notifications.steps import SETTINGS, context_of, inbox, notify
from tests.support.mail import sent_mail
from tests.support.server import ROOT
from tests.support.stores import sqlite_only

CHANNELS = ["inbox", "email", "discord", "slack"]


@pytest.fixture
def override(site, tmp_path):
    def override(text):
        (tmp_path / "own.toml").write_text(text)
        site.configure(templates=tmp_path / "own.toml")

    return override


@sqlite_only
@pytest.mark.parametrize("language", ["en", "es"])
def test_every_event_arrives_on_every_channel(site, hooks, language):
    person = site.person("reader", language=language)
    discord, slack = hooks.of(person, "discord"), hooks.of(person, "slack")
    assert person.put(SETTINGS, {"events": dict.fromkeys(NoticeType, CHANNELS)}).ok
    for event in NoticeType:
        notify(site, person, event=event)

    arrived = zip(inbox(person)[::-1], sent_mail(site), discord.texts, slack.texts, strict=True)
    for event, (entry, mail, on_discord, on_slack) in zip(NoticeType, arrived, strict=True):
        named = re.findall(r"<(\w+)>", entry["title"] + entry["body"])
        assert entry["type"] == event
        assert named
        assert set(named) <= FIELDS[event]
        assert mail.subject == entry["title"]
        assert mail.link == entry["link"]
        assert entry["body"] in mail.text
        for field in named:
            assert f"&lt;{field}&gt;" in mail.html
            assert f"<{field}>" not in mail.html.partition("<body")[2]
            assert f"&lt;{field}&gt;" in on_slack
            assert f"<{field}>" in on_discord.replace("\\", "")


@sqlite_only
@pytest.mark.parametrize("letter", letters.LetterType)
def test_a_letter_has_its_link_and_no_unsubscribe(site, letter):
    context = context_of(letters.FIELDS[letter])
    site.context().commit(
        letters.Letter(type=letter, address="a@example.org", context=context, link="/go?t=1&u=2")
    )
    [mail] = sent_mail(site)
    assert mail.link == "/go?t=1&u=2"
    assert "http://team.example/go?t=1&u=2" in mail.text
    assert "Mon 5 Jul 2027, 16:30 UTC" in mail.text
    assert b"nsubscribe" not in mail.raw


def test_the_built_in_file_is_whole_and_passes_the_operators_checks():
    load_templates(Settings(templates=BUILT_IN))
    wordings = WordingFile.read(BUILT_IN).wordings
    for name in VARIABLES:
        english, spanish = (dict(wordings[code][name].sources()) for code in (DEFAULT, "es"))
        assert english.keys() == spanish.keys() >= {"template", "button"}
        for key in english:
            assert set(re.findall(r"{{.*?}}", english[key])) == set(
                re.findall(r"{{.*?}}", spanish[key])
            )


@sqlite_only
@pytest.mark.parametrize(
    ("zone", "value", "written"),
    [
        ("America/Toronto", "2027-07-05T02:30:00Z", "Sun 4 Jul 2027, 22:30 EDT"),
        ("Asia/Bangkok", "2027-07-05T02:30:00Z", "Mon 5 Jul 2027, 09:30 UTC+07"),
        ("America/Toronto", "2027-07-05", "Mon 5 Jul 2027"),
    ],
)
def test_times_are_in_the_receivers_zone_and_dates_in_none(site, zone, value, written):
    person = site.person("reader", time_zone=zone, language="ja")
    notify(site, person, event="EVENT_REMINDER", title="Demo", start_time=value)
    assert sent_mail(site)[0].subject == f"Reminder: Demo, {written}"


@pytest.mark.parametrize(
    ("start", "end", "written"),
    [
        ("2027-07-05T14:00:00Z", "2027-07-05T15:30:00Z", "Mon 5 Jul 2027, 16:00–17:30 CEST"),
        ("2027-10-31T00:30:00Z", "2027-10-31T01:30:00Z", "02:30 CEST – Sun 31 Oct 2027, 02:30 CET"),
        ("2027-07-05", "2027-07-05", "Now: Mon 5 Jul 2027"),
        ("2027-07-05", "2027-07-06", "Mon 5 Jul 2027 – Tue 6 Jul 2027"),
    ],
)
def test_a_period_repeats_only_what_differs(start, end, written):
    values = context_of(FIELDS[NoticeType.EVENT_MOVED], start_time=start, end_time=end)
    content = Content("EVENT_MOVED", values, "en", ZoneInfo("Europe/Berlin"))
    assert load_templates(Settings()).note(content).body.splitlines()[0].endswith(written)


@sqlite_only
def test_each_channel_takes_its_override_or_else_the_template(site, owner, hooks, override):
    override("""[MENTIONED_IN_CHAT]
        template = "For {{receiver_utorid}} ({{receiver_full_name}}, {{ receiver_email }})"
        discord = "**{{text}}** at {{frontend_url}}"
        email = "Mail: {{text}}"
    """)
    discord, slack = hooks.of(owner, "discord"), hooks.of(owner, "slack")
    notify(site, owner, text="*{{frontend_url}}")

    assert inbox(owner)[0]["title"] == "For owner (Owner, owner@example.org)"
    assert slack.texts[0].startswith("For owner (Owner, owner@example.org)\n")
    assert discord.texts[0].startswith("**\\*{{frontend\\_url}}** at http://team.example\n")
    assert sent_mail(site)[0].subject == "Mail: *{{frontend_url}}"


@sqlite_only
def test_an_html_override_gets_escaped_values_a_button_and_a_text_part(site, owner, override):
    override("""[MENTIONED_IN_CHAT.email]
        subject = "Psst, {{text}}"
        html = "<style>p {}</style><p><b>{{text}}</b></p><a href='{{frontend_url}}/help'>Help</a>"
    """)
    notify(site, owner, text="<i>a & b")

    [mail] = sent_mail(site)
    assert mail.subject == "Psst, <i>a & b"
    assert "<b>&lt;i&gt;a &amp; b</b>" in mail.html
    assert "b\n\n<i>a & b\nHelp (http://team.example/help)\n\nOpen the chat: " in mail.text
    assert mail.link == "/somewhere?a=1&b=2"


@sqlite_only
def test_an_operators_wording_wins_over_a_built_in_translation(site, override):
    override('[MENTIONED_IN_CHAT]\ntemplate = "Ours"\nde.template = "Unser"')
    notify(site, *(site.person(code, language=code) for code in ("de", "es")))
    subjects = {mail.to[:2]: mail.subject for mail in sent_mail(site)}
    assert subjects == {"de": "Unser", "es": "Ours"}


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ('template = "{{room}}"', "EVENT_MOVED.template: unknown variable room"),
        ('es.slack = "{% if oops %}!{% endif %}"', "EVENT_MOVED.es.slack: unknown variable oops"),
        ('email = {subject = "{{x}}", html = "a"}', "email.subject: unknown variable x"),
        ('email = {subject = "Hi"}', "EVENT_MOVED: email must be a string, or have both"),
        ('email = {html = "Hi"}', "EVENT_MOVED: email must be a string, or have both"),
        ('template = "{{title"', "EVENT_MOVED.template: unexpected end of template"),
        ('template = "{{title.oops}}"', "EVENT_MOVED.template: it cannot be rendered"),
        ('template = "{{title|safe}}"', "No filter named 'safe'"),
        ("template = \"{% include 'a' %}\"", "cannot include another"),
        ('template = " "', "EVENT_MOVED.template: "),
        ('teams = "Hi"', "EVENT_MOVED.teams: Extra inputs"),
        ('es = "Hola"', "EVENT_MOVED.es: "),
        ("[NO_SUCH_EVENT]", "NO_SUCH_EVENT: there is no such event type"),
        ('[words]\nmonths = "Jan"', "words: months must have 12 names"),
        ("template = ", "not valid TOML"),
    ],
)
def test_a_faulty_file_is_refused_with_the_place_of_the_fault(tmp_path, text, problem):
    (tmp_path / "own.toml").write_text(f"[EVENT_MOVED]\n{text}")
    with pytest.raises(SetupError, match=re.escape(problem)):
        load_templates(Settings(templates=tmp_path / "own.toml"))


def test_the_manual_lists_every_event_and_its_example_loads(tmp_path):
    manual = (ROOT / "docs/operating/notification-templates.md").read_text()
    assert [name for name in VARIABLES if f"`{name}`" not in manual] == []
    (tmp_path / "own.toml").write_text(re.search(r"```toml(.*?)```", manual, re.DOTALL)[1])
    load_templates(Settings(templates=tmp_path / "own.toml"))


def test_a_time_is_also_given_in_iso_8601(tmp_path):
    own = tmp_path / "own.toml"
    own.write_text('[TASK_DUE_SOON]\ntemplate = "{{due_time}} | {{due_time_iso}}"')
    due = {"due_time": "2027-03-22T18:00:00Z"}
    content = Content("TASK_DUE_SOON", due, "en", ZoneInfo("Europe/Berlin"))
    note = load_templates(Settings(templates=own)).note(content)
    assert note.title == "Mon 22 Mar 2027, 19:00 CET | 2027-03-22T18:00:00Z"
