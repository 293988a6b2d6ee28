"""Mail through a real SMTP server, and through moto's SES."""

import socket
import ssl
from contextlib import ExitStack
from email.headerregistry import Address

import boto3
import pytest
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult
from botocore.stub import ANY, Stubber
from hypothesis import given
from hypothesis import strategies as st
from moto.core import DEFAULT_ACCOUNT_ID
from moto.ses.models import ses_backends

from chalicelib.actions.core import jobs
from chalicelib.domain.accounts.accounts import Email
from chalicelib.domain.core.errors import SetupError
from chalicelib.domain.notifications.deliveries import Delivery
from chalicelib.notify import markup
from chalicelib.notify.mail import open_mailer, smtp
from chalicelib.notify.mail.message import Mail
from chalicelib.notify.templates import MailText
from chalicelib.settings import Settings
from tests.api.notifications.steps import failures, let_time_pass, notify
from tests.support.certificates import self_signed
from tests.support.mail import SentMail, sent_mail
from tests.support.site import START
from tests.support.stores import sqlite_only

SENDER = "Robotics Club <club@example.org>"
LOGIN = {"smtp_username": "club", "smtp_password": "hunter2"}

pytestmark = pytest.mark.filterwarnings("ignore:Requiring AUTH", "ignore:Session.login_data")


class Mailbox:
    def __init__(self):
        self.envelopes = []
        self.refusals = []

    async def handle_RCPT(self, server, session, envelope, address, options):  # noqa: N802
        envelope.rcpt_tos.append(address)
        return self.refusals.pop(0) if self.refusals else "250 OK"

    async def handle_DATA(self, server, session, envelope):  # noqa: N802
        self.envelopes.append(envelope)
        return "250 OK"


def check_login(server, session, envelope, mechanism, sent):
    return AuthResult(success=sent == (b"club", b"hunter2"), handled=False)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


@pytest.fixture
def mail_server(site, tmp_path, monkeypatch):
    """Starts a server that offers some security, and points the site at it."""
    certificate, key = self_signed(tmp_path)
    tls = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    tls.load_cert_chain(certificate, key)
    monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
    guarded = {"authenticator": check_login, "auth_required": True}
    offers = {
        "none": {},
        "starttls": {"tls_context": tls, "require_starttls": True, **guarded},
        "tls": {"ssl_context": tls, "auth_require_tls": False, **guarded},
    }
    with ExitStack() as stack:

        def start(offer, **settings):
            mailbox, port = Mailbox(), free_port()
            server = Controller(
                mailbox,
                "127.0.0.1",
                port,
                ready_timeout=60,
                server_hostname="mail",
                **offers[offer],
            )
            server.start()
            stack.callback(server.stop)
            site.configure(smtp_host="127.0.0.1", smtp_port=port, mail_from=SENDER, **settings)
            return mailbox

        yield start


@sqlite_only
@pytest.mark.parametrize(
    ("offer", "settings"),
    [
        ("starttls", LOGIN),
        ("tls", LOGIN | {"smtp_security": "tls"}),
        ("none", {"smtp_security": "none"}),
    ],
)
def test_mail_arrives_by_smtp(site, owner, mail_server, offer, settings):
    mailbox = mail_server(offer, **settings)
    notify(site, owner, full_name="Zoë 张伟", topic="a", group_name="b", text=".\n¿Qué tal?")

    [envelope] = mailbox.envelopes
    mail = SentMail(envelope.content)
    assert (envelope.mail_from, envelope.rcpt_tos) == ("club@example.org", [owner.email])
    assert (mail.message["From"], mail.subject) == (SENDER, "Zoë 张伟 mentioned you in a (b)")
    assert ".\n¿Qué tal?" in mail.text
    assert envelope.content.isascii()
    assert b"\r\nList-Unsubscribe: <http://team.example/api/unsubscribe?" in envelope.content


