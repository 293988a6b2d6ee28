"""The holder hears of each change to the ways into their account."""

from chalicelib.domain.accounts.accounts import Email
from tests.api.accounts.factors import PROOF, App, Device
from tests.support.links import mailed_token
from tests.support.mail import as_if_sending, sent_mail
from tests.support.site import PASSWORD

A = "/accounts/owner"
NEW_PASSWORD = "Your WeSchedule password was changed"


def told(site, address):
    return [mail for mail in sent_mail(site, address) if mail.link == "/account/security"]


def test_each_change_is_mailed_once_and_holds_no_secret(site, owner, admin):
    subjects = []

    def heard(subject):
        subjects.append(subject)
        assert sorted(mail.subject for mail in told(site, owner.email)) == sorted(subjects)

    assert owner.put("/users", {"name": "Renamed"}).ok
    for path in ("/users", A + "/password"):
        assert owner.put(path, PROOF | {"password": PASSWORD}).ok
        heard(NEW_PASSWORD)
    token = owner.post(A + "/tokens", {"name": "<b>CI</b>"}).ok["token"]
    heard("A new API token can act as you on WeSchedule")
    passkey = Device().add_to(owner).ok
    heard("A passkey was added to your WeSchedule account")
    assert owner.delete(f"{A}/passkeys/{passkey['id']}").status == 200
    heard("A passkey was removed from your WeSchedule account")
    app = App(owner)
    heard("One-time codes now protect your WeSchedule account")
    assert owner.post(A + "/totp/recovery-codes").ok
    heard("Your WeSchedule recovery codes were replaced")
    assert owner.delete(A + "/totp").status == 200
    heard("A second factor was removed from your WeSchedule account")
    assert admin.delete(A + "/second-factors").status == 200
    heard("Your second factors on WeSchedule were reset")
    assert admin.put(A + "/password", {"password": PASSWORD}).ok
    heard(NEW_PASSWORD)
    visitor = site.visitor()
    assert visitor.post("/auth/password-reset", {"username": "owner"}).ok
    reset = {"token": mailed_token(site, owner.email), "password": PASSWORD}
    assert visitor.post("/auth/password-reset/confirm", reset).ok
    heard(NEW_PASSWORD)

    everything = "".join(mail.html for mail in told(site, owner.email))
    assert "&lt;b&gt;CI" in everything
    assert not any(secret in everything for secret in (token, app.secret, PASSWORD))


def test_a_new_address_is_told_to_the_old_ones(sqlite_site):
    site = sqlite_site
    as_if_sending(site)
    addresses = [f"{name}@example.org" for name in ("first", "kept", "dropped", "new")]
    emails = tuple(Email(address=one, verified=True) for one in addresses[:3])
    ada = site.person("ada", emails=emails, language="es")
    assert ada.patch("/accounts/ada", {"emails": [addresses[3], addresses[1]]}).ok
    assert [len(told(site, one)) for one in addresses] == [1, 0, 1, 0]
    assert "Ahora tiene new@example.org, kept@example.org." in told(site, addresses[0])[0].text

    assert ada.put("/users", PROOF | {"email": "other@example.org", "password": PASSWORD}).ok
    assert [len(told(site, one)) for one in addresses] == [1, 2, 1, 0]
