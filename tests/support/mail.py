"""Reads the mail that a site has sent."""

import re
from email import message_from_bytes, policy

from chalicelib.notify.mail.files import FileMailer


class SentMail:
    def __init__(self, raw):
        self.raw = raw
        self.message = message_from_bytes(raw, policy=policy.default)
        self.to = self.message["To"]
        self.subject = self.message["Subject"]
        self.text = self.message.get_body(["plain"]).get_content().replace("\r\n", "\n")
        self.html = self.message.get_body(["html"]).get_content()

    @property
    def link(self):
        """The path that the action button opens."""
        button = re.search(r'<a href="https?://[^/"]+([^"]*)" style="display', self.html)
        return button[1].replace("&amp;", "&")

    def __repr__(self):
        return f"<mail to {self.to}: {self.subject}>"


def mail_in(data, to=None):
    """What is in a data folder, oldest first."""
    mails = [SentMail(path.read_bytes()) for path in sorted((data / "mail").glob("*.eml"))]
    return [mail for mail in mails if to in {None, mail.to}]


def sent_mail(site, to=None):
    """Do the background work, and return all mail so far, oldest first."""
    site.drain()
    return mail_in(site.services.settings.data, to)


def as_if_sending(site, **settings):
    """Restart as a site that really sends mail, so addresses need verifying, but keep the files."""
    site.configure(mail="smtp", mail_from="team@example.org", **settings)
    site.services.mailer = FileMailer(site.services.settings)