@sqlite_only
@pytest.mark.parametrize(
    ("address", "on_the_wire"),
    [("a@bücher.example", "a@xn--bcher-kva.example"), ("zoë@example.org", "zoë@example.org")],
)
def test_international_addresses_are_reached(site, mail_server, address, on_the_wire):
    mailbox = mail_server("none", smtp_security="none")
    notify(site, site.person("zoe", emails=(Email(address=address, verified=True),)))
    assert mailbox.envelopes[0].rcpt_tos == [on_the_wire]
    assert f"\r\nTo: {on_the_wire}\r\n".encode() in mailbox.envelopes[0].content


@sqlite_only
@pytest.mark.parametrize(
    ("offer", "settings", "trusted", "reason"),
    [
        ("none", LOGIN, True, "STARTTLS extension not supported"),
        ("starttls", LOGIN | {"smtp_password": "wrong"}, True, "answered 535"),
        ("starttls", LOGIN, False, "certificate is not trusted"),
    ],
)
def test_nothing_is_sent_insecurely_and_the_admin_learns_why(
    site, owner, mail_server, monkeypatch, offer, settings, trusted, reason
):
    mailbox = mail_server(offer, **settings)
    if not trusted:
        monkeypatch.delenv("SSL_CERT_FILE")
    notify(site, owner)
    assert mailbox.envelopes == []
    assert reason in failures(site)[0].error


@sqlite_only
@pytest.mark.parametrize("passing", ["451 Greylisted", "421 Too many connections"])
def test_a_4xx_is_tried_again_and_a_5xx_is_not(site, owner, mail_server, passing):
    mailbox = mail_server("none", smtp_security="none")
    mailbox.refusals = ["550 No such user", passing]
    notify(site, owner, text="first")
    notify(site, owner, text="second")
    let_time_pass(site, hours=1)

    assert ["second" in SentMail(one.content).text for one in mailbox.envelopes] == [True]
    assert [one.error for one in failures(site)] == ["The mail server answered 550: No such user"]


@sqlite_only
@pytest.mark.parametrize(
    ("answer", "seconds"),
    [
        ("454 Throttling failure: Maximum sending rate exceeded", 1),
        ("454 Throttling failure: Daily message quota exceeded", 3600),
        ("454 4.7.0 Try again later", 5),
        ("451 4.7.1 Rate limit reached", 1),
    ],
)
def test_throttling_pauses_all_mail_and_costs_a_letter_no_attempt(
    site, owner, visitor, mail_server, answer, seconds
):
    site.clock.stop()
    mailbox = mail_server("none", smtp_security="none")
    mailbox.refusals = [answer] * (jobs.MAX_ATTEMPTS + 1)
    assert visitor.post("/auth/password-reset", {"username": owner.username}).ok
    site.drain()
    site.clock.advance(seconds=seconds - 0.5)
    notify(site, owner)
    assert len(mailbox.refusals) == jobs.MAX_ATTEMPTS
    let_time_pass(site, hours=3 * jobs.MAX_ATTEMPTS)
    assert (len(mailbox.envelopes), failures(site)) == (2, [])


