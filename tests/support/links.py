"""The tokens in links that were mailed or shared."""

from tests.support.mail import sent_mail
from tests.support.site import PASSWORD


def token_in(link):
    return link.partition("#")[2]


def mailed_token(site, address):
    return token_in(sent_mail(site, address)[-1].link)


def newcomer(token, username="nia", **fields):
    """The body that signs someone up through a link."""
    return {"token": token, "username": username, "password": PASSWORD, **fields}


def is_stored(site, text):
    return any(text in repr(item) for item in site.items())
