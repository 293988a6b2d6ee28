"""SES's reports, as SNS hands them to the function."""

import json

import pytest

from chalicelib.aws import bounces
from chalicelib.domain.accounts.accounts import Email
from tests.api.notifications.steps import SETTINGS, failures, inbox, notify
from tests.support.mail import sent_mail
from tests.support.stores import sqlite_only


def bounce(address, kind="Permanent"):
    return {"bounce": {"bounceType": kind, "bouncedRecipients": [{"emailAddress": address}]}}


def complaint(address, kind="abuse"):
    recipients = [{"emailAddress": address}]
    return {"complaint": {"complaintFeedbackType": kind, "complainedRecipients": recipients}}


def report(site, *reports):
    messages = [one if isinstance(one, str) else json.dumps(one) for one in reports]
    bounces.handle(site.services, {"Records": [{"Sns": {"Message": one}} for one in messages]})


@pytest.mark.parametrize(("refusal", "words"), [(bounce, "bounced"), (complaint, "spam")])
def test_mail_stops_and_its_owner_is_told_once(site, owner, visitor, refusal, words):
    report(site, *[refusal(owner.email.upper())] * 2)
    notify(site, owner)
    assert visitor.post("/auth/password-reset", {"username": owner.username}).ok

    (told,) = inbox(owner, "MAIL_BOUNCED")
    assert (owner.email in told["title"], words in told["body"]) == (True, True)
    assert (sent_mail(site), failures(site)) == ([], [])


@sqlite_only
def test_a_test_mail_starts_it_again(site, owner):
    report(site, bounce(owner.email))
    site.drain()
    assert owner.post(f"{SETTINGS}/tests", {"channel": "email"}).ok
    site.drain()
    notify(site, owner)
    assert len(sent_mail(site)) == 2


@sqlite_only
def test_whoever_invited_the_address_is_told_also_the_next_time(site, team, owner):
    invitations, address = f"{team.path}/invitations", "nobody@example.org"
    first = owner.post(invitations, {"email": address}).ok
    site.drain()
    report(site, bounce(address))
    (told,) = inbox(owner, "INVITATION_BOUNCED")
    assert address in told["title"]

    assert owner.delete(f"{invitations}/{first['id']}").ok
    assert owner.post(invitations, {"email": address}).ok
    assert (len(inbox(owner, "INVITATION_BOUNCED")), len(sent_mail(site, address))) == (2, 1)


@sqlite_only
def test_an_address_is_known_by_its_form_on_the_wire(site):
    zoe = site.person("zoe", emails=(Email(address="zoe@bücher.example", verified=True),))
    report(site, bounce('"Zoe" <zoe@xn--bcher-kva.example>'))
    notify(site, zoe)
    assert (len(inbox(zoe, "MAIL_BOUNCED")), sent_mail(site)) == (1, [])


@sqlite_only
def test_what_is_no_refusal_changes_nothing(site, owner):
    passing = bounce(owner.email, "Transient"), complaint(owner.email, "not-spam")
    report(site, *passing, "Successfully validated SNS topic for Amazon SES event publishing.")
    notify(site, owner)
    assert (inbox(owner, "MAIL_BOUNCED"), len(sent_mail(site))) == ([], 1)
