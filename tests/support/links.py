"""The tokens in links that were mailed or shared."""

from tests.support.mail import sent_mail
from tests.support.site import PASSWORD


def token_in(link):
    return link.partition("#")[2]


def mailed_token(site, address):
    """From the newest mail that has one. Notifications reach the same mailbox."""
    return [token for mail in sent_mail(site, address) if (token := token_in(mail.link))][-1]


def newcomer(token, username="nia", **fields):
    """The body that signs someone up through a link."""
    return {"token": token, "username": username, "password": PASSWORD, **fields}


def is_stored(site, text):
    return any(text in repr(item) for item in site.items())