@sqlite_only
def test_mail_outlasts_a_server_that_is_silent_and_then_down(site, owner, mail_server, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as silent, monkeypatch.context() as patch:
        patch.setattr(smtp, "TIMEOUT_SECONDS", 0.05)
        site.configure(smtp_host="127.0.0.1", smtp_port=silent.getsockname()[1], mail_from=SENDER)
        notify(site, owner)
    assert any(item.key.partition == "PAUSE#mail" for item in site.items())
    let_time_pass(site, hours=1)

    mailbox = mail_server("none", smtp_security="none")
    let_time_pass(site, hours=1)
    assert len(mailbox.envelopes) == 1


@sqlite_only
@pytest.mark.parametrize(
    "name",
    [
        "a\r\nBcc: x@example.org",
        "a\u2028Bcc: x@example.org",
        "=?utf-8?q?a=0D=0ABcc:_x@example.org?=",
        "é" * 5000,
    ],
)
def test_users_text_adds_no_header(site, owner, name):
    notify(site, owner, full_name=name)
    [mail] = sent_mail(site)
    assert "Bcc" not in mail.message
    assert mail.subject.startswith(" ".join(name.split())[:100])
    assert max(map(len, mail.raw.splitlines())) <= 998


@given(
    st.lists(st.sampled_from(["a", "é", "张", "🙂", " ", "word ", "=?", "?=", "_"]), max_size=40)
)
def test_a_subject_reads_as_it_was_written(parts):
    subject = markup.one_line("".join(parts))
    mail = Mail("id", START, "a@example.org", MailText(subject, "text", "html"))
    assert SentMail(mail.as_bytes(Address(addr_spec="b@example.org"))).subject == subject


@pytest.fixture
def ses(site, aws):
    boto3.client("sesv2").create_email_identity(EmailIdentity="example.org")
    site.configure(mail="ses", mail_from=SENDER)
    backend = ses_backends[DEFAULT_ACCOUNT_ID]["us-east-1"]
    yield backend
    backend.reset()


@sqlite_only
def test_mail_arrives_by_ses(site, owner, ses):
    notify(site, owner, text="¿Qué tal?")
    [sent] = ses.sent_messages
    mail = SentMail(sent.raw_data.encode())
    assert owner.email in sent.destinations
    assert "¿Qué tal?" in mail.html
    assert mail.message["List-Unsubscribe-Post"] == "List-Unsubscribe=One-Click"


@sqlite_only
def test_mail_names_the_configuration_set_that_reports_its_bounces(site, owner, ses):
    site.configure(ses_configuration_set="reports")
    with Stubber(site.services.mailer.client) as stubber:
        named = {"ConfigurationSetName": "reports", "Content": ANY, "Destination": ANY}
        stubber.add_response("send_email", {}, named)
        notify(site, owner)
    assert (site.queued(Delivery), failures(site)) == ([], [])


@sqlite_only
@pytest.mark.parametrize(
    ("code", "status", "message", "waits"),
    [
        ("TooManyRequestsException", 429, "Maximum sending rate exceeded.", [1]),
        ("TooManyRequestsException", 429, "Daily message quota exceeded.", [1]),
        ("InternalFailure", 500, "", [0]),
        ("MessageRejected", 400, "Email address is not verified.", []),
        ("SendingPausedException", 400, "", []),
    ],
)
def test_ses_errors_are_waited_out_or_listed(site, owner, ses, code, status, message, waits):
    site.clock.stop()
    with Stubber(site.services.mailer.client) as stubber:
        stubber.add_client_error("send_email", code, message, status)
        notify(site, owner)
    assert [delivery.waits for delivery in site.queued(Delivery)] == waits
    assert [code in failure.error for failure in failures(site)] == ([] if waits else [True])


def test_an_smtp_host_chooses_smtp_unless_told_otherwise():
    assert Settings(smtp_host="mail.example.org").mail == "smtp"
    assert Settings(smtp_host="mail.example.org", mail="files").mail == "files"


@pytest.mark.parametrize(
    ("settings", "named"),
    [
        ({"mail": "ses"}, "WESCHEDULE_MAIL_FROM"),
        ({"mail_from": "nobody"}, "WESCHEDULE_MAIL_FROM"),
        ({"mail": "smtp", "mail_from": SENDER}, "WESCHEDULE_SMTP_HOST"),
        ({"smtp_host": "h", "mail_from": SENDER, "smtp_username": "a"}, "WESCHEDULE_SMTP_PASSWORD"),
        ({"webhook_allow": "chat.example.org"}, "WESCHEDULE_WEBHOOK_ALLOW"),
        ({"webhook_allow": "https://"}, "WESCHEDULE_WEBHOOK_ALLOW"),
    ],
)
def test_incomplete_settings_name_the_variable(settings, named):
    with pytest.raises(SetupError, match=named):
        open_mailer(Settings.from_environment(**settings))
