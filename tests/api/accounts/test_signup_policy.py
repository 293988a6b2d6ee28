from urllib.parse import urlsplit

import pytest

from chalicelib.domain.core.errors import SetupError
from chalicelib.settings import Settings
from tests.support.mail import sent_mail
from tests.support.site import PASSWORD

NEWCOMER = {"username": "new", "name": "New", "email": "new@Uni.example", "password": PASSWORD}


def test_by_invitation_only_an_admin_can_still_make_accounts(site, admin, visitor):
    site.configure(signup="invitation")
    assert visitor.get("/site").ok["signup"] == "invitation"
    assert visitor.post("/auth/signup", NEWCOMER).refusal == (403, "signup_closed")
    assert admin.post("/accounts", NEWCOMER).ok


def test_only_the_listed_domains_themselves_may_sign_up(site, visitor):
    site.configure(signup="domains", signup_domains="@UNI.example, lab.example")
    for address in ("a@other.example", "a@sub.uni.example", "a@myuni.example"):
        refused = visitor.post("/auth/signup", NEWCOMER | {"email": address})
        assert refused.refusal == (403, "email_domain")


def test_an_account_admitted_by_domain_waits_for_its_address_to_be_verified(site, visitor):
    site.configure(signup="domains", signup_domains="uni.example")
    assert visitor.post("/auth/signup", NEWCOMER).ok["must_verify_email"]
    elsewhere = {"email": "mine@other.example", "current_password": PASSWORD}
    assert visitor.put("/users", elsewhere).refusal == (403, "must_verify_email")
    assert visitor.get("/groups").refusal == (403, "must_verify_email")

    (mail,) = sent_mail(site)
    token = urlsplit(mail.link).fragment
    assert visitor.post("/auth/email-verification/confirm", {"token": token}).ok
    assert visitor.put("/users", elsewhere).ok
    assert visitor.get("/groups").ok == []


def test_passwords_can_be_switched_off(site, owner, visitor):
    site.configure(password_sign_in=False, shibboleth=True, shibboleth_secret="p" * 32)
    change = {"current_password": PASSWORD, "password": "another password"}
    for refused in [
        visitor.post("/auth/signup", NEWCOMER),
        visitor.post("/auth/login", {"username": "owner", "password": PASSWORD}),
        visitor.post("/login", {"username": "owner", "password": PASSWORD}),
        owner.put("/accounts/owner/password", change),
        owner.put("/users", change),
    ]:
        assert refused.refusal == (403, "password_sign_in_off")


@pytest.mark.parametrize(
    ("settings", "named"),
    [
        ({"signup": "domains"}, "WESCHEDULE_SIGNUP_DOMAINS"),
        ({"password_sign_in": False}, "nobody could sign in"),
        ({"shibboleth": True}, "WESCHEDULE_SHIBBOLETH_SECRET"),
        ({"shibboleth": True, "shibboleth_secret": "short"}, "WESCHEDULE_SHIBBOLETH_SECRET"),
        ({"oidc_issuer": "https://idp.example"}, "WESCHEDULE_OIDC_CLIENT_ID"),
        ({"oidc_issuer": "http://idp.example", "oidc_client_id": "x"}, "https"),
    ],
)
def test_incomplete_settings_stop_the_start(settings, named):
    with pytest.raises(SetupError, match=named):
        Settings.from_environment(**settings)
